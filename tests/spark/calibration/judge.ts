import { onEngine } from './on-engine';
import { median, total } from './recorded';
import { BENCHMARKS, PAIRS, SIZES } from './workloads';

/** Sets the model beside what real Spark measured. */

export const offBy = (a, b) => Math.max(a / b, b / a);

export function judgePairs({ pairs }) {
  return Object.entries(PAIRS).map(([name, pair]) => {
    const [before, after] = ['before', 'after'].map((side) => {
      const times = pairs[`${name}, ${side}`].map(({ ms }) => ms);
      return {
        real: median(times),
        least: Math.min(...times),
        most: Math.max(...times),
        model: onEngine(pair[side]).ms,
      };
    });
    const [real, model] = [before.real / after.real, before.model / after.model];
    // A difference is noise unless every run of one side beat every run of the other.
    const clear = before.least > after.most || after.least > before.most;
    return {
      name,
      before,
      after,
      real,
      model,
      clear,
      sameWinner: Math.sign(real - 1) === Math.sign(model - 1),
    };
  });
}

export function judgeSizes({ sizes }) {
  return Object.entries(SIZES).map(([name, workload]) => {
    const bytes = (run) => run.cachedBytes || total(run, 'shuffleWriteBytes');
    const real = bytes(sizes[name][0]);
    return { name, perRecord: real / workload.records, error: bytes(onEngine(workload)) / real - 1 };
  });
}

export function judgeBenchmarks({ benchmarks }) {
  return Object.entries(BENCHMARKS).map(([name, workload]) => ({
    name,
    real: median(benchmarks[name].map(({ ms }) => ms)),
    model: onEngine(workload).ms,
  }));
}
