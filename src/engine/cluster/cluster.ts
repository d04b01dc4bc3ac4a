import type { Application } from '../application';
import { illegalArgument, sparkException } from '../errors';
import { GIB } from '../settings/units';
import { containerFor, initialExecutors, poolFor } from './containers';
import { ASSUMED } from './cost/costs';
import { Executor, type ExecutorSpec } from './executor';
import { buildNodes, Node } from './hardware';

export interface Loss {
  message: string;
  /** Whether it counts against the tasks that were running there. */
  causedByApp: boolean;
  /** True when the application gave the executor back. */
  released?: boolean;
}

/** The application's JVMs: it starts them on the nodes that have room, and replaces those that it loses. */
export class Cluster {
  readonly driver: Executor;
  readonly nodes: Node[];
  /** Those that are alive. In local mode, the driver alone. */
  executors: Executor[] = [];
  /** Every JVM that there has been, the driver first. */
  readonly all: Executor[] = [];
  readonly isLocal: boolean;
  readonly maxTaskFailures: number;
  readonly spec: ExecutorSpec;
  readonly slotsEach: number;
  /** How many executors the application wants. */
  target = 0;
  private readonly places = new Map<Node, number>();
  private readonly byHost: Map<string, Node>;
  private readonly doomed = new Set<Executor>();
  private starting = 0;
  private failures = 0;

  constructor(private readonly app: Application) {
    const { settings, sim } = app;
    const master = settings.get('spark.master');
    const driver = {
      heap: settings.get('spark.driver.memory'),
      options: settings.get('spark.driver.extraJavaOptions'),
    };
    this.isLocal = master.kind === 'local';
    if (master.kind === 'local') {
      const cores = settings.get('stagecraft.node.cores') ?? master.threads;
      this.spec = { ...driver, cores: master.threads, gcCores: cores };
      this.nodes = [new Node(sim, settings, 'localhost', cores)];
      this.driver = new Executor(app, 'driver', this.nodes[0], this.spec);
      this.maxTaskFailures = master.maxFailures;
    } else {
      const container = containerFor(settings);
      const { nodeCores, places } = poolFor(settings, container);
      const options = settings.get('spark.executor.extraJavaOptions');
      this.spec = { ...container, container, options, gcCores: Math.min(container.cores, nodeCores) };
      this.nodes = buildNodes(sim, settings, places.length, nodeCores);
      this.nodes.forEach((node, index) => this.places.set(node, places[index]));
      const gateway = new Node(sim, settings, 'gateway', ASSUMED.driverCores);
      this.driver = new Executor(app, 'driver', gateway, { ...driver, cores: 0, gcCores: gateway.cores });
      this.maxTaskFailures = settings.get('spark.task.maxFailures');
    }
    this.byHost = new Map(this.nodes.map((node) => [node.host, node]));
    const taskCpus = settings.get('spark.task.cpus');
    this.slotsEach = Math.floor(this.spec.cores / taskCpus);
    if (this.slotsEach === 0)
      throw illegalArgument(
        `spark.task.cpus is ${taskCpus}, but an executor has only ${this.spec.cores}, so no task could run.`,
      );
  }

  /** The clock starts once the first executors are there. */
  start(): void {
    const { app } = this;
    this.register(this.driver);
    if (this.isLocal) return;
    this.target = initialExecutors(app.settings);
    for (let node; this.executors.length < this.target && (node = this.takePlace());) this.launch(node);
    if (this.executors.length < this.target)
      app.warn(
        `Only ${this.executors.length} of the ${this.target} executors fit on the cluster. YARN leaves the other requests waiting.`,
      );
  }

  get defaultParallelism(): number {
    const cores = this.executors.length * this.spec.cores;
    return this.app.settings.get('spark.default.parallelism') ?? (this.isLocal ? cores : Math.max(2, cores));
  }

  nodeOf(host: string): Node | undefined {
    return this.byHost.get(host);
  }

  /** Asks for containers until there are `target`, as far as the pool has room. */
  request(target: number): void {
    this.target = target;
    while (this.executors.length + this.starting < target) {
      const node = this.takePlace();
      if (!node) return;
      this.starting++;
      this.app.sim.after(ASSUMED.executorStartMs, () => {
        this.starting--;
        this.launch(node);
      });
    }
  }

  killForMemory(executor: Executor, resident: number): void {
    if (this.doomed.has(executor)) return;
    this.doomed.add(executor);
    const [used, limit] = [resident, executor.spec.container?.total ?? 0].map(
      (bytes) => `${(bytes / GIB).toFixed(1)} GB`,
    );
    const message =
      `Container killed by YARN for exceeding physical memory limits. ${used} of ${limit} physical memory used. ` +
      'Consider boosting spark.executor.memoryOverhead.';
    this.app.sim.after(0, () => this.lose(executor, { message, causedByApp: true }));
  }

  lose(executor: Executor, loss: Loss): void {
    const { app } = this;
    if (!executor.alive || executor === this.driver) return;
    executor.alive = false;
    this.executors = this.executors.filter((other) => other !== executor);
    this.places.set(executor.node, (this.places.get(executor.node) ?? 0) + 1);
    app.logs.executorLost(executor, loss);
    app.blocks.loseExecutor(executor);
    if (!app.settings.get('spark.shuffle.service.enabled'))
      app.shuffles.lose((holder) => holder === executor);
    app.locations.forget();
    app.tasks.executorLost(executor, loss);
    executor.jvm.shutDown();
    app.events.executorRemoved(executor, loss.message);
    this.request(this.target);

    const most =
      app.settings.get('spark.executor.maxNumFailures') ??
      Math.max(3, 2 * Math.max(this.target, this.executors.length));
    if (loss.causedByApp && ++this.failures >= most)
      app.tasks.abort(
        sparkException(`Max number of executor failures (${most}) reached`, `The last: ${loss.message}`),
      );
  }

  /** YARN spreads containers out, so the node with the most room left is next. */
  private takePlace(): Node | undefined {
    let [best, room]: [Node | undefined, number] = [undefined, 0];
    for (const [node, places] of this.places) if (places > room) [best, room] = [node, places];
    if (best) this.places.set(best, room - 1);
    return best;
  }

  private launch(node: Node): void {
    this.register(new Executor(this.app, String(this.all.length), node, this.spec));
  }

  private register(executor: Executor): void {
    this.all.push(executor);
    this.app.events.executorAdded(executor);
    if (executor.slots === 0) return;
    this.executors.push(executor);
    this.app.logs.executorStarted(executor);
    this.app.tasks.executorAdded(executor);
  }
}
