import type { SparkContext } from 'spark';
import { score } from './helpers';

export const conf = {
  'yarn.nodemanager.resource.memory-mb': 8192,
  'yarn.nodemanager.resource.cpu-vcores': 8,
  'yarn.scheduler.maximum-allocation-mb': 8192,
};

export default function job(sc: SparkContext) {
  return sc
    .textFile('/customers')
    .map((line) => score(line))
    .sum();
}
