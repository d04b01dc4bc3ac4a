import { counted, formatBytes, formatCount, formatDuration, formatPercent } from '../format';
import { LESSONS } from '../lessons';
import { memorySetting } from '../properties';
import { quantiles, schedulerDelay } from '../tasks';
import { largest, median, type StageRun, sum, type Symptom } from './stage-run';

/** What travels to tasks and back, and how far. */

const MIB = 1024 ** 2;
const SLOW_DESERIALIZATION = { ms: 20, share: 0.2 };
const LARGE_RESULT_BYTES = 64 * MIB;
const FAR = { share: 0.2, slower: 1.3 };

export function largeClosure(run: StageRun): Symptom | undefined {
  // The first wave also loads classes, so it takes a second wave, and the quicker tasks, to tell.
  if (run.tasks.length < 2 * run.slots || run.tasks.length < 4) return undefined;
  const [deserializeMs] = quantiles(
    run.tasks.map((task) => task.executorDeserializeTime),
    [0.25],
  );
  const medianTaskMs = median(run.tasks.map(({ duration }) => duration));
  if (deserializeMs < Math.max(SLOW_DESERIALIZATION.ms, SLOW_DESERIALIZATION.share * medianTaskMs))
    return undefined;
  return {
    title: 'A large closure',
    message: `The tasks of ${run.name} each took ${formatDuration(deserializeMs)} or more to deserialize, of about ${formatDuration(medianTaskMs)} in all. Their function or their partition carries a large object.`,
    fix: 'Broadcast the table or the model that the function uses, so that each executor unpacks it once. Read large input from files, not with parallelize.',
    lesson: LESSONS.closures,
    msAtStake: run.spread(deserializeMs * run.tasks.length),
    evidence: { tasks: run.tasks.length, deserializeMs, medianTaskMs },
  };
}

export function largeResult(run: StageRun): Symptom | undefined {
  const { resultSize, shuffleWriteBytes } = run.stage;
  if (resultSize < LARGE_RESULT_BYTES || shuffleWriteBytes > 0) return undefined;
  const limit = (memorySetting(run.report.sparkProperties, 'spark.driver.maxResultSize') ?? 1024) * MIB;
  return {
    title: 'Large results',
    message: `The tasks of ${run.name} sent ${formatBytes(resultSize)} to the driver${limit > 0 ? `, which is ${formatPercent(resultSize / limit)} of spark.driver.maxResultSize` : ''}.`,
    fix: 'Write the records from the executors, or reduce them before collecting. To look at some, use take.',
    lesson: LESSONS.results,
    msAtStake: run.spread(sum(run.tasks, (task) => task.resultSerializationTime + schedulerDelay(task))),
    evidence: { resultSize, maxResultSize: limit },
  };
}

function readFromAfar(run: StageRun): Symptom | undefined {
  const isFar = ({ taskLocality }: (typeof run.tasks)[number]): boolean =>
    taskLocality === 'RACK_LOCAL' || taskLocality === 'ANY';
  const reading = run.tasks.filter(({ inputBytes }) => inputBytes > 0);
  const [far, near] = [reading.filter(isFar), reading.filter((task) => !isFar(task))];
  if (near.length === 0 || far.length < FAR.share * reading.length) return undefined;
  const [farTaskMs, nearTaskMs] = [far, near].map((tasks) =>
    median(tasks.map(({ executorRunTime }) => executorRunTime)),
  );
  if (farTaskMs < FAR.slower * nearTaskMs) return undefined;
  return {
    title: 'Poor locality',
    message: `In ${run.name}, ${formatCount(far.length)} of ${counted(reading.length, 'task')} read from another node. They took about ${formatDuration(farTaskMs)}, and those beside their data ${formatDuration(nearTaskMs)}.`,
    fix: 'Raise spark.locality.wait towards the time of one task, or run executors on the nodes that have the data.',
    lesson: LESSONS.locality,
    msAtStake: run.spread((farTaskMs - nearTaskMs) * far.length),
    evidence: { farTasks: far.length, farTaskMs, nearTaskMs },
  };
}

function waitedForLocality(run: StageRun): Symptom | undefined {
  const { tasks, stage, report } = run;
  const hasPreference =
    stage.rdds.some(({ persisted }) => persisted) ||
    tasks.some(({ taskLocality }) => taskLocality === 'NODE_LOCAL');
  const neverWaits = /^0\D*$/.test(report.sparkProperties['spark.locality.wait'] ?? '');
  if (!hasPreference || neverWaits || stage.numFailedTasks > 0 || stage.speculationSummary) return undefined;
  // Until the last launch, some task was waiting.
  const idleMs = Math.round(run.usage.idleMs(run.from, largest(tasks, ({ launchMs }) => launchMs).launchMs));
  if (idleMs < Math.max(1000, 0.25 * run.wallMs)) return undefined;
  return {
    title: 'Waiting for locality',
    message: `In ${run.name}, slots stood idle for the equal of ${formatDuration(idleMs)} while tasks waited for a slot beside their data.`,
    fix: 'Lower spark.locality.wait, even to 0, if the data is quick to fetch. Or spread the data over more nodes.',
    lesson: LESSONS.locality,
    msAtStake: idleMs,
    evidence: { idleMs, slots: run.slots },
  };
}

export function poorLocality(run: StageRun): Symptom | undefined {
  const both = [readFromAfar(run), waitedForLocality(run)].filter((symptom) => symptom !== undefined);
  return both.sort((a, b) => b.msAtStake - a.msAtStake).at(0);
}
