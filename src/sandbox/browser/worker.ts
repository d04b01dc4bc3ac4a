import { expose } from 'comlink';
import type { ConsoleLine, RunRequest } from '../protocol';
import { execute } from '../realm/execute';
import { lockDownRealm } from '../realm/lockdown';

/** The entry point of the web worker. Its frame sends it one port, on which the page calls it. */

export interface WorkerApi {
  ready(): void;
  run(request: RunRequest): ReturnType<typeof execute>;
}

/** Console lines share the port with comlink's replies, so that they all arrive before the result. */
export interface Printed {
  printed: ConsoleLine;
}

lockDownRealm();

addEventListener(
  'message',
  ({ ports: [port] }: MessageEvent) => {
    const api: WorkerApi = {
      ready: () => undefined,
      run: (request) => execute(request, (printed) => port.postMessage({ printed } satisfies Printed)),
    };
    expose(api, port);
  },
  { once: true },
);
