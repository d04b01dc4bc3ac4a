/** Numbers as the Spark UI writes them. */

/** A time as the REST API writes it, and back. */
export const restTime = (epochMs: number): string => new Date(epochMs).toISOString().replace('Z', 'GMT');
export const parseRestTime = (text: string): number => Date.parse(text.replace('GMT', 'Z'));

export function formatCount(value: number): string {
  return value.toLocaleString('en-US');
}

/** "1 task", "3 tasks". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatBytes(bytes: number): string {
  const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];
  const power = Math.max(0, Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1));
  return `${(bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${units[power]}`;
}

export function formatDuration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  if (ms < 3_600_000) return `${(ms / 60_000).toFixed(1)} min`;
  return `${(ms / 3_600_000).toFixed(1)} h`;
}

export function formatPercent(share: number): string {
  return `${(100 * share).toFixed(share > 0 && share < 0.1 ? 1 : 0)}%`;
}

/** To three significant digits, as the model is no better than that. */
export function formatQuantity(value: number): string {
  return value > 0 && value < 0.001
    ? '< 0.001'
    : value.toLocaleString('en-US', { maximumSignificantDigits: value < 1 ? 2 : 3 });
}
