import type { Application } from '../application';
import type { Executor } from '../cluster/executor';
import type { Volume } from '../cluster/serializers/volume';
import type { FetchFailed } from '../cluster/shuffle/fetch';
import type { RddNode } from '../rdd/node';
import type { Process } from '../time/simulation';
import { Attempt } from './attempt';
import type { TaskClosure } from './closures';
import { type Locality, PendingTasks } from './locality';
import type { Stage } from './stage';
import { Task } from './task';

/** What the DAG scheduler hands over for one attempt at a stage. */
export interface StageWork {
  stage: Stage;
  partitions: readonly number[];
  closure: TaskClosure;
  /** The values in `closure`, as the cost model sees them. */
  shipped: readonly Volume[];
  /** Computes a task, and returns what to do once the driver hears that it succeeded. */
  body: (task: Task) => () => void;
  receive: (task: Task, result: Volume) => Process;
  onFinished: () => void;
  onFetchFailed: (failure: FetchFailed) => void;
}

/** The tasks of one attempt at a stage: which wait, which run, and which are done. */
export class TaskSet {
  readonly stageAttempt: number;
  readonly pending: PendingTasks;
  readonly running = new Map<number, Attempt[]>();
  readonly succeeded = new Map<number, Attempt>();
  readonly failures = new Map<number, number>();
  /** Slow tasks that are to get a copy. */
  readonly speculatable = new Set<number>();
  /** After a fetch failure it launches nothing more, but its running tasks still count. */
  zombie = false;
  private readonly indices: Map<number, number>;
  private readonly launches = new Map<number, number>();
  private readonly produced = new Map<RddNode, { records: number }>();

  constructor(
    private readonly app: Application,
    readonly work: StageWork,
  ) {
    const { stage, partitions } = work;
    this.stageAttempt = stage.attempt;
    this.indices = new Map(partitions.map((partition, index) => [partition, index]));
    this.pending = new PendingTasks(
      app,
      partitions.map((partition) => app.locations.preferred(stage.rdd, partition)),
    );
  }

  get size(): number {
    return this.work.partitions.length;
  }

  get waiting(): number {
    return this.zombie ? 0 : this.pending.size + this.speculatable.size;
  }

  indexOf(partition: number): number | undefined {
    return this.indices.get(partition);
  }

  /** The next attempt for a free slot of this executor, if the set has one that it will run there. */
  offer(executor: Executor, farthest: Locality): Attempt | undefined {
    if (this.waiting === 0) return undefined;
    const found = this.pending.take(executor, farthest);
    if (found) return this.attempt(executor, found.index, found.locality, false);
    if (farthest !== 'ANY') return undefined;
    for (const index of this.speculatable) {
      if (this.running.get(index)?.some(({ task }) => task.executor.host === executor.host)) continue;
      this.speculatable.delete(index);
      return this.attempt(executor, index, this.pending.localityOf(index, executor), true);
    }
    return undefined;
  }

  ended(attempt: Attempt): void {
    const others = this.running.get(attempt.index)?.filter((other) => other !== attempt) ?? [];
    if (others.length > 0) this.running.set(attempt.index, others);
    else this.running.delete(attempt.index);
    this.speculatable.delete(attempt.index);
  }

  retry(index: number): void {
    if (!this.succeeded.has(index) && !this.running.has(index)) this.pending.add(index);
  }

  private attempt(executor: Executor, index: number, locality: Locality, speculative: boolean): Attempt {
    const { app, work } = this;
    const number = this.launches.get(index) ?? 0;
    this.launches.set(index, number + 1);
    // A further attempt computes the same records again, which must not count towards the limit on them.
    const produced = number === 0 ? this.produced : new Map<RddNode, { records: number }>();
    const task = new Task(
      app,
      executor,
      app.nextId('task'),
      work.stage,
      work.partitions[index],
      number,
      produced,
    );
    const attempt = new Attempt(this, task, index, locality, speculative);
    this.running.set(index, [...(this.running.get(index) ?? []), attempt]);
    return attempt;
  }
}
