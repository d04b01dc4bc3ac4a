import { marked } from 'marked';
import { containerFor, initialExecutors, poolFor } from '../../engine/cluster/containers';
import { Settings } from '../../engine/settings/settings';
import { loadLab } from '../../grading/catalog';
import { requestFor } from '../../grading/grade';
import { guideFor } from '../../grading/guides';
import type { Lab } from '../../grading/lab';
import { counted, formatBytes, formatCount } from '../../report/format';
import type { WorkbenchSpec } from '../workbench/spec';

function describeCluster(lab: Lab): string {
  const { conf, fixed } = requestFor(lab, '');
  const settings = new Settings({ ...conf, ...fixed });
  const master = settings.get('spark.master');
  const scale = settings.get('stagecraft.scale');
  const nodes = settings.get('stagecraft.nodes');
  const container = containerFor(settings);
  let size = `${counted(initialExecutors(settings), 'executor')} × ${counted(container.cores, 'core')}`;
  if (master.kind === 'local') size = `local[${master.threads}]`;
  else if (nodes !== undefined) {
    const memory = formatBytes(settings.get('stagecraft.node.memory'));
    size = `${counted(nodes, 'node')} × ${counted(poolFor(settings, container).nodeCores, 'core')}, ${memory}`;
  }
  return scale === 1 ? size : `${size} · 1 record stands for ${formatCount(scale)}`;
}

/** Runs when the site is built. */
export async function labSpec(id: string): Promise<WorkbenchSpec> {
  const lab = await loadLab(id);
  const questions = lab.kind === 'predict' ? lab.questions : [];
  return {
    id,
    kind: lab.kind,
    title: lab.title,
    goalHtml: await marked(lab.goal),
    code: lab.program ?? lab.starter,
    helpers: lab.helpers,
    questions: questions.map(({ id, prompt, type, ...rest }) => ({
      id,
      prompt,
      type,
      options: 'options' in rest ? rest.options : undefined,
    })),
    checks: lab.kind === 'tune' ? lab.checks.map(({ name }) => name) : [],
    hintCount: guideFor(id).hints.length,
    cluster: describeCluster(lab),
  };
}
