import type { JSX } from 'preact';
import { formatBytes, formatCount, formatPercent } from '../../../report/format';
import type { RddStorageInfo } from '../../../report/types';
import { type Evidence, sign } from './evidence';
import { type Column, figure, Table } from './Table';

export function StorageView({ evidence }: { evidence: Evidence }): JSX.Element {
  const { storage, hasBlockUpdates } = evidence.report;
  const mark = sign(evidence);
  if (storage.length === 0)
    return (
      <p class="view-empty">
        Nothing was cached. An RDD shows here once it has been marked with <code>cache</code> or{' '}
        <code>persist</code>, and an action has computed it.
      </p>
    );
  const fraction = (rdd: RddStorageInfo): number => rdd.numCachedPartitions / rdd.numPartitions || 0;
  const columns: Column<RddStorageInfo>[] = [
    {
      name: 'RDD Name',
      cell: ({ id, name, callSite, unpersisted }) => (
        <>
          {id}: {name}{' '}
          <small class="second">
            {callSite}
            {unpersisted && ', since unpersisted'}
          </small>
        </>
      ),
    },
    { name: 'Storage Level', cell: ({ storageLevel }) => <span class="wraps">{storageLevel}</span> },
    {
      name: `Fraction Cached ${mark}`,
      value: fraction,
      always: true,
      cell: (rdd) => (
        <>
          {formatPercent(fraction(rdd))}
          <small class="second">
            {formatCount(rdd.numCachedPartitions)} of {formatCount(rdd.numPartitions)}
          </small>
        </>
      ),
    },
    figure(`Size in Memory ${mark}`, ({ memoryUsed }) => memoryUsed, formatBytes),
    figure(`Size on Disk ${mark}`, ({ diskUsed }) => diskUsed, formatBytes),
  ];
  if (!evidence.trace && !hasBlockUpdates)
    return (
      <>
        <Table
          label="Persisted RDDs"
          columns={[
            ...columns.slice(0, 2),
            figure<RddStorageInfo>('Partitions', ({ numPartitions }) => numPartitions),
          ]}
          rows={storage}
        />
        <p class="view-note">
          The log does not say how much was cached. It would with{' '}
          <code>spark.eventLog.logBlockUpdates.enabled</code>.
        </p>
      </>
    );
  return (
    <>
      <Table label="Cached RDDs" columns={columns} rows={storage} />
      {storage.some((rdd) => fraction(rdd) < 1) && (
        <p class="view-note">A partition that is not cached is computed again each time that it is read.</p>
      )}
    </>
  );
}
