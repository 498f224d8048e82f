// What is done for a serial port whose driver falls short. The drivers themselves are in hardware-tests/handshake.test.ts.

import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CtsGate, handshakeGap } from '../../drivers/host/handshake.ts';
import { serialHost } from '../../drivers/host/serial.ts';
import { Uart } from '../../drivers/linux/uart.ts';
import { serialPrinter } from '../../drivers/printer/serial.ts';
import { keepSerialInput } from '../../src/appliance/parts/inputs/serial-input.ts';
import { LineKeeper } from '../../src/appliance/parts/lines/line-keeper.ts';
import { systemClock } from '../../src/appliance/system-clock.ts';
import { VirtualClock } from '../../src/core/virtual-clock.ts';
import { Link } from '../../src/link/link.ts';
import { onLine } from '../support/lines.ts';
import { plant } from '../support/plant.ts';
import { bytes, latin1 } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';

function replace(object, method, replacement) {
  const spy = vi.spyOn(object, method).mockImplementation(replacement);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test.each([
  ['ftdi_sio', true, undefined],
  ['ch341-uart', true, 'both'],
  ['pl2303', true, 'rts'],
  ['cdc_acm', true, 'blind'],
  ['generic', false, 'blind'],
  [undefined, false, undefined],
])('the driver %s, with modem lines %s, leaves us %s', (driver, hasModemLines, gap) => {
  expect(handshakeGap(driver, hasModemLines)).toBe(gap);
});

describe('obeying CTS ourselves', () => {
  /** An adapter that takes all that it is given, as a connection. */
  function gated(clock, bytesPerSecond) {
    replace(performance, 'now', () => clock.now());
    const far = { cts: true, received: '' };
    const gate = new CtsGate({ modem: () => far, queued: () => 0 });
    const take = (some) => ((far.received += latin1(some)), some.length);
    return Object.assign(far, {
      write: (data) => gate.send(data, bytesPerSecond, take),
      heldBack: () => gate.holding,
      discard: () => gate.forget(),
    });
  }

  test.each([30, 960, 11520])('at %i bytes a second the wire stays full, and 20 ms at most follow a drop', (speed) => {
    const clock = new VirtualClock();
    const far = gated(clock, speed);
    const link = new Link({ flowControl: 'rts-cts', obeysXoff: true, bytesPerSecond: speed }, clock, () => 0);
    link.attach(far);
    const text = 'abc'.repeat(speed);
    link.send(bytes(text));
    clock.advance(1000);
    far.cts = false;
    clock.advance(5000);
    expect(far.received.length).toBeGreaterThanOrEqual(speed);
    expect(far.received.length).toBeLessThanOrEqual(speed + Math.max(2, Math.ceil(speed / 50)));
    far.cts = true;
    clock.advance(2020);
    expect(far.received).toBe(text);
  });

  test('keys that wait get the notice, and once discarded are never sent', async () => {
    const p = plant('vt420', { 'line.flow_control': 'rts-cts' });
    const far = Object.assign(gated(p.core.clock, 960), { cts: false });
    p.core.session.links[0].attach(far);
    p.t.wait(60_000).type('1').wait(1000);
    expect(await p.overlay()).toBeUndefined();
    p.t.wait(1100);
    await p.tap('Discard');
    expect(await p.overlay()).toBeUndefined();
    far.cts = true;
    p.t.wait(1000).type('2');
    expect(far.received).toBe('2');
  });
});

test('what CTS holds in the kernel is discarded when the carrier drops', async () => {
  const [clock, far] = [new VirtualClock(), { dcd: true, held: '' }];
  const connection = {
    write: (data) => ((far.held += latin1(data)), data.length),
    discard: () => (far.held = ''),
    modem: () => far,
    setReading() {},
  };
  const link = new Link({ flowControl: 'rts-cts', obeysXoff: true }, clock, () => 0);
  await new LineKeeper({ open: async () => connection }, link, clock, { data() {}, state() {} }, 'dcd').attempt;
  link.send(bytes('late'));
  expect(far.held).toBe('late');
  far.dcd = false;
  clock.advance(100);
  expect(far.held).toBe('');
});

describe('cautions', () => {
  async function wired(more = {}) {
    const line = await serialLine();
    const end = await onLine({ host: `serial:${line.path},9600`, 'line.flow_control': 'none', ...more });
    await end.isUp();
    const shows = (...titles) => expect.poll(() => end.notes.all().map(({ title }) => title)).toEqual(titles);
    return { line, end, shows };
  }

  test('a refused break is shown each time, until it is read or a break succeeds', async () => {
    const { line, end, shows } = await wired();
    const refusal = replace(Uart.prototype, 'setBreak', () => false);
    end.ports.sendBreak();
    end.type('a');
    await shows('The break was not sent');
    expect(end.notes.all()[0].detail).toContain(line.path);
    await expect.poll(line.received).toBe('a');
    end.notes.acknowledge();
    await shows();
    end.ports.sendBreak();
    await shows('The break was not sent');
    refusal.mockRestore();
    end.ports.sendBreak();
    await shows();
  });

  test('a break that the adapter will not end has the port opened afresh', async () => {
    const { end } = await wired();
    replace(Uart.prototype, 'setBreak', (on) => on);
    end.ports.sendBreak();
    await end.complains('has gone away');
    await end.isUp();
  });

  test('a touch screen that is reset by a break says why it stays silent', async () => {
    const { path } = await serialLine();
    replace(Uart.prototype, 'setBreak', () => false);
    const driver = (wire) => (wire.sendBreak(400), wire.after(100, () => wire.status('It is silent.')), { close() {} });
    const port = serialHost({ path, baudRate: 9600, dataBits: 8, parity: 'none', stopBits: 1, rtsCts: false });
    let status;
    onTestFinished(keepSerialInput(port, driver, systemClock, (problem) => (status = problem)));
    await expect.poll(() => status).toMatch(/^It is silent\. The adapter refused to send a break/);
  });

  test('three missing echoes in a row are shown, until one comes', async () => {
    const { line, end, shows } = await wired({ 'line.rs485': 'automatic', 'line.rs485_echo': true });
    for (const replies of ['!', '!!', '!!!']) {
      expect(end.notes.all()).toEqual([]);
      end.type('?');
      line.send('!');
      await expect.poll(() => end.heard).toBe(replies);
    }
    await shows('The RS-485 adapter gives no echo');
    end.notes.acknowledge();
    await shows('The RS-485 adapter gives no echo');
    line.onData((data) => line.send(data));
    await expect.poll(() => (end.type('?'), end.notes.all())).toEqual([]);
  });

  test("a printer's goes with its port", async () => {
    const shown = new Map();
    const open = async (events) => (events.caution('CTS', { title: 'blind' }), { close() {} });
    const printer = serialPrinter({ line: { open }, caution: (topic, caution) => shown.set(topic, caution) });
    await printer.check();
    expect(shown.get('CTS')).toEqual({ title: 'blind' });
    await printer.close();
    expect(shown.get('CTS')).toBeUndefined();
  });
});
