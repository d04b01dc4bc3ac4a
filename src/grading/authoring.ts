/** The `stagecraft/lab` module: all that a `lab.ts` imports. */

export { type Bounds, verdict } from './checks/bounds';
export { spreadsCalls } from './checks/helpers';
export { folder } from './checks/outputs';
export { sameResultAs } from './checks/results';
export {
  runsJobs,
  runsShuffles,
  stageAfterReading,
  stagesThatRan,
  stageThatComputes,
  stageThatReads,
} from './checks/stages';
export { type DataRandom, lines, padded, sumByKey, times } from './data';
export { type Check, defineLab, type LabRun, type Question } from './lab';
