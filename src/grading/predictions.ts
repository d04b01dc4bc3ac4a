import { preview } from '../engine/values/format';
import type { LabRun, Question, Verdict } from './lab';

export type Answers = Readonly<Record<string, unknown>>;

const showPartitions = (partitions: readonly unknown[]): string =>
  partitions.map((partition) => `[${[partition].flat().join(', ')}]`).join(' ');

/** Reads `[1, 2] [3]`, `[[1,2],[3]]` and `1 2 | 3` alike. */
function readPartitions(text: string): string | undefined {
  if (!/^[\d\s,[\]|]+$/.test(text)) return undefined;
  const groups = text.includes('[')
    ? Array.from(text.matchAll(/\[([^[\]]*)\]/g), (match) => match[1])
    : text.split('|');
  return showPartitions(groups.map((group) => group.match(/\d+/g)?.map(Number) ?? []));
}

const FORMS = {
  number: 'Answer with a whole number.',
  choice: 'Choose one of the options.',
  partitions: 'Write each partition in brackets, as in [1, 2] [3].',
};

/** The answer in the one spelling that is compared and shown, or undefined if it is not of the right form. */
function spell(question: Question, answer: unknown): string | undefined {
  if (Array.isArray(answer)) return question.type === 'partitions' ? showPartitions(answer) : undefined;
  if (typeof answer !== 'string' && typeof answer !== 'number') return undefined;
  const text = String(answer).trim();
  if (question.type === 'number')
    return /^(\d+|\d{1,3}(,\d{3})+)$/.test(text) ? String(Number(text.replaceAll(',', ''))) : undefined;
  if (question.type === 'choice')
    return question.options.find((option) => option.toLowerCase() === text.toLowerCase());
  return readPartitions(text);
}

/** Why an answer cannot be judged yet, if there is a reason. */
export function answerProblem(question: Question, answers: Answers): string | undefined {
  const answer = Object.hasOwn(answers, question.id) ? answers[question.id] : null;
  if (answer === null || (typeof answer === 'string' && answer.trim() === '')) return 'No answer yet.';
  return spell(question, answer) === undefined
    ? `${preview(answer)} cannot be read. ${FORMS[question.type]}`
    : undefined;
}

export function judgeAnswer(question: Question, answers: Answers, run: LabRun): Verdict {
  const [given, actual] = [spell(question, answers[question.id]), spell(question, question.answer(run))];
  if (actual === undefined)
    throw new Error(`The run gives no valid answer to the question "${question.id}".`);
  if (given === actual) return { passed: true, message: `You predicted ${given}, and the run agrees.` };
  return {
    passed: false,
    message: `You predicted ${given}, but the run shows ${actual}. ${question.lookAt}`,
  };
}
