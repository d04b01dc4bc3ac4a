import { z } from 'zod';
import type { Level } from './types';

/** The start of an entry. */
export interface Header {
  atMs?: number;
  level: Level;
  logger: string;
  message: string;
  /** The logger of a program that copied this line into its own log, as Livy and Airflow do. */
  wrapper?: string;
}

const STAMP = String.raw`\[?(\d{4}|\d\d)[-/](\d\d)[-/](\d\d)(?:,? |T)(\d\d):(\d\d):(\d\d)(?:[.,](\d{1,9}))?(?: ?(Z|UTC|[+-]\d\d:?\d\d))?\]?`;
const LEVELS = 'TRACE|DEBUG|INFO|WARN(?:ING)?|ERROR|FATAL|SEVERE|CRITICAL';
const TIME_FIRST = new RegExp(String.raw`^\s*${STAMP}(.{0,160}?[\s[|])(${LEVELS})(?=[\s\]:|]|$)\s*\]?`);
const LEVEL_FIRST = new RegExp(String.raw`^\s*\[?(${LEVELS})\s*\]?\s+(?:\[[^\]]{1,100}\]\s+)?${STAMP}`);
const LOGGER =
  /^[\s|]*(?:\[([^\]]{1,200})\][\s|]*)?(?:([A-Za-z][\w$.]*)(?::\d+)?(?: \([^)]{0,100}\))?(?:: |:$|\s+[-|] )|[-:]\s?)?/;
/** What `kubectl logs --timestamps` and container runtimes put before each line. */
const RUNTIME_PREFIX = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{7,9}(Z|[+-]\d\d:\d\d) (std(out|err) [FP] )?/;
const PROGRESS_BAR = /^(\s*\[Stage \d+:[^\]]{0,200}\])+\s*/;
const SYNONYMS: Record<string, Level | undefined> = { WARNING: 'WARN', SEVERE: 'ERROR', CRITICAL: 'FATAL' };

function timeOf([year, month, day, hour, minute, second, fraction = '', zone = '']: (string | undefined)[]):
  number | undefined {
  const date = `${year?.padStart(4, '20')}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  return Date.parse(date + (/^[+-]/.test(zone) ? `${zone.slice(0, 3)}:${zone.slice(-2)}` : 'Z')) || undefined;
}

function textHeader(text: string): Header | undefined {
  const timeFirst = TIME_FIRST.exec(text);
  const match = timeFirst ?? LEVEL_FIRST.exec(text);
  if (!match) return undefined;
  const level = timeFirst ? match[10] : match[1];
  const rest = text.slice(match[0].length);
  const [before = '', bracketed, named] = LOGGER.exec(rest) ?? [];
  // `java.io.IOException: …` right after the level is the message.
  const isThrowable = /(Exception|Error)$/.test(named ?? '');
  return {
    atMs: timeOf(timeFirst ? match.slice(1, 9) : match.slice(2, 10)),
    level: SYNONYMS[level] ?? (level as Level),
    logger: isThrowable
      ? ''
      : (named ?? bracketed ?? /[\w.]{1,100}(?=:\d+\})/.exec(timeFirst?.[9] ?? '')?.[0] ?? ''),
    message: isThrowable ? rest.slice(rest.indexOf(named)) : rest.slice(before.length),
  };
}

const frame = z.object({
  class: z.string().nullish(),
  method: z.string().nullish(),
  file: z.string().nullish(),
  line: z.union([z.number(), z.string()]).nullish(),
});
const jsonEntry = z.object({
  ts: z.string(),
  level: z.string().regex(new RegExp(`^(${LEVELS})$`)),
  msg: z.string().catch(''),
  logger: z.string().catch(''),
  exception: z
    .object({
      class: z.string().catch(''),
      msg: z.string().catch(''),
      stacktrace: z.union([z.string(), z.array(z.union([z.string(), frame]))]).catch([]),
    })
    .optional()
    .catch(undefined),
});

/** Spark 4's structured log. */
function jsonHeader(text: string): Header | undefined {
  try {
    const { ts, level, msg, logger, exception } = jsonEntry.parse(JSON.parse(text));
    const frames = [exception?.stacktrace ?? []]
      .flat()
      .map((each) =>
        typeof each === 'string'
          ? each
          : `\tat ${each.class ?? ''}.${each.method}(${each.file}:${each.line})`,
      );
    const thrown = exception ? [`${exception.class}: ${exception.msg}`, ...frames] : [];
    const atMs = timeOf(new RegExp(STAMP).exec(ts)?.slice(1) ?? []);
    return { atMs, level: SYNONYMS[level] ?? (level as Level), logger, message: [msg, ...thrown].join('\n') };
  } catch {
    return undefined;
  }
}

/** A line without what a terminal or a container runtime put before it. */
export function bare(text: string): string {
  return text.replace(RUNTIME_PREFIX, '').replace(PROGRESS_BAR, '').trimEnd();
}

export function headerOf(text: string): Header | undefined {
  if (text.startsWith('{')) return text.includes('"ts"') ? jsonHeader(text) : undefined;
  const outer = textHeader(text);
  const inner = outer && textHeader(outer.message);
  return inner ? { ...inner, wrapper: outer.logger } : outer;
}

/** Output that reports an error by itself, with no logger. */
export function isBareError(text: string): boolean {
  return /^(Exception in thread "|Traceback \(most recent call last\)|Error: \S|#\s+java\.lang\.OutOfMemoryError|Terminating due to java\.lang\.|Error occurred during initialization of VM)/.test(
    text,
  );
}

export function isThrowable(text: string): boolean {
  return /^(?:[a-z]\w{0,40}\.){1,12}[\w$]{0,80}(Exception|Error)(:|$)/.test(text);
}
