import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { runTwins, SIDES, TWIN_IDS } from './twins.ts';

/** `npm run twin -- CHAPTER/LAB` */

const [id] = process.argv.slice(2);
if (!TWIN_IDS.includes(id)) {
  console.error(`Name a lab that has a twin:\n  ${TWIN_IDS.join('\n  ')}`);
  process.exit(2);
}
const logs = resolve('.cache/twin-logs');
mkdirSync(logs, { recursive: true });
console.log('Each side runs twice, and the second run counts. The first time, Spark is installed as well.');
const results = await runTwins([id], 2, logs);
for (const side of SIDES) {
  const { ms, error, log } = results[id][side].at(-1);
  console.log(
    `${side}: ${error ? `failed with ${error.split('\n')[0]}` : `${(ms / 1000).toFixed(1)} s`}\n  ${log}`,
  );
}
