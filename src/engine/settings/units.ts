/** A kind of setting: how to read its text, and what to say when that fails. */
export interface Unit<T> {
  expects: string;
  parse(text: string): T | undefined;
}

export function wholeNumber(min: number, max: number): Unit<number> {
  return {
    expects: `a whole number from ${min} to ${max}`,
    parse: (text) => (/^\d+$/.test(text) && +text >= min && +text <= max ? +text : undefined),
  };
}

export const factor: Unit<number> = {
  expects: 'a number from 1 to 1000000000',
  parse: (text) => (+text >= 1 && +text <= 1e9 ? +text : undefined),
};

export const flag: Unit<boolean> = {
  expects: 'true or false',
  parse: (text) => (/^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined),
};

export const anyText: Unit<string> = { expects: 'text', parse: (text) => text };

export const KIB = 1024;
export const MIB = KIB ** 2;

/** Spark's sizes are whole numbers with a binary suffix; each key has its own unit for a bare number. */
export function byteSize(bareUnit: number, minBytes: number, example: string): Unit<number> {
  return {
    expects: `a whole size such as ${example}`,
    parse(text) {
      const match = /^(\d+)(b|[kmgtp]b?)?$/.exec(text.toLowerCase());
      if (!match) return undefined;
      const bytes = +match[1] * (match[2] ? KIB ** 'bkmgtp'.indexOf(match[2][0]) : bareUnit);
      return bytes >= minBytes ? bytes : undefined;
    },
  };
}

export type Master = { kind: 'yarn' } | { kind: 'local'; threads: number; maxFailures: number };

/** `local[*]` must not depend on the machine, or runs would differ between learners. */
const SIMULATED_CORES = 4;

export const master: Unit<Master> = {
  expects: 'local, local[N], local[*], local[N,F] or yarn',
  parse(text) {
    if (text === 'yarn') return { kind: 'yarn' };
    const match = /^local(?:\[(\*|[1-9]\d{0,3})(?:\s*,\s*([1-9]\d?))?\])?$/.exec(text);
    if (!match) return undefined;
    const [, threads = '1', maxFailures = '1'] = match;
    return {
      kind: 'local',
      threads: threads === '*' ? SIMULATED_CORES : +threads,
      maxFailures: +maxFailures,
    };
  },
};
