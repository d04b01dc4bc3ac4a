import { type Comment, type Token, tokTypes } from 'acorn';
import type MagicString from 'magic-string';

const LITERALS = [tokTypes.string, tokTypes.template, tokTypes.regexp];
const hexEscape = (character: string): string => `\\x${character.charCodeAt(0).toString(16)}`;

/**
 * The hardened evaluator refuses any text that looks like an HTML comment or a dynamic import, even inside a
 * string or a comment. This respells the harmless cases without changing what they mean.
 */
export function respellLookalikes(
  code: MagicString,
  tokens: readonly Token[],
  comments: readonly Comment[],
): void {
  for (const { start, end } of comments)
    code.update(start, end, code.original.slice(start, end).replace(/[^\n]/g, ' '));
  for (const { type, start, end } of tokens) {
    const text = code.original.slice(start, end);
    if (LITERALS.includes(type)) {
      const safe = text.replace(
        /<!--|-->|import/g,
        (found) => found.slice(0, -1) + hexEscape(found.slice(-1)),
      );
      if (safe !== text) code.update(start, end, safe);
    } else if (text === '--') code.update(start, end, ' -- ');
  }
}

/** A `#private` field cannot be copied to a task, so it becomes an ordinary one under an unlikely name. */
export function openPrivateFields(code: MagicString, tokens: readonly Token[]): void {
  tokens.forEach(({ type, start, end }, index) => {
    if (type !== tokTypes.privateId) return;
    const name = `$$${code.original.slice(start + 1, end)}`;
    const isTest = tokens[index + 1].type === tokTypes._in && tokens[index - 1].type !== tokTypes.dot;
    code.update(start, end, isTest ? `"${name}"` : name);
  });
}
