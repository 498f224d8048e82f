import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { inChromium, serving } from '../support/browser.ts';
import { differingPixels, fromPng } from '../support/pixels.ts';
import { scratch } from '../support/processes.ts';
import { serialLine } from '../support/serial-line.ts';

describe('in Chromium', () => {
  const openPage = inChromium();

  async function open(terminal, viewport, ...more) {
    const line = await serialLine();
    const { app, url } = await serving([
      '--terminal',
      terminal,
      '--host',
      `serial:${line.path}`,
      '--set',
      'line.flow_control=none',
      ...more,
    ]);
    const page = await openPage(url, { viewport, hasTouch: true });
    return { line, app, page };
  }

  test('the page shows the same pixels, and follows changes', async () => {
    const { line, app, page } = await open('intecolor', { width: 640, height: 480 }, '--set', 'screen.blink=false');
    const png = join(scratch(), 'out.png');
    for (const [input, text] of [
      ['\x06\x23\x0c<b>ONE</b>', 'ONE'],
      ['\x03\x20\x20\x11TWO', 'TWO'],
    ]) {
      line.send(input);
      await app.shows(text);
      await app.ask({ png });
      await expect
        .poll(async () => differingPixels(fromPng(await page.screenshot()), fromPng(readFileSync(png))))
        .toBe(0);
    }
  });

  test('keys reach the host', async () => {
    const { line, page } = await open('vt420', { width: 640, height: 480 });
    await page.keyboard.type('Hi!');
    for (const key of ['Tab', 'F5', 'Shift+F6', 'ArrowUp', 'Control+c', 'Numpad7', 'Enter'])
      await page.keyboard.press(key);
    await expect.poll(line.received).toBe('Hi!\t\x1b[15~\x1b[17;2~\x1b[A\x037\r');
  });

  test('a touch, a drag and the right button reach the host, with the picture scaled and centred', async () => {
    const { line, page } = await open(
      'intecolor',
      { width: 1600, height: 960 },
      '--set',
      'intecolor.locator=enabled',
      '--set',
      'intecolor.report_format=vt100',
    );
    const at = (row, col) => [160 + 16 * col + 8, 20 * row + 10];
    await page.touchscreen.tap(...at(19, 17));
    await page.mouse.move(...at(1, 1));
    await page.mouse.down();
    await page.mouse.move(...at(47, 79));
    await page.mouse.up();
    await page.mouse.click(...at(1, 1), { button: 'right' });
    await expect.poll(line.received).toBe('\x1b[19;17R\x1b[47;79R\xae');
  });

  test('the page says so when Afterglow has gone', async () => {
    const { app, page } = await open('vt420', { width: 640, height: 480 });
    expect(await page.getByRole('alert').isVisible()).toBe(false);
    expect(await app.stop()).toEqual([0, null]);
    await expect.poll(() => page.getByRole('alert').isVisible()).toBe(true);
  });
});

describe('who may connect', () => {
  const pageStatus = async (url, headers) => (await once(get(url, { headers }), 'response'))[0].resume().statusCode;
  const socketTo = (url, search, options) => new WebSocket(`ws://${url.host}/socket${search}`, options);
  const socketStatus = (...args) =>
    new Promise((resolve) => {
      const socket = socketTo(...args).on('error', (error) => resolve(Number(/\d{3}/.exec(error.message))));
      socket.on('open', () => resolve(101, socket.terminate()));
    });

  test('it listens on loopback alone', async () => {
    const { app, url } = await serving([]);
    const port = Number(url.port).toString(16).toUpperCase().padStart(4, '0');
    expect(
      readFileSync(`/proc/${app.child.pid}/net/tcp`, 'utf8').match(new RegExp(`\\w+:${port}(?= \\S+ 0A)`, 'g')),
    ).toEqual([`0100007F:${port}`]);
  });

  test('the page needs the token and a loopback name', async () => {
    const { url } = await serving([]);
    const wrong = `${url.origin}/?token=${'0'.repeat(32)}`;
    const statuses = [
      [url],
      [url.origin],
      [wrong],
      [`${url.origin}/?token=%C3%A9`],
      [url, { host: 'plant.example' }],
      [url, { origin: 'http://plant.example' }],
    ];
    expect(await Promise.all(statuses.map((args) => pageStatus(...args)))).toEqual([200, 403, 403, 403, 403, 403]);
  });

  test('the socket needs the token and our own Origin', async () => {
    const { url } = await serving([]);
    const { origin, search } = url;
    const attempts = [
      [search, { origin }],
      ['', { origin }],
      [search, {}],
      [search, { origin: 'null' }],
      [search, { origin: 'http://127.0.0.1:1' }],
    ];
    expect(await Promise.all(attempts.map((args) => socketStatus(url, ...args)))).toEqual([101, 403, 403, 403, 403]);
  });

  test.each(['{', '{"kind":"pointer","action":"down","x":2,"y":0}', 'x'.repeat(5000)])(
    'bad message %# ends only its own socket',
    async (message) => {
      const { app, url } = await serving([]);
      const socket = socketTo(url, url.search, { origin: url.origin }).on('error', () => undefined);
      await once(socket, 'open');
      socket.send(message);
      await new Promise((resolve) => socket.on('close', resolve));
      await app.shows('PUMP RUNNING');
    },
  );
});

test('under a desktop, "auto" leaves the framebuffer alone and prints an address', async () => {
  const { app, url } = await serving(['--display', 'auto'], { env: { DISPLAY: ':99' } });
  expect([url.hostname, app.stderr]).toEqual(['127.0.0.1', expect.stringContaining('a desktop is using the screen')]);
});
