import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted, formatDuration } from '../../../report/format';
import type { JobData, StageData } from '../../../report/types';
import { durationOf, type Evidence, sign, stageKey } from './evidence';
import { operatorsOf, type Slot, stageRows } from './stage-layout';

const CAPS = { jobs: 30, stages: 60, operators: 14, squares: 96 };

interface Props {
  evidence: Evidence;
  /** Opens a stage's details. A figure in a lesson has none. */
  onStage?: (key: string) => void;
}

function took(evidence: Evidence, what: JobData | StageData): string {
  const ms = durationOf(what);
  return ms === undefined ? '' : `${sign(evidence)} ${formatDuration(ms)}`;
}

function StageCard({ stage, evidence, onStage }: Props & { stage: StageData }): JSX.Element {
  const { status, numTasks, numCompleteTasks } = stage;
  const title = `Stage ${stageKey(stage)}`;
  const operators = operatorsOf(stage);
  const flows = Object.entries({
    Input: stage.inputRecords,
    'Shuffle read': stage.shuffleReadRecords,
    'Shuffle write': stage.shuffleWriteRecords,
    Output: stage.outputRecords,
  }).filter(([, records]) => records > 0);
  return (
    <div class={`stage ${status.toLowerCase()}`}>
      <p class="stage-head">
        <strong>
          {onStage ? (
            <button type="button" class="link" onClick={() => onStage(stageKey(stage))}>
              {title}
            </button>
          ) : (
            title
          )}
        </strong>
        {status !== 'COMPLETE' && <em>{status.toLowerCase()}</em>}
        <small>{took(evidence, stage)}</small>
      </p>
      <p class="stage-operators">
        {operators.slice(0, CAPS.operators).map(({ operator, callSite, persisted }) => (
          <code title={callSite}>
            {operator}
            {persisted && <b> cached</b>}
          </code>
        ))}
        {operators.length > CAPS.operators && <small>+{operators.length - CAPS.operators} more</small>}
      </p>
      <p class="stage-tasks">
        <b>{counted(numTasks, 'task')}</b>
        {Array.from({ length: Math.min(numTasks, CAPS.squares) }, (_, index) => (
          <i class={index < numCompleteTasks ? 'done' : undefined} />
        ))}
        {numTasks > CAPS.squares && '…'}
      </p>
      {flows.length > 0 && (
        <p class="stage-flows">
          {flows.map(([name, records]) => (
            <span>
              {name} <b>{counted(records, 'record')}</b>
            </span>
          ))}
        </p>
      )}
    </div>
  );
}

/** Slots share their row's width equally, so the links need no measuring. */
function Links({ above, row }: { above: Slot[]; row: Slot[] }): JSX.Element {
  const centre = (index: number, slots: Slot[]): number => (100 * (index + 0.5)) / slots.length;
  return (
    <div class="stage-links">
      <svg viewBox="0 0 100 10" preserveAspectRatio="none" aria-hidden="true">
        {row.flatMap(({ parents }, index) =>
          parents.map((parent) => {
            const [from, to] = [centre(parent, above), centre(index, row)];
            return <path d={`M${from} 0C${from} 6 ${to} 4 ${to} 10`} />;
          }),
        )}
      </svg>
      <small>shuffle</small>
    </div>
  );
}

export function JobGraph({ job, ...props }: Props & { job: JobData }): JSX.Element {
  // Attempts come in order, so the last at each stage is the one that stays.
  const attempts = props.evidence.report.stages.filter(({ stageId }) => job.stageIds.includes(stageId));
  const stages = [...new Map(attempts.map((stage) => [stage.stageId, stage])).values()];
  const rows = stageRows(stages.slice(-CAPS.stages));
  return (
    <section class="view-section">
      <p class="view-heading">
        Job {job.jobId} <code>{job.description?.split('\n')[0] || job.name}</code>
        <small>{job.status !== 'SUCCEEDED' ? job.status.toLowerCase() : took(props.evidence, job)}</small>
      </p>
      {stages.length > CAPS.stages && (
        <p class="view-note">
          The last {CAPS.stages} of {stages.length} stages.
        </p>
      )}
      <div class="stage-graph" style={{ '--widest': Math.max(...rows.map((row) => row.length)) }}>
        {rows.map((row, index) => (
          <Fragment key={index}>
            {index > 0 && <Links above={rows[index - 1]} row={row} />}
            <div class="stage-row">
              {row.map(({ stage, passing }) =>
                passing ? <div class="stage-passing" /> : <StageCard {...props} stage={stage} />,
              )}
            </div>
          </Fragment>
        ))}
      </div>
    </section>
  );
}

export function JobsView(props: Props): JSX.Element {
  const { jobs } = props.evidence.report;
  const [shown, setShown] = useState(CAPS.jobs);
  return (
    <>
      {jobs.slice(0, shown).map((job) => (
        <JobGraph key={job.jobId} job={job} {...props} />
      ))}
      {jobs.length > shown && (
        <button type="button" class="link" onClick={() => setShown(shown + CAPS.jobs)}>
          {counted(jobs.length - shown, 'more job')}
        </button>
      )}
    </>
  );
}
