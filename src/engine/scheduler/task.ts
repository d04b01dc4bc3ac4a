import type { Application } from '../application';
import type { Executor } from '../cluster/executors';
import { blame } from '../errors';
import { checkLimit, LIMITS } from '../limits';
import { XorShiftRandom } from '../random/random';
import { type Cursor, END } from '../rdd/cursor';
import type { RddNode } from '../rdd/node';

export class TaskMetrics {
  inputRecords = 0;
  inputBytes = 0;
  outputRecords = 0;
  outputBytes = 0;
  shuffleWriteRecords = 0;
  shuffleWriteBytes = 0;
  /** Spark reports what was seen only when a shuffle is read to its end, so a `take` may show none. */
  shuffleReadRecords = 0;
  shuffleRecordsSeen = 0;
  localBlocks = 0;
  localBytes = 0;
  remoteBlocks = 0;
  remoteBytes = 0;
  /** Size of what goes back to the driver, not scaled. */
  resultBytes = 0;
  /** Records times the RDDs that each passed through. */
  recordSteps = 0;
  /** Time that a lab's helpers declared, not scaled. */
  chargedMs = 0;
}

/** One attempt at one partition of a stage. */
export class Task {
  readonly metrics = new TaskMetrics();
  /** Updates that reach the driver only if the task succeeds, by accumulator. */
  readonly accumulated = new Map<object, { value: unknown; commit: (value: unknown) => void }>();
  readonly helperCalls = new Map<string, number>();
  readonly completionListeners: (() => void)[] = [];
  /** This task's copy of a value that was shipped with it. */
  own: <V>(value: V) => V = (value) => value;
  private generator?: XorShiftRandom;

  constructor(
    readonly app: Application,
    readonly id: number,
    readonly stageId: number,
    readonly partition: number,
    readonly attempt: number,
    readonly executor: Executor,
    /** Records that each RDD has produced in this stage so far. */
    private readonly produced: Map<RddNode, { records: number }>,
  ) {}

  /** `Math.random` for this attempt. A retry draws other numbers, as it would on a cluster. */
  get random(): XorShiftRandom {
    return (this.generator ??= new XorShiftRandom(this.id + 1));
  }

  /** Counts the records that an RDD hands on, and shows the first few to the trace. */
  observe(rdd: RddNode, partition: number, records: Cursor): Cursor {
    const { metrics } = this;
    const total = this.produced.get(rdd) ?? { records: 0 };
    this.produced.set(rdd, total);
    const watch = this.app.trace.watch(rdd, partition);
    return () => {
      try {
        const record = records();
        if (record === END) watch?.end();
        else {
          metrics.recordSteps++;
          if (++total.records > LIMITS.records.max) checkLimit('records', total.records);
          watch?.see(record);
        }
        return record;
      } catch (thrown) {
        throw blame(thrown, rdd.step.line);
      }
    };
  }

  /** Holds to the record limit a cursor that is drained before `observe` sees any of it. */
  limited(records: Cursor): Cursor {
    let count = 0;
    return () => {
      const record = records();
      if (record !== END && ++count > LIMITS.records.max) checkLimit('records', count);
      return record;
    };
  }
}
