import type { Volume } from '../serializers/volume';
import { ASSUMED } from './costs';
import type { Work } from './work';

/** What it costs to read and write the file system. */

/** Reads from the nearest replica: this node's, then one in this rack. */
export function readFile(work: Work, bytes: number, hosts: readonly string[]): void {
  const here = work.executor.node;
  const replicas = hosts.flatMap((host) => work.app.cluster.nodeOf(host) ?? []);
  const nearest = replicas.find((node) => node === here) ?? replicas.find(({ rack }) => rack === here.rack);
  const node = nearest ?? replicas.at(0) ?? here;
  work.cpu('fileOpen', 1);
  work.disk(bytes, { node, allDisks: true });
  work.network(bytes, node, here);
}

/** The first replica stays on this node, and the others go to the nodes after it. */
export function writeFile(work: Work, bytes: number): void {
  const { nodes } = work.app.cluster;
  const here = work.executor.node;
  work.cpu('fileOpen', 2);
  for (let copy = 0; copy < Math.min(ASSUMED.fileReplicas, nodes.length); copy++) {
    const node = nodes[(nodes.indexOf(here) + copy) % nodes.length];
    work.disk(bytes, { node, allDisks: true });
    work.network(bytes, here, node);
  }
}

export function decodeText(work: Work, lines: number, bytes: number): void {
  work.cpu('textLine', lines);
  work.cpu('textByte', bytes);
}

export function encodeText(work: Work, lines: number, bytes: number): void {
  work.cpu('outputLine', lines);
  work.cpu('outputByte', bytes);
}

export function decodeObjects(work: Work, volume: Volume): void {
  work.deserialize(volume, { serializer: work.app.serializers.objectFile });
}

export function encodeObjects(work: Work, volume: Volume): void {
  work.serialize(volume, { serializer: work.app.serializers.objectFile });
}
