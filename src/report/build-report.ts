import type { EventOf, RddInfo, SparkEvent, StageInfo } from './events';
import { addMetrics, readMetrics } from './metrics';
import type { ExecutorSummary, JobData, RddData, Report, StageData } from './types';

const restTime = (epochMs: number): string => new Date(epochMs).toISOString().replace('Z', 'GMT');

function rddData(info: RddInfo): RddData {
  const scope = JSON.parse(info.Scope ?? '{}') as { id?: string; name?: string };
  return {
    id: info['RDD ID'],
    name: info.Name,
    operator: scope.name ?? info.Name,
    scope: scope.id ?? `rdd-${info['RDD ID']}`,
    callSite: info.Callsite,
    parentIds: info['Parent IDs'],
    numPartitions: info['Number of Partitions'],
    persisted: info['Storage Level']['Use Disk'] || info['Storage Level']['Use Memory'],
  };
}

/** Folds events into a report one at a time, as Spark's own status listener does. */
export class ReportBuilder {
  private readonly jobs = new Map<number, JobData>();
  private readonly activeJobs = new Set<JobData>();
  private readonly stages = new Map<string, StageData>();
  private readonly executors = new Map<string, ExecutorSummary>();
  private taskCpus = 1;
  private startedAt = 0;
  private endedAt = 0;

  add(event: SparkEvent): void {
    switch (event.Event) {
      case 'SparkListenerEnvironmentUpdate':
        this.taskCpus = Number(event['Spark Properties']['spark.task.cpus'] ?? 1);
        break;
      case 'SparkListenerApplicationStart':
        this.startedAt = this.endedAt = event.Timestamp;
        break;
      case 'SparkListenerApplicationEnd':
        this.endedAt = event.Timestamp;
        break;
      case 'SparkListenerExecutorAdded': {
        const totalCores = event['Executor Info']['Total Cores'];
        Object.assign(this.executor(event['Executor ID']), {
          totalCores,
          maxTasks: Math.floor(totalCores / this.taskCpus),
        });
        break;
      }
      case 'SparkListenerBlockManagerAdded': {
        const { 'Executor ID': id, Host, Port } = event['Block Manager ID'];
        Object.assign(this.executor(id), { hostPort: `${Host}:${Port}`, maxMemory: event['Maximum Memory'] });
        break;
      }
      case 'SparkListenerJobStart':
        return this.jobStarted(event);
      case 'SparkListenerJobEnd':
        return this.jobEnded(event);
      case 'SparkListenerStageSubmitted':
        this.stage(event['Stage Info']).status = 'ACTIVE';
        break;
      case 'SparkListenerStageCompleted':
        return this.stageCompleted(event['Stage Info']);
      case 'SparkListenerTaskEnd':
        return this.taskEnded(event);
      default:
    }
  }

  finish(): Report {
    const rank = ({ id }: ExecutorSummary): number => (id === 'driver' ? -1 : Number(id));
    return {
      durationMs: this.endedAt - this.startedAt,
      jobs: [...this.jobs.values()].sort((a, b) => a.jobId - b.jobId),
      stages: [...this.stages.values()].sort((a, b) => a.stageId - b.stageId || a.attemptId - b.attemptId),
      executors: [...this.executors.values()].sort((a, b) => rank(a) - rank(b)),
      findings: [],
    };
  }

  private jobStarted(event: EventOf<'SparkListenerJobStart'>): void {
    const stages = event['Stage Infos'].map((info) => this.stage(info)).sort((a, b) => a.stageId - b.stageId);
    const job: JobData = {
      jobId: event['Job ID'],
      name: stages.at(-1)?.name ?? event.Properties['callSite.short'] ?? '',
      status: 'RUNNING',
      submissionTime: restTime(event['Submission Time']),
      stageIds: stages.map(({ stageId }) => stageId),
      numTasks: stages.reduce((sum, { numTasks }) => sum + numTasks, 0),
      numCompletedTasks: 0,
      numSkippedTasks: 0,
      numFailedTasks: 0,
      numKilledTasks: 0,
      numCompletedStages: 0,
      numSkippedStages: 0,
      numFailedStages: 0,
    };
    this.jobs.set(job.jobId, job);
    this.activeJobs.add(job);
  }

  private jobEnded(event: EventOf<'SparkListenerJobEnd'>): void {
    const job = this.jobs.get(event['Job ID']);
    if (!job) return;
    this.activeJobs.delete(job);
    job.status = event['Job Result'].Result === 'JobSucceeded' ? 'SUCCEEDED' : 'FAILED';
    job.completionTime = restTime(event['Completion Time']);
    for (const stageId of job.stageIds) {
      const stage = this.stages.get(`${stageId}.0`);
      if (stage?.status !== 'PENDING') continue;
      stage.status = 'SKIPPED';
      job.numSkippedStages++;
      job.numSkippedTasks += stage.numTasks;
    }
  }

  private stageCompleted(info: StageInfo): void {
    const stage = this.stage(info);
    const failure = info['Failure Reason'];
    stage.status = failure === undefined ? 'COMPLETE' : 'FAILED';
    if (failure !== undefined) stage.failureReason = failure;
    for (const job of this.jobsOf(stage))
      job[failure === undefined ? 'numCompletedStages' : 'numFailedStages']++;
  }

  private taskEnded(event: EventOf<'SparkListenerTaskEnd'>): void {
    const stage = this.stages.get(`${event['Stage ID']}.${event['Stage Attempt ID']}`);
    if (!stage) return;
    const info = event['Task Info'];
    const metrics = readMetrics(event['Task Metrics']);
    const reason = event['Task End Reason'].Reason;
    const end = reason === 'Success' ? 'Completed' : reason === 'TaskKilled' ? 'Killed' : 'Failed';

    addMetrics(stage, metrics);
    stage[end === 'Completed' ? 'numCompleteTasks' : (`num${end}Tasks` as const)]++;
    for (const job of this.jobsOf(stage)) job[`num${end}Tasks`]++;

    const executor = this.executor(info['Executor ID']);
    executor.totalTasks++;
    if (end !== 'Killed') executor[end === 'Completed' ? 'completedTasks' : 'failedTasks']++;
    executor.totalDuration += info['Finish Time'] - info['Launch Time'];
    executor.totalGCTime += metrics.jvmGcTime;
    executor.totalInputBytes += metrics.inputBytes;
    executor.totalShuffleRead += metrics.shuffleReadBytes;
    executor.totalShuffleWrite += metrics.shuffleWriteBytes;
  }

  private jobsOf({ stageId }: StageData): JobData[] {
    return [...this.activeJobs].filter(({ stageIds }) => stageIds.includes(stageId));
  }

  /** The stage attempt that `info` describes, brought up to date with it. */
  private stage(info: StageInfo): StageData {
    const { 'Stage ID': stageId, 'Stage Attempt ID': attemptId } = info;
    let stage = this.stages.get(`${stageId}.${attemptId}`);
    if (!stage) {
      const rdds = info['RDD Info'].map(rddData).sort((a, b) => a.id - b.id);
      stage = {
        stageId,
        attemptId,
        name: info['Stage Name'],
        status: 'PENDING',
        numTasks: 0,
        numCompleteTasks: 0,
        numFailedTasks: 0,
        numKilledTasks: 0,
        ...readMetrics(),
        parentIds: info['Parent IDs'],
        rddIds: rdds.map(({ id }) => id),
        rdds,
      };
      this.stages.set(`${stageId}.${attemptId}`, stage);
    }
    stage.numTasks = info['Number of Tasks'];
    if (info['Submission Time'] !== undefined) stage.submissionTime = restTime(info['Submission Time']);
    if (info['Completion Time'] !== undefined) stage.completionTime = restTime(info['Completion Time']);
    return stage;
  }

  private executor(id: string): ExecutorSummary {
    const executor = this.executors.get(id) ?? {
      id,
      hostPort: '',
      totalCores: 0,
      maxTasks: 0,
      maxMemory: 0,
      totalTasks: 0,
      completedTasks: 0,
      failedTasks: 0,
      totalDuration: 0,
      totalGCTime: 0,
      totalInputBytes: 0,
      totalShuffleRead: 0,
      totalShuffleWrite: 0,
    };
    this.executors.set(id, executor);
    return executor;
  }
}

export function buildReport(events: Iterable<SparkEvent>): Report {
  const builder = new ReportBuilder();
  for (const event of events) builder.add(event);
  return builder.finish();
}
