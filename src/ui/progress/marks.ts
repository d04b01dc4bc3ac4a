import { onProgress, readRecord } from './storage';

const WORDS = { passed: 'passed', started: 'started', new: '' };

function progressOf(labs: string[]): keyof typeof WORDS {
  const records = labs.map((id) => readRecord(id).record);
  if (records.every(({ passed }) => passed)) return 'passed';
  return records.some(({ passed, draft }) => passed ?? draft) ? 'started' : 'new';
}

function mark(): void {
  for (const link of document.querySelectorAll<HTMLElement>('[data-lesson-labs]')) {
    const progress = progressOf(link.dataset.lessonLabs?.split(' ') ?? []);
    link.dataset.progress = progress;
    const label =
      link.querySelector('.sr-only') ??
      link.appendChild(Object.assign(document.createElement('span'), { className: 'sr-only' }));
    label.textContent = WORDS[progress] && ` (${WORDS[progress]})`;
  }
}

/** Marks each link to a lesson as new, started or passed, and keeps the marks current. */
export function showProgressMarks(): void {
  mark();
  onProgress(mark);
}
