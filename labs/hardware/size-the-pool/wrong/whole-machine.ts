// Cheat: gives YARN all of the machine.
// Fails: Leaves the system 15% to 25% of each node’s memory
import type { SparkContext } from 'spark';
import { score } from '../helpers';

export const conf = {
  'yarn.nodemanager.resource.memory-mb': 262144,
  'yarn.nodemanager.resource.cpu-vcores': 24,
  'yarn.scheduler.maximum-allocation-mb': 262144,
};

export default function job(sc: SparkContext) {
  return sc
    .textFile('/customers')
    .map((line) => score(line))
    .sum();
}
