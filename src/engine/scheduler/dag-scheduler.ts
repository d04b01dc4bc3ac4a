import type { Application } from '../application';
import { Work } from '../cluster/cost/work';
import { scheduleFaults } from '../cluster/faults';
import type { FetchFailed } from '../cluster/shuffle/fetch';
import { describeThrown } from '../errors';
import { checkLimit } from '../limits';
import { lineage } from '../rdd/node';
import { KIB } from '../settings/units';
import type { Ending } from '../time/simulation';
import { TaskClosure } from './closures';
import { ResultReceiver } from './results';
import { type Job, planStages, shuffleInputs, type Stage } from './stage';
import { mapTaskBody, resultTaskBody } from './task-bodies';
import { stageFailure } from './task-end';

/** Spark waits this long after a fetch failure, as more of them tend to follow. */
const RESUBMIT_MS = 200;
const LARGE_CLOSURE = 1000 * KIB;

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
  private readonly waiting = new Set<Stage>();
  private readonly running = new Set<Stage>();
  private readonly fetchFailures = new Map<Stage, number>();
  private readonly results = new Map<number, Result>();
  private readonly receiver: ResultReceiver;
  private ending?: Ending;

  constructor(
    private readonly app: Application,
    private readonly job: Job<Result>,
    private readonly id: number,
  ) {
    this.stages = planStages(job);
    this.receiver = new ResultReceiver(app);
  }

  run(): Result[] {
    const { app } = this;
    const startedAt = app.sim.now;
    app.locations.forget();
    app.events.jobStarted(this.id, this.stages);
    app.logs.jobStarted(this.id, this.job.partitions.length);
    app.tasks.onAbort = (thrown) => (this.ending ??= { failed: true, thrown });
    try {
      this.submit(this.stages[this.stages.length - 1]);
      app.sim.runUntil(() => this.ending !== undefined);
    } catch (thrown) {
      this.ending = { failed: true, thrown };
    }
    const failure = this.ending?.failed ? describeThrown(this.ending.thrown).message : undefined;
    app.tasks.clear(failure === undefined ? 'Stage finished' : 'Stage cancelled');
    for (const stage of this.running) this.endStage(stage, failure ?? 'The job finished without this stage');
    this.receiver.release();
    app.events.jobEnded(this.id, failure);
    app.logs.jobEnded(this.id, app.sim.now - startedAt, failure);
    if (this.ending?.failed) throw this.ending.thrown;
    return this.job.partitions.map((partition) => this.results.get(partition) as Result);
  }

  private later(ms: number, action: () => void): void {
    this.app.sim.after(ms, () => this.ending ?? action());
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

  private missingPartitions({ output }: Stage): number[] {
    return output
      ? this.app.shuffles.missingMaps(output)
      : this.job.partitions.filter((p) => !this.results.has(p));
  }

  private start(stage: Stage): void {
    const { app, job } = this;
    const { output } = stage;
    const partitions = this.missingPartitions(stage);
    checkLimit('tasks', (app.submittedTasks += partitions.length));
    stage.numTasks = partitions.length;
    if (stage.submittedAt === undefined) scheduleFaults(app, stage.id);
    else stage.attempt++;
    stage.submittedAt = app.sim.now;
    this.running.add(stage);
    app.events.stageSubmitted(stage);
    app.logs.stageSubmitted(stage);

    const own = output ? [output.partitioner, ...(output.aggregator?.shipped ?? [])] : job.shipped;
    const closure = new TaskClosure([...stage.rdds.flatMap((rdd) => rdd.shipped), ...own]);
    const shipped = closure.values.map((value) => app.driverValues.weigh(value));
    const preparing = new Work(app, app.cluster.driver);
    preparing.cpu('stageStart', 1);
    const bytes = shipped.reduce(
      (sum, volume) => sum + preparing.serialize(volume, { serializer: app.serializers.closure }),
      0,
    );
    app.trace.closureBytes.set(stage.id, bytes);
    if (bytes > LARGE_CLOSURE) app.logs.largeClosure(bytes);

    this.later(preparing.cpuMs, () => {
      // Tasks of an earlier attempt may have finished the rest in the meantime.
      const left = new Set(this.missingPartitions(stage));
      if (!partitions.some((partition) => left.has(partition))) return this.complete(stage);
      app.tasks.submit({
        stage,
        closure,
        shipped,
        partitions: partitions.filter((partition) => left.has(partition)),
        body: output ? mapTaskBody(output) : resultTaskBody(job, this.results),
        receive: (task, result) => this.receiver.receive(task, result),
        onFinished: () => this.complete(stage),
        onFetchFailed: (failure) => this.fetchFailed(stage, failure),
      });
    });
  }

  private endStage(stage: Stage, failure?: string): void {
    this.running.delete(stage);
    this.app.events.stageCompleted(stage, failure);
    this.app.logs.stageEnded(stage, failure);
  }

  private complete(stage: Stage): void {
    this.endStage(stage);
    this.fetchFailures.delete(stage);
    if (!stage.output) {
      this.ending ??= { failed: false };
      return;
    }
    this.app.locations.forget();
    const children = this.stages.filter((child) => this.waiting.has(child) && child.parents.includes(stage));
    for (const child of children) this.waiting.delete(child);
    for (const child of children) this.submit(child);
  }

  /** All that the source had written counts as lost, whether or not it comes back. */
  private fetchFailed(stage: Stage, failure: FetchFailed): void {
    const { app } = this;
    const reason = `${failure.name}: ${failure.message}`;
    const failures = (this.fetchFailures.get(stage) ?? 0) + 1;
    this.fetchFailures.set(stage, failures);
    this.endStage(stage, reason);
    app.shuffles.lose((executor) => executor === failure.source?.executor);
    app.locations.forget();
    if (failures < app.settings.get('spark.stage.maxConsecutiveAttempts')) {
      app.logs.resubmitting(stage);
      return this.later(RESUBMIT_MS, () => this.submit(stage));
    }
    app.tasks.abort(
      stageFailure(
        `Stage ${stage.id} (${stage.name}) has failed the maximum allowable number of times: ${failures}. ` +
          `Most recent failure reason: ${reason}`,
        'A fetch failure is an echo. Look in the logs for what happened to the executor that held the blocks.',
      ),
    );
  }
}
