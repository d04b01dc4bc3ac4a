import { spawnSync } from 'node:child_process';
import which from 'which';

export const BIN = 'dist/cli/stagecraft.js';
/** The machine's own Node, which may be as old as 20, and not the newer one that runs the tests. */
export const NODE = which.sync('node', { all: true }).find((path) => !path.includes('node_modules'));

export const cli = (...args) => spawnSync(NODE, [BIN, ...args], { encoding: 'utf8' });
