import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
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
  const java = startJava('org.apache.spark.deploy.history.HistoryServer', [], [`-Dspark.history.fs.logDirectory=${folder}`, `-Dspark.history.ui.port=${port}`, '-Dspark.port.maxRetries=0']);
  java.stdout.resume();
  const page = async (path) => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`);
    if (!response.ok) throw new Error(`${path} gave status ${response.status}.`);
    return response.text();
  };
  const api = async (path) => JSON.parse(await page(`api/v1/applications${path}`));
  for (let tries = 0; (await api('').catch(() => [])).length < count; tries++) {
    if (java.exitCode !== null || tries > 200) {
      java.kill();
      throw new Error(`The History Server did not list ${count} applications.`);
    }
    await setTimeout(500);
  }
  return { api, page, stop: () => java.kill() && once(java, 'close') };
}
