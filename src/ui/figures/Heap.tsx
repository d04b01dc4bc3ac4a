import type { JSX } from 'preact';
import type { RDD } from '../../engine/api';
import { formatBytes, formatPercent } from '../../report/format';
import { runTotals } from '../../report/totals';
import { MemoryChart } from '../views/spark-ui/MemoryChart';
import { cluster, simulate } from './simulate';
import { useSliders } from './use-sliders';

/** A cache is filled, and then a shuffle wants the room. */
export function Heap(): JSX.Element {
  const [{ cache, shuffle, share }, sliders] = useSliders({
    cache: ['Size of the cache', 1, 10, 7],
    shuffle: ['Size of the shuffle', 1, 10, 2],
    share: ['storageFraction', 0.1, 0.9, 0.5, 0.1],
  });
  const { report, trace } = simulate(
    (sc) => {
      const records = (tenths: number, partitions: number): RDD<[number, string]> =>
        sc.range(0, 120 * tenths, 1, partitions).map((n) => [n, `record ${n}`]);
      records(cache, 20).cache().count();
      records(shuffle, 2).groupByKey(2).count();
    },
    cluster(1, 2, {
      'spark.executor.memory': '2g',
      'spark.memory.storageFraction': share,
      'stagecraft.scale': 9000,
    }),
  );
  const [{ numCachedPartitions, numPartitions }] = report.storage;
  return (
    <>
      {sliders}
      <MemoryChart executor={trace.executors[1]} summary={report.executors[1]} report={report} />
      <p role="status">
        In the end, <b>{formatPercent(numCachedPartitions / numPartitions)}</b> of the RDD is cached, and the
        shuffle has spilled <b>≈ {formatBytes(runTotals(report).memoryBytesSpilled)}</b>.
      </p>
    </>
  );
}
