import type { Application } from '../application';
import type { Fault } from '../settings/faults';

function strike(app: Application, { kind, target, factor, forMs }: Fault): void {
  const { cluster, sim } = app;
  const node = cluster.nodeOf(`node-${target}`);
  const executor = cluster.executors.find(({ id }) => id === String(target));
  if (kind === 'slow' && node) {
    node.slowDown(factor);
    if (forMs !== undefined) sim.after(forMs, () => node.slowDown(1));
  } else if (kind === 'outage' && node) node.unreachableUntil = sim.now + (forMs ?? 0);
  else if (kind === 'kill' && executor)
    cluster.lose(executor, { message: 'Container preempted by scheduler', causedByApp: false });
  else if (kind === 'pause' && executor) {
    executor.jvm.pause(forMs ?? 0);
    executor.freeze(forMs ?? 0);
  } else {
    const name = kind === 'slow' || kind === 'outage' ? 'node' : 'executor';
    app.warn(`The fault "${kind} ${name}-${target}" did nothing, as there was no such ${name} at that time.`);
  }
}

/** Sets off the faults that count from this stage's start or, without a stage, from the application's. */
export function scheduleFaults(app: Application, stageId?: number): void {
  for (const fault of app.settings.get('stagecraft.faults') ?? []) {
    if (fault.stageId === stageId) app.sim.after(fault.afterMs, () => strike(app, fault));
  }
}
