import type { Advice } from '../../report/types';

export interface Pause {
  /** G1's pause that starts marking is `young`. Its remark and cleanup are `other`. */
  type: 'young' | 'mixed' | 'full' | 'other';
  /** Since the JVM started, as the log stamps it: JDK 8 stamps a pause's start, and later ones its end. */
  atMs: number;
  durationMs: number;
  /** The log's own words, such as `Young (Concurrent Start) (G1 Humongous Allocation)`. */
  name: string;
  heapBeforeBytes?: number;
  heapAfterBytes?: number;
  heapBytes?: number;
  oldAfterBytes?: number;
  oldBytes?: number;
  evacuationFailed?: true;
}

export interface GcLog {
  kind: 'gc-log';
  collector: 'G1' | 'Parallel' | 'Serial' | 'unknown';
  format: 'unified' | 'jdk8';
  pauses: Pause[];
  /** The first and the last time in the log. Both are 0 if it has no times. */
  fromMs: number;
  toMs: number;
  pausedMs: number;
  pauseShare: number | null;
  advice: (Advice & { rule: string })[];
}

/** What a format's parser is given to write to. */
export interface GcRecord {
  pauses: Pause[];
  /** Notes a line's stamps, and gives its time. */
  clock(uptimeMs?: number, wallMs?: number): number;
}
