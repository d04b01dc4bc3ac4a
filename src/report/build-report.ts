import type { EventOf, RddInfo, SparkEvent, StageInfo } from './events';
import { ExecutorLedger } from './executors';
import { restTime } from './format';
import { addMetrics, readMetrics } from './metrics';
import { StorageLedger } from './storage';
import { taskData } from './tasks';
import type { JobData, RddData, Report, StageData, TaskData } from './types';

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
  private readonly completedStages = new Map<JobData, Set<number>>();
  private readonly executors = new ExecutorLedger();
  private readonly storage = new StorageLedger();
  private readonly tasks: TaskData[] = [];
  private sparkProperties: Record<string, string> = {};
  private startedAt = 0;
  private endedAt = 0;

  add(event: SparkEvent): void {
    this.executors.add(event);
    this.storage.add(event);
    switch (event.Event) {
      case 'SparkListenerEnvironmentUpdate':
        this.sparkProperties = event['Spark Properties'];
        break;
      case 'SparkListenerApplicationStart':
        this.startedAt = this.endedAt = event.Timestamp;
        break;
      case 'SparkListenerApplicationEnd':
        this.endedAt = event.Timestamp;
        break;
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
    return {
      startedAt: this.startedAt,
      durationMs: this.endedAt - this.startedAt,
      jobs: [...this.jobs.values()].sort((a, b) => a.jobId - b.jobId),
      stages: [...this.stages.values()].sort((a, b) => a.stageId - b.stageId || a.attemptId - b.attemptId),
      executors: this.executors.finish(this.endedAt, this.storage),
      findings: [],
      tasks: this.tasks.sort((a, b) => a.taskId - b.taskId),
      storage: this.storage.finish(),
      sparkProperties: this.sparkProperties,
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
    for (const job of this.jobsOf(stage)) {
      // A stage that is run again counts once.
      const completed = this.completedStages.get(job) ?? new Set();
      if (failure !== undefined) job.numFailedStages++;
      else job.numCompletedStages = completed.add(stage.stageId).size;
      this.completedStages.set(job, completed);
    }
  }

  private taskEnded(event: EventOf<'SparkListenerTaskEnd'>): void {
    const stage = this.stages.get(`${event['Stage ID']}.${event['Stage Attempt ID']}`);
    if (!stage) return;
    const task = taskData(event, this.startedAt);
    const end = ({ SUCCESS: 'Completed', KILLED: 'Killed', FAILED: 'Failed' } as const)[task.status];
    stage[end === 'Completed' ? 'numCompleteTasks' : (`num${end}Tasks` as const)]++;
    for (const job of this.jobsOf(stage)) job[`num${end}Tasks`]++;
    // This is a second word about a task that had succeeded: its output is lost. Spark counts it as a failure.
    const repeated = event['Task End Reason'].Reason === 'Resubmitted';
    this.executors.taskEnded(task, repeated);
    if (repeated) return;
    addMetrics(stage, task);
    this.tasks.push(task);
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
}

export function buildReport(events: Iterable<SparkEvent>): Report {
  const builder = new ReportBuilder();
  for (const event of events) builder.add(event);
  return builder.finish();
}
