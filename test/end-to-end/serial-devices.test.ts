// The built program with keyboards and locators on ptys, and an Intecolor's host on another.

import { setTimeout as pause } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { running, scratch } from '../support/processes.ts';
import { serialLine } from '../support/serial-line.ts';
import { MICE, TOUCH_SCREENS } from '../support/serial-locators.ts';

const picked = (row, col) => `\x03${String.fromCharCode(col, row)}\x06\x0f \r`;
const PICKING = '\x1b[?1;2d';

async function intecolorWith(setting, ...more) {
  const host = await serialLine();
  const app = await running([
    '--terminal',
    'intecolor',
    '--host',
    `serial:${host.path}`,
    '--display',
    `file:${scratch()}/glass,1280x960`,
    '--set',
    setting,
    ...more,
  ]);
  host.send(6, 0x0f, 12, `${PICKING}\x1b[?1;250d`);
  await expect.poll(host.received).toBe(PICKING);
  return { app, gets: (text) => expect.poll(host.received).toBe(PICKING + text) };
}

/** A device that answers its start-up sequence. */
async function device({ answers = {} }, path) {
  const line = await serialLine(path);
  let heard = '';
  const timer = setInterval(() => {
    for (const character of line.received().slice(heard.length)) {
      heard += character;
      for (const [asked, answer] of Object.entries(answers)) if (heard.endsWith(asked)) line.send(...answer);
    }
  }, 10);
  onTestFinished(() => clearInterval(timer));
  return line;
}

/** It waits first, because a touch is ignored just after a device has started or the layout has moved. */
async function tap(line, down, up) {
  await pause(1000);
  line.send(...down);
  await pause(400);
  line.send(...up);
}

/** The report, once without each of its bytes, with a whole one after each. */
const withEachByteDropped = (report, whole) => report.flatMap((_, i) => [...report.toSpliced(i, 1), ...whole]);

test.each(Object.entries(TOUCH_SCREENS))('%s: start-up, dropped bytes, and a replug', async (name, screen) => {
  const at = (row, col, action) => screen.report((col + 0.5) / 80, (row + 0.5) / 48, action);
  let line = await device(screen);
  const { app, gets } = await intecolorWith(`locator.extra=${name}:${line.path}`);
  await expect.poll(() => app.stderr).toContain(`using ${name}:${line.path}`);
  expect(line.received()).toContain(screen.startUp);
  await tap(
    line,
    [...at(23, 40, 'down'), ...withEachByteDropped(at(3, 3, 'up'), at(23, 40, 'move'))],
    at(23, 40, 'up'),
  );
  await gets(picked(23, 40));

  await line.unplug();
  await expect.poll(() => app.stderr).toContain('Locator not working');
  line = await device(screen, line.path);
  await expect.poll(() => app.stderr).toMatch(/not working[^]*using /);
  await tap(line, at(11, 20, 'down'), at(11, 20, 'up'));
  await gets(picked(23, 40) + picked(11, 20));
});

test.each(Object.entries(MICE))('%s: start-up and dropped bytes', async (name, { report, startUp }) => {
  const line = await device({});
  const { app, gets } = await intecolorWith(`locator.extra=${name}:${line.path}`);
  await expect.poll(() => app.stderr).toContain(`using ${name}:${line.path}`);
  await expect.poll(line.received).toBe(startUp);
  // From the middle of 1280 by 960, where a cell is 16 by 20.
  line.send(...report(104, -90, 0), ...withEachByteDropped(report(-50, 50, 1), report(0, 0, 0)));
  line.send(...report(0, 0, 1), ...report(0, 0, 0));
  await gets(picked(19, 46));
});

test('a serial keyboard types, through a macro too', async () => {
  const line = await serialLine();
  const { app, gets } = await intecolorWith(
    `keyboard.extra=serial:${line.path},1200`,
    '--set',
    'keyboard.macros=F1=A,B{Enter}',
  );
  await expect.poll(() => app.stderr).toContain(`using serial:${line.path}`);
  line.send('hi\x1bOP');
  await gets('hiA,B\r');
});
