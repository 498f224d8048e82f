// The kernel's RS-485 mode, against a model of its serial core, and the removal of an adapter's echo.

import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { HalfDuplex } from '../../drivers/host/rs485.ts';
import { bytes, latin1 } from '../support/rig.ts';

// From linux/serial.h and asm-generic/ioctls.h.
const [ENABLED, ON_SEND, AFTER_SEND, RX_DURING_TX, TERMINATE_BUS] = [1, 2, 4, 0x10, 0x20];
const [TIOCGRS485, TIOCSRS485] = [0x542e, 0x542f];
const EVERYTHING = ENABLED | ON_SEND | AFTER_SEND | RX_DURING_TX | TERMINATE_BUS;

beforeEach(
  () =>
    void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance'] }),
);
afterEach(() => void vi.useRealTimers());

/** A UART as the serial core shows it: flags that its driver lacks are dropped, and turning the mode off forgets all. */
function uartWith(flags, supported = EVERYTHING, delay = 0) {
  const uart = { flags, delay, rts: [], drained: () => true, set: (_, level) => uart.rts.push(level) };
  uart.control = (request, settings) => {
    if (request === TIOCSRS485) {
      if (!supported) return false;
      const asked = settings.readUInt32LE();
      [uart.flags, uart.delay] = asked & ENABLED ? [asked & supported, settings.readUInt32LE(4)] : [0, 0];
      if (uart.flags && !(uart.flags & (ON_SEND | AFTER_SEND))) uart.flags |= ON_SEND;
    } else expect(request).toBe(TIOCGRS485);
    settings.writeUInt32LE(uart.flags);
    settings.writeUInt32LE(uart.delay, 4);
    return true;
  };
  return uart;
}

/** A line of one byte a millisecond. `heard` is what reaches the terminal. */
function lineOn(uart = uartWith(0, 0), direction = 'automatic') {
  const line = { heard: '', echoes: [] };
  const data = (some) => void (line.heard += latin1(some));
  const duplex = new HalfDuplex(uart, { direction, echo: true }, { data, echoed: (is) => line.echoes.push(is) });
  return Object.assign(line, {
    duplex,
    send: (text) => (duplex.send(bytes(text), 1000, () => text.length), line),
    hear: (text, mask = 0xff) => (data(duplex.withoutEcho(bytes(text), mask)), line),
    wait: (ms) => (vi.advanceTimersByTime(ms), line),
  });
}

describe("the kernel's mode", () => {
  test.each([
    ['rts', ON_SEND],
    ['rts-inverted', AFTER_SEND],
  ])("%s keeps the board's receiver, terminator and delay, and closing puts back the rest", (direction, level) => {
    const board = ENABLED | AFTER_SEND | RX_DURING_TX | TERMINATE_BUS;
    const uart = uartWith(board, EVERYTHING, 3);
    const { duplex } = lineOn(uart, direction);
    expect(uart).toMatchObject({ flags: ENABLED | level | RX_DURING_TX | TERMINATE_BUS, delay: 3, rts: [] });
    duplex.close();
    expect(uart).toMatchObject({ flags: board, delay: 3 });
  });

  test.each([
    [RX_DURING_TX | TERMINATE_BUS, 0],
    [0, 3],
  ])('flags %i and delay %i outlast a reopening on a board that starts with the mode off', (flags, delay) => {
    const uart = uartWith(flags | ON_SEND, EVERYTHING, delay);
    lineOn(uart, 'rts').duplex.close();
    lineOn(uart, 'rts');
    expect(uart).toMatchObject({ flags: ENABLED | ON_SEND | flags, delay });
  });

  test('a plain UART is left with the mode off', () => {
    const uart = uartWith(0);
    lineOn(uart, 'rts').duplex.close();
    expect(uart.flags).toBe(0);
  });

  test('where the driver has only the other polarity, the mode stays off and Afterglow turns RTS', () => {
    const uart = uartWith(0, ENABLED | ON_SEND);
    lineOn(uart, 'rts-inverted').send('a').wait(5);
    expect(uart).toMatchObject({ flags: 0, rts: [true, false, true] });
  });

  test.each(['rts', 'automatic'])(
    '%s: with the receiver off while it sends, no reply is taken for an echo',
    (direction) => {
      const uart = uartWith(ENABLED | ON_SEND);
      expect(lineOn(uart, direction).send('ab').wait(3).hear('abc').heard).toBe('abc');
      expect(uart.flags).toBe(ENABLED | ON_SEND);
    },
  );

  test.each([
    ['is left on', ENABLED | ON_SEND | RX_DURING_TX, EVERYTHING],
    ['is not for the driver to turn off', 0, ENABLED | ON_SEND],
  ])('the echo is discarded where the receiver %s', (_, flags, supported) => {
    expect(lineOn(uartWith(flags, supported), 'rts').send('ab').wait(3).hear('ababc').heard).toBe('abc');
  });
});

test('a transmitter that Afterglow turns stays on for a whole break', () => {
  const uart = uartWith(0, 0);
  const line = lineOn(uart, 'rts');
  line.duplex.setBreaking(true);
  line.wait(275);
  expect(uart.rts).toEqual([false, true]);
  line.duplex.setBreaking(false);
  line.wait(1);
  expect(uart.rts).toEqual([false, true, false]);
});

describe('an adapter that gives no echo', () => {
  test('a reply that begins as its question did arrives whole, however it is split', () => {
    const reply = '\x011Pp\x02text\x03';
    const property = fc.property(fc.nat(reply.length), (cut) => {
      const line = lineOn().send('\x011Pp\x101\x03').wait(10);
      expect(line.hear(reply.slice(0, cut)).wait(16).hear(reply.slice(cut))).toMatchObject({
        heard: reply,
        echoes: [false],
      });
    });
    fc.assert(property, { seed: 485 });
  });

  test('so does a reply to a question that was sent a byte at a time', () => {
    const line = lineOn().send('a').wait(5).send('b').wait(5).send('c').wait(5);
    expect(line.hear('a').hear('b').hear('x').heard).toBe('abx');
  });

  test('and one that is read only after more has been sent', () => {
    expect(lineOn().send('abc').wait(10).send('defgh').hear('ab').hear('x').heard).toBe('abx');
  });

  test('a reply that is no more than the start of its question comes late, but comes', () => {
    expect(lineOn().send('abc').wait(5).hear('ab').wait(600).heard).toBe('ab');
  });

  test('after half a second even the whole question is the host', () => {
    expect(lineOn().send('abc').wait(600).hear('abc').heard).toBe('abc');
  });
});

describe('an adapter that echoes', () => {
  test('only the reply is left, however the two are split', () => {
    const property = fc.property(fc.nat(9), fc.nat(20), (cut, late) => {
      const line = lineOn().send('poll').wait(late);
      expect(line.hear('pollpoll!'.slice(0, cut)).hear('pollpoll!'.slice(cut)).wait(600).heard).toBe('poll!');
    });
    fc.assert(property, { seed: 485 });
  });

  test('bit 7 does not count on a line of seven bits', () => {
    expect(lineOn().send('\xe1b').wait(5).hear('ab!', 0x7f).heard).toBe('!');
  });

  test('a stream with no pause in it is never given back, however long', () => {
    const line = lineOn().send('x'.repeat(1000));
    for (let second = 0; second < 100; second++) line.send('x'.repeat(1000)).wait(1000).hear('x'.repeat(1000));
    expect(line.wait(1000).hear(`${'x'.repeat(1000)}!`).heard).toBe('!');
  });

  test('once it has echoed, a message is known for ours even while the next is outstanding', () => {
    const line = lineOn().send('one').wait(5).hear('one');
    expect(line.send('two').wait(5).send('three').wait(9).hear('twoth?').heard).toBe('th?');
  });
});
