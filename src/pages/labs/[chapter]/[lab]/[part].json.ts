import type { APIRoute, GetStaticPaths } from 'astro';
import { marked } from 'marked';
import { LAB_IDS } from '../../../../grading/catalog';
import { guideFor } from '../../../../grading/guides';
import type { GuideParts } from '../../../../ui/workbench/guide';

/** A file for each part of a guide, so that a page holds nothing that gives its lab away. */
export const getStaticPaths: GetStaticPaths = () =>
  LAB_IDS.flatMap((id) => {
    const [chapter, lab] = id.split('/');
    const { hints, solution, explanation } = guideFor(id);
    const html = (markdown: string): string => marked(markdown, { async: false });
    const parts: GuideParts = { hints: hints.map(html), solution, explanation: html(explanation) };
    return Object.entries(parts).map(([part, content]) => ({
      params: { chapter, lab, part },
      props: { [part]: content },
    }));
  });

export const GET: APIRoute = ({ props }) => Response.json({ version: 1, ...props });
