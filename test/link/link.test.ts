import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { VirtualClock } from '../../src/core/virtual-clock.ts';
import { HIGH_WATER, Link, RECEIVE_CAPACITY } from '../../src/link/link.ts';
import { TRANSMIT_CAPACITY } from '../../src/link/transmitter.ts';
import { bytes, latin1, rig } from '../support/rig.ts';

const [XON, XOFF] = ['\x11', '\x13'];

function line(options) {
  const clock = new VirtualClock();
  const end = { clock, wire: '', taken: '', appetite: Infinity, room: Infinity, reading: true };
  const link = new Link({ obeysXoff: true, ...options }, clock, (data) => {
    const count = Math.min(data.length, end.appetite);
    end.appetite -= count;
    end.taken += latin1(data.subarray(0, count));
    return count;
  });
  const connection = {
    write(data) {
      end.wire += latin1(data.subarray(0, end.room));
      return Math.min(data.length, end.room);
    },
    setReading: (reading) => (end.reading = reading),
    setDtr: (raised) => (end.wire += raised ? '<DTR up>' : '<DTR down>'),
  };
  link.attach(connection);
  return Object.assign(end, { link, connection });
}

describe('DC1 and DC3 from the host', () => {
  test.each([
    [{ flowControl: 'none' }, `a${XOFF}b${XON}${XOFF}`, 'key'],
    [{ flowControl: 'rts-cts' }, `a${XOFF}b${XON}${XOFF}`, 'key'],
    [{ flowControl: 'xon-xoff', obeysXoff: false }, `a${XOFF}b${XON}${XOFF}`, 'key'],
    [{ flowControl: 'xon-xoff' }, 'ab', ''],
  ])('%j', (options, taken, wire) => {
    const end = line(options);
    end.link.receive(bytes(`a${XOFF}b${XON}${XOFF}`));
    end.link.send(bytes('key'));
    expect(end).toMatchObject({ taken, wire });
  });
});

describe('XON/XOFF', () => {
  test('XON lets through what XOFF held, in order', () => {
    const end = line({ flowControl: 'xon-xoff' });
    end.link.receive(bytes(XOFF));
    for (const text of ['one', 'two']) end.link.send(bytes(text));
    end.link.receive(bytes(XON));
    expect(end.wire).toBe('onetwo');
  });

  test('our XOFF goes even while we are stopped, twice at most, and XON follows once', () => {
    const end = line({ flowControl: 'xon-xoff' });
    end.appetite = 0;
    end.link.receive(bytes(XOFF, 'x'.repeat(HIGH_WATER - 1)));
    end.link.send(bytes('held'));
    expect(end.wire).toBe('');
    for (let i = 0; i < 600; i++) end.link.receive(bytes('x'.repeat(100)));
    expect(end.wire).toBe(XOFF + XOFF);
    end.appetite = Infinity;
    end.link.retry();
    expect(end.wire).toBe(XOFF + XOFF + XON);
  });

  test("a long message is fed at the wire's speed, so XOFF stops it within a FIFO's worth", () => {
    const end = line({ flowControl: 'xon-xoff', bytesPerSecond: 240 });
    end.link.send(bytes('x'.repeat(1000)));
    end.clock.advance(1000);
    end.link.receive(bytes(XOFF));
    end.clock.advance(5000);
    expect(end.wire).toMatch(new RegExp(`^${XON}x{240,256}$`));
  });

  test('a pause that lasts is shown, and Ctrl+Q ends it', () => {
    const t = rig('vt420', { 'line.flow_control': 'xon-xoff' }).host(XOFF).type('ab').wait(1999);
    expect(t.screen().overlay).toBeUndefined();
    expect(t.wait(1).screen().overlay).toMatch(/paused the line/);
    expect([t.key('Ctrl+KeyQ').sent(), t.screen().overlay]).toEqual([`ab${XON}`, undefined]);
  });
});

test.each([
  ['rts-cts', HIGH_WATER],
  ['none', RECEIVE_CAPACITY],
])('with %s, reading stops at %i bytes and resumes when they are taken', (flowControl, limit) => {
  const end = line({ flowControl });
  end.appetite = 0;
  end.link.receive(new Uint8Array(limit - 1));
  expect(end.reading).toBe(true);
  end.link.receive(new Uint8Array(1));
  expect(end.reading).toBe(false);
  end.appetite = Infinity;
  end.link.retry();
  expect([end.reading, end.taken.length, end.wire]).toEqual([true, limit, '']);
});

test.each([
  ['dtr-cts', '<DTR down>', '<DTR up>'],
  ['ctrl-f-ctrl-g', '\x06', '\x07'],
  ['xon-xoff', XOFF, XON],
])('with %s, an Intecolor asks for a pause but takes none of its bytes for one', (flowControl, stop, go) => {
  const end = line({ flowControl, obeysXoff: false });
  const data = `\x06\x07${XON}${XOFF}`.repeat(HIGH_WATER / 4);
  end.appetite = 0;
  end.link.receive(bytes(data));
  end.link.send(bytes('key'));
  end.appetite = Infinity;
  end.link.retry();
  expect(end).toMatchObject({ taken: data, wire: `${stop}key${go}` });
});

test('in a binary protocol, a request to pause never splits a report', () => {
  const end = line({ flowControl: 'xon-xoff', obeysXoff: false });
  Object.assign(end, { appetite: 0, room: 2 });
  end.link.send(bytes('report'));
  end.link.receive(new Uint8Array(HIGH_WATER));
  end.clock.advance(1000);
  expect(end.wire).toBe(`report${XOFF}`);
});

test('a full transmit queue drops whole messages, and a slow port gets the rest later', () => {
  const end = line({ flowControl: 'none' });
  end.room = 0;
  for (const text of ['x'.repeat(TRANSMIT_CAPACITY - 2), 'abc', 'ok']) end.link.send(bytes(text));
  end.room = 4096;
  end.clock.advance(1000);
  expect(end.wire).toBe(`${'x'.repeat(TRANSMIT_CAPACITY - 2)}ok`);
});

test('keys typed while the line is down never reach the host', () => {
  const end = line({ flowControl: 'none' });
  end.room = 0;
  end.link.send(bytes('queued'));
  end.link.detach();
  end.link.send(bytes('typed'));
  end.room = Infinity;
  end.link.attach(end.connection);
  end.clock.advance(1000);
  expect(end.wire).toBe('');
});

test('however the terminal stalls, it gets every byte once and in order', () => {
  const steps = fc.array(fc.tuple(fc.uint8Array({ maxLength: 600, size: 'max' }), fc.nat(700)), { maxLength: 40 });
  const property = fc.property(steps, (script) => {
    const end = line({ flowControl: 'rts-cts' });
    for (const [data, appetite] of [...script, [new Uint8Array(), Infinity]]) {
      end.appetite = appetite;
      end.link.receive(data);
      end.link.retry();
    }
    expect(end.taken).toBe(script.map(([data]) => latin1(data)).join(''));
  });
  fc.assert(property, { seed: 232 });
});
