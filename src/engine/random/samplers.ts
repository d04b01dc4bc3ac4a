import { XorShiftRandom } from './random';
import { Well19937c } from './well';

/** Says how many times the next record goes into the sample. */
export type Sampler = () => number;

/** Up to this fraction Spark draws the gap to the next chosen record, not one number per record. */
const GAP_FRACTION = 0.4;

function byGaps(random: XorShiftRandom, logOfMiss: number, copies: () => number): Sampler {
  const drawGap = (): number => Math.trunc(Math.log(Math.max(random.nextDouble(), 5e-11)) / logOfMiss);
  let gap = drawGap();
  return () => {
    if (gap-- > 0) return 0;
    const count = copies();
    gap = drawGap();
    return count;
  };
}

/** Knuth's Poisson draw: how many uniform numbers can join `product` before it falls below `floor`. */
function countAbove(floor: number, product: number, random: { nextDouble(): number }): number {
  let count = 0;
  while ((product *= random.nextDouble()) >= floor) count++;
  return count;
}

export function bernoulliSampler(fraction: number, seed: bigint): Sampler {
  if (fraction <= 0 || fraction >= 1) return () => (fraction <= 0 ? 0 : 1);
  const random = new XorShiftRandom(seed);
  if (fraction <= GAP_FRACTION) return byGaps(random, Math.log1p(-fraction), () => 1);
  return () => Number(random.nextDouble() <= fraction);
}

export function poissonSampler(mean: number, seed: bigint): Sampler {
  if (mean <= 0) return () => 0;
  if (mean <= GAP_FRACTION) {
    const random = new XorShiftRandom(seed);
    const none = Math.exp(-mean);
    return byGaps(random, -mean, () => 1 + countAbove(none, none + (1 - none) * random.nextDouble(), random));
  }
  const random = new Well19937c(seed);
  return () => {
    // Poisson draws add up, and exp(-mean) would underflow for a large mean.
    let count = 0;
    for (let left = mean; left > 0; left -= 40) count += countAbove(Math.exp(-Math.min(left, 40)), 1, random);
    return count;
  };
}
