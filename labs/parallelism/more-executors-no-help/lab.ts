import {
  callsForEveryLine,
  costsAtMost,
  defineLab,
  finishesWithin,
  parts,
  sameResultAs,
  spreadsCalls,
  stageAfterReading,
  type LabRun,
} from 'stagecraft/lab';
import { nodes, rows } from '../../common';

const total = (run: LabRun) =>
  rows(run, '/customers').reduce((sum, [, visits]) => sum + (Number(visits) % 100), 0);

export default defineLab({
  kind: 'tune',
  title: 'Twice the executors, the same time',
  goal: 'This job was slow on 8 executors, so it was given 16, and it is exactly as slow. Get it under **3 minutes**, for at most **3 core-hours**.',
  cluster: nodes(12, 16, '64g', 10_000),
  data: (random) =>
    parts('/customers', 2, 6000, (n) => `c${1_000_000 + n},${random.int(1, 9999)}`, 'csv.gz'),
  par: 'coreHours',
  checks: [
    sameResultAs(total),
    callsForEveryLine('score', '/customers'),
    spreadsCalls(
      'score',
      16,
      'In Spark UI → Jobs, count the tasks. In Data, see what the files are.',
    ),
    stageAfterReading('/customers', 'follows the reading').hasTasks({ atLeast: 16 }),
    finishesWithin(180),
    costsAtMost(3, 'core-hours', 'Idle cores cost as much as busy ones.'),
  ],
});
