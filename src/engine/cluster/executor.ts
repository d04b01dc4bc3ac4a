import type { Application } from '../application';
import { type JvmOptions, readJvmOptions } from '../settings/jvm-options';
import { MemoryHistory } from '../trace/memory-history';
import { type Container, offHeapBytes } from './containers';
import { ASSUMED } from './cost/costs';
import { type Collection, Heap } from './gc/heap';
import { Jvm, SINGLE_COLLECTIONS } from './gc/jvm';
import { heapLayout } from './gc/layout';
import { gcHeader, gcLines } from './gc/log';
import type { Node } from './hardware';
import { MemoryPool } from './memory/pool';
import { type MemoryRegions, memoryRegions } from './memory/regions';
import type { PointerBytes } from './serializers/heap-size';

export interface ExecutorSpec {
  cores: number;
  /** Cores that its collector can use. */
  gcCores: number;
  heap: number;
  options?: JvmOptions;
  /** The driver has none, so nothing kills it. */
  container?: Container;
}

/** A pause of this length is noticed by those who wait for the executor. */
const LONG_PAUSE_MS = 1000;

/** One JVM of the application: an executor, or the driver, which in local mode is both. */
export class Executor {
  readonly host: string;
  readonly cores: number;
  /** Tasks that it can run at once. */
  readonly slots: number;
  readonly jvm: Jvm;
  readonly pointerBytes: PointerBytes;
  readonly regions: MemoryRegions;
  readonly onHeap: MemoryPool;
  readonly offHeap: MemoryPool;
  readonly history = new MemoryHistory();
  /** What a lab's helpers keep for the life of the JVM, such as a connection pool. */
  readonly singletons = new Map<string, unknown>();
  running = 0;
  alive = true;
  /** Until then it answers nobody. */
  frozenUntil = 0;
  private native = 0;
  private readonly startedAt: number;

  constructor(
    private readonly app: Application,
    readonly id: string,
    readonly node: Node,
    readonly spec: ExecutorSpec,
  ) {
    const { settings, sim } = app;
    const layout = heapLayout(spec.heap, spec.gcCores, spec.options ?? readJvmOptions());
    this.host = node.host;
    this.cores = spec.cores;
    this.slots = Math.floor(spec.cores / settings.get('spark.task.cpus'));
    this.pointerBytes = layout.pointerBytes;
    this.regions = memoryRegions(layout.usable, settings);
    this.startedAt = sim.now;
    this.jvm = new Jvm(sim, node, new Heap(layout, app.costs), (...made) => this.collected(...made));
    const pool = (size: number): MemoryPool =>
      new MemoryPool(
        size,
        Math.floor(size * settings.get('spark.memory.storageFraction')),
        () => this.changed(),
        (action) => sim.after(0, action),
      );
    this.onHeap = pool(this.regions.unified);
    this.offHeap = pool(offHeapBytes(settings));
    app.logs.gc(this, () => gcHeader(layout));
    this.changed();
  }

  /** Memory outside the heap that Spark does not manage: network buffers and native code. */
  addNative(bytes: number): void {
    this.native += bytes;
    this.changed();
  }

  /** Stops every thread. The driver gives an executor up when its heartbeats stay away for too long. */
  freeze(ms: number): void {
    const { sim, settings, cluster } = this.app;
    const timeout = settings.get('spark.network.timeout');
    this.frozenUntil = Math.max(this.frozenUntil, sim.now + ms);
    if (ms <= timeout || !this.spec.container) return;
    const message = `Executor heartbeat timed out after ${timeout} ms`;
    sim.after(timeout, () => cluster.lose(this, { message, causedByApp: true }));
  }

  /** Notes the memory in use, and lets YARN see it. */
  changed(): void {
    const { app, jvm, onHeap, offHeap, spec } = this;
    if (!this.alive) return;
    const ownUse = ASSUMED.jvmNative.bytes + ASSUMED.jvmNative.heapShare * spec.heap;
    const heap = Math.min(spec.heap, ASSUMED.baseHeap.bytes + jvm.touched);
    const resident = heap + ownUse + this.native + offHeap.size - offHeap.free;
    this.history.add({
      atMs: app.sim.now,
      execution: onHeap.execution + offHeap.execution,
      storage: onHeap.storage + offHeap.storage,
      liveHeap: Math.min(spec.heap, jvm.heap.live),
      resident,
    });
    if (spec.container && resident > spec.container.total) app.cluster.killForMemory(this, resident);
  }

  private collected(collection: Collection, times: number): void {
    const { app, jvm } = this;
    if (jvm.collections < SINGLE_COLLECTIONS)
      app.logs.gc(this, () =>
        gcLines(collection, jvm.collections, app.sim.now - this.startedAt, jvm.heap.layout),
      );
    if (collection.pauseMs / times >= LONG_PAUSE_MS) this.freeze(collection.pauseMs / times);
    this.changed();
  }
}
