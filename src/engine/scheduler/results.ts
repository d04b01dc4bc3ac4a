import type { Application } from '../application';
import type { Volume } from '../cluster/serializers/volume';
import { Thread } from '../cluster/thread';
import { sizeText } from '../logs/text';
import type { Process } from '../time/simulation';
import type { Task } from './task';
import { JobAborted, stageFailure } from './task-end';

/** The results of one job as they arrive. The driver holds them all until the action returns. */
export class ResultReceiver {
  private readonly held: Thread;
  private readonly holding;
  private tasks = 0;
  private bytes = 0;

  constructor(private readonly app: Application) {
    this.held = new Thread(app, app.cluster.driver);
    this.holding = this.held.newHolding();
  }

  *receive(task: Task, result: Volume): Process {
    const { settings, cluster, serializers } = this.app;
    const limit = settings.get('spark.driver.maxResultSize');
    this.tasks++;
    this.bytes += task.metrics.resultBytes;
    if (limit > 0 && this.bytes > limit) {
      throw new JobAborted(
        stageFailure(
          `Total size of serialized results of ${this.tasks} tasks (${sizeText(this.bytes)}) is bigger than ` +
            `spark.driver.maxResultSize (${sizeText(limit)})`,
          'The limit protects the heap of the driver. Save large results from the executors, or collect less.',
        ),
      );
    }
    const reader = new Thread(this.app, cluster.driver);
    task.atEnd(() => reader.end());
    const work = reader.newWork();
    work.network(task.metrics.resultBytes, task.executor.node, cluster.driver.node);
    work.deserialize(result, { serializer: serializers.forValues });
    work.cpu('resultRecord', result.count);
    const { pointerBytes } = cluster.driver;
    try {
      yield* reader.perform(work, 1, {
        holding: this.holding,
        mass: result.mass(pointerBytes, pointerBytes),
      });
    } catch (thrown) {
      throw new JobAborted(thrown);
    }
  }

  release(): void {
    this.held.end();
  }
}
