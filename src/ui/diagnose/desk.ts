import { signal } from '@preact/signals';
import { proxy, wrap } from 'comlink';
import type { Inspected, Inspection } from '../../readers/inspect';
import type { Picked } from './picked';
import type { Reader } from './worker';

/** The files that are open on the page. Nothing here is stored or sent. */
export class Desk {
  readonly inspections = signal<Inspection[]>([]);
  readonly shown = signal<Inspection | undefined>(undefined);
  readonly unread = signal<Inspected['unread']>([]);
  /** From 0 to 1 while files are read. */
  readonly progress = signal<number | undefined>(undefined);
  private worker?: Worker;
  private turn = 0;

  /** Says whether anything was opened. */
  async open(picking: Picked[] | Promise<Picked[]>): Promise<boolean> {
    this.cancel();
    const { turn } = this;
    this.progress.value = 0;
    this.unread.value = [];
    const { inspections, unread } = await this.read(picking, turn).catch((error: Error) => ({
      inspections: [],
      unread: [{ name: 'what you gave', reason: error.message }],
    }));
    if (turn !== this.turn) return false;
    this.cancel();
    this.unread.value = unread;
    this.inspections.value = [...this.inspections.value, ...inspections];
    this.shown.value = inspections.at(0) ?? this.shown.value;
    return inspections.length > 0;
  }

  cancel(): void {
    this.turn++;
    this.worker?.terminate();
    this.progress.value = undefined;
  }

  close(inspection: Inspection): void {
    this.inspections.value = this.inspections.value.filter((each) => each !== inspection);
    if (this.shown.value === inspection) this.shown.value = this.inspections.value.at(-1);
  }

  private async read(picking: Picked[] | Promise<Picked[]>, turn: number): Promise<Inspected> {
    const files = await picking;
    if (files.length === 0 || turn !== this.turn) throw new Error('There is no file or text in it.');
    const worker = (this.worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    const failed = new Promise<never>(
      (_, reject) => (worker.onerror = () => reject(new Error('The reader did not start. Reload the page.'))),
    );
    const onProgress = (share: number): void => {
      if (turn === this.turn) this.progress.value = share;
    };
    return Promise.race([wrap<Reader>(worker).read(files, proxy(onProgress)), failed]);
  }
}
