import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatBytes, formatDuration } from '../../../report/format';
import type { ExecutorSummary } from '../../../report/types';
import { type Evidence, sign } from './evidence';
import { MemoryChart } from './MemoryChart';
import { type Column, figure, Table } from './Table';

/** Spark's UI turns the cell red above this share. */
const HIGH_GC = 0.1;

export function ExecutorsView({ evidence }: { evidence: Evidence }): JSX.Element {
  const { report, trace } = evidence;
  const mark = sign(evidence);
  const [picked, setPicked] = useState<string>();
  const charted = new Map(
    trace?.executors.filter(({ memory }) => memory.length > 0).map((each) => [each.id, each]),
  );
  const workers = report.executors.filter(({ id, totalCores }) => totalCores > 0 && charted.has(id));
  const open =
    charted.get(picked ?? '') ??
    charted.get((workers.find(({ failedTasks }) => failedTasks > 0) ?? workers.at(0))?.id ?? 'driver');
  const columns: Column<ExecutorSummary>[] = [
    {
      name: 'Executor ID',
      cell: ({ id, hostPort, isActive }) => {
        const name = `${id} on ${hostPort.replace(/:\d+$/, '')}${isActive ? '' : ' (dead)'}`;
        return charted.has(id) ? (
          <button type="button" class="link" aria-pressed={id === open?.id} onClick={() => setPicked(id)}>
            {name}
          </button>
        ) : (
          name
        );
      },
    },
    figure('Cores', ({ totalCores }) => totalCores),
    figure('Complete Tasks', ({ completedTasks }) => completedTasks),
    figure('Failed Tasks', ({ failedTasks }) => failedTasks),
    {
      name: `Task Time (GC Time) ${mark}`,
      value: ({ totalDuration }) => totalDuration,
      cell: ({ totalDuration, totalGCTime }) =>
        totalDuration > 0 && (
          <span
            class={totalGCTime > HIGH_GC * totalDuration ? 'alarming' : undefined}
          >{`${formatDuration(totalDuration)} (${formatDuration(totalGCTime)})`}</span>
        ),
    },
    {
      name: `Storage Memory ${mark}`,
      value: ({ memoryUsed }) => memoryUsed,
      always: true,
      cell: ({ memoryUsed, maxMemory }) =>
        `${trace || report.hasBlockUpdates ? formatBytes(memoryUsed) : '?'} / ${formatBytes(maxMemory)}`,
    },
    figure(
      'Peak JVM Memory OnHeap',
      ({ peakMemoryMetrics }) => peakMemoryMetrics?.JVMHeapMemory ?? 0,
      formatBytes,
    ),
    figure(`Disk Used ${mark}`, ({ diskUsed }) => diskUsed, formatBytes),
    figure(`Input ${mark}`, ({ totalInputBytes }) => totalInputBytes, formatBytes),
    figure(`Shuffle Read ${mark}`, ({ totalShuffleRead }) => totalShuffleRead, formatBytes),
    figure(`Shuffle Write ${mark}`, ({ totalShuffleWrite }) => totalShuffleWrite, formatBytes),
  ];
  const summary = report.executors.find(({ id }) => id === open?.id);
  return (
    <>
      {open && summary && <MemoryChart executor={open} summary={summary} report={report} />}
      <Table
        label="Executors"
        columns={columns}
        rows={report.executors}
        pageSize={12}
        rowClass={({ id }) => (id === open?.id ? 'picked' : undefined)}
      />
      {!trace &&
        report.executors
          .map(
            ({ id, removeReason }) =>
              removeReason && <p class="view-note">{`Executor ${id}: ${removeReason}`}</p>,
          )
          .filter(Boolean)
          .slice(0, 10)}
    </>
  );
}
