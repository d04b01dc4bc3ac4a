import { closeSync, openSync, statSync, writeSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import { Settings } from '../engine/settings/settings';
import { preview } from '../engine/values/format';
import { describeError, requestFor, type Run, runProgram } from '../grading/grade';
import { playgroundRequest } from '../grading/playground';
import { counted, formatCount, formatDuration } from '../report/format';
import { createNodeSandbox } from '../sandbox/node/host';
import type { RunRequest } from '../sandbox/protocol';
import {
  encodingOption,
  EXIT,
  print,
  printAside,
  readProgram,
  reasonFor,
  timeoutOption,
  UsageError,
} from './io';
import { printJson } from './json';
import { labOfPath, namedLab } from './labs';

interface Options {
  conf?: Record<string, string>;
  json?: boolean;
  eventLog?: string;
  lab?: string;
  encoding?: string;
  timeout: number;
}

function addSetting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, key, value] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (!key) throw new InvalidArgumentError('Write it as KEY=VALUE.');
  return { ...earlier, [key]: value };
}

async function requestFrom(
  file: string,
  { conf = {}, lab = labOfPath(file), encoding }: Options,
): Promise<RunRequest> {
  try {
    new Settings(conf);
  } catch (error) {
    throw new UsageError(`--conf: ${(error as Error).message}`);
  }
  const source = readProgram(file, encoding);
  const request = lab === undefined ? playgroundRequest(source) : requestFor(await namedLab(lab), source);
  for (const [key, value] of Object.entries(request.fixed ?? {})) {
    if (key in conf && conf[key] !== String(value))
      throw new UsageError(`--conf: the lab ${lab} fixes ${key} at ${value}.`);
  }
  return { ...request, conf: { ...request.conf, ...conf } };
}

function openEventLog(path: string, program: string): number {
  try {
    const [target, source] = [statSync(path, { throwIfNoEntry: false }), statSync(program)];
    if (target?.ino === source.ino && target.dev === source.dev)
      throw new Error('That is the program itself.');
    return openSync(path, 'w');
  } catch (error) {
    throw new UsageError(`Cannot write the event log to ${path}. ${reasonFor(error)}`);
  }
}

function printSummary({ report, result, error, outputs, trace }: Run): void {
  for (const job of report.jobs) {
    print(`Job ${job.jobId}  ${job.name}  ${job.status}`);
    for (const stage of report.stages.filter(({ stageId }) => job.stageIds.includes(stageId))) {
      const flows = Object.entries({
        read: stage.inputRecords,
        'shuffle read': stage.shuffleReadRecords,
        'shuffle write': stage.shuffleWriteRecords,
        written: stage.outputRecords,
      }).flatMap(([label, records]) => (records > 0 ? `${label} ${formatCount(records)}` : []));
      print(
        `  Stage ${stage.stageId}  ${stage.name}  ${stage.status}  ${[counted(stage.numTasks, 'task'), ...flows].join(', ')}`,
      );
    }
  }
  for (const { path, files } of outputs) print(`Saved ${path}: ${counted(files.length, 'part file')}`);
  const scale = trace.scale === 1 ? '' : `, with each record standing for ${formatCount(trace.scale)}`;
  if (report.jobs.length > 0) print(`Time: ${formatDuration(report.durationMs)} (modelled${scale})`);
  if (error) printAside(describeError(error));
  else print(`Result: ${preview(result, 2000)}`);
}

async function run(file: string, options: Options): Promise<void> {
  const request = await requestFrom(file, options);
  const eventLog = options.eventLog === undefined ? undefined : openEventLog(options.eventLog, file);
  const sandbox = createNodeSandbox();
  const outcome = await runProgram(sandbox, request, { seconds: options.timeout }).finally(() =>
    sandbox.close(),
  );
  if (eventLog !== undefined) {
    for (const event of outcome.events) writeSync(eventLog, `${JSON.stringify(event)}\n`);
    closeSync(eventLog);
  }

  // With --json, standard output holds the JSON and nothing else.
  for (const { text } of outcome.console) (options.json ? printAside : print)(text);
  for (const warning of outcome.warnings) printAside(`Warning: ${warning}`);
  const { result, error, report } = outcome;
  if (options.json) printJson({ status: error ? 'failed' : 'succeeded', result, error, report });
  else printSummary(outcome);
  process.exitCode = error ? EXIT.failed : EXIT.done;
}

export function runCommand(): Command {
  return new Command('run')
    .description('run a program on the engine')
    .argument('<file>', 'a TypeScript file that exports a job')
    .option('--conf <key=value>', 'a Spark setting; repeat it for more', addSetting)
    .option('--json', 'print the result and the report as JSON')
    .option('--event-log <path>', "write Spark's event log to this file")
    .option('--lab <chapter/lab>', "run with this lab's data, helpers and cluster")
    .addOption(encodingOption())
    .addOption(timeoutOption())
    .action(run);
}
