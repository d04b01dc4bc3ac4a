import type { JSX } from 'preact';
import type { GcLog } from '../../readers/gc-log/types';
import { NO_GC_ADVICE, pausesByType } from '../../readers/summaries';
import { formatDuration } from '../../report/format';
import { AdviceCard } from '../views/AdviceCard';
import { figure, Table } from '../views/spark-ui/Table';
import { GcChart } from './GcChart';

export function GcLogView({ log }: { log: GcLog }): JSX.Element {
  return (
    <div class="inspection-columns">
      <section aria-label="Advice">
        {log.advice.length === 0 && <p class="view-empty">{NO_GC_ADVICE}</p>}
        {log.advice.map((advice) => (
          <AdviceCard advice={advice} />
        ))}
      </section>
      {log.pauses.length > 0 && (
        <section aria-label="Pauses">
          <GcChart log={log} />
          <Table<ReturnType<typeof pausesByType>[number]>
            label="Pauses by type"
            rows={pausesByType(log)}
            columns={[
              { name: 'Type', cell: ({ type }) => type },
              figure('Pauses', ({ count }) => count),
              figure('In all', ({ totalMs }) => totalMs, formatDuration),
              figure('Longest', ({ longestMs }) => longestMs, formatDuration),
            ]}
          />
        </section>
      )}
    </div>
  );
}
