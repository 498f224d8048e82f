import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { closeSync, readSync } from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ErrorMarks } from '../../drivers/host/error-marks.ts';
import { HalfDuplex } from '../../drivers/host/rs485.ts';
import { writeSome } from '../../drivers/linux/descriptor.ts';
import { openPty } from '../../drivers/linux/pty.ts';
import { identifyHost } from '../../src/identify/host.ts';
import { RECEIVE_CAPACITY } from '../../src/link/link.ts';
import { onLine } from '../support/lines.ts';
import { bytes, latin1 } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';

const [XON, XOFF] = ['\x11', '\x13'];
const speedOf = (path) => execFileSync('stty', ['-F', path, 'speed'], { encoding: 'utf8' }).trim();

async function wired(format, more = {}) {
  const line = await serialLine();
  const end = await onLine({ host: `serial:${line.path},${format}`, 'line.flow_control': 'none', ...more });
  await end.isUp();
  return { line, end };
}

test.each([
  ['50', '50'],
  ['134.5', '134'],
  ['1800', '1800'],
  ['115200', '115200'],
  ['921600', '921600'],
])('%s baud is what stty calls %s', async (baud, reported) => {
  const { line, end } = await wired(baud);
  expect([speedOf(line.path), end.status().format.baudRate]).toEqual([reported, Number(baud)]);
});

// A pty, like the Raspberry Pi's mini UART, drops the parity that it is given. "A" has two ones and "C" has three.
test.each([
  ['7E1', '\x41\xc3', 2],
  ['7O2', '\xc1\x43', 2],
  ['7M1', '\xc1\xc3', 0],
  ['7S1', '\x41\x43', 0],
  ['7N1', '\x41\x43', 0],
])('%s is done in software on a port that cannot do it', async (format, onWire, errors) => {
  const { line, end } = await wired(`9600,${format}`);
  end.type('AC');
  await expect.poll(line.received).toBe(onWire);
  line.send(onWire, '\x41\x43\xc1\xc3');
  await end.shows('ACACAC');
  expect(end.status().errors.parity).toBe(errors);
  const notes = errors ? [{ title: 'Line errors: 2 parity' }] : [];
  await expect.poll(() => end.notes.all()).toMatchObject(notes);
  await end.close();
  expect(end.notes.all()).toEqual([]);
});

test("the kernel's error marks are taken out wherever the reads split them", () => {
  const stream = bytes('a\xff\xffb\xff\0c\xff\0\0\0\xff\0\xffd');
  const property = fc.property(fc.nat(stream.length), fc.nat(stream.length), (...cuts) => {
    const [marks, [first, second]] = [new ErrorMarks(), cuts.sort((a, b) => a - b)];
    const pieces = [[0, first], [first, second], [second]].map((range) => Buffer.from(stream.subarray(...range)));
    const results = pieces.map((piece) => marks.remove(piece));
    expect(results.map(({ data }) => latin1(data)).join('')).toBe('a\xffbc\0\xffd');
    expect(results.reduce((sum, { damaged }) => sum + damaged, 0)).toBe(3);
  });
  fc.assert(property, { seed: 377 });
});

test('a change of format waits for what was sent before it, and outlasts an unplug', async () => {
  const { line, end } = await wired('9600', { 'line.flow_control': 'xon-xoff' });
  line.send(XOFF, 'x');
  await end.shows('x');
  end.type('A');
  end.ports.line.change({ baudRate: 2400, dataBits: 7, parity: 'mark' });
  end.type('A');
  expect([speedOf(line.path), end.ports.line.format().baudRate]).toEqual(['9600', 2400]);
  line.send(XON);
  await expect.poll(line.received).toBe(`${XON}A\xc1`);
  await line.unplug();
  await end.isUp(false);
  const again = await serialLine(line.path);
  await expect.poll(again.received).toBe('\x91');
  expect(speedOf(line.path)).toBe('2400');
});

test('reopening with new settings keeps the backlog, and the host stays stopped until it is shown', async () => {
  const { line, end } = await wired('9600', { 'line.flow_control': 'xon-xoff' });
  end.key('ScrollLock');
  line.send('\0'.repeat(2000), 'kept');
  await expect.poll(() => [line.received(), end.status().bytesIn]).toEqual([XON + XOFF, 2004]);
  end.ports.line.change({ stopBits: 2 });
  await end.close();
  await end.open({ host: `serial:${line.path},4800` });
  await end.isUp();
  expect([speedOf(line.path), end.ports.line.format().stopBits, end.text().trim()]).toEqual(['4800', 1, '']);
  end.key('ScrollLock');
  await end.shows('kept');
  await expect.poll(line.received).toBe(XON + XOFF + XOFF + XON);
});

test('a host that ignores XOFF gets two, the overflow is shown, and an unplug is noticed while nothing reads', async () => {
  const { line, end } = await wired('9600', { 'line.flow_control': 'xon-xoff' });
  end.key('ScrollLock');
  line.send('x'.repeat(RECEIVE_CAPACITY + 1000));
  await expect.poll(() => end.notes.all()).toMatchObject([{ title: 'Line errors: 1 overflow' }]);
  await expect.poll(line.received).toBe(XON + XOFF + XOFF);
  await line.unplug();
  await end.complains('has gone away');
});

test('10 MB reach a printer, with not one byte lost, through a line that is stalled again and again', async () => {
  const TOTAL = 10 << 20;
  /** What the host may have on its way when it hears XOFF. Beyond the receive buffer, a real wire would lose bytes. */
  const IN_FLIGHT = 8192;
  const { master, slave, path } = openPty({ rows: 24, cols: 80 }, true);
  onTestFinished(() => [master, slave].forEach((fd) => closeSync(fd)));
  const data = Buffer.from(createHash('shake128', { outputLength: TOTAL / 2 }).digest('hex'));
  const printed = createHash('sha256');
  let count = 0;
  const printer = { write: (chunk) => void (printed.update(chunk), (count += chunk.length)), status: () => 'ready' };
  const end = await onLine({ host: `serial:${path},921600` }, { printer });
  await end.isUp();
  const stream = Buffer.concat([bytes('\x1b[5i'), data, bytes('\x1b[4idone')]);
  const reply = Buffer.alloc(1);
  let [written, stalls, nextStall, stopped, held, peak] = [0, 0, 0, false, false, 0];
  const hold = () => ((held = !held), end.key('ScrollLock'));
  while (written < stream.length || held) {
    await turn();
    try {
      while (readSync(master, reply) === 1) stopped = latin1(reply) === XOFF;
    } catch (error) {
      if (error.code !== 'EAGAIN') throw error;
    }
    const { bytesIn } = end.status();
    if (!stopped) written += writeSome(master, stream.subarray(written, bytesIn + IN_FLIGHT));
    peak = Math.max(peak, end.session.links[0].backlog);
    if (!held && written >= nextStall && written < TOTAL - 50_000) hold();
    else if (held && stopped && bytesIn === written) {
      hold();
      nextStall = written + 5000 + ((++stalls * 7919) % 40_000);
    }
  }
  await end.shows('done');
  expect([count, printed.digest('hex')]).toEqual([TOTAL, createHash('sha256').update(data).digest('hex')]);
  expect(stalls).toBeGreaterThan(200);
  expect(peak).toBeLessThan(RECEIVE_CAPACITY);
  expect(end.status().errors).toEqual({ parity: 0, framing: 0, overrun: 0, overflow: 0 });
});

describe('RS-485', () => {
  test("an adapter's echo is discarded, and the host's answer is not, even if it is the same", async () => {
    const { line, end } = await wired('50', { 'line.rs485': 'automatic', 'line.rs485_echo': true });
    const question = 'is anybody there? '.repeat(3);
    end.type(question);
    await expect.poll(line.received).toBe(question);
    line.send(question, question, '.');
    await expect.poll(() => end.heard).toBe(`${question}.`);
  });

  test.each([
    ['rts', true],
    ['rts-inverted', false],
  ])('with %s and no help from the kernel, RTS is turned for as long as the UART is sending', async (direction, on) => {
    const log = [];
    let looks = 0;
    const uart = {
      control: () => false,
      set: (_, level) => log.push(level),
      drained: () => ++looks > 3 && log.push('sent'),
    };
    new HalfDuplex(uart, { direction, echo: false }).send(bytes('a'), 960, () => (log.push('write'), 1));
    await expect.poll(() => log).toEqual([!on, on, 'write', 'sent', !on]);
  });
});

describe('listening for the line', () => {
  const options = (more) => ({
    prompt: false,
    signal: new AbortController().signal,
    progress: () => undefined,
    ...more,
  });

  test('moves on to the next speed after nonsense, sends nothing, and frees the port', async () => {
    const [line, stop] = [await serialLine(), new AbortController()];
    const listening = identifyHost(`serial:${line.path},1200`, options({ signal: stop.signal }));
    await expect
      .poll(() => execFileSync('stty', ['-F', line.path], { encoding: 'utf8' }))
      .toMatch(/speed 1200[^]*ignbrk/);
    line.send('\xf8\x80\x13\x00'.repeat(200));
    await expect.poll(() => speedOf(line.path)).toBe('9600');
    stop.abort();
    expect([(await listening).line, line.received()]).toEqual([undefined, '']);

    const again = new AbortController();
    const prompting = identifyHost(`serial:${line.path}`, options({ prompt: true, signal: again.signal }));
    await expect.poll(line.received).toMatch(/^\r+$/);
    again.abort();
    await prompting;
  });

  test('a missing port is explained', () =>
    expect(identifyHost('serial:/nonexistent', options())).rejects.toThrow('does not exist'));
});
