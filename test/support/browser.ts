// The web display, and a real browser to look at it with.

import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { running } from './processes.ts';

export async function serving(args, options) {
  const app = await running(['--display', 'web:0', '--set', 'screen.size=640x480', ...args], options);
  await expect.poll(() => app.stdout).toMatch(/http:\S+\n/);
  return { app, url: new URL(/http:\S+/.exec(app.stdout)[0]) };
}

/** Keeps Chromium running for the suite. Returns how to open a page, which then has its first frame. */
export function inChromium() {
  let browser;
  beforeAll(async () => {
    const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  });
  afterAll(() => browser?.close());
  return async (url, options) => {
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    await page.goto(url.href);
    await page.waitForFunction(
      () => globalThis.document.querySelector('canvas').getContext('2d').getImageData(0, 0, 1, 1).data[3] > 0,
    );
    return page;
  };
}
