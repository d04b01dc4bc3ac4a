/** What one task did. Counts of records are exact; bytes and times are modelled, at the run's scale. */
export class TaskMetrics {
  inputRecords = 0;
  inputBytes = 0;
  outputRecords = 0;
  outputBytes = 0;
  shuffleWriteRecords = 0;
  shuffleWriteBytes = 0;
  shuffleWriteMs = 0;
  /** Spark reports what was seen only when a shuffle is read to its end, so a `take` may show none. */
  shuffleReadRecords = 0;
  shuffleRecordsSeen = 0;
  localBlocks = 0;
  localBytes = 0;
  remoteBlocks = 0;
  remoteBytes = 0;
  fetchWaitMs = 0;
  memorySpilled = 0;
  diskSpilled = 0;
  peakExecutionMemory = 0;
  resultBytes = 0;
  cpuMs = 0;
}
