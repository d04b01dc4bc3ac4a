import { knownError, PYTHON_ERROR } from '../../report/known-errors';
import { isThrowable } from './layouts';
import type { Entry, LoggedError, TextLog } from './types';

/** The driver saying again what an executor said first, or a process noticing that another is gone. */
const ECHO =
  /Lost task \d|Task \d+ in stage \S+ failed \d+ times|Job aborted|Aborting (job|task)|User class threw exception|Connection (refused|reset|from \S+ (is )?closed)|Failed to (connect to|send RPC)|ClosedChannelException|InterruptedException|requests outstanding when connection|SparkContext (was|has been) shut ?down|stopped SparkContext|Executor self-exiting|RpcEnv already stopped|Could not find CoarseGrainedScheduler|RejectedExecutionException|rejected from java\.util\.concurrent|job was killed|Application \S+ finished with failed|User application exited/;
/** Every executor logs this when it is told to stop, in a healthy job too. */
const SHUTDOWN = /RECEIVED SIGNAL (TERM|15)/;
/** Spark logs a task's failure as a warning, and some launchers log everything as information. */
const FAILURE_AT_ANY_LEVEL =
  /^Lost task \d(?!.*TaskKilled)|^Job aborted due to|^Container killed by YARN|^Container marked as failed.*Exit status: [1-9](?!43)|^Removing executor \d+ with no recent heartbeats/;
/** A cause can reach a log after its echo, as when a JVM collects for a long time before it gives up. */
const CAUSE_LAG_MS = 120_000;
const MOST_KINDS = 200;

export function isError({ level, message }: Pick<Entry, 'level' | 'message'>): boolean {
  if (level === 'ERROR' || level === 'FATAL') return !SHUTDOWN.test(message);
  return (
    FAILURE_AT_ANY_LEVEL.test(message) ||
    (isThrowable(message) &&
      level !== 'DEBUG' &&
      level !== 'TRACE' &&
      (message.includes('Job aborted') || knownError(message) !== undefined))
  );
}

/** The deepest cause, or else the exception, that an entry reports. */
export function thrownIn({ message, stackTrace }: Entry): string | undefined {
  const lines = [message, ...stackTrace.split('\n')]
    .filter((line) => /^[^\s]/.test(line))
    .map((line) => line.slice(0, 600));
  const python =
    lines.some((line) => line.includes('Traceback (most')) &&
    lines.findLast((line) => PYTHON_ERROR.test(line));
  const cause = lines.findLast((line) => line.startsWith('Caused by: '))?.slice('Caused by: '.length);
  const thrown = lines
    .map(
      (line) =>
        /(?:[a-z]\w{0,40}\.){1,12}[\w$]{0,80}(?:Exception|Error)\b(?!.*Job aborted).*/.exec(line)?.[0],
    )
    .find(Boolean);
  return python || cause || thrown;
}

const shape = (text: string): string => text.slice(0, 200).replace(/\d+/g, '0');
/** Entries with no time come last. */
const timeOf = ({ time }: Entry): number => (time ? Date.parse(`${time}Z`) : Number.MAX_SAFE_INTEGER);

interface Kind {
  error: LoggedError;
  /** What went wrong, whoever reports it. */
  cause: string;
  /** 0 for an error in its own right, 1 for a report of one that says what it was, and more for a bare echo. */
  distance: number;
}

function kindOf(entry: Entry): Kind {
  const [thrown, head] = [
    thrownIn(entry),
    entry.stackTrace
      .split('\n')
      .filter((line) => !/^\s+at /.test(line))
      .slice(0, 50),
  ];
  const known = knownError([entry.message, ...head].join('\n')) ?? null;
  const reports = ECHO.test(entry.message) || /^(Lost executor|Container )/.test(entry.message);
  const says = known ? !known.echo : thrown !== undefined && !ECHO.test(thrown);
  const distance = says
    ? Number(reports)
    : known?.id === 'executor-lost'
      ? 2
      : reports || known || thrown
        ? 3
        : 0;
  return {
    error: { ...entry, known, count: 1 },
    cause: known?.id ?? shape(thrown ?? entry.message),
    distance,
  };
}

/** Groups errors as they come, so that a log of any length keeps only one of each kind. */
export class ErrorLedger {
  private readonly kinds = new Map<string, Kind>();

  add(entry: Entry): void {
    const kind = kindOf(entry);
    const key = `${kind.cause} ${entry.logger} ${kind.distance}`;
    const earlier = this.kinds.get(key);
    if (earlier) {
      const count = earlier.error.count + 1;
      earlier.error = { ...(timeOf(entry) < timeOf(earlier.error) ? kind : earlier).error, count };
      return;
    }
    this.kinds.set(key, kind);
    if (this.kinds.size > 2 * MOST_KINDS)
      for (const [name] of this.inOrder().slice(MOST_KINDS)) this.kinds.delete(name);
  }

  finish(): Pick<TextLog, 'firstError' | 'echoes' | 'otherErrors'> {
    const kinds = this.inOrder().map(([, kind]) => kind);
    if (kinds.length === 0) return { firstError: null, echoes: [], otherErrors: [] };
    const early = kinds.filter(({ error }) => timeOf(error) <= timeOf(kinds[0].error) + CAUSE_LAG_MS);
    const earliest =
      early.find(({ distance }) => distance <= 1) ?? early.find(({ distance }) => distance === 2) ?? kinds[0];
    // The executor's own account is better than the driver's, whichever clock is ahead.
    const first =
      kinds.find(({ cause, distance }) => cause === earliest.cause && distance < earliest.distance) ??
      earliest;
    const seen = new Set([first.cause]);
    const [echoes, otherErrors]: LoggedError[][] = [[], []];
    for (const kind of kinds.filter((each) => each !== first)) {
      (kind.distance > 1 || seen.has(kind.cause) ? echoes : otherErrors).push(kind.error);
      seen.add(kind.cause);
    }
    return { firstError: first.error, echoes, otherErrors };
  }

  private inOrder(): [string, Kind][] {
    return [...this.kinds].sort(
      ([, a], [, b]) => timeOf(a.error) - timeOf(b.error) || a.distance - b.distance,
    );
  }
}
