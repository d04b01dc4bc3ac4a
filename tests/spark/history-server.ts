import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { startJava } from './real-spark';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts real Spark's History Server on loopback, and waits until it lists `count` applications. */
export async function startHistoryServer(folder, count) {
  const port = await freePort();
  const java = startJava(
    'org.apache.spark.deploy.history.HistoryServer',
    [],
    [
      `-Dspark.history.fs.logDirectory=${folder}`,
      `-Dspark.history.ui.port=${port}`,
      '-Dspark.port.maxRetries=0',
    ],
  );
  java.stdout.resume();
  const get = async (path) => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`);
    if (!response.ok) throw new Error(`${path} gave status ${response.status}.`);
    return response;
  };
  const page = async (path) => (await get(path)).text();
  const download = async (id) => (await get(`api/v1/applications/${id}/logs`)).bytes();
  const api = async (path) => JSON.parse(await page(`api/v1/applications${path}`));
  for (let tries = 0; (await api('').catch(() => [])).length < count; tries++) {
    if (java.exitCode !== null || tries > 200) {
      java.kill();
      throw new Error(`The History Server did not list ${count} applications.`);
    }
    await setTimeout(500);
  }
  return { api, page, download, stop: () => java.kill() && once(java, 'close') };
}

const FIELDS = {
  jobs: 'jobId name status numTasks numCompletedTasks numSkippedTasks numFailedTasks numKilledTasks numCompletedStages numSkippedStages numFailedStages submissionTime completionTime',
  stages:
    'stageId attemptId name status numTasks numCompleteTasks numFailedTasks numKilledTasks submissionTime completionTime executorRunTime executorCpuTime executorDeserializeTime jvmGcTime ' +
    'resultSize resultSerializationTime peakExecutionMemory inputBytes inputRecords outputBytes outputRecords memoryBytesSpilled diskBytesSpilled ' +
    'shuffleWriteRecords shuffleWriteBytes shuffleWriteTime shuffleReadRecords shuffleReadBytes shuffleRemoteBytesRead shuffleFetchWaitTime',
  executors: 'id isActive totalCores maxTasks maxMemory totalTasks completedTasks failedTasks',
};

export async function expectSameAsHistory(server, id, report) {
  for (const [list, fields] of Object.entries(FIELDS)) {
    const picked = (items) =>
      items
        .map((item) =>
          fields
            .split(' ')
            .map((field) => `${field}=${item[field]}`)
            .join(' '),
        )
        .sort();
    expect(picked(report[list]), list).toEqual(
      picked(await server.api(`/${id}/${list.replace('exec', 'allexec')}`)),
    );
  }
}
