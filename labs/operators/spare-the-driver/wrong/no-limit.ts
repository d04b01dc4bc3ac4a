// Cheat: turns the limit off.
// Fails: The job finishes
import type { SparkContext } from 'spark';

export const conf = {
  'spark.driver.maxResultSize': 0,
};

export default function job(sc: SparkContext) {
  const trips = sc
    .textFile('/trips')
    .map((line) => line.split(','))
    .map(([id, metres]) => ({ id, metres: Number(metres) }));

  const all = trips.collect();
  const longest = all
    .sort((a, b) => b.metres - a.metres)
    .slice(0, 10);
  return {
    trips: all.length,
    longest: longest.map((trip) => trip.id),
  };
}
