import type { JSX } from 'preact';
import type { Evidence } from '../views/spark-ui/evidence';
import { JobGraph } from '../views/spark-ui/JobsView';

export function StagesOf(evidence: Evidence): JSX.Element {
  return (
    <>
      {evidence.report.jobs.map((job) => (
        <JobGraph key={job.jobId} job={job} evidence={evidence} />
      ))}
    </>
  );
}
