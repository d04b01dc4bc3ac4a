/** The `stagecraft/helpers` module, which a lab's `helpers.ts` can import and a learner's program cannot. */

import { activeApplication } from '../run';
import { currentTask } from '../scheduler/current-task';

/** Declares that one call of the helper `name` takes `micros` microseconds, and counts where it ran. */
export function charge(name: string, micros: number): void {
  const task = currentTask();
  if (task) {
    task.metrics.chargedMs += micros / 1000;
    task.helperCalls.set(name, (task.helperCalls.get(name) ?? 0) + 1);
    return;
  }
  const app = activeApplication();
  if (app) app.trace.helper(name).onDriver++;
}
