import type { RddNode } from '../../rdd/node';
import type { Process } from '../../time/simulation';
import type { RecordSample } from '../serializers/sample';
import { Volume } from '../serializers/volume';
import type { Thread } from '../thread';
import type { Work } from './work';

export type Charge = (work: Work) => void;

/** Memory that a step leaves filled, for the next one to read from. */
export interface Held {
  release(): void;
  /** Moves it to disk, when the same task needs the room. */
  spill?(): Process;
}

/** Does a step's work while memory fills. `earlier` is what the step before it holds. */
export type Filling = (thread: Thread, work: Work, earlier?: Held) => Process<Held | undefined>;

/** A stretch of a task that ends where its records come to rest in memory. */
export interface Step {
  charges: Charge[];
  filling?: Filling;
  /** Where in the job it is, so that a task which passes there again first lets go of the last lot. */
  place?: object;
}

/** The records that one RDD handed on, and how many of them were new objects. */
export interface Flow {
  records: number;
  made: number;
  sample: RecordSample;
}

export interface HelperCost {
  micros: number;
  waits: boolean;
  setUp: boolean;
}

const FLOW_SAMPLE = 32;

/**
 * What a task did, noted while its records were computed, to be played out in simulated time. Charges are
 * functions because they are priced later, when the tasks that started with this one have filled the samples.
 */
export class Plan {
  readonly steps: Step[] = [];
  /** Calls of the program's partition functions. */
  partitionCalls = 0;
  /** Of any one RDD, at full scale. */
  mostRecords = 0;
  private charges: Charge[] = [];
  private readonly flows = new Map<RddNode, Flow>();
  private helpers = new Map<string, HelperCost>();
  readonly helperCalls = new Map<string, number>();

  charge(charge: Charge): void {
    this.charges.push(charge);
  }

  flowOf(rdd: RddNode): Flow {
    let flow = this.flows.get(rdd);
    if (!flow) {
      const sample = rdd.app.serializers.sampleAt(rdd, 'flow', false, FLOW_SAMPLE);
      this.flows.set(rdd, (flow = { records: 0, made: 0, sample }));
    }
    return flow;
  }

  callHelper(name: string, cost: HelperCost): void {
    this.helperCalls.set(name, (this.helperCalls.get(name) ?? 0) + 1);
    const total = this.helpers.get(name);
    if (total) total.micros += cost.micros;
    else this.helpers.set(name, { ...cost });
  }

  /** Ends the step that all since the last cut belongs to. */
  cut(filling?: Filling, place?: object): void {
    for (const [{ scale }, flow] of this.flows) {
      const { records, made, sample } = flow;
      if (records === 0) continue;
      flow.records = flow.made = 0;
      this.mostRecords = Math.max(this.mostRecords, records * scale);
      this.charge((work) => {
        work.cpu('recordStep', records * scale);
        const typical = sample.heap(work.executor.pointerBytes);
        work.cpu('madeCharacter', (made * scale * typical.characters) / typical.records || 0);
        work.allocate(new Volume(sample, scale, made).mass(work.executor.pointerBytes));
      });
    }
    for (const [name, { micros, waits, setUp }] of this.helpers) {
      this.charge((work) => {
        // More records would not repeat what is done once for a partition.
        const once = setUp && (this.helperCalls.get(name) ?? 0) <= this.partitionCalls;
        work[waits ? 'waitMs' : 'cpuMs'] += (micros / 1000) * (once ? 1 : work.app.scale);
      });
    }
    this.steps.push({ charges: this.charges, filling, place });
    this.charges = [];
    this.helpers = new Map();
  }
}
