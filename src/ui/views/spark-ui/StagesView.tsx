import type { JSX } from 'preact';
import { formatBytes, formatCount, formatDuration } from '../../../report/format';
import type { StageData } from '../../../report/types';
import { durationOf, type Evidence, sign, stageKey } from './evidence';
import { StageDetail } from './StageDetail';
import { type Column, figure, Table } from './Table';

interface Props {
  evidence: Evidence;
  picked?: string;
  onPick: (key: string) => void;
}

function progress({ numCompleteTasks, numTasks, numFailedTasks, status }: StageData): string {
  if (status === 'SKIPPED') return `${formatCount(numTasks)} skipped`;
  return `${formatCount(numCompleteTasks)}/${formatCount(numTasks)}${numFailedTasks > 0 ? ` (${numFailedTasks} failed)` : ''}`;
}

export function StagesView({ evidence, picked, onPick }: Props): JSX.Element {
  const { stages } = evidence.report;
  const mark = sign(evidence);
  const time = (stage: StageData): number => durationOf(stage) ?? 0;
  const longest = stages.reduce<StageData | undefined>(
    (most, stage) => (most && time(most) >= time(stage) ? most : stage),
    undefined,
  );
  const open =
    stages.find((stage) => stageKey(stage) === picked) ??
    stages.findLast(({ status }) => status === 'FAILED') ??
    longest;
  const columns: Column<StageData>[] = [
    {
      name: 'Stage',
      cell: (stage) => (
        <button
          type="button"
          class="link"
          aria-pressed={stage === open}
          onClick={() => onPick(stageKey(stage))}
        >
          {stageKey(stage)}: {stage.name}
        </button>
      ),
    },
    figure(`Duration ${mark}`, time, formatDuration),
    { name: 'Tasks', cell: progress, value: ({ numTasks }) => numTasks },
    figure(`Input ${mark}`, ({ inputBytes }) => inputBytes, formatBytes),
    figure(`Output ${mark}`, ({ outputBytes }) => outputBytes, formatBytes),
    figure(`Shuffle Read ${mark}`, ({ shuffleReadBytes }) => shuffleReadBytes, formatBytes),
    figure(`Shuffle Write ${mark}`, ({ shuffleWriteBytes }) => shuffleWriteBytes, formatBytes),
  ];
  const rowClass = (stage: StageData): string =>
    `${stage.status.toLowerCase()}${stage === open ? ' picked' : ''}`;
  return (
    <>
      <Table label="Stages" columns={columns} rows={stages} pageSize={12} rowClass={rowClass} />
      {open && <StageDetail key={stageKey(open)} evidence={evidence} stage={open} />}
    </>
  );
}
