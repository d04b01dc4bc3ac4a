import { formatBytes, formatDuration, formatPercent, formatQuantity } from './format';
import { addMetrics, gcShare, readMetrics } from './metrics';
import type { MetricTotals, Report } from './types';

/** A whole run in a few figures. */
export interface RunTotals extends MetricTotals {
  durationMs: number;
  tasks: number;
  failedTasks: number;
  coreHours: number;
  gbHours: number;
  /** The share of all slots' time in which they ran a task. */
  busyShare: number;
}

export function runTotals({ durationMs, stages, executors }: Report): RunTotals {
  const metrics = readMetrics();
  for (const stage of stages) addMetrics(metrics, stage);
  const sum = <T>(items: readonly T[], of: (item: T) => number): number =>
    items.reduce((total, item) => total + of(item), 0);
  const slotMs = sum(
    executors,
    ({ coreHours, maxTasks, totalCores }) => (coreHours * 3_600_000 * maxTasks) / totalCores || 0,
  );
  return {
    ...metrics,
    durationMs,
    tasks: sum(stages, ({ numCompleteTasks }) => numCompleteTasks),
    failedTasks: sum(stages, ({ numFailedTasks }) => numFailedTasks),
    coreHours: sum(executors, ({ coreHours }) => coreHours),
    gbHours: sum(executors, ({ gbHours }) => gbHours),
    busyShare: Math.min(1, sum(executors, ({ totalDuration }) => totalDuration) / slotMs || 0),
  };
}

/** The figures by which two runs are compared. For all but busy slots, less is better. */
export const HEADLINES: readonly {
  name: string;
  of: (totals: RunTotals) => number;
  format: (value: number) => string;
  moreIsBetter?: boolean;
}[] = [
  { name: 'Duration', of: ({ durationMs }) => durationMs, format: formatDuration },
  { name: 'Slots busy', of: ({ busyShare }) => busyShare, format: formatPercent, moreIsBetter: true },
  { name: 'Core-hours', of: ({ coreHours }) => coreHours, format: formatQuantity },
  { name: 'GB-hours', of: ({ gbHours }) => gbHours, format: formatQuantity },
  { name: 'Shuffle write', of: ({ shuffleWriteBytes }) => shuffleWriteBytes, format: formatBytes },
  { name: 'Spill (disk)', of: ({ diskBytesSpilled }) => diskBytesSpilled, format: formatBytes },
  {
    name: 'GC share',
    of: gcShare,
    format: formatPercent,
  },
];
