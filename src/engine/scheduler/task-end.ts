import type { Loss } from '../cluster/cluster';
import { FetchFailed } from '../cluster/shuffle/fetch';
import { describeThrown, type SparkError, sparkException } from '../errors';
import type { Attempt } from './attempt';

/** Why a task ended. `resubmitted` is for a finished map task whose output was then lost. */
export type TaskEnd =
  | { kind: 'success' | 'resubmitted' }
  | { kind: 'killed'; reason: string }
  | { kind: 'threw'; thrown: unknown }
  | { kind: 'lost'; loss: Loss };

/** Thrown on the driver's side of a task. It ends the job at once, as no retry could help. */
export class JobAborted extends Error {
  constructor(readonly error: unknown) {
    super();
  }
}

/** "task 3.0 in stage 1.0 (TID 7)". */
export function taskName({ task, index, set }: Attempt): string {
  return `task ${index}.${task.attempt} in stage ${task.stageId}.${set.stageAttempt} (TID ${task.id})`;
}

export function lostTask(attempt: Attempt, end: TaskEnd): string {
  const { id, host } = attempt.task.executor;
  const lost = `Lost ${taskName(attempt)} (${host} executor ${id})`;
  if (end.kind === 'killed') return `${lost}: TaskKilled (${end.reason})`;
  if (end.kind === 'lost') {
    const cause = end.loss.causedByApp ? 'caused by one of' : 'unrelated to';
    return `${lost}: ExecutorLostFailure (executor ${id} exited ${cause} the running tasks) Reason: ${end.loss.message}`;
  }
  if (end.kind !== 'threw') return lost;
  const { name, message } = describeThrown(end.thrown);
  return end.thrown instanceof FetchFailed
    ? `${lost}: FetchFailed(shuffleId=${end.thrown.shuffleId}, reduceId=${end.thrown.reducer}, message=${name}: ${message})`
    : `${lost}: ${name}: ${message}`;
}

export function stageFailure(reason: string, explanation?: string, cause?: unknown): SparkError {
  return sparkException(`Job aborted due to stage failure: ${reason}`, explanation, cause);
}
