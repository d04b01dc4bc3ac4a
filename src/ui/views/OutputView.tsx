import type { JSX } from 'preact';
import { preview } from '../../engine/values/format';
import type { Run } from '../../grading/grade';
import { counted } from '../../report/format';
import { FileList } from './FileList';

const MAX_RESULT_CHARACTERS = 5000;

export function OutputView({ run: { result, error, outputs } }: { run: Run }): JSX.Element {
  const returned = !error && result !== null && result !== undefined;
  if (!returned && outputs.length === 0)
    return <p class="view-empty">The job returned nothing and saved nothing.</p>;
  return (
    <>
      {returned && (
        <section class="view-section">
          <p class="view-heading">Returned to the driver</p>
          <pre class="result">{preview(result, MAX_RESULT_CHARACTERS)}</pre>
        </section>
      )}
      {outputs.map(({ path, files }) => (
        <section class="view-section" key={path}>
          <p class="view-heading">
            <code>{path}</code> <small>{counted(files.length, 'part file')} and _SUCCESS</small>
          </p>
          <FileList
            files={files.map(({ name, lines }) => ({
              name,
              unit: 'line',
              count: lines.length,
              head: (limit) => lines.slice(0, limit),
            }))}
          />
        </section>
      ))}
    </>
  );
}
