import {
  callsForEveryLine,
  defineLab,
  isFreeOf,
  parts,
  sameResultAs,
  type LabRun,
} from 'stagecraft/lab';
import { executors, rows } from '../../common';

const counts = (run: LabRun) =>
  ['de', 'us', 'fr', 'br'].map(
    (country) => rows(run, '/access').filter((row) => row[1] === country).length,
  );

export default defineLab({
  kind: 'tune',
  title: 'A cache that does not fit',
  goal: 'The parsed requests are cached, and most of them are parsed again for each of four reports. Choose a storage level with which **each line is parsed once**.',
  cluster: executors(4, 2, '2g', 10_000),
  data: (random) =>
    parts(
      '/access',
      64,
      9600,
      () =>
        `/item/${random.int(1, 9999)},${random.popular(['de', 'us', 'fr', 'br'])},${random.popular([200, 200, 404, 500])}`,
    ),
  par: 'duration',
  checks: [
    sameResultAs(counts, { ordered: true }),
    callsForEveryLine('parse', '/access', {
      once: true,
      pointer: 'Spark UI → Storage shows how much was cached.',
    }),
    isFreeOf('cache-does-not-fit', 'No cached partition is computed again'),
  ],
});
