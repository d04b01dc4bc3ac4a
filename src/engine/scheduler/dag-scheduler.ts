import type { Application } from '../application';
import { writeMapOutput } from '../cluster/shuffle-writer';
import { blame, describeThrown } from '../errors';
import { checkLimit } from '../limits';
import { lineage } from '../rdd/node';
import { copyRecord } from '../values/copy';
import { serializedSize } from '../values/size';
import { TaskClosure } from './closures';
import { type Job, planStages, shuffleInputs, type Stage } from './stage';
import type { Task } from './task';
import { TaskScheduler, type TaskBody } from './task-scheduler';

/** Runs a job's stages, each once its inputs exist. It knows nothing of any operator. */
export function runJob<Result>(app: Application, job: Job<Result>): Result[] {
  for (const rdd of lineage(job.rdd, () => true)) void rdd.numPartitions;
  const jobId = app.nextId('job');
  checkLimit('jobs', jobId + 1);
  if (job.partitions.length === 0) {
    app.events.jobStarted(jobId, []);
    app.events.jobEnded(jobId);
    return [];
  }
  return new ActiveJob(app, job, jobId).run();
}

class ActiveJob<Result> {
  private readonly stages: Stage[];
  private readonly tasks: TaskScheduler;
  private readonly waiting = new Set<Stage>();
  private readonly running = new Set<Stage>();
  private readonly results: Result[] = [];
  private finished = false;

  constructor(
    private readonly app: Application,
    private readonly job: Job<Result>,
    private readonly id: number,
  ) {
    this.stages = planStages(job);
    this.tasks = new TaskScheduler(app);
  }

  run(): Result[] {
    const { app } = this;
    app.locations.forget();
    app.events.jobStarted(this.id, this.stages);
    try {
      this.submit(this.stages[this.stages.length - 1]);
      while (!this.finished) this.tasks.advance();
    } catch (error) {
      this.stop(describeThrown(error).message);
      app.events.jobEnded(this.id, describeThrown(error).message);
      throw error;
    }
    this.stop('The job finished without this stage');
    app.events.jobEnded(this.id);
    return this.results;
  }

  private stop(reason: string): void {
    this.tasks.killAll();
    for (const stage of this.running) this.app.events.stageCompleted(stage, reason);
  }

  private submit(stage: Stage): void {
    if (this.waiting.has(stage) || this.running.has(stage)) return;
    const missing = this.missingParents(stage);
    if (missing.length === 0) return this.start(stage);
    this.waiting.add(stage);
    for (const parent of missing) this.submit(parent);
  }

  /** A parent is not needed if its output exists, or if a fully cached RDD stands between it and the stage. */
  private missingParents(stage: Stage): Stage[] {
    const { locations, shuffles } = this.app;
    const needed = lineage(
      stage.rdd,
      ({ kind }, child) => kind === 'narrow' && !locations.isFullyCached(child),
    );
    const inputs = new Set(shuffleInputs(needed.filter((rdd) => !locations.isFullyCached(rdd))));
    return stage.parents
      .filter(({ output }) => output && inputs.has(output) && !shuffles.isAvailable(output))
      .sort((a, b) => a.id - b.id);
  }

  private start(stage: Stage): void {
    const { app, job } = this;
    const { output } = stage;
    const partitions = output ? app.shuffles.missingMaps(output) : job.partitions;
    checkLimit('tasks', (app.submittedTasks += partitions.length));
    stage.numTasks = partitions.length;
    this.running.add(stage);
    app.events.stageSubmitted(stage);

    const own = output ? [output.partitioner, ...(output.aggregator?.shipped ?? [])] : job.shipped;
    this.tasks.submit({
      stage,
      partitions,
      closure: new TaskClosure([...stage.rdds.flatMap((rdd) => rdd.shipped), ...own]),
      body: this.taskBody(stage),
      onFinished: () => this.complete(stage),
    });
  }

  private taskBody({ rdd, output }: Stage): TaskBody {
    const { app, job, results } = this;
    if (output) {
      return (task: Task) => {
        try {
          const written = writeMapOutput(output, rdd.iterator(task.partition, task), task, app.scale);
          return () => app.shuffles.register(output, task.partition, written);
        } catch (thrown) {
          throw blame(thrown, output.step.line);
        }
      };
    }
    const { func, sendsResult, internal } = job;
    return (task, index) => {
      let result = func(rdd.iterator(task.partition, task), task);
      if (sendsResult) {
        result = copyRecord(result);
        task.metrics.resultBytes += serializedSize(result);
      }
      return () => {
        results[index] = result;
        if (sendsResult && !internal && result !== undefined)
          app.trace.driverReceived(serializedSize(result));
      };
    };
  }

  private complete(stage: Stage): void {
    this.running.delete(stage);
    this.app.events.stageCompleted(stage);
    if (!stage.output) {
      this.finished = true;
      return;
    }
    this.app.locations.forget();
    const children = this.stages.filter((child) => this.waiting.has(child) && child.parents.includes(stage));
    for (const child of children) this.waiting.delete(child);
    for (const child of children) this.submit(child);
  }
}
