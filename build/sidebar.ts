import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { CHAPTERS } from '../content/outline.ts';

/** The ids of the labs that a page embeds. */
export function labsIn(mdx: string): string[] {
  return Array.from(mdx.matchAll(/<Lab\s+id="([^"]+)"/g), (match) => match[1]);
}

/** Starlight's sidebar. A lesson's link names its labs, so that the page can mark progress on it. */
export function sidebar(root: string): { label: string; items: { slug: string; attrs: object }[] }[] {
  return CHAPTERS.map(({ title, pages }) => ({
    label: title,
    items: pages.map((slug) => {
      const labs = labsIn(readFileSync(resolve(root, `content/${slug}.mdx`), 'utf8'));
      return { slug, attrs: labs.length > 0 ? { 'data-lesson-labs': labs.join(' ') } : {} };
    }),
  }));
}
