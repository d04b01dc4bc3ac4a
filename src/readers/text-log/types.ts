import type { KnownError } from '../../report/known-errors';
import type { GcLog } from '../gc-log/types';

export type Level = 'TRACE' | 'DEBUG' | 'INFO' | 'WARN' | 'ERROR' | 'FATAL';

/** A line of a log, with the lines that continue it. */
export interface Entry {
  container: string;
  /** As the log's own clock has it, with no zone. Output with no time of its own has that of the entry before it. */
  time: string | null;
  level: Level;
  logger: string;
  message: string;
  /** The lines after the first. */
  stackTrace: string;
  file: string;
  line: number;
}

/** An error at its first appearance, and how often it came in all. */
export interface LoggedError extends Entry {
  known: KnownError | null;
  count: number;
}

export interface Container {
  id: string;
  host: string | null;
  role: 'driver' | 'executor' | null;
  executorId: string | null;
  lines: number;
  warnings: number;
  errors: number;
  finishedTasks: number;
  finishedJobs: number;
  gc?: GcLog;
}

export interface TextLog {
  kind: 'text-log';
  firstError: LoggedError | null;
  /** What follows from an error, or reports it again. */
  echoes: LoggedError[];
  otherErrors: LoggedError[];
  containers: Container[];
  /** Of all containers, in order of time. */
  entries: Entry[];
  omittedEntries: number;
}
