// Each demonstration, worked through in Chromium with nothing but a finger on a 7-inch page.

import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { SETTLE_MS } from '../../src/terminal/input.ts';
import { COLOUR } from '../../src/ui/theme.ts';
import { inChromium, serving } from '../support/browser.ts';
import { operator } from '../support/operator.ts';

const open = inChromium();

/** Runs in the page: whether a button's face is painted round this point. */
function showsButton({ x, y, colours }) {
  const canvas = globalThis.document.querySelector('canvas');
  const { data } = canvas.getContext('2d').getImageData(x * canvas.width - 12, y * canvas.height - 12, 24, 24);
  return data.some((red, i) => i % 4 === 0 && colours.includes((red << 16) | (data[i + 1] << 8) | data[i + 2]));
}

/** The control socket is only looked at: every touch is the browser's. */
async function atPage(terminal, width, height) {
  const { app, url } = await serving([
    '--terminal',
    terminal,
    '--host',
    'demo',
    '--set',
    `screen.size=${width}x${height}`,
  ]);
  const page = await open(url, { viewport: { width, height }, hasTouch: true });
  const o = operator(app.ask);
  const settle = () => sleep(SETTLE_MS + 300);
  o.touchAt = async ({ x, y, label }) => {
    const before = JSON.stringify((await app.screen()).buttons);
    await page.touchscreen.tap(x * width, y * height);
    // The next key is looked for only once this one has changed the keyboard.
    if (/^(Keys|More|Shift|#\+=|ABC|[A-Z])$/.test(label))
      await expect.poll(async () => JSON.stringify((await app.screen()).buttons)).not.toBe(before);
    if (/^(Keys|More|Zoom)$/.test(label)) await settle();
  };
  await expect.poll(o.labels).toContain('Keys');
  // The settling time runs from the frame that shows the button, which on a busy machine comes late.
  await page.waitForFunction(showsButton, { ...(await o.find('Keys')), colours: [COLOUR.button, COLOUR.quiet] });
  await settle();
  return { ...o, app, page };
}

describe.each([
  [800, 480],
  [480, 800],
])('at %d x %d', (width, height) => {
  test('the 6530 refuses one transfer and posts the next', async () => {
    const o = await atPage('tandem6530', width, height);
    await o.app.shows('Fill in the transfer');
    await o.tap('Keys');
    await o.spell('10023410087112.50');
    await o.tap('Tab');
    await o.spell('Rent/2');
    await o.tap('F1');
    await o.app.shows('Enter your four-digit PIN');
    await o.spell('1234');
    await o.tap('F1');
    await o.app.shows('Transfer 441208 posted: 12.50 to De Anza Diner');
    await o.tap('F16');
    await o.app.shows('signed off');
    await o.tap('Return');
    await o.app.shows('Fill in the transfer');
  });

  test('the PT200 takes an order', async () => {
    const o = await atPage('pt200', width, height);
    await o.app.shows('Ready for an order');
    await o.tap('Keys');
    await o.spell('Acme');
    await o.tap('Tab');
    await o.spell('lds22153');
    await o.tap('Enter');
    await o.app.shows(/8501 +Acme +LDS +Pump seal +3 +38.25/);
  });

  test('the PWT 120 books a sailing', async () => {
    const o = await atPage('pwt120', width, height);
    await o.app.shows('Fill in the form');
    await o.tap('Keys');
    await o.spell('Morag');
    await o.tap('Tab');
    await o.spell('1012');
    await o.tap('Tab');
    await o.spell('1100');
    await o.tap('Transmit');
    await o.app.shows('Booked. The reference is AF4101');
  });

  test('the VT420 stops a conveyor', async () => {
    const o = await atPage('vt420', width, height);
    await o.tap('Keys', '3');
    await o.app.shows(/Capper +STOPPED/);
  });

  test("the Intecolor's pump is stopped by its own button, and started by a soft key", async () => {
    const o = await atPage('intecolor', width, height);
    await o.app.shows('PUMP RUNNING');
    const tube = Math.min(width, (4 * height) / 3);
    // Row 43 and column 10, of 48 and 80.
    await o.page.touchscreen.tap(
      (width - tube) / 2 + (tube * 10.5) / 80,
      (height - 0.75 * tube) / 2 + (0.75 * tube * 43.5) / 48,
    );
    await o.app.shows('PUMP STOPPED');
    await o.tap('Keys', 'F1');
    await o.app.shows('PUMP RUNNING');
  });
});

test('the soft keys go with the last page that has a touch screen, and a mouse brings none', async () => {
  const { app, url } = await serving(['--terminal', 'vt420', '--host', 'demo']);
  const { labels } = operator(app.ask);
  await (await open(url, {})).mouse.click(300, 200);
  expect(await labels()).toEqual([]);
  const page = await open(url, { hasTouch: true });
  await expect.poll(labels).toContain('Keys');
  await page.close();
  await expect.poll(labels).toEqual([]);
});
