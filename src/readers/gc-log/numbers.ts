import type { Pause } from './types';

/** A JVM writes decimals as its locale does. */
export const DECIMAL = String.raw`\d{1,15}(?:[.,]\d{1,12})?`;
export const decimal = (text: string): number => Number(text.replace(',', '.'));

/** Without the noise that a product of decimals has. */
export const milliseconds = (seconds: string): number => Number((decimal(seconds) * 1000).toFixed(6));

export const DATE = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[.,]\d{3}(?:Z|[+-]\d\d:?\d\d)?`;
export const dateMs = (text: string): number =>
  Date.parse(text.replace(',', '.').replace(/([+-]\d\d)(\d\d)$/, '$1:$2'));

const SIZE = `${DECIMAL}[BKMG]`;
const CHANGE = new RegExp(String.raw`(${SIZE})(?:\(${SIZE}\))?->(${SIZE})\((${SIZE})\)`);
const bytes = (size: string): number =>
  Math.round(decimal(size.slice(0, -1)) * 1024 ** 'BKMG'.indexOf(size.slice(-1)));

/** The first `before->after(capacity)` in a text. */
export function heapChange(text: string): Pick<Pause, 'heapBeforeBytes' | 'heapAfterBytes' | 'heapBytes'> {
  const [, before, after, capacity] = CHANGE.exec(text) ?? [];
  return before
    ? { heapBeforeBytes: bytes(before), heapAfterBytes: bytes(after), heapBytes: bytes(capacity) }
    : {};
}

export function oldGeneration(text: string): Pick<Pause, 'oldAfterBytes' | 'oldBytes'> | undefined {
  const at = text.search(/\b(ParOldGen|PSOldGen|Tenured): /);
  const { heapAfterBytes, heapBytes } = at < 0 ? {} : heapChange(text.slice(at));
  return heapBytes === undefined ? undefined : { oldAfterBytes: heapAfterBytes, oldBytes: heapBytes };
}
