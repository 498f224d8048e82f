// Hardware flow control and break on USB adapters whose drivers fall short: Linux's own, with the chips played by the test.

import { describe, expect, test } from 'vitest';
import { useGuest } from './guest.ts';
import { restart } from './restart.ts';
import { cdcAcm, ch340, cp2102 } from './serial-chips.ts';

const [ASK, ANSWER] = ['\x1b[5n', '\x1b[0n'];
const printed = (text) => `\x1b[5i${text}\x1b[4i`;
const options = (host, flow, printer) =>
  `--terminal vt420 --display none --control /tmp/control --host serial:/dev/${host},9600 --set line.flow_control=${flow} ` +
  `--set printer.port=serial:/dev/${printer},9600 --set printer.flow_control=ready-busy`;

describe('adapters whose drivers fall short', () => {
  const guest = useGuest({ kernel: '', afterglow: options('ttyUSB0', 'rts-cts', 'ttyUSB1') });
  let host, printer;

  async function press(key) {
    const request = `'${JSON.stringify({ key })}\\n'`.replaceAll('"', '\\"');
    await guest.sh(`node -e "net.connect('/tmp/control').on('data', () => process.exit()).write(${request})"`);
  }

  /** The terminal acts in order: once the printer has the word, the answer has been offered to the port. */
  async function expectAnswerToWaitForCts() {
    host.send(ASK, printed('asked'));
    await printer.gets('asked');
    expect(host.received).toBe('');
    host.setCts(true);
    await host.gets(ANSWER);
  }

  async function expectHoldToDrop(far, line) {
    await press('ScrollLock');
    expect(far[line]).toBe(true);
    far.send('x'.repeat(2000), ASK);
    await expect.poll(() => far[line]).toBe(false);
    await press('ScrollLock');
    await far.gets(ANSWER);
    await expect.poll(() => far[line]).toBe(true);
  }

  test('with rts-cts, a CH340 sends nothing until CTS is up', async () => {
    await guest.sh('modprobe -a ch341 cp210x cdc-acm');
    host = await ch340(guest, 'ttyUSB0');
    printer = await ch340(guest, 'ttyUSB1');
    printer.setCts(true);
    await guest.logs('connected to /dev/ttyUSB0');
    await expectAnswerToWaitForCts();
  });

  test('it drops RTS while the screen is held', () => expectHoldToDrop(host, 'rts'));

  test('a printer that turns busy in the middle of a job stops it, and then gets the rest', async () => {
    const job = Array.from({ length: 1200 }, (_, line) => `${line}\r\n`).join('');
    printer.onData = () => {
      printer.onData = undefined;
      printer.setCts(false);
    };
    host.send(printed(job));
    await guest.logs('Printer is not taking data');
    // That is 20 ms' worth, unless the machine is too busy to pass the change on.
    expect(printer.received.length).toBeLessThan(job.length / 4);
    printer.setCts(true);
    await printer.gets(job);
  });

  test('a break that the chip takes is not complained of', async () => {
    await press('Alt+Pause');
    await expect.poll(() => host.breaks).toEqual(['on', 'off']);
    expect(await guest.sh('cat /tmp/log')).not.toMatch(/break|CTS/);
  });

  test('with dtr-cts it waits for CTS too, and drops DTR', async () => {
    host.setCts(false);
    await restart(guest, options('ttyUSB0', 'dtr-cts', 'ttyUSB1'));
    await expectAnswerToWaitForCts();
    await expectHoldToDrop(host, 'dtr');
  });

  test('a break that a CP2102 refuses is reported and the line goes on, as does a printer whose CTS cannot be seen', async () => {
    host = await cp2102(guest, 'ttyUSB2');
    printer = await cdcAcm(guest, 'ttyACM0');
    await restart(guest, options('ttyUSB2', 'none', 'ttyACM0'));
    await press('Alt+Pause');
    await guest.logs('The break was not sent: /dev/ttyUSB2');
    host.send(ASK, printed('label'));
    await host.gets(ANSWER);
    await printer.gets('label');
    await guest.logs('cannot report CTS: The printer on /dev/ttyACM0');
  });

  test('a CDC-ACM host line says that it has no CTS and no break, and still drops RTS', async () => {
    await restart(guest, options('ttyACM0', 'rts-cts', 'ttyUSB1'));
    await guest.logs('cannot report CTS: /dev/ttyACM0');
    await press('Alt+Pause');
    await guest.logs('The break was not sent: /dev/ttyACM0');
    await expectHoldToDrop(printer, 'rts');
  });
});
