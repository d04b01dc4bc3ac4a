import { globSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { useFolder } from '../../support/files';
import { useSandbox } from '../../support/sandbox';
import { askPySpark, askSpark, compile } from '../real-spark';

const NAMES = globSync('content/samples/*.ts').map((path) => basename(path, '.ts'));
const source = (name, extension) => readFileSync(`content/samples/${name}.${extension}`, 'utf8');
const objectOf = (name) => name.replaceAll('-', '_');
const { file } = useFolder();
const { sandbox } = useSandbox();
let scala, python;

beforeAll(async () => {
  const wrapped = NAMES.map((name) =>
    file(`${name}.scala`, `package samples\nobject ${objectOf(name)} {\n${source(name, 'scala')}}\n`),
  );
  const classes = compile([...wrapped, 'tests/spark/course/scala/Samples.scala']);
  scala = await askSpark('Samples', NAMES.map(objectOf), [], undefined, { classes });
  python = askPySpark(
    'tests/spark/course/run_samples.py',
    NAMES.map((name) => `content/samples/${name}.py`),
  );
}, 0);

/** The order of pairs that come out of a shuffle is not fixed. */
const settled = (result) =>
  Array.isArray(result) && result.every(Array.isArray) ? [...result].sort() : result;

test.each(NAMES)('%s gives the same result in TypeScript, Scala and PySpark', async (name) => {
  const { result, error } = await sandbox.run({ source: source(name, 'ts') });
  expect(error).toBeNull();
  expect([scala, python].map((results) => settled(results[NAMES.indexOf(name)]))).toEqual([
    settled(result),
    settled(result),
  ]);
});
