// The running program on a bad day: a kill in mid-command, an outage, a stall, and callers who say nothing.

import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { frame, NO_TRAFFIC } from '../emulations/pwt120/uniscope.ts';
import { ACK, block, ENQ, header, TO_BLOCK } from '../emulations/tandem6530/support.ts';
import { freePort, tcpServer } from '../support/lines.ts';
import { operator } from '../support/operator.ts';
import { running, scratch } from '../support/processes.ts';
import { serialLine } from '../support/serial-line.ts';

const set = (...settings) => settings.flatMap((each) => ['--set', each]);

async function onWire(terminal, ...more) {
  const [state, line] = [scratch(), await serialLine()];
  const start = () => running(['--state-dir', state, '--terminal', terminal, '--host', `serial:${line.path}`, ...more]);
  const app = await start();
  const powerCut = async () => {
    await expect.poll(() => existsSync(join(state, 'snapshot.json.gz'))).toBe(true);
    await app.stop('SIGKILL');
    return start();
  };
  return { state, line, app, powerCut };
}

test('a power cut in the middle of a pass-through print does not leave the screen frozen', async () => {
  const { line, powerCut } = await onWire('vt420', ...set('printer.port=pdf'));
  line.send('Level 42.1\x1b[5iPALLET');
  const app = await powerCut();
  line.send('\rLevel 61.7');
  await app.shows('Level 61.7');
  expect((await app.screen()).old_rows).toBeUndefined();
});

test("after a power cut a 6530 answers the host's outstanding ENQ", async () => {
  const { line, powerCut } = await onWire('tandem6530');
  line.send(TO_BLOCK, block('Form\x1bb'), ENQ);
  await (await powerCut()).ask({ key: 'F1' });
  await expect.poll(line.received).toBe(`\x05\r${ACK}${ACK}${header('@!  ')}`);
});

test('protect mode is named on the screen and in the metrics, and "Normal here" goes into the settings file', async () => {
  const port = await freePort();
  const { line, app, state } = await onWire('intecolor', ...set(`metrics.listen=${port}`));
  const metrics = async () => (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
  line.send('42.1\x01\x05\x0561.7');
  await expect.poll(app.overlay).toMatch('Figures may be frozen or wrong: protect mode');
  expect(await metrics()).toMatch(/picture_trusted 0\n.*odd_mode\{mode="protect"\} 1\n/s);
  await operator(app.ask).tap('Notes', 'Normal here');
  expect(await metrics()).toContain('picture_trusted 1\n');
  expect(readFileSync(join(state, 'settings.toml'), 'utf8')).toMatch(/\[watch\]\nnormal_modes = \["protect"\]\n$/);
});

test('after a TCP outage the old rows are marked, and no key from the outage is sent', async () => {
  const [first, metricsPort] = [await tcpServer(), await freePort()];
  const app = await running([
    '--terminal',
    'pwt120',
    '--host',
    `tcp:127.0.0.1:${first.port}`,
    ...set(`metrics.listen=${metricsPort}`),
  ]);
  await first.called();
  first.send(frame('\x02Stock 42'), frame(''));
  await expect.poll(() => first.received).not.toBe('');
  first.send(frame('\x101'));
  await expect.poll(() => first.received).toContain(NO_TRAFFIC);
  await first.stop();
  await expect.poll(app.overlay).toMatch('No connection');
  for (const key of ['F1', 'NumpadEnter']) await app.ask({ key });
  const second = await tcpServer(first.port);
  await second.called();
  second.send(frame(''));
  await second.gets(NO_TRAFFIC);
  expect(await app.screen()).toMatchObject({
    old_rows: [0],
    notes: [expect.stringMatching(/outage, \d+ seconds? old/)],
  });
  const metrics = await (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text();
  expect(metrics).toMatch(/picture_trusted 0\n.*\nafterglow_old_rows 1\n/s);
});

test.each([
  ['its own', '', NO_TRAFFIC],
  ["another station's", frame('', '!Rp'), ''],
  ['half a frame', '\x16\x16\x01!', ''],
])('after a stall a PWT 120 answers ten old polls only if the last thing sent is one: %s', async (_, last, answer) => {
  const far = await tcpServer();
  const app = await running(['--terminal', 'pwt120', '--host', `tcp:127.0.0.1:${far.port}`]);
  await far.called();
  app.child.kill('SIGSTOP');
  try {
    await new Promise((done) => far.socket.write(frame('').repeat(10) + last, 'latin1', done));
  } finally {
    app.child.kill('SIGCONT');
  }
  await expect.poll(async () => (await app.screen()).status).toContain('POLL');
  far.send(frame('\x02Stock'), frame(''));
  await far.gets(answer + frame('\x101'));
});

test('a demonstration paints itself again after a reset', async () => {
  const app = await running(['--terminal', 'vt420', '--host', 'demo']);
  await app.shows('Palletiser');
  await operator(app.ask).keys('Ctrl+Alt+KeyX', 'Enter');
  await app.shows('Palletiser');
  expect(await app.overlay()).toBeUndefined();
});

test('idle connections shut out neither remote view nor the metrics', async () => {
  const [remote, metrics, token] = [await freePort(), await freePort(), 'a-token-for-the-tests'];
  await running([
    '--host',
    'demo',
    ...set(`remote.listen=${remote}`, `remote.token=${token}`, `metrics.listen=${metrics}`),
  ]);
  for (const [port, path] of [
    [remote, `/?token=${token}`],
    [metrics, '/metrics'],
  ]) {
    for (let i = 0; i < 50; i++) {
      const idle = connect(port, '127.0.0.1').on('error', () => undefined);
      onTestFinished(() => void idle.destroy());
      await once(idle, 'connect');
    }
    expect((await fetch(`http://127.0.0.1:${port}${path}`)).status).toBe(200);
  }
});

test('no request within the limit exhausts a heap of 128 MiB', async () => {
  const app = await running(['--host', 'demo'], { env: { NODE_OPTIONS: '--max-old-space-size=128' } });
  const size = 15 << 20;
  for (const [request, error] of [
    [{ screen: Array(size / 3).fill({}) }, 'at most 256 values'],
    [{ key: '+'.repeat(size) }, 'at most 4096 characters'],
    [{ png: 'x'.repeat(size) }, 'at most 4096 characters'],
    [{ screen: true, ['x'.repeat(size)]: 1 }, 'xxx'],
    [{ type: '{,['.repeat(size / 3) }, 'at most 65536 characters'],
  ])
    expect((await app.ask(request)).error).toContain(error);
  expect(await app.ask({ type: '\\"{,['.repeat(300) })).toEqual({});
});
