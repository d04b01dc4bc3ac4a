import { ASSUMED } from '../cluster/cost/costs';
import type { Held } from '../cluster/cost/plan';
import type { Volume } from '../cluster/serializers/volume';
import type { Process, Timer } from '../time/simulation';
import { copyRecord } from '../values/copy';
import { runAs } from './current-task';
import type { Locality } from './locality';
import type { Task } from './task';
import type { TaskSet } from './task-set';

/** The driver's clock and the JVM's pauses, at a point in a task's life. */
export interface Mark {
  at: number;
  gcMs: number;
}

/** A task in a slot, from its launch until the driver has its result. */
export class Attempt {
  readonly launchedAt: number;
  readonly marks: Partial<Record<'received' | 'deserialized' | 'computed' | 'serialized', Mark>> = {};
  /** What to do once the driver hears that it succeeded. */
  commit?: () => void;
  thrown: unknown;
  process?: Timer;

  constructor(
    readonly set: TaskSet,
    readonly task: Task,
    readonly index: number,
    readonly locality: Locality,
    readonly speculative: boolean,
  ) {
    this.launchedAt = task.app.sim.now;
  }

  get mark(): Mark {
    return { at: this.task.app.sim.now, gcMs: this.task.executor.jvm.gcMs };
  }

  /** Runs the program's functions on the real records, in no simulated time. */
  compute(): void {
    const { task } = this;
    const { closure, body } = this.set.work;
    try {
      this.commit = runAs(task, () =>
        closure.isolate((own) => {
          task.own = own;
          try {
            const commit = body(task);
            for (const update of task.accumulated.values()) update.value = copyRecord(update.value);
            return commit;
          } finally {
            for (const listener of task.completionListeners.reverse()) listener();
          }
        }),
      );
    } catch (thrown) {
      this.thrown = thrown;
    }
    task.plan.cut();
  }

  /** Spends the time that all of that takes. A task that threw fails when it gets that far. */
  *play(dispatchMs: number): Process {
    const { task, marks, set } = this;
    yield dispatchMs;
    marks.received = this.mark;
    yield* this.deserialize(set.work.shipped);
    marks.deserialized = this.mark;
    for (const broadcast of task.broadcasts) yield* broadcast.read(task.executor);
    this.chargeLookups([...set.work.shipped, ...Array.from(task.broadcasts, ({ volume }) => volume)]);
    yield* this.playSteps();
    marks.computed = this.mark;
    if (!this.commit) throw this.thrown;
    task.metrics.resultBytes = ASSUMED.resultBytes;
    if (!task.result) return;
    const { serializers } = task.app;
    const work = task.newWork();
    const bytes = work.serialize(task.result, { serializer: serializers.forValues });
    serializers.checkBuffer(bytes);
    task.metrics.resultBytes += bytes;
    yield* task.perform(work, 1, { holding: task.newHolding(), mass: { bytes, objects: 0 } });
    marks.serialized = this.mark;
    task.end();
    yield* set.work.receive(task, task.result);
  }

  /** Every task gets a copy of its own of what the stage's functions capture. */
  private *deserialize(shipped: readonly Volume[]): Process {
    const { task } = this;
    const work = task.newWork();
    work.cpu('taskStart', 1);
    const mass = { bytes: 0, objects: 0 };
    for (const volume of shipped) {
      work.deserialize(volume, { serializer: task.app.serializers.closure });
      const { bytes, objects } = volume.mass(task.executor.pointerBytes);
      mass.bytes += bytes;
      mass.objects += objects;
    }
    yield* task.perform(work, 1, mass.bytes > 0 ? { holding: task.newHolding(), mass } : undefined);
  }

  /** Each record is taken to be looked up once in what the task was given. A large table misses the processor's caches. */
  private chargeLookups(tables: readonly Volume[]): void {
    const { plan, executor } = this.task;
    const bytes = tables.reduce((sum, table) => sum + table.mass(executor.pointerBytes).bytes, 0);
    plan.steps[0].charges.push((work) =>
      work.cpu('tableMiss', (plan.mostRecords * bytes) / (bytes + ASSUMED.halfMissBytes)),
    );
  }

  private *playSteps(): Process {
    const { task } = this;
    let earlier: { held?: Held; place?: object } = {};
    // Taken out of the plan, which must not keep records alive once the task is over.
    for (const { charges, filling, place } of task.plan.steps.splice(0)) {
      const work = task.newWork();
      for (const charge of charges) charge(work);
      if (place === earlier.place) earlier.held?.release();
      const held = filling ? yield* filling(task, work, earlier.held) : void (yield* task.perform(work));
      earlier.held?.release();
      earlier = { held, place };
    }
  }
}
