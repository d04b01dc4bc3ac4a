import type { SparkContext } from 'spark';

const LIMITS = [3000, 3400, 3600, 3800, 3900, 3950];

export default function job(sc: SparkContext) {
  const meters = sc
    .textFile('/meters')
    .map((line) => line.split(','))
    .map(([id, ...hours]) => [
      id,
      Math.max(...hours.map(Number)),
    ])
    .cache();

  return LIMITS.map((limit) =>
    meters.filter(([, peak]) => peak > limit).count(),
  );
}
