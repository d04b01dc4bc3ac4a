import type { SparkContext } from '../../engine/api';
import { runApplication } from '../../engine/run';
import type { Conf } from '../../engine/settings/settings';
import type { Trace } from '../../engine/trace/types';
import { buildReport } from '../../report/build-report';
import type { Report } from '../../report/types';

/** A figure's own job, run straight on the engine. A job that fails leaves its evidence too. */
export function simulate(
  job: (sc: SparkContext) => unknown,
  conf: Conf,
): { report: Report; trace: Trace; failed: boolean } {
  const outcome = runApplication(job, { conf });
  return { report: buildReport(outcome.events), trace: outcome.trace, failed: 'thrown' in outcome };
}

export function cluster(executors: number, cores: number, more: Conf = {}): Conf {
  return {
    'spark.master': 'yarn',
    'spark.executor.instances': executors,
    'spark.executor.cores': cores,
    ...more,
  };
}
