import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const trips = sc
    .textFile('/trips')
    .map((line) => line.split(','))
    .map(([id, metres]) => ({ id, metres: Number(metres) }));

  const longest = trips
    .sortBy((trip) => trip.metres, false)
    .take(10);
  return {
    trips: trips.count(),
    longest: longest.map((trip) => trip.id),
  };
}
