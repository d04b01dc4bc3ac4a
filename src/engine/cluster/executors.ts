import { illegalArgument } from '../errors';
import type { Settings } from '../settings/settings';
import { MIB } from '../settings/units';

export interface Executor {
  id: string;
  host: string;
  cores: number;
  /** Tasks that it can run at once. */
  slots: number;
  /** The heap's share for execution and storage. */
  maxMemory: number;
}

export interface Cluster {
  driver: Executor;
  /** In local mode, the driver alone. */
  executors: Executor[];
  /** Hosts that store file blocks. */
  dataHosts: string[];
  defaultParallelism: number;
  maxTaskFailures: number;
}

const unifiedMemory = (heap: number): number => Math.floor((heap - 300 * MIB) * 0.6);

export function buildCluster(settings: Settings): Cluster {
  const master = settings.get('spark.master');
  const cores = master.kind === 'local' ? master.threads : settings.get('spark.executor.cores');
  const taskCpus = settings.get('spark.task.cpus');
  if (taskCpus > cores) {
    throw illegalArgument(
      `spark.task.cpus is ${taskCpus}, but an executor has only ${cores}, so no task could run.`,
    );
  }
  const size = { cores, slots: Math.floor(cores / taskCpus) };
  const driver = { id: 'driver', maxMemory: unifiedMemory(settings.get('spark.driver.memory')) };
  const parallelism = settings.get('spark.default.parallelism');

  if (master.kind === 'local') {
    const only = { ...driver, ...size, host: 'localhost' };
    const defaultParallelism = parallelism ?? cores;
    return {
      driver: only,
      executors: [only],
      dataHosts: [],
      defaultParallelism,
      maxTaskFailures: master.maxFailures,
    };
  }
  const executors = Array.from({ length: settings.get('spark.executor.instances') }, (_, index) => ({
    ...size,
    id: String(index + 1),
    host: `node-${index + 1}`,
    maxMemory: unifiedMemory(settings.get('spark.executor.memory')),
  }));
  return {
    driver: { ...driver, host: 'gateway', cores: 0, slots: 0 },
    executors,
    dataHosts: executors.map(({ host }) => host),
    defaultParallelism: parallelism ?? Math.max(2, executors.length * cores),
    maxTaskFailures: settings.get('spark.task.maxFailures'),
  };
}
