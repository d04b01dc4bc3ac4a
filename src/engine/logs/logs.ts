import type { Application } from '../application';
import type { Loss } from '../cluster/cluster';
import type { Executor } from '../cluster/executor';
import type { CachedBlock } from '../cluster/memory/cached-block';
import { FetchFailed } from '../cluster/shuffle/fetch';
import { OutOfMemoryError } from '../cluster/thread';
import { describeThrown } from '../errors';
import type { Attempt } from '../scheduler/attempt';
import type { Stage } from '../scheduler/stage';
import { lostTask, type TaskEnd, taskName } from '../scheduler/task-end';
import type { LogLine } from '../trace/types';
import { LogBook } from './log-book';
import { sizeText } from './text';

const stageName = ({ output, id }: Stage): string => `${output ? 'ShuffleMapStage' : 'ResultStage'} ${id}`;
/** An error's explanation is ours, and has no place in a log. */
const headline = (message: string): string => message.split('\n\n')[0];

/** The lines that the driver and the executors write, in the words that people search Spark's logs for. */
export class Logs extends LogBook {
  constructor(private readonly app: Application) {
    super(app.sim);
  }

  executorStarted(executor: Executor): void {
    const { id, host, onHeap } = executor;
    this.write(
      executor,
      'INFO',
      'MemoryStore',
      () => `MemoryStore started with capacity ${sizeText(onHeap.size)}`,
    );
    this.write(executor, 'INFO', 'Executor', () => `Starting executor ID ${id} on host ${host}`);
  }

  executorsRequested(total: number): void {
    this.driver(
      'INFO',
      'ExecutorAllocationManager',
      () => `Requesting new executors because tasks are backlogged (new desired total will be ${total})`,
    );
  }

  executorLost(executor: Executor, { message, released }: Loss): void {
    const { id, host } = executor;
    if (released)
      return this.driver(
        'INFO',
        'ExecutorAllocationManager',
        () => `Executors ${id} removed due to idle timeout.`,
      );
    this.write(executor, 'ERROR', 'CoarseGrainedExecutorBackend', () => 'RECEIVED SIGNAL TERM');
    this.driver('ERROR', 'YarnScheduler', () => `Lost executor ${id} on ${host}: ${message}`);
  }

  jobStarted(id: number, partitions: number): void {
    this.driver(
      'INFO',
      'DAGScheduler',
      () => `Got job ${id} (${this.app.step.callSite}) with ${partitions} output partitions`,
    );
  }

  jobEnded(id: number, ms: number, failure?: string): void {
    const outcome = failure === undefined ? 'finished' : 'failed';
    this.driver(
      'INFO',
      'DAGScheduler',
      () => `Job ${id} ${outcome}: ${this.app.step.callSite}, took ${ms.toFixed(3)} ms`,
    );
    if (failure !== undefined) this.driver('ERROR', 'SparkContext', () => headline(failure));
  }

  stageSubmitted(stage: Stage): void {
    this.driver(
      'INFO',
      'DAGScheduler',
      () => `Submitting ${stage.numTasks} missing tasks from ${stageName(stage)} (${stage.rdd.toString()})`,
    );
  }

  stageEnded(stage: Stage, failure?: string): void {
    const took = `in ${Math.round(this.app.sim.now - (stage.submittedAt ?? 0))} ms`;
    const outcome = failure === undefined ? `finished ${took}` : `failed ${took} due to ${headline(failure)}`;
    this.driver('INFO', 'DAGScheduler', () => `${stageName(stage)} (${stage.name}) ${outcome}`);
  }

  resubmitting(stage: Stage): void {
    this.driver(
      'INFO',
      'DAGScheduler',
      () => `Resubmitting ${stageName(stage)} (${stage.name}) due to fetch failure`,
    );
  }

  largeClosure(bytes: number): void {
    this.driver('WARN', 'DAGScheduler', () => `Broadcasting large task binary with size ${sizeText(bytes)}`);
  }

  taskStarted(attempt: Attempt): void {
    const { executor, partition } = attempt.task;
    this.driver(
      'INFO',
      'TaskSetManager',
      () =>
        `Starting ${taskName(attempt)} (${executor.host}, executor ${executor.id}, partition ${partition}, ${attempt.locality})`,
    );
    this.write(executor, 'INFO', 'Executor', () => `Running ${taskName(attempt)}`);
  }

  taskEnded(attempt: Attempt, end: TaskEnd): void {
    const { set, task, launchedAt } = attempt;
    const { executor } = task;
    if (end.kind === 'success') {
      const ms = Math.round(this.app.sim.now - launchedAt);
      this.write(
        executor,
        'INFO',
        'Executor',
        () => `Finished ${taskName(attempt)}. ${task.metrics.resultBytes} bytes result sent to driver`,
      );
      this.driver(
        'INFO',
        'TaskSetManager',
        () =>
          `Finished ${taskName(attempt)} in ${ms} ms on ${executor.host} (executor ${executor.id}) (${set.succeeded.size}/${set.size})`,
      );
      return;
    }
    if (end.kind === 'threw') this.exception(attempt, end.thrown);
    this.driver('WARN', 'TaskSetManager', () => headline(lostTask(attempt, end)));
  }

  speculating({ index, task, set }: Attempt, thresholdMs: number): void {
    const what = `task ${index} in stage ${task.stageId}.${set.stageAttempt} (on ${task.executor.host})`;
    this.driver(
      'INFO',
      'TaskSetManager',
      () => `Marking ${what} as speculatable because it ran more than ${Math.round(thresholdMs)} ms`,
    );
  }

  spilling(executor: Executor, bytes: number, count: number): void {
    this.write(
      executor,
      'INFO',
      'ExternalSorter',
      () =>
        `Spilling in-memory map of ${sizeText(bytes)} to disk (${count} ${count > 1 ? 'times' : 'time'} so far)`,
    );
  }

  retryingFetch(executor: Executor, retry: number, maxRetries: number, waitMs: number): void {
    this.write(
      executor,
      'INFO',
      'RetryingBlockTransferor',
      () => `Retrying fetch (${retry}/${maxRetries}) for outstanding blocks after ${waitMs} ms`,
    );
  }

  stored({ executor, name, level, bytes }: CachedBlock, free: number): void {
    const form = level.deserialized ? 'values' : 'bytes';
    this.write(
      executor,
      'INFO',
      'MemoryStore',
      () =>
        `Block ${name} stored as ${form} in memory (estimated size ${sizeText(bytes)}, free ${sizeText(free)})`,
    );
  }

  noRoom({ executor, name }: CachedBlock, toDisk: boolean): void {
    this.write(executor, 'WARN', 'MemoryStore', () => `Not enough space to cache ${name} in memory!`);
    this.write(executor, 'WARN', 'BlockManager', () =>
      toDisk ? `Persisting block ${name} to disk instead.` : `Putting block ${name} failed`,
    );
  }

  evicted({ executor, name }: CachedBlock): void {
    this.write(executor, 'INFO', 'BlockManager', () => `Dropping block ${name} from memory`);
  }

  broadcastStored(executor: Executor, id: number, bytes: number): void {
    this.write(
      executor,
      'INFO',
      'MemoryStore',
      () => `Block broadcast_${id} stored as values in memory (estimated size ${sizeText(bytes)})`,
    );
  }

  private exception(attempt: Attempt, thrown: unknown): void {
    const { executor } = attempt.task;
    const { name, message } = describeThrown(thrown);
    const trace = `${thrown instanceof OutOfMemoryError ? 'java.lang.' : ''}${name}: ${headline(message)}`;
    if (thrown instanceof FetchFailed)
      this.write(executor, 'ERROR', 'ShuffleBlockFetcherIterator', () => `Failed to get block(s)\n${trace}`);
    else this.write(executor, 'ERROR', 'Executor', () => `Exception in ${taskName(attempt)}\n${trace}`);
  }

  private driver(level: LogLine['level'], logger: string, message: () => string): void {
    this.write(this.app.cluster.driver, level, logger, message);
  }
}
