// Mistake: sorts ten trips, and not all of them.
// Fails: Returns the right result
import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const trips = sc
    .textFile('/trips')
    .map((line) => line.split(','))
    .map(([id, metres]) => ({ id, metres: Number(metres) }));

  const all = trips.take(10);
  const longest = all
    .sort((a, b) => b.metres - a.metres)
    .slice(0, 10);
  return {
    trips: trips.count(),
    longest: longest.map((trip) => trip.id),
  };
}
