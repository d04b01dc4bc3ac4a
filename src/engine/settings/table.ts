import { LIMITS } from '../limits';
import { anyText, byteSize, factor, flag, master, MIB, wholeNumber } from './units';

/** Every setting that the engine honours. Editor completion and the reference page are made from it. */
export const SETTINGS = {
  'spark.master': {
    unit: master,
    default: 'local[4]',
    description: 'Where tasks run: local[N] is one process with N threads, yarn is a cluster of executors.',
  },
  'spark.app.name': { unit: anyText, default: 'Stagecraft', description: 'The name in the event log.' },
  'spark.default.parallelism': {
    unit: wholeNumber(1, LIMITS.partitions.max),
    default: undefined,
    description:
      'Partitions for parallelize and for RDD shuffles that are given no count. When it is unset, ' +
      'parallelize uses the number of cores and a shuffle follows its largest parent.',
  },
  'spark.executor.instances': {
    unit: wholeNumber(1, 1000),
    default: '2',
    description: 'Executors on yarn.',
  },
  'spark.executor.cores': {
    unit: wholeNumber(1, 256),
    default: '1',
    description: 'Cores of each executor on yarn.',
  },
  'spark.executor.memory': {
    unit: byteSize(MIB, 450 * MIB, '512m or 4g, at least 450m'),
    default: '1g',
    description: 'Heap of each executor on yarn. It sets maxMemory in the report; tasks are not held to it.',
  },
  'spark.driver.memory': {
    unit: byteSize(MIB, 450 * MIB, '512m or 4g, at least 450m'),
    default: '1g',
    description: 'Heap of the driver. It sets maxMemory in the report; the driver is not held to it.',
  },
  'spark.task.cpus': {
    unit: wholeNumber(1, 256),
    default: '1',
    description: 'Cores that one task takes. An executor has its cores divided by this many slots.',
  },
  'spark.task.maxFailures': {
    unit: wholeNumber(1, 100),
    default: '4',
    description: 'Failures of one task that end the job on yarn. local[N] allows one attempt.',
  },
  'spark.rdd.limit.initialNumPartitions': {
    unit: wholeNumber(1, LIMITS.partitions.max),
    default: '1',
    description: 'Partitions that the first job of take reads.',
  },
  'spark.rdd.limit.scaleUpFactor': {
    unit: wholeNumber(1, 1000),
    default: '4',
    description: 'How fast the further jobs of take grow.',
  },
  'spark.hadoop.mapreduce.input.fileinputformat.split.minsize': {
    unit: wholeNumber(0, Number.MAX_SAFE_INTEGER),
    default: '0',
    description:
      'Smallest split of a file, in bytes. Above the block size it gives fewer, larger partitions.',
  },
  'stagecraft.scale': {
    unit: factor,
    default: '1',
    description: 'How many records each one stands for. Bytes and times grow with it; record counts do not.',
  },
  'stagecraft.blockSize': {
    unit: byteSize(1, 1, '128m'),
    default: '128m',
    description: 'Block size of the simulated file system.',
  },
  'stagecraft.repartition.legacy': {
    unit: flag,
    default: 'false',
    description: 'Makes repartition place records as Spark 2.3 to 3.3.0 did.',
  },
} as const;

export type SettingKey = keyof typeof SETTINGS;
