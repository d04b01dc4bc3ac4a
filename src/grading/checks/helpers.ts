import { counted, formatCount } from '../../report/format';
import type { Check } from '../lab';
import { verdict } from './bounds';

/** Calls of a costly helper are shared out: in the stage that makes most, no task makes over 1/`tasks` of them. */
export function spreadsCalls(helper: string, tasks: number, pointer?: string): Check {
  const wanted = `no task making more than 1/${tasks} of the calls`;
  return {
    name: `${helper} runs on many cores`,
    judge: ({ trace }) => {
      const { stages = [], onDriver = 0 } = trace.helpers.find(({ name }) => name === helper) ?? {};
      const calls = stages.reduce((sum, stage) => sum + stage.calls, onDriver);
      if (calls === 0) return verdict(false, `${helper} was never called`, 'it called by many tasks');
      const most = Math.max(onDriver, ...stages.map(({ mostInOneTask }) => mostInOneTask));
      const largestStage = Math.max(onDriver, ...stages.map((stage) => stage.calls));
      const seen = `${most === onDriver ? 'The driver' : 'The busiest task'} made ${formatCount(most)} of ${counted(calls, 'call')}`;
      return verdict(most * tasks <= largestStage, seen, wanted, pointer);
    },
  };
}
