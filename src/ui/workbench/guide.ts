/** Hints and the explanation are HTML made from the lab's own Markdown; the solution is source text. */
export interface GuideParts {
  hints: string[];
  solution: string;
  explanation: string;
}

export async function fetchGuide<Part extends keyof GuideParts>(
  id: string,
  part: Part,
): Promise<GuideParts[Part]> {
  const response = await fetch(`${import.meta.env.BASE_URL.replace(/\/$/, '')}/labs/${id}/${part}.json`);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return ((await response.json()) as GuideParts)[part];
}
