import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runTotals } from '../../src/report/totals';
import { readPath } from '../support/files';

/** Other people's files, with the figures that their `SOURCES.md` gives. They are not part of the project. */
const SAMPLES = '../shared/samples';
const open = (path) => readPath(`${SAMPLES}/${path}`);
const MIB = 2 ** 20;

describe.skipIf(!existsSync(SAMPLES))('public samples', () => {
  const column = (rows, name) => rows.map((row) => row[name]);
  const reportOf = async (name) => {
    const { report, passedOver } = await open(`event-logs/${name}`);
    expect(passedOver.count).toBe(0);
    return report;
  };

  test.each([
    ['application_1553914137147_0018', { jobs: 3, stages: 3, tasks: 6, jvmGcTime: 419 }],
    ['rapids_join_eventlog.zstd', { tasks: 213, executorRunTime: 13414, jvmGcTime: 336 }],
    [
      'eventlog_v2_local-1623876083964',
      { durationMs: 133857, jobs: 1, stages: 4, tasks: 2801, executorRunTime: 1401278, jvmGcTime: 69422 },
    ],
    [
      'eventlog_v2_spark-cc4d115f011443d787f03a71a476a745',
      { durationMs: 508614, jobs: 6, stages: 6, tasks: 73, executorRunTime: 1074508, jvmGcTime: 1013 },
    ],
    ['local-1776286786993.zstd', { jobs: 23, tasks: 52, failedTasks: 11, diskBytesSpilled: 74531722 }],
    [
      'event_log_1',
      { durationMs: 55273, jobs: 1, stages: 1, tasks: 10, executorRunTime: 2470, jvmGcTime: 96 },
    ],
    ['compass-2.4.5-eventlog', { jobs: 1, stages: 2, tasks: 4, executorRunTime: 1226 }],
  ])('%s has its totals', async (name, totals) => {
    const report = await reportOf(name);
    const stages = report.stages.filter(({ status }) => status !== 'SKIPPED').length;
    expect({
      ...runTotals(report),
      jobs: report.jobs.length,
      stages,
      tasks: report.tasks.length,
    }).toMatchObject(totals);
  });

  test('executors and their peaks', async () => {
    const { executors } = await reportOf('application_1553914137147_0018');
    expect(executors.map(({ peakMemoryMetrics }) => peakMemoryMetrics.JVMHeapMemory)).toEqual([
      209883992, 984736560, 462135680, 759479480,
    ]);
    expect(
      ['totalTasks', 'totalDuration', 'totalGCTime', 'totalInputBytes'].map((name) =>
        column(executors.slice(1), name),
      ),
    ).toEqual([
      [3, 1, 2],
      [44900, 30302, 31015],
      [147, 121, 151],
      [5000100000, 2500050000, 2500050000],
    ]);
  });

  test('speculation', async () => {
    expect((await reportOf('application_1628109047826_1317105')).stages[0]).toMatchObject({
      numCompleteTasks: 4,
      numKilledTasks: 1,
      speculationSummary: { numTasks: 1, numKilledTasks: 1 },
      executorRunTime: 113648,
      executorCpuTime: 284330976,
      jvmGcTime: 0,
    });
  });

  test('the stages of a join', async () => {
    const { stages, tasks } = await reportOf('rapids_join_eventlog.zstd');
    expect(
      ['numTasks', 'executorRunTime', 'jvmGcTime', 'shuffleReadBytes'].map((name) => column(stages, name)),
    ).toEqual([
      [6, 6, 200, 1],
      [4043, 3998, 5337, 36],
      [168, 168, 0, 0],
      [0, 0, 80264508, 15400],
    ]);
    const time = (text) => Date.parse(text.replace('GMT', 'Z'));
    expect(
      stages.map(({ submissionTime, completionTime }) => time(completionTime) - time(submissionTime)),
    ).toEqual([1743, 1631, 688, 83]);
    expect(tasks).toHaveLength(213);
  });

  test('a rolling log’s query and CPU share', async () => {
    const { sql, tasks } = await reportOf('eventlog_v2_local-1623876083964');
    expect(Math.max(...column(sql, 'duration'))).toBe(119903);
    expect(tasks.reduce((sum, task) => sum + task.executorCpuTime, 0) / 1e4 / 1401278).toBeCloseTo(91.25, 2);
  });

  test('staged failures', async () => {
    const { jobs, stages, sql, tasks, durationMs, findings } = await reportOf('local-1776286786993.zstd');
    expect(durationMs / 1000).toBeCloseTo(14.47, 2);
    expect(
      column(
        jobs.filter(({ status }) => status === 'FAILED'),
        'jobId',
      ),
    ).toEqual([4]);
    expect(
      stages.filter((stage) => stage.numFailedTasks).map((stage) => [stage.stageId, stage.numFailedTasks]),
    ).toEqual([
      [4, 4],
      [5, 7],
    ]);
    expect([sql.length, tasks.filter(({ status }) => status === 'KILLED').length]).toEqual([10, 1]);
    expect(findings[0]).toMatchObject({ rule: 'failed-tasks', evidence: { failedJobIds: [4] } });
  });

  test('text logs', async () => {
    // The counted 8 are lines: each of jobs 0 to 3 has a "finished" and an "is finished".
    expect(await open('text-logs/rapids-driver.log')).toMatchObject({
      firstError: null,
      containers: [{ finishedTasks: 65, finishedJobs: 4, warnings: 7 }],
    });
    const livy = await open('text-logs/livy-wrapped-driver.log');
    expect(livy.firstError).toMatchObject({
      message: 'Error initializing SparkContext.',
      known: { id: 'unknown-host' },
    });
    expect(livy.firstError.stackTrace).toMatch(
      /\nCaused by: java.net.UnknownHostException: master\n\t\.\.\. \d+ more$/,
    );
    expect((await open('text-logs/spark-submit-bad-option.stderr.gz')).firstError.message).toBe(
      'Error: Unrecognized option: --data_source',
    );
    const { firstError, otherErrors } = await open('text-logs/compass-three-errors.log');
    expect([firstError, ...otherErrors].map(({ known }) => known.id)).toEqual([
      'broadcast-timeout',
      'missing-file',
      'max-result-size',
    ]);
  });

  test.each([
    ['jdk8-parallel-gcid', 'Parallel', { young: 3, full: 2 }],
    ['jdk8-parallel-tenuring', 'Parallel', { young: 757, full: 153 }],
    ['jdk8-g1-concurrent-cycle', 'G1', { young: 2, other: 2 }],
    ['jdk8-g1-tenuring', 'G1', { young: 83, mixed: 16, other: 36 }],
    // The published 12 counts three "To-space exhausted" lines as pauses of their own.
    ['unified-g1-defaults', 'G1', { young: 6, mixed: 1, other: 2, full: 1 }, [38.15, 14.918]],
    ['unified-parallel-all', 'Parallel', { young: 4, full: 4 }, [63.721, 13.561]],
    ['unified-g1-2022', 'G1', { young: 6, other: 4 }, [801.121, 428.033]],
    ['jdk17-parallel', 'Parallel', { young: 1, full: 1 }, [31.131, 21.046]],
  ])('%s has its pauses', async (name, collector, counts, times) => {
    const { pauses, ...log } = await open(`gc-logs/${name}.log`);
    expect(log).toMatchObject({ collector, notes: [] });
    expect(
      Object.fromEntries(
        Object.entries(Object.groupBy(pauses, ({ type }) => type)).map(([type, { length }]) => [
          type,
          length,
        ]),
      ),
    ).toEqual(counts);
    if (times) expect([log.pausedMs, Math.max(...column(pauses, 'durationMs'))]).toEqual(times);
  });

  test('heaps and times in GC logs', async () => {
    const heap = ({ durationMs, heapBeforeBytes, heapAfterBytes, heapBytes }) => [
      durationMs,
      heapBeforeBytes / MIB,
      heapAfterBytes / MIB,
      heapBytes / MIB,
    ];
    expect(heap((await open('gc-logs/unified-parallel-all.log')).pauses[0])).toEqual([8.112, 32, 29, 123]);
    const [young, full] = (await open('gc-logs/jdk17-parallel.log')).pauses;
    expect([heap(young), heap(full).slice(0, 3), full.name]).toEqual([
      [10.085, 38, 18, 94],
      [21.046, 51, 37],
      'Full (Ergonomics)',
    ]);
    expect(await open('gc-logs/jdk8-g1-tenuring.log')).toMatchObject({ fromMs: 1028, toMs: 945481 });
    expect(
      (await open('gc-logs/jdk8-g1-concurrent-cycle.log')).pauses.at(-1).heapAfterBytes / 1024,
    ).toBeCloseTo(31949, 0);
  });

  test('settings', async () => {
    const conf = (name) => open(`confs/${name}.spark-defaults.conf`);
    expect(await conf('emr')).toMatchObject({
      settings: {
        'spark.driver.memory': '2048M',
        'spark.dynamicAllocation.enabled': 'true',
        'spark.driver.defaultJavaOptions': "-XX:OnOutOfMemoryError='kill -9 %p'",
      },
      layout: { heap: 4743 * MIB, cores: 2, overhead: Math.floor(4743 * 0.1875) * MIB },
    });
    expect(await conf('sagemaker-3.5')).toMatchObject({
      settings: { 'spark.rpc.askTimeout': '300s', 'spark.driver.host': 'sd_host' },
      problems: [],
    });
    const { settings } = await conf('dr-elephant');
    expect([
      Object.keys(settings).length,
      settings['spark.eventLog.enabled'],
      settings['spark.eventLog.compress'],
    ]).toEqual([4, 'true', 'true']);
    const template = await conf('spark-ec2-template');
    expect([template.layout, template.problems[0]]).toMatchObject([
      null,
      { rule: 'placeholder', key: 'spark.executor.memory' },
    ]);
  });
});
