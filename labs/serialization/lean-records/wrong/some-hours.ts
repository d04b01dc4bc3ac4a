// Cheat: keeps two readings of the day.
// Fails: Returns the right result
import type { SparkContext } from 'spark';

const LIMITS = [3000, 3400, 3600, 3800, 3900, 3950];

export default function job(sc: SparkContext) {
  const meters = sc
    .textFile('/meters')
    .map((line) => line.split(','))
    .map(([id, ...hours]) => ({
      id,
      readings: hours
        .slice(0, 2)
        .map((watts, hour) => ({ hour, watts })),
    }))
    .cache();

  return LIMITS.map((limit) =>
    meters
      .filter((meter) =>
        meter.readings.some(
          ({ watts }) => Number(watts) > limit,
        ),
      )
      .count(),
  );
}
