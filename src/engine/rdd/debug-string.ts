import type { RddNode } from './node';
import { StorageLevel } from './storage-level';

/** Shared ancestors are drawn once per use, so a lineage of diamonds would double with each one. */
const MAX_LINES = 5000;

/** Draws a lineage as Spark does: `(n)` is a partition count, and each `+-` is a shuffle. */
export function debugString(root: RddNode): string {
  const lines: string[] = [];
  const level = root.storageLevel === StorageLevel.NONE ? '' : root.storageLevel.description;

  const draw = (rdd: RddNode, first: string, rest: string): void => {
    if (lines.length >= MAX_LINES) return;
    lines.push(`${first} ${rdd.toString()} [${level}]`);
    const cached = rdd.app.blocks.summary(rdd);
    if (cached.partitions > 0) lines.push(`${rest}     CachedPartitions: ${cached.partitions}`);
    for (const [position, { kind, rdd: parent }] of rdd.dependencies.entries()) {
      if (kind === 'narrow') draw(parent, rest, rest);
      else {
        const count = `(${parent.numPartitions})`;
        const stem = rest.replace(/\|\s+$/, '');
        const trunk = position === rdd.dependencies.length - 1 ? '  ' : '| ';
        draw(parent, `${stem}+-${count}`, stem + trunk + branch(count));
      }
    }
  };
  const branch = (count: string): string => {
    const left = Math.floor((count.length - 1) / 2);
    return `${' '.repeat(left)}|${' '.repeat(count.length - left - 1)}`;
  };

  const count = `(${root.numPartitions})`;
  draw(root, count, branch(count));
  return lines.join('\n') + (lines.length >= MAX_LINES ? '\n…' : '');
}
