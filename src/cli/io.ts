import { readFileSync, statSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import { decodeText, isEncoding } from '../readers/decode';
import { SANDBOX_LIMITS } from '../sandbox/protocol';

export const EXIT = { done: 0, failed: 1, wrongCall: 2 };

/** A wrong call or unreadable input. */
export class UsageError extends Error {}

const REASONS: Record<string, string | undefined> = {
  ENOENT: 'There is no such file or folder.',
  EACCES: 'Permission is denied.',
  EISDIR: 'It is a folder.',
};

export function reasonFor(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** Keeps a program's text from moving the cursor or recolouring the terminal. */
export function inert(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export const print = (text: string): void => void process.stdout.write(`${inert(text)}\n`);
export const printAside = (text: string): void => void process.stderr.write(`${inert(text)}\n`);

/** Four bytes for each character is the most that any encoding takes. */
const MAX_PROGRAM_BYTES = 4 * SANDBOX_LIMITS.sourceCharacters;

export function readProgram(path: string, encoding?: string): string {
  try {
    const tooLong = new Error(
      `A program can have at most ${SANDBOX_LIMITS.sourceCharacters.toLocaleString('en-US')} characters.`,
    );
    const stats = statSync(path);
    if (stats.isCharacterDevice()) throw new Error('It is a device, not a file.');
    if (stats.size > MAX_PROGRAM_BYTES) throw tooLong;
    const { text, note } = decodeText(readFileSync(path), encoding);
    if (text.length > SANDBOX_LIMITS.sourceCharacters) throw tooLong;
    if (note) printAside(`${path}: ${note} If that is wrong, name its encoding with --encoding.`);
    return text;
  } catch (error) {
    throw new UsageError(`Cannot read ${path}. ${reasonFor(error)}`);
  }
}

export function encodingOption(): Option {
  return new Option('--encoding <name>', 'the encoding of a file that is neither UTF-8 nor UTF-16').argParser(
    (name) => {
      if (isEncoding(name)) return name;
      throw new InvalidArgumentError('Use a name such as windows-1252, gbk or shift_jis.');
    },
  );
}

export function timeoutOption(): Option {
  return new Option('--timeout <seconds>', 'stop a run that takes longer')
    .default(SANDBOX_LIMITS.seconds)
    .argParser((text) => {
      if (Number(text) > 0 && Number(text) <= 86_400) return Number(text);
      throw new InvalidArgumentError('It must be a number of seconds, above 0 and at most 86400.');
    });
}
