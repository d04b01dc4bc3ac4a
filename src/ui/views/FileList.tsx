import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted, formatCount } from '../../report/format';

export interface ListedFile {
  name: string;
  unit: 'line' | 'record';
  count: number;
  /** The first `limit` lines or records, as text. */
  head: (limit: number) => string[];
}

const MAX_FILES = 200;
const MAX_LINES = 50;

function FileRow({ file, most }: { file: ListedFile; most: number }): JSX.Element {
  const [open, setOpen] = useState(false);
  const more = file.count > MAX_LINES ? [`… and ${formatCount(file.count - MAX_LINES)} more`] : [];
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <code>{file.name}</code>
        <span class="file-bar">
          <i style={{ width: `${(100 * file.count) / most}%` }} />
        </span>
        <small>{counted(file.count, file.unit)}</small>
      </summary>
      {open && <pre>{[...file.head(MAX_LINES), ...more].join('\n') || '(empty)'}</pre>}
    </details>
  );
}

/** Files with a bar for their length. Each opens to show how it starts. */
export function FileList({ files }: { files: ListedFile[] }): JSX.Element {
  const most = files.reduce((largest, { count }) => Math.max(largest, count), 1);
  return (
    <div class="files">
      {files.slice(0, MAX_FILES).map((file) => (
        <FileRow key={file.name} file={file} most={most} />
      ))}
      {files.length > MAX_FILES && (
        <p class="view-note">… and {counted(files.length - MAX_FILES, 'more file')}</p>
      )}
    </div>
  );
}
