import type {
  RddInfo,
  SparkEvent,
  StageInfo,
  TaskEndReason,
  TaskInfo,
  TaskMetricsInfo,
} from '../../report/events';
import type { Application } from '../application';
import { describeThrown } from '../errors';
import type { RddNode } from '../rdd/node';
import type { Stage } from './stage';
import type { Attempt } from './task-scheduler';

export const SPARK_VERSION = '4.3.0';

/** Tells what happened in Spark's own listener events. */
export class EventLog {
  readonly all: SparkEvent[] = [];
  private readonly submittedAt = new Map<Stage, number>();

  constructor(private readonly app: Application) {}

  applicationStarted(): void {
    const { settings, cluster, now, id } = this.app;
    const name = settings.get('spark.app.name');
    this.all.push(
      { Event: 'SparkListenerLogStart', 'Spark Version': SPARK_VERSION },
      {
        Event: 'SparkListenerEnvironmentUpdate',
        'JVM Information': {},
        'Spark Properties': { 'spark.master': 'local[4]', 'spark.app.name': name, ...settings.given },
        'Hadoop Properties': {},
        'System Properties': {},
        'Classpath Entries': {},
      },
      {
        Event: 'SparkListenerApplicationStart',
        'App Name': name,
        'App ID': id,
        Timestamp: now,
        User: 'learner',
      },
    );
    for (const executor of new Set([cluster.driver, ...cluster.executors])) {
      if (executor.cores > 0) {
        this.all.push({
          Event: 'SparkListenerExecutorAdded',
          Timestamp: now,
          'Executor ID': executor.id,
          'Executor Info': { Host: executor.host, 'Total Cores': executor.cores, 'Log Urls': {} },
        });
      }
      this.all.push({
        Event: 'SparkListenerBlockManagerAdded',
        'Block Manager ID': { 'Executor ID': executor.id, Host: executor.host, Port: 7079 },
        'Maximum Memory': executor.maxMemory,
        Timestamp: now,
      });
    }
  }

  applicationEnded(): void {
    this.all.push({ Event: 'SparkListenerApplicationEnd', Timestamp: this.app.now });
  }

  jobStarted(jobId: number, stages: readonly Stage[]): void {
    this.all.push({
      Event: 'SparkListenerJobStart',
      'Job ID': jobId,
      'Submission Time': this.app.now,
      'Stage Infos': stages.map((stage) => this.stageInfo(stage)),
      'Stage IDs': stages.map(({ id }) => id),
      Properties: { 'callSite.short': this.app.step.callSite },
    });
  }

  jobEnded(jobId: number, failure?: string): void {
    this.all.push({
      Event: 'SparkListenerJobEnd',
      'Job ID': jobId,
      'Completion Time': this.app.now,
      'Job Result':
        failure === undefined
          ? { Result: 'JobSucceeded' }
          : { Result: 'JobFailed', Exception: { Message: failure, 'Stack Trace': [] } },
    });
  }

  stageSubmitted(stage: Stage): void {
    this.submittedAt.set(stage, this.app.now);
    this.all.push({
      Event: 'SparkListenerStageSubmitted',
      'Stage Info': this.stageInfo(stage),
      Properties: {},
    });
  }

  stageCompleted(stage: Stage, failure?: string): void {
    const info = { ...this.stageInfo(stage), 'Completion Time': this.app.now };
    if (failure !== undefined) info['Failure Reason'] = failure;
    this.all.push({ Event: 'SparkListenerStageCompleted', 'Stage Info': info });
  }

  taskStarted(attempt: Attempt): void {
    this.all.push({
      Event: 'SparkListenerTaskStart',
      'Stage ID': attempt.task.stageId,
      'Stage Attempt ID': 0,
      'Task Info': taskInfo(attempt, 0),
    });
  }

  taskEnded(attempt: Attempt): void {
    if ('commit' in attempt.outcome)
      return this.taskEnd(attempt, { Reason: 'Success' }, taskMetrics(attempt));
    const { name, message } = describeThrown(attempt.outcome.thrown);
    const reason: TaskEndReason = {
      Reason: 'ExceptionFailure',
      'Class Name': name,
      Description: message,
      'Stack Trace': [],
      'Full Stack Trace': `${name}: ${message}`,
      'Accumulator Updates': [],
    };
    this.taskEnd(attempt, reason, taskMetrics(attempt));
  }

  taskKilled(attempt: Attempt): void {
    this.taskEnd(attempt, {
      Reason: 'TaskKilled',
      'Kill Reason': 'Stage cancelled',
      'Accumulator Updates': [],
    });
  }

  unpersisted(rdd: RddNode): void {
    this.all.push({ Event: 'SparkListenerUnpersistRDD', 'RDD ID': rdd.id });
  }

  private taskEnd(attempt: Attempt, reason: TaskEndReason, metrics?: TaskMetricsInfo): void {
    this.all.push({
      Event: 'SparkListenerTaskEnd',
      'Stage ID': attempt.task.stageId,
      'Stage Attempt ID': 0,
      'Task Type': attempt.set.stage.output ? 'ShuffleMapTask' : 'ResultTask',
      'Task End Reason': reason,
      'Task Info': taskInfo(attempt, this.app.now, reason.Reason),
      ...(metrics && { 'Task Metrics': metrics }),
    });
  }

  private stageInfo(stage: Stage): StageInfo {
    const submittedAt = this.submittedAt.get(stage);
    return {
      'Stage ID': stage.id,
      'Stage Attempt ID': 0,
      'Stage Name': stage.name,
      'Number of Tasks': stage.numTasks,
      'RDD Info': stage.rdds.map(rddInfo),
      'Parent IDs': stage.parents.map(({ id }) => id),
      Details: '',
      ...(submittedAt !== undefined && { 'Submission Time': submittedAt }),
      Accumulables: [],
      'Resource Profile Id': 0,
    };
  }
}

function rddInfo(rdd: RddNode): RddInfo {
  const level = rdd.storageLevel;
  return {
    'RDD ID': rdd.id,
    Name: rdd.name ?? rdd.kind,
    Scope: JSON.stringify({ id: String(rdd.step.id), name: rdd.step.name }),
    Callsite: rdd.step.callSite,
    'Parent IDs': rdd.dependencies.map((dependency) => dependency.rdd.id),
    'Storage Level': {
      'Use Disk': level.useDisk,
      'Use Memory': level.useMemory,
      'Use Off Heap': level.useOffHeap,
      Deserialized: level.deserialized,
      Replication: level.replication,
    },
    Barrier: false,
    'Number of Partitions': rdd.numPartitions,
    'Number of Cached Partitions': 0,
    'Memory Size': 0,
    'Disk Size': 0,
  };
}

function taskInfo(
  { task, index, launchedAt }: Attempt,
  finishedAt: number,
  end?: TaskEndReason['Reason'],
): TaskInfo {
  return {
    'Task ID': task.id,
    Index: index,
    Attempt: task.attempt,
    'Partition ID': task.partition,
    'Launch Time': launchedAt,
    'Executor ID': task.executor.id,
    Host: task.executor.host,
    Locality: 'PROCESS_LOCAL',
    Speculative: false,
    'Getting Result Time': 0,
    'Finish Time': finishedAt,
    Failed: end === 'ExceptionFailure',
    Killed: end === 'TaskKilled',
    Accumulables: [],
  };
}

function taskMetrics({ task: { metrics }, launchMs, runMs }: Attempt): TaskMetricsInfo {
  return {
    'Executor Deserialize Time': launchMs,
    'Executor Deserialize CPU Time': launchMs * 1e6,
    'Executor Run Time': runMs,
    'Executor CPU Time': runMs * 1e6,
    'Peak Execution Memory': 0,
    'Result Size': metrics.resultBytes,
    'JVM GC Time': 0,
    'Result Serialization Time': 0,
    'Memory Bytes Spilled': 0,
    'Disk Bytes Spilled': 0,
    'Shuffle Read Metrics': {
      'Remote Blocks Fetched': metrics.remoteBlocks,
      'Local Blocks Fetched': metrics.localBlocks,
      'Fetch Wait Time': 0,
      'Remote Bytes Read': metrics.remoteBytes,
      'Remote Bytes Read To Disk': 0,
      'Local Bytes Read': metrics.localBytes,
      'Total Records Read': metrics.shuffleReadRecords,
    },
    'Shuffle Write Metrics': {
      'Shuffle Bytes Written': metrics.shuffleWriteBytes,
      'Shuffle Write Time': 0,
      'Shuffle Records Written': metrics.shuffleWriteRecords,
    },
    'Input Metrics': { 'Bytes Read': Math.round(metrics.inputBytes), 'Records Read': metrics.inputRecords },
    'Output Metrics': { 'Bytes Written': metrics.outputBytes, 'Records Written': metrics.outputRecords },
    'Updated Blocks': [],
  };
}
