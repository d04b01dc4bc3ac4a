import { expect, job, openLab, test } from './fixtures.ts';

test('an endless loop is stopped, and the lab runs again', async ({ page }) => {
  const lab = await openLab(page, 'playground');
  await lab.paste(job("console.log('before'); while (true) {}"));
  await lab.button('Run').click();
  await expect(lab.root).toHaveAttribute('data-status', 'running');
  await lab.button('Stop').click();
  await expect(lab.root).toContainText('You stopped the run.');
  await expect(lab.code).toContainText('while (true)');

  await lab.run('failed');
  await expect(lab.root).toContainText('still running after 15 s');
  await expect(await lab.view('Console')).toContainText('before');

  await lab.paste(job('return sc.range(0, 100).sum();'));
  await lab.run('passed');
  await expect(await lab.view('Output')).toContainText('4950');
});

test('endless allocation is stopped, and the page lives on', async ({ page }) => {
  const lab = await openLab(page, 'playground');
  await lab.paste(job('const all = []; for (;;) all.push(new Array(1e6).fill(0.5));'));
  await lab.run('failed');
  await expect(lab.root).toContainText('used up the memory');
  await expect(lab.code).toContainText('all.push');
  await lab.paste(job('return 1;'));
  await lab.run('passed');
});

test('a flood of output is stopped', async ({ page }) => {
  const lab = await openLab(page, 'playground');
  await lab.paste(job("for (;;) console.log('again');"));
  await lab.run('failed');
  await expect(lab.root).toContainText('printed more than 5,000 lines');
});

test('an error points at the learner’s line', async ({ page }) => {
  const lab = await openLab(page, 'playground');
  await lab.paste(job('sc.parallelize([null])\n.map((row) => row.name)\n.collect();'));
  await lab.run('failed');
  await expect(lab.button('Line 3')).toBeVisible();
  await lab.paste(job('\n\nconst = 1;'));
  await lab.run('failed');
  await expect(lab.button('Line 4')).toBeVisible();
});

test('a program can name nothing of the page or the network', async ({ page }) => {
  const lab = await openLab(page, 'playground');
  const names =
    'fetch XMLHttpRequest WebSocket importScripts postMessage self indexedDB localStorage document';
  await lab.paste(job(`return [...new Set([${names.split(' ').map((name) => `typeof ${name}`)}])];`));
  await lab.run('passed');
  await expect((await lab.view('Output')).locator('pre')).toHaveText('["undefined"]');
});

test('the worker itself has no network and no storage', async ({ page, baseURL }) => {
  const started = page.waitForEvent('worker', (worker) => worker.url().startsWith('blob:null'));
  const lab = await openLab(page, 'playground');
  await lab.run('passed');
  const reach = await (
    await started
  ).evaluate(async (url) => {
    const attempt = async (action) => action();
    const tries = [() => fetch(url, { mode: 'no-cors' }), () => indexedDB.open('probe')].map(attempt);
    return [origin, ...(await Promise.allSettled(tries)).map(({ status }) => status)];
  }, baseURL);
  expect(reach).toEqual(['null', 'rejected', 'rejected']);
});

test('whatever a program prints, returns, saves or throws stays text', async ({ page }) => {
  const lab = await openLab(page, 'playground');
  const markup = '<img src=x class=leak>';
  await lab.paste(
    job(
      `const m = '${markup}'; console.log(m); sc.parallelize([m], 1).saveAsTextFile(m); throw new Error(m);`,
    ),
  );
  await lab.run('failed');
  for (const name of ['Console', 'Partitions', 'Output']) {
    await expect((await lab.view(name)).locator('.console, .step, .view-section')).toContainText(markup);
    await expect(page.locator('img.leak')).toHaveCount(0);
  }
});
