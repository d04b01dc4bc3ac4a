/** What gives a lab away. It is kept out of the lab's bundle, and a page fetches it when it is asked for. */

const files = import.meta.glob<string>('../../labs/*/*/{solution.ts,hints.md,explanation.md}', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export interface Guide {
  solution: string;
  /** Markdown, from the gentlest to the most direct. */
  hints: string[];
  explanation: string;
}

export function guideFor(id: string): Guide {
  const read = (name: string): string => {
    const text = files[`../../labs/${id}/${name}`] as string | undefined;
    if (text === undefined) throw new Error(`The lab ${id} needs a ${name}.`);
    return text;
  };
  const hints = read('hints.md')
    .split(/^\d+\. /m)
    .map((hint) => hint.trim().replace(/^ {3}/gm, ''));
  return { solution: read('solution.ts'), hints: hints.filter(Boolean), explanation: read('explanation.md') };
}
