import type { TaskMetricsInfo } from './events';
import type { MetricTotals } from './types';

const READERS: Record<keyof MetricTotals, (metrics: TaskMetricsInfo) => number> = {
  executorDeserializeTime: (m) => m['Executor Deserialize Time'],
  executorRunTime: (m) => m['Executor Run Time'],
  executorCpuTime: (m) => m['Executor CPU Time'],
  resultSize: (m) => m['Result Size'],
  jvmGcTime: (m) => m['JVM GC Time'],
  memoryBytesSpilled: (m) => m['Memory Bytes Spilled'],
  diskBytesSpilled: (m) => m['Disk Bytes Spilled'],
  peakExecutionMemory: (m) => m['Peak Execution Memory'],
  inputBytes: (m) => m['Input Metrics']['Bytes Read'],
  inputRecords: (m) => m['Input Metrics']['Records Read'],
  outputBytes: (m) => m['Output Metrics']['Bytes Written'],
  outputRecords: (m) => m['Output Metrics']['Records Written'],
  shuffleFetchWaitTime: (m) => m['Shuffle Read Metrics']['Fetch Wait Time'],
  shuffleRemoteBytesRead: (m) => m['Shuffle Read Metrics']['Remote Bytes Read'],
  shuffleReadBytes: (m) =>
    m['Shuffle Read Metrics']['Remote Bytes Read'] + m['Shuffle Read Metrics']['Local Bytes Read'],
  shuffleReadRecords: (m) => m['Shuffle Read Metrics']['Total Records Read'],
  shuffleWriteBytes: (m) => m['Shuffle Write Metrics']['Shuffle Bytes Written'],
  shuffleWriteRecords: (m) => m['Shuffle Write Metrics']['Shuffle Records Written'],
  shuffleWriteTime: (m) => m['Shuffle Write Metrics']['Shuffle Write Time'],
  resultSerializationTime: (m) => m['Result Serialization Time'],
};

const NAMES = Object.keys(READERS) as (keyof MetricTotals)[];

/** A task's metrics under their REST names, or zeros for a task that reported none. */
export function readMetrics(metrics?: TaskMetricsInfo): MetricTotals {
  const totals = {} as MetricTotals;
  for (const name of NAMES) totals[name] = metrics ? READERS[name](metrics) : 0;
  return totals;
}

export function addMetrics(totals: MetricTotals, more: MetricTotals): void {
  for (const name of NAMES) totals[name] += more[name];
}

/** A task's GC time also covers its deserialization, which its run time leaves out. */
export function gcShare({
  jvmGcTime,
  executorRunTime,
  executorDeserializeTime,
}: Pick<MetricTotals, 'jvmGcTime' | 'executorRunTime' | 'executorDeserializeTime'>): number {
  return jvmGcTime / (executorRunTime + executorDeserializeTime) || 0;
}
