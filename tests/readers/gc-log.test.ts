import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { read } from '../support/files';
import { fixture } from './fixtures';

const MIB = 2 ** 20;
const PARALLEL_8 = `2026-03-01T10:00:01.500+0100: 1.500: [GC (Allocation Failure) 
Desired survivor size 1048576 bytes, new threshold 7 (max 15)
[PSYoungGen: 204800K->10240K(256000K)] 204800K->20480K(1024000K), 0.0250000 secs] [Times: user=0.05 sys=0.00, real=0.03 secs]
2026-03-01T10:00:04.000+0100: 4.000: [GC-- [PSYoungGen: 215040K->215040K(256000K)] 900000K->1000000K(1024000K), 0.2000000 secs]
2026-03-01T10:00:09.000+0100: 9.000: [Full GC (System.gc()) [PSYoungGen: 10240K->0K(256000K)] [ParOldGen: 716800K->512000K(768000K)] 727040K->512000K(1024000K), [Metaspace: 900K->900K(9000K)], 1.0000000 secs]
`;
const G1_8 = `2.000: [GC pause (G1 Evacuation Pause) (young) (to-space exhausted) 2.001: [G1Ergonomics (Heap Sizing) did not expand the heap]
, 0.0400000 secs]
   [Parallel Time: 38.5 ms, GC Workers: 2]
   [Eden: 50.0M(50.0M)->0.0B(44.0M) Survivors: 0.0B->7168.0K Heap: 900.0M(1024.0M)->512.5M(1024.0M)]
3.000: [GC concurrent-mark-end, 0.9000000 secs]
3.100: [GC remark 3.100: [Finalize Marking, 0.0010000 secs] 3.101: [GC ref-proc, 0.0020000 secs], 0.0090000 secs]
3.200: [GC cleanup 600M->500M(1024M), 0.0010000 secs]
4.000: [GC pause (G1 Evacuation Pause) (mixed) 550M->300M(1024M), 0.0300000 secs]
5.000: [Full GC (Allocation Failure) 5.100: [GC concurrent-root-region-scan-end, 0.1000000 secs]
 1000M->200M(1024M), 2.0000000 secs]
`;
const brief = ({ pauses }) =>
  pauses.map(({ type, atMs, durationMs, heapAfterBytes }) => [
    type,
    atMs,
    durationMs,
    heapAfterBytes && heapAfterBytes / MIB,
  ]);

test('JDK 8, Parallel: the heap is told from its generations', async () => {
  const log = await read(PARALLEL_8);
  expect(brief(log)).toEqual([
    ['young', 1500, 25, 20],
    ['young', 4000, 200, 976.5625],
    ['full', 9000, 1000, 500],
  ]);
  expect(log).toMatchObject({ collector: 'Parallel', pauseShare: 1225 / 8500, passedOver: { count: 0 } });
  expect(log.pauses[2]).toMatchObject({ name: 'Full GC (System.gc())', oldBytes: 750 * MIB });
});

test('JDK 8, G1: concurrent work is no pause', async () => {
  const log = await read(G1_8);
  expect(brief(log)).toEqual([
    ['young', 2000, 40, 512.5],
    ['other', 3100, 9, undefined],
    ['other', 3200, 1, 500],
    ['mixed', 4000, 30, 300],
    ['full', 5000, 2000, 200],
  ]);
  expect(log.advice.map(({ rule }) => rule)).toEqual(['full-collections', 'evacuation-failure']);
});

test.each([PARALLEL_8, G1_8, fixture('g1-gc.log').toString()])(
  'decimal commas give the same (%#)',
  async (text) => {
    expect(await read(text.replace(/(\d)\.(\d)/g, '$1,$2'))).toEqual(await read(text));
  },
);

describe('a unified log', () => {
  const PAUSES = [
    'Young (Concurrent Start) (G1 Humongous Allocation) 90M->40M(128M) 5.000ms',
    'Young (Prepare Mixed) (G1 Evacuation Pause) 90M->30M(128M) 6.000ms',
    'Young (Mixed) (G1 Evacuation Pause) 90M->20M(128M) 7.000ms',
  ];
  const log = (decorate) =>
    read(PAUSES.map((pause, at) => `${decorate(at)} GC(${at}) Pause ${pause}`.trim()).join('\n'));

  test.each([
    (at) => `[${at}.000s][info][gc]`,
    (at) => `[${at * 1000}ms]`,
    (at) => `[2026-03-01T10:00:0${at}.000+0100][77][gc   ]`,
    (at) => `[${1772355600000 + at * 1000}ms][info][gc]`,
    (at) => `[2026-03-01T11:11:11.111+0000][${at},000s][node-1]`,
  ])('is read with any decorators (%#)', async (decorate) => {
    expect(brief(await log(decorate))).toEqual([
      ['young', 0, 5, 40],
      ['young', 1000, 6, 30],
      ['mixed', 2000, 7, 20],
    ]);
  });
  test('with none has no pause share', async () => {
    expect(await log(() => '')).toMatchObject({
      pausedMs: 18,
      pauseShare: null,
      notes: [expect.stringContaining('no times')],
    });
  });
  test('of two JVMs says so', async () => {
    expect((await log((at) => `[${[60, 90, 1][at]}.000s][gc]`)).notes).toEqual([
      expect.stringContaining('more than one JVM'),
    ]);
  });
});

test('a real JVM with a crowded heap gets advice', async () => {
  const { advice, pauseShare } = await read(readFileSync('public/examples/parallel-gc.log'));
  expect(advice[0].rule).toBe('heap-stays-full');
  expect(pauseShare).toBeGreaterThan(0.1);
});

test.each([
  [
    'young-collections',
    (at) => `[${at}.000s][gc] GC(${at}) Pause Young (Allocation Failure) 90M->40M(128M) 300.000ms`,
  ],
  [
    'humongous',
    (at) =>
      `[${at}.000s][gc] GC(${at}) Pause Young (Concurrent Start) (G1 Humongous Allocation) 90M->40M(128M) 3.000ms`,
  ],
  [
    'long-pause',
    (at) =>
      `[${at}000.000s][gc] GC(${at}) Pause Young (Normal) (G1 Evacuation Pause) 90M->40M(128M) 12000.000ms`,
  ],
  [
    'serial',
    (at) =>
      `${at}.000: [GC (Allocation Failure) ${at}.000: [DefNew: 900K->9K(999K), 0.0010000 secs] 900K->9K(9999K), 0.0020000 secs]`,
  ],
  [
    undefined,
    (at) =>
      `[${at}.000s][gc] GC(${at}) Pause ${at % 9 ? 'Young (Allocation Failure)' : 'Full (System.gc())'} 90M->40M(128M) 30.000ms`,
  ],
])('the advice is %s', async (rule, line) => {
  const { advice } = await read(Array.from({ length: 20 }, (_, at) => line(at)).join('\n'));
  expect(advice.map((each) => each.rule)).toEqual(rule ? [rule] : []);
});

test.each([
  [
    'ZGC',
    '[0.01s][info][gc] Using The Z Garbage Collector\n[2.0s][info][gc,phases] GC(0) Pause Mark Start 0.010ms',
  ],
  ['Shenandoah', '[2.0s][info][gc] GC(0) Pause Init Mark (unload classes) 0.100ms'],
  [
    'CMS',
    '1.000: [GC (Allocation Failure) 1.000: [ParNew: 900K->9K(999K), 0.0100000 secs] 900K->9K(9999K), 0.0100000 secs]',
  ],
  ['OpenJ9', '<?xml version="1.0" ?>\n<verbosegc version="1">'],
])('%s is named, and not read', async (name, text) => {
  await expect(read(text)).rejects.toThrow(`GC log of ${name}`);
});
