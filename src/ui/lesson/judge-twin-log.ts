import { loadLab } from '../../grading/catalog';
import { judgeLog } from '../../grading/twin-log';
import { Desk } from '../diagnose/desk';

export type LogVerdict = ReturnType<typeof judgeLog>;

export async function judgeTwinLog(id: string, file: File): Promise<LogVerdict> {
  const desk = new Desk();
  const [lab] = await Promise.all([loadLab(id), desk.open([{ name: file.name, blob: file }])]);
  const log = desk.shown.value;
  if (log?.kind !== 'event-log' || lab.kind !== 'tune')
    throw new Error(
      `Cannot judge ${file.name}. ${desk.unread.value.at(0)?.reason ?? 'It is not an event log.'}`,
    );
  return judgeLog(lab, log.report);
}
