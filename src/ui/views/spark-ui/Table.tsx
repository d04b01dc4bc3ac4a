import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../../report/format';

export interface Column<Row> {
  name: string;
  cell: (row: Row) => ComponentChildren;
  /** The column's figure. With one, the column can be sorted, and is left out if every row has 0. */
  value?: (row: Row) => number;
  always?: boolean;
}

/** A column of one figure, which is blank for 0, as in Spark's UI. */
export function figure<Row>(
  name: string,
  value: (row: Row) => number,
  format: (value: number) => string = formatCount,
): Column<Row> {
  return { name, value, cell: (row) => (value(row) === 0 ? '' : format(value(row))) };
}

interface Props<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  pageSize?: number;
  /** The name of the column that comes sorted, the largest first. */
  sortedBy?: string;
  rowClass?: (row: Row) => string | undefined;
}

export function Table<Row>({
  label,
  columns,
  rows,
  pageSize = 20,
  sortedBy,
  rowClass,
}: Props<Row>): JSX.Element {
  const [sorted, setSorted] = useState(sortedBy);
  const [shown, setShown] = useState(pageSize);
  const used = columns.filter(
    ({ value, always }) => always || !value || rows.some((row) => value(row) !== 0),
  );
  const order = used.find(({ name }) => name === sorted)?.value;
  const ordered = order ? [...rows].sort((a, b) => order(b) - order(a)) : rows;
  return (
    <>
      <div class="data-table" role="region" aria-label={label} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {used.map(({ name, value }) => (
                <th
                  scope="col"
                  class={value && 'figure'}
                  aria-sort={name === sorted ? 'descending' : undefined}
                >
                  {value && rows.length > 2 ? (
                    <button type="button" onClick={() => setSorted(name === sorted ? undefined : name)}>
                      {name}
                    </button>
                  ) : (
                    name
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {ordered.slice(0, shown).map((row) => (
              <tr class={rowClass?.(row)}>
                {used.map(({ cell, value }) => (
                  <td class={value && 'figure'}>{cell(row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > shown && (
        <p class="view-note">
          {formatCount(shown)} of {formatCount(rows.length)}.{' '}
          <button type="button" class="link" onClick={() => setShown(shown + 100)}>
            Show more
          </button>
        </p>
      )}
    </>
  );
}
