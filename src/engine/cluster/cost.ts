import type { TaskMetrics } from '../scheduler/task';
import { MIB } from '../settings/units';

/** Round assumptions, not fitted on real Spark: they order tasks in time and nothing is graded on them. */
const LAUNCH_MS = 4;
const MS_PER_RECORD_STEP = 0.00005;
const BYTES_PER_MS = (100 * MIB) / 1000;

export function taskTime(metrics: TaskMetrics, scale: number): { launchMs: number; runMs: number } {
  const bytes =
    metrics.inputBytes +
    metrics.outputBytes +
    metrics.shuffleWriteBytes +
    metrics.localBytes +
    metrics.remoteBytes;
  const cpuMs = (metrics.recordSteps * MS_PER_RECORD_STEP + metrics.chargedMs) * scale;
  return { launchMs: LAUNCH_MS, runMs: Math.ceil(cpuMs + bytes / BYTES_PER_MS) };
}
