/** The `stagecraft/helpers` module, which a lab's `helpers.ts` can import and a learner's program cannot. */

import { activeApplication } from '../run';
import { currentTask } from '../scheduler/current-task';
import { Signal } from '../time/simulation';

export interface ChargeOptions {
  /** The time is spent waiting, as for a database, and leaves the core free. */
  waits?: boolean;
  /** It could be done once for a partition, as opening a connection can. If it is, the scale does not multiply it. */
  setUp?: boolean;
}

/** Declares that one call of the helper `name` takes `micros` microseconds, and counts where it ran. */
export function charge(
  name: string,
  micros: number,
  { waits = false, setUp = false }: ChargeOptions = {},
): void {
  const task = currentTask();
  if (task) return task.plan.callHelper(name, { micros, waits, setUp });
  const app = activeApplication();
  if (!app) return;
  app.trace.helper(name).onDriver++;
  const done = new Signal();
  app.sim.after((micros / 1000) * (setUp ? 1 : app.scale), () => done.fire());
  app.sim.await(done);
}

/** Declares that the running task holds `bytes` outside the heap until it ends, as a native library does. */
export function holdNative(bytes: number): void {
  currentTask()?.holdNative(bytes);
}

/** One value for each JVM, as a Scala `object` gives: the place for a pool of connections. */
export function perExecutor<T>(name: string, create: () => T): T {
  const singletons = (currentTask()?.executor ?? activeApplication()?.cluster.driver)?.singletons;
  if (!singletons) return create();
  if (!singletons.has(name)) singletons.set(name, create());
  return singletons.get(name) as T;
}

/** Writes a warning to the log of the JVM that runs it, as a library's logger does. */
export function logWarning(logger: string, message: string): void {
  const app = activeApplication();
  app?.logs.write(currentTask()?.executor ?? app.cluster.driver, 'WARN', logger, () => message);
}

/** Adds rows to a table outside Spark, which checks see as a saved folder. As in a database, a retry adds them again. */
export function writeRows(table: string, rows: readonly string[]): void {
  const outputs = activeApplication()?.outputs ?? [];
  let output = outputs.find(({ path }) => path === table);
  if (!output)
    outputs.push(
      (output = {
        path: table,
        stageId: currentTask()?.stageId ?? null,
        files: [{ name: 'rows', bytes: 0, lines: [] }],
      }),
    );
  const [file] = output.files;
  for (const row of rows.map(String)) {
    file.lines.push(row);
    file.bytes += row.length;
  }
}
