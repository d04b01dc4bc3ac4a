import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Inspection } from '../../readers/inspect';
import { summaryOf } from '../../readers/summaries';
import { counted, formatCount } from '../../report/format';
import { Table } from '../views/spark-ui/Table';
import { ConfView } from './ConfView';
import { Desk } from './desk';
import { EventLogView } from './EventLogView';
import { GcLogView } from './GcLogView';
import { Intake } from './Intake';
import { TextLogView } from './TextLogView';

const MOST_UNREAD = 10;

function PassedOver({ passedOver: { count, lines } }: Pick<Inspection, 'passedOver'>): JSX.Element {
  return (
    <details class="defaults">
      <summary>
        {counted(count, 'line')} passed over
        {count > lines.length && `, of which these are the first ${lines.length}`}
      </summary>
      <Table
        label="Lines passed over"
        rows={lines}
        columns={[
          { name: 'Line', cell: ({ file, line }) => <span title={file}>{formatCount(line)}</span> },
          { name: 'Why', cell: ({ reason }) => reason },
          { name: 'Text', cell: ({ text }) => <code class="wraps">{text}</code> },
        ]}
      />
    </details>
  );
}

function Content({ inspection, all }: { inspection: Inspection; all: Inspection[] }): JSX.Element {
  switch (inspection.kind) {
    case 'event-log':
      return (
        <EventLogView
          log={inspection}
          others={all.filter((each) => each.kind === 'event-log').filter((each) => each !== inspection)}
        />
      );
    case 'text-log':
      return <TextLogView log={inspection} />;
    case 'gc-log':
      return <GcLogView log={inspection} />;
    case 'conf':
      return <ConfView conf={inspection} />;
  }
}

export function Diagnose(): JSX.Element {
  const desk = useMemo(() => new Desk(), []);
  const [inspections, shown, unread] = [desk.inspections.value, desk.shown.value, desk.unread.value];
  return (
    <div class="diagnose lab not-content">
      <Intake desk={desk} />
      <div role="alert">
        {unread.slice(0, MOST_UNREAD).map(({ name, reason }) => (
          <p class="unread">
            <strong>Cannot read {name}.</strong> {reason}
          </p>
        ))}
        {unread.length > MOST_UNREAD && (
          <p class="unread">… and {counted(unread.length - MOST_UNREAD, 'more file')}.</p>
        )}
      </div>
      {shown && (
        <div class="inspection spark-ui" data-kind={shown.kind}>
          <ul class="open-files" aria-label="Open files">
            {inspections.map((each) => (
              <li>
                <button type="button" aria-pressed={each === shown} onClick={() => (desk.shown.value = each)}>
                  {each.name}
                </button>
                <button type="button" aria-label={`Close ${each.name}`} onClick={() => desk.close(each)}>
                  ×
                </button>
              </li>
            ))}
          </ul>
          <p class="lab-title" role="status">
            <strong>{summaryOf(shown)}</strong>
          </p>
          {shown.notes.map((note) => (
            <p class="inspection-note">{note}</p>
          ))}
          {shown.passedOver.count > 0 && <PassedOver passedOver={shown.passedOver} />}
          <Content key={shown} inspection={shown} all={inspections} />
        </div>
      )}
    </div>
  );
}
