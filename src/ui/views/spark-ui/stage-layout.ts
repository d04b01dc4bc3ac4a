import type { StageData } from '../../../report/types';

/** A place in a row: a stage, or a link that only passes through on its way from `stage` to a later row. */
export interface Slot {
  stage: StageData;
  passing: boolean;
  /** Positions of its parents in the row above. */
  parents: number[];
}

/** Lays a job's stages out in rows, first to last, so that every link joins two neighbouring rows. */
export function stageRows(stages: readonly StageData[]): Slot[][] {
  // A later attempt replaces an earlier one.
  const byId = new Map(stages.map((stage) => [stage.stageId, stage]));
  const parentsOf = (stage: StageData): StageData[] => stage.parentIds.flatMap((id) => byId.get(id) ?? []);
  // Parents have lower ids than their children, so one pass from the last finds each stage's longest way down.
  const height = new Map<StageData, number>();
  for (const stage of [...byId.values()].sort((a, b) => b.stageId - a.stageId)) {
    const own = height.get(stage) ?? 0;
    height.set(stage, own);
    for (const parent of parentsOf(stage)) height.set(parent, Math.max(height.get(parent) ?? 0, own + 1));
  }

  const rows: Slot[][] = [];
  let wanted = [...height].flatMap(([stage, level]) => (level === 0 ? [stage] : []));
  while (wanted.length > 0) {
    const above: StageData[] = [];
    const place = (stage: StageData): number =>
      above.includes(stage) ? above.indexOf(stage) : above.push(stage) - 1;
    const level = rows.length;
    rows.unshift(
      wanted.map((stage) => {
        const passing = height.get(stage) !== level;
        return { stage, passing, parents: (passing ? [stage] : parentsOf(stage)).map(place) };
      }),
    );
    wanted = above;
  }
  return rows;
}

/** The calls that a stage runs, in order. One call may have made several of its RDDs. */
export function operatorsOf({
  rdds,
}: StageData): { operator: string; callSite: string; persisted: boolean }[] {
  const calls = new Map<string, ReturnType<typeof operatorsOf>[number]>();
  for (const { scope, operator, callSite, persisted } of [...rdds].sort((a, b) => a.id - b.id))
    calls.set(scope, { operator, callSite, persisted });
  return [...calls.values()];
}
