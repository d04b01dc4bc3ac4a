import { counted, formatDuration, formatPercent } from '../../report/format';
import { LESSONS } from '../../report/lessons';
import type { GcLog, Pause } from './types';

type Log = Omit<GcLog, 'advice'>;
type Rule = (log: Log) => Omit<GcLog['advice'][number], 'rule'> | undefined;

/** Spark's UI marks an executor above this share. */
const HIGH_PAUSE_SHARE = 0.1;
const NEARLY_FULL = 0.85;
/** An executor sends a heartbeat this often. */
const LONG_PAUSE_MS = 10_000;

const totalMs = (pauses: readonly Pause[]): number =>
  pauses.reduce((sum, { durationMs }) => sum + durationMs, 0);
/** Spark calls `System.gc()` now and then, and the JVM collects when class space grows. Neither is about the heap. */
const forcedFull = ({ pauses }: Log): Pause[] =>
  pauses.filter(
    ({ type, name }) => type === 'full' && !/System\.gc|Metadata|Heap (Dump|Inspection)/.test(name),
  );
const isCostly = ({ pauseShare }: Log): boolean => (pauseShare ?? 0) >= HIGH_PAUSE_SHARE;
const fullness = ({ oldAfterBytes, oldBytes, heapAfterBytes = 0, heapBytes = Infinity }: Pause): number =>
  oldBytes ? (oldAfterBytes ?? 0) / oldBytes : heapAfterBytes / heapBytes;

const RULES: Record<string, Rule> = {
  'heap-stays-full': (log) => {
    const stuck = forcedFull(log).filter((pause) => fullness(pause) >= NEARLY_FULL);
    if (stuck.length < 3) return undefined;
    return {
      title: 'Full collections free little',
      message: `After ${counted(stuck.length, 'full collection')}, the ${stuck[0].oldBytes ? 'old generation' : 'heap'} was still at least ${formatPercent(NEARLY_FULL)} full. What is alive hardly fits.`,
      fix: 'Cache less or in serialized form, use more partitions, lower spark.memory.fraction, or give the JVM more heap.',
      lesson: LESSONS.gc,
    };
  },
  'full-collections': (log) => {
    const full = forcedFull(log);
    const fullMs = totalMs(full);
    if (full.length === 0 || RULES['heap-stays-full'](log) || fullMs < 0.02 * (log.toMs - log.fromMs))
      return undefined;
    return {
      title: 'Full collections',
      message: `${counted(full.length, 'full collection')} took ${formatDuration(fullMs)}, which is ${formatPercent(fullMs / log.pausedMs)} of all pauses. They do free memory, so objects reach the old generation and then die.`,
      fix:
        log.collector === 'G1'
          ? 'G1 began to mark too late. Lower -XX:InitiatingHeapOccupancyPercent, or make each task hold less with more partitions.'
          : 'Make each task hold less with more partitions, or give the young generation more room with -Xmn. Set -Xms as well, if the heap was still growing.',
      lesson: LESSONS.gc,
    };
  },
  'evacuation-failure': ({ pauses }) => {
    const failed = pauses.filter(({ evacuationFailed }) => evacuationFailed);
    if (failed.length === 0) return undefined;
    return {
      title: 'No room to copy to',
      message: `In ${counted(failed.length, 'pause')}, G1 had no free region for the objects that survived. A full collection often follows.`,
      fix: 'Give the JVM more heap, or leave more of it free: lower spark.memory.fraction or raise -XX:G1ReservePercent.',
      lesson: LESSONS.gc,
    };
  },
  humongous: ({ pauses }) => {
    const caused = pauses.filter(({ name }) => name.includes('Humongous'));
    if (caused.length < Math.max(5, 0.2 * pauses.length)) return undefined;
    return {
      title: 'Humongous objects',
      message: `${counted(caused.length, 'pause')} began with the allocation of an object of half a region or more.`,
      fix: 'Raise -XX:G1HeapRegionSize to more than twice the size of those objects, or make the arrays and buffers smaller.',
      lesson: LESSONS.humongous,
    };
  },
  'young-collections': (log) => {
    const young = log.pauses.filter(({ type }) => type === 'young');
    if (!isCostly(log) || young.length < 10 || totalMs(young) < log.pausedMs / 2) return undefined;
    return {
      title: 'Time in young collections',
      message: `The JVM was paused for ${formatPercent(log.pauseShare ?? 0)} of the time, mostly in ${counted(young.length, 'young collection')}, one every ${formatDuration((log.toMs - log.fromMs) / young.length)}.`,
      fix: `A young collection costs what survives it. Hold fewer objects in each task, or give them time to die: ${log.collector === 'G1' ? 'more heap or a higher -XX:MaxGCPauseMillis' : 'a larger -Xmn'} makes Eden larger.`,
      lesson: LESSONS.gc,
    };
  },
  'long-pause': ({ pauses }) => {
    const longest = pauses.reduce((most, { durationMs }) => Math.max(most, durationMs), 0);
    if (longest < LONG_PAUSE_MS) return undefined;
    return {
      title: 'A long pause',
      message: `One pause took ${formatDuration(longest)}. A paused executor sends no heartbeats and serves no shuffle blocks.`,
      fix: 'Use more executors with smaller heaps, and keep fewer objects alive. Check that the node does not swap.',
      lesson: LESSONS.fetchFailure,
    };
  },
  serial: (log) =>
    log.collector === 'Serial'
      ? {
          title: 'The Serial collector',
          message:
            'It collects with one thread. A JVM picks it by itself in a container with one core or less than 2 GB.',
          fix: 'If the executor has several cores, set -XX:+UseG1GC or -XX:+UseParallelGC in spark.executor.extraJavaOptions.',
          lesson: LESSONS.gc,
        }
      : undefined,
};

export function gcAdvice(log: Log): GcLog['advice'] {
  const found = Object.entries(RULES).flatMap(([rule, advise]) => {
    const advice = advise(log);
    return advice ? { rule, ...advice } : [];
  });
  if (found.length > 0 || !isCostly(log)) return found;
  const message = `The JVM was paused for ${formatPercent(log.pauseShare ?? 0)} of the ${formatDuration(log.toMs - log.fromMs)} in this log, and no one cause stands out.`;
  return [
    {
      rule: 'high-pause-share',
      title: 'Much time in pauses',
      message,
      fix: 'If this is an excerpt, bring the whole log. Otherwise keep fewer objects alive, or give the JVM more heap.',
      lesson: LESSONS.gc,
    },
  ];
}
