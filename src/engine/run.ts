import type { SparkEvent } from '../report/events';
import { contextFor, type SparkContext } from './api/context';
import { Application, type ApplicationOptions } from './application';
import type { Output, Trace } from './trace/types';

/** Everything that a run leaves behind, whether or not the job threw. */
export interface Evidence {
  events: SparkEvent[];
  trace: Trace;
  outputs: Output[];
  warnings: string[];
}

export type Ending<T> = { result: T } | { thrown: unknown };

let active: Application | undefined;

export function activeApplication(): Application | undefined {
  return active;
}

/** Runs one program from start to end. It throws only if the settings are unusable. */
export function runApplication<T>(
  job: (sc: SparkContext) => T,
  options: ApplicationOptions = {},
): Evidence & Ending<T> {
  const app = new Application(options);
  let ending: Ending<T>;
  active = app;
  try {
    ending = { result: job(contextFor(app)) };
  } catch (thrown) {
    ending = { thrown };
  } finally {
    active = undefined;
  }
  app.events.applicationEnded();
  return {
    ...ending,
    events: app.events.all,
    trace: app.trace.finish(app),
    outputs: app.outputs,
    warnings: [...app.warnings],
  };
}
