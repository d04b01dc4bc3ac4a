import type { JSX } from 'preact';
import type { Report } from '../../report/types';
import { JobGraph } from '../views/StagesView';

export function StagesOf({ report }: { report: Report }): JSX.Element {
  return (
    <>
      {report.jobs.map((job) => (
        <JobGraph key={job.jobId} job={job} report={report} />
      ))}
    </>
  );
}
