import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import which from 'which';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The browser named by CHROMIUM_PATH, else one on PATH, else the one that Playwright downloaded. */
export function findChromium() {
  const setting = process.env.CHROMIUM_PATH;
  if (setting && !existsSync(setting)) throw new Error(`CHROMIUM_PATH is ${setting}, which does not exist.`);
  const onPath = NAMES.map((name) => which.sync(name, { nothrow: true }));
  return [setting, ...onPath, chromium.executablePath()].find((path) => path && existsSync(path));
}
