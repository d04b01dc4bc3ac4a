import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Entry, TextLog } from '../../readers/text-log/types';
import { counted, formatCount } from '../../report/format';

const PAGE = 200;

export const clock = ({ time }: Entry): string => time?.slice(11).replace(/\.000$/, '') ?? '';

export function shortName({ containers }: TextLog, id: string): string {
  const { role, executorId } = containers.find((container) => container.id === id) ?? {};
  return role === 'driver' ? 'driver' : executorId ? `executor ${executorId}` : id;
}

/** All containers' entries in order of time. */
export function MergedLog({ log }: { log: TextLog }): JSX.Element {
  const [only, setOnly] = useState('');
  const [problems, setProblems] = useState(log.firstError?.level === 'ERROR');
  const [search, setSearch] = useState('');
  const [shown, setShown] = useState(PAGE);
  const entries = useMemo(
    () =>
      log.entries.filter(
        ({ container, level, logger, message, stackTrace }) =>
          (!only || container === only) &&
          (!problems || /WARN|ERROR|FATAL/.test(level)) &&
          (!search || `${logger}: ${message}\n${stackTrace}`.toLowerCase().includes(search.toLowerCase())),
      ),
    [log, only, problems, search],
  );
  const many = log.containers.length > 1;
  return (
    <>
      <div class="view-controls">
        {many && (
          <select aria-label="Container" onChange={(event) => setOnly(event.currentTarget.value)}>
            <option value="">All containers, by time</option>
            {log.containers.map(({ id }) => (
              <option value={id}>{shortName(log, id)}</option>
            ))}
          </select>
        )}
        <select
          aria-label="Level"
          value={Number(problems)}
          onChange={(event) => setProblems(event.currentTarget.value === '1')}
        >
          <option value={0}>Every level</option>
          <option value={1}>WARN and ERROR</option>
        </select>
        <input
          type="search"
          aria-label="Find in the log"
          placeholder="Find"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      </div>
      <div class="log merged-log" role="region" aria-label="The log" tabIndex={0}>
        {entries.slice(0, shown).map((entry) => {
          const { level, logger, message, stackTrace, container } = entry;
          const text = [
            clock(entry),
            many && `[${shortName(log, container)}]`,
            level,
            logger && `${logger}:`,
            message,
          ]
            .filter(Boolean)
            .join(' ');
          const line = <span class={level === 'FATAL' ? 'error' : level.toLowerCase()}>{text}</span>;
          return stackTrace ? (
            <details key={entry}>
              <summary>{line}</summary>
              <pre>{stackTrace}</pre>
            </details>
          ) : (
            line
          );
        })}
        {entries.length === 0 && 'No such lines.'}
      </div>
      <p class="view-note">
        {entries.length > shown && (
          <>
            {formatCount(shown)} of {formatCount(entries.length)}.{' '}
            <button type="button" class="link" onClick={() => setShown(shown + 5 * PAGE)}>
              Show more
            </button>{' '}
          </>
        )}
        {log.omittedEntries > 0 &&
          `${counted(log.omittedEntries, 'further line')} went into the figures and the search for errors, but cannot be shown.`}
      </p>
    </>
  );
}
