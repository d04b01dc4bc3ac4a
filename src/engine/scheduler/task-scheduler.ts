import TinyQueue from 'tinyqueue';
import type { Application } from '../application';
import { taskTime } from '../cluster/cost';
import type { Executor } from '../cluster/executors';
import { describeThrown, sparkException } from '../errors';
import { LimitError } from '../limits';
import type { RddNode } from '../rdd/node';
import { copyRecord } from '../values/copy';
import { serializedSize } from '../values/size';
import type { TaskClosure } from './closures';
import { runAs } from './current-task';
import type { Stage } from './stage';
import { Task } from './task';

/** Computes a task, and returns what to do once the driver hears that it succeeded. */
export type TaskBody = (task: Task, index: number) => () => void;

export interface TaskSet {
  stage: Stage;
  partitions: readonly number[];
  closure: TaskClosure;
  body: TaskBody;
  onFinished: () => void;
}

interface ActiveSet extends TaskSet {
  /** Positions in `partitions` that wait for a slot, the next one last. */
  pending: number[];
  failures: Map<number, number>;
  unfinished: number;
  produced: Map<RddNode, { records: number }>;
}

/** A task in a slot. Its records are computed at launch; the driver learns the outcome at `finishAt`. */
export interface Attempt {
  set: ActiveSet;
  task: Task;
  index: number;
  launchedAt: number;
  launchMs: number;
  runMs: number;
  finishAt: number;
  outcome: { commit: () => void } | { thrown: unknown };
}

/** Puts tasks into free slots and moves the simulated clock from one task's end to the next. */
export class TaskScheduler {
  private sets: ActiveSet[] = [];
  private readonly running = new TinyQueue<Attempt>(
    [],
    (a, b) => a.finishAt - b.finishAt || a.task.id - b.task.id,
  );
  private readonly freeSlots: Executor[] = [];

  constructor(private readonly app: Application) {
    // Spark offers one slot of each executor in turn, which spreads a narrow stage over the cluster.
    const { executors } = app.cluster;
    for (let slot = 0; slot < executors[0].slots; slot++) this.freeSlots.push(...executors);
  }

  submit(set: TaskSet): void {
    const pending = set.partitions.map((_, index) => index).reverse();
    this.sets.push({ ...set, pending, failures: new Map(), unfinished: pending.length, produced: new Map() });
  }

  /** Fills the free slots, then waits for the next task to end. */
  advance(): void {
    for (const set of this.sets) {
      for (const executor of this.freeSlots.splice(0, set.pending.length)) this.launch(set, executor);
    }
    const attempt = this.running.pop();
    if (!attempt) throw new Error('The scheduler has no task to wait for.');
    this.app.now = attempt.finishAt;
    this.freeSlots.push(attempt.task.executor);
    this.app.events.taskEnded(attempt);
    if ('commit' in attempt.outcome) this.succeed(attempt, attempt.outcome.commit);
    else this.fail(attempt, attempt.outcome.thrown);
  }

  killAll(): void {
    for (let attempt = this.running.pop(); attempt; attempt = this.running.pop())
      this.app.events.taskKilled(attempt);
  }

  private launch(set: ActiveSet, executor: Executor): void {
    const { app } = this;
    const index = set.pending.pop() ?? 0;
    const attemptNumber = set.failures.get(index) ?? 0;
    const task = new Task(
      app,
      app.nextId('task'),
      set.stage.id,
      set.partitions[index],
      attemptNumber,
      executor,
      set.produced,
    );
    const outcome = execute(set, task, index);
    const { launchMs, runMs } = taskTime(task.metrics, app.scale);
    const attempt = {
      set,
      task,
      index,
      outcome,
      launchMs,
      runMs,
      launchedAt: app.now,
      finishAt: app.now + launchMs + runMs,
    };
    this.running.push(attempt);
    app.events.taskStarted(attempt);
    if ('thrown' in outcome && outcome.thrown instanceof LimitError) throw outcome.thrown;
  }

  private succeed({ set, task }: Attempt, commit: () => void): void {
    commit();
    for (const update of task.accumulated.values()) {
      update.commit(update.value);
      if (typeof update.value === 'object') this.app.trace.driverReceived(serializedSize(update.value));
    }
    this.app.trace.taskSucceeded(task);
    if (--set.unfinished > 0) return;
    this.sets = this.sets.filter((other) => other !== set);
    set.onFinished();
  }

  private fail({ set, task, index }: Attempt, thrown: unknown): void {
    const failures = task.attempt + 1;
    if (failures < this.app.cluster.maxTaskFailures) {
      set.failures.set(index, failures);
      set.pending.push(index);
      return;
    }
    const { name, message } = describeThrown(thrown);
    const { id, host } = task.executor;
    const where = `in stage ${set.stage.id}.0`;
    // An error can carry records to the driver as well as a result can.
    this.app.trace.driverReceived(message.length + serializedSize(thrown));
    throw sparkException(
      `Job aborted due to stage failure: Task ${index} ${where} failed ${failures} times, most recent failure: ` +
        `Lost task ${index}.${task.attempt} ${where} (TID ${task.id}) (${host} executor ${id}): ${name}: ${message}`,
      undefined,
      thrown,
    );
  }
}

function execute({ closure, body }: TaskSet, task: Task, index: number): Attempt['outcome'] {
  try {
    return runAs(task, () =>
      closure.isolate((own) => {
        task.own = own;
        try {
          const commit = body(task, index);
          for (const update of task.accumulated.values()) update.value = copyRecord(update.value);
          return { commit };
        } finally {
          for (const listener of task.completionListeners.reverse()) listener();
        }
      }),
    );
  } catch (thrown) {
    return { thrown };
  }
}
