import type { SparkEvent } from './events';
import { parseRestTime, restTime } from './format';
import type { SqlExecution } from './types';

/** The queries of an application, and how long each took. */
export class SqlLedger {
  private readonly executions = new Map<number, SqlExecution>();

  add(event: SparkEvent): void {
    if (event.Event === 'org.apache.spark.sql.execution.ui.SparkListenerSQLExecutionStart') {
      const { executionId: id, description, time } = event;
      this.executions.set(id, { id, description, submissionTime: restTime(time) });
    } else if (event.Event === 'org.apache.spark.sql.execution.ui.SparkListenerSQLExecutionEnd') {
      const execution = this.executions.get(event.executionId);
      if (execution) execution.duration = event.time - parseRestTime(execution.submissionTime);
    }
  }

  finish(): SqlExecution[] {
    return [...this.executions.values()].sort((a, b) => a.id - b.id);
  }
}
