import { basename, extname } from 'node:path';
import { Command, Option } from 'commander';
import { type Grade, gradeSource } from '../grading/grade';
import { createNodeSandbox } from '../sandbox/node/host';
import { encodingOption, EXIT, print, readProgram, timeoutOption } from './io';
import { printJson } from './json';
import { labOfPath, missingLab, namedLab } from './labs';

interface Options {
  lab?: string;
  format: 'text' | 'json';
  encoding?: string;
  timeout: number;
}

function printGrade({ learner, lab, passed, score, checks }: Grade & { learner: string; lab: string }): void {
  print(`${passed ? 'PASSED' : 'FAILED'}  ${lab}  ${learner}  ${Math.round(score * 100)}%`);
  for (const check of checks) {
    print(`  ${check.passed ? 'ok  ' : 'FAIL'}  ${check.name}`);
    print(check.message.replace(/^(?=.)/gm, '        '));
  }
}

async function grade(path: string, options: Options): Promise<void> {
  const source = readProgram(path, options.encoding);
  const id = options.lab ?? labOfPath(path);
  if (id === undefined) throw missingLab(path);
  const lab = await namedLab(id);

  const sandbox = createNodeSandbox();
  const graded = await gradeSource(sandbox, lab, source, { seconds: options.timeout }).finally(() =>
    sandbox.close(),
  );
  const entry = { learner: basename(path, extname(path)), lab: id, ...graded.grade };
  if (options.format === 'json') printJson({ grades: [entry] });
  else printGrade(entry);
  process.exitCode = entry.passed ? EXIT.done : EXIT.failed;
}

export function gradeCommand(): Command {
  return new Command('grade')
    .description("grade a file against a lab's checks")
    .argument('<path>', 'a program, or the answers to a prediction lab')
    .option('--lab <chapter/lab>', "the lab; not needed for a file inside the lab's folder")
    .addOption(
      new Option('--format <format>', 'how to print the grade').choices(['text', 'json']).default('text'),
    )
    .addOption(encodingOption())
    .addOption(timeoutOption())
    .action(grade);
}
