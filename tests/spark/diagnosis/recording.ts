import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir, hostname, tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { askSpark, SPARK_HOME } from '../real-spark';

/** `npm run record:spark` keeps some of what these tests make: the examples of the site, and fixtures that need no Java. */

export const RECORDING = import.meta.env.MODE === 'record';

function withoutMachine(text) {
  const paths = [
    [SPARK_HOME, '/opt/spark'],
    [process.cwd(), '/opt/job'],
    [tmpdir(), '/scratch'],
    [`${homedir()}/`, '/home/spark/'],
    [hostname(), 'localhost'],
  ];
  return paths
    .reduce((rest, [path, neutral]) => rest.replaceAll(path, neutral), text)
    .replace(/\/opt\/job\/\.cache\/[\w-]+/g, '/opt/job/classes');
}

function withoutEnvironment(line) {
  const event = JSON.parse(line);
  if (event.User) event.User = 'spark';
  if (event.Event !== 'SparkListenerEnvironmentUpdate') return JSON.stringify(event);
  const emptied = Object.keys(event).filter((name) => !['Event', 'Spark Properties'].includes(name));
  return JSON.stringify({ ...event, ...Object.fromEntries(emptied.map((name) => [name, {}])) });
}

export function recordText(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  const lines = text
    .replace(/(?<=^Spark Executor Command:).*/, ' …')
    .split('\n')
    .filter((line) => !/Launch command|acls|SecurityManager|Memory: \d|OS info|CDS archive/.test(line));
  writeFileSync(path, withoutMachine(lines.join('\n')));
}

/** The log is compressed by Spark's own codec, once the machine's details are out of it. */
export async function recordEventLog(path, text, codecs) {
  const clean = withoutMachine(`${text.trimEnd().split('\n').map(withoutEnvironment).join('\n')}\n`);
  mkdirSync(dirname(path), { recursive: true });
  await askSpark(
    'Compress',
    codecs.map((codec) => ({ codec, text: clean, path: `${path}.${codec}` })),
  );
}
