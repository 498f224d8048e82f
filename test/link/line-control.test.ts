import { describe, expect, test } from 'vitest';
import { Headless } from '../../src/core/headless.ts';
import { VirtualClock } from '../../src/core/virtual-clock.ts';
import { HIGH_WATER, Link } from '../../src/link/link.ts';
import { TRANSMIT_CAPACITY } from '../../src/link/transmitter.ts';
import { UsageError } from '../../src/settings/error.ts';
import { parseHost } from '../../src/settings/host-spec.ts';
import { bytes, latin1, rig, settingsFor } from '../support/rig.ts';

const [XON, XOFF] = ['\x11', '\x13'];

/** A link whose port writes down everything that is done to it. */
function logged(options, take = (data) => data.length) {
  const end = { clock: new VirtualClock(), wire: '', drained: true };
  const note = (text) => void (end.wire += text);
  end.link = new Link({ flowControl: 'none', obeysXoff: true, ...options }, end.clock, take);
  end.attach = () =>
    end.link.attach(
      {
        write: (data) => (note(latin1(data)), data.length),
        setReading() {},
        drained: () => end.drained,
        sendBreak: () => note('<break>'),
        setFormat: ({ baudRate }, rtsCts) => baudRate < 200_000 && !note(`<${baudRate}${rtsCts ? ' RTS' : ''}>`),
      },
      { hangUp: () => note('<hang up>'), overflow: () => note('<overflow>'), refused: () => note('<refused>') },
    );
  end.attach();
  end.send = (text) => end.link.send(bytes(text));
  end.after = (ms) => (end.clock.advance(ms), end.wire);
  return end;
}

describe('errands', () => {
  test('a change, a break and a hang-up each wait until the port has sent what came before', () => {
    const end = logged({ bytesPerSecond: 10 });
    end.send('ab');
    end.link.change({ baudRate: 100, flowControl: 'rts-cts' });
    end.send('c');
    end.link.sendBreak();
    end.link.hangUp();
    expect([end.after(190), end.after(20)]).toEqual(['ab', 'ab<100 RTS>c']);
    end.drained = false;
    expect(end.after(500)).toBe('ab<100 RTS>c');
    end.drained = true;
    expect(end.after(10)).toBe('ab<100 RTS>c<break><hang up>');
  });

  test('a break gets out of a stopped line, even from behind a thousand changes, which have become one', () => {
    const end = logged({ flowControl: 'xon-xoff' });
    end.link.receive(bytes(XOFF));
    end.send('held');
    for (let baudRate = 201; baudRate <= 1200; baudRate++) end.link.change({ baudRate });
    end.link.sendBreak();
    expect([end.after(1990), end.after(20)]).toEqual(['', '<1200><break>']);
  });

  test('a format that the port cannot do is dropped, and is not tried again', () => {
    const end = logged({});
    for (const baudRate of [300, 921600]) end.link.change({ baudRate });
    end.link.detach();
    end.attach();
    expect([end.wire, end.link.format.baudRate]).toEqual(['<300><refused><300>', 300]);
  });

  test("turning XON/XOFF off ends both ends' pauses", () => {
    const end = logged({ flowControl: 'xon-xoff' }, () => 0);
    end.link.receive(bytes(XOFF, 'x'.repeat(HIGH_WATER)));
    end.link.change({ flowControl: 'none' });
    end.send('k');
    expect(end.wire).toBe(`${XOFF}<9600>${XON}k`);
  });
});

test.each([
  [undefined, XON],
  [[0x67, 0x65], 'e'],
  [[], ''],
])('a wire that comes up is told to go on, with the stand-ins %j', (standIns, told) =>
  expect(
    logged({ flowControl: 'xon-xoff', bytesPerSecond: 960, quirks: () => ({ standIns: () => standIns }) }).wire,
  ).toBe(told),
);

describe('pacing', () => {
  test('a character delay counts from the end of each character', () => {
    const end = logged({ bytesPerSecond: 100, characterDelayMs: 5 });
    end.send('abc');
    expect([end.after(14), end.after(11), end.after(10)]).toEqual(['a', 'ab', 'abc']);
  });

  test('a line delay follows CR, LF or both', () => {
    const t = rig('vt420', { 'line.line_delay_ms': 100 });
    t.headless.session.links[0].send(bytes('one\r\ntwo\rthree\nfour'));
    const sent = [0, 99, 1, 100, 100].map((ms) => t.wait(ms).sent());
    expect(sent).toEqual(['one\r\n', '', 'two\r', 'three\n', 'four']);
  });
});

describe('flow control', () => {
  test('XOFF with bit 7 set counts only while the terminal ignores that bit, even if that changes within a read', () => {
    let taken = '';
    const end = logged(
      { flowControl: 'xon-xoff', quirks: () => ({ ignoresBit7: () => !taken.includes('8') }) },
      (data) => {
        taken += latin1(data);
        return data.length;
      },
    );
    end.link.receive(bytes('\xc1\x93', '8', '\x91'));
    end.send('held');
    expect([taken, end.wire]).toEqual(['\xc18\x91', '']);
  });

  test('^F stops us and ^G starts us, and is otherwise the bell', () => {
    let taken = '';
    const end = logged({ flowControl: 'ctrl-f-ctrl-g' }, (data) => ((taken += latin1(data)), data.length));
    end.link.receive(bytes('a\x06b'));
    end.send('k');
    expect(end.wire).toBe('');
    end.link.receive(bytes('\x07\x07'));
    expect([taken, end.wire]).toEqual(['ab\x07', 'k']);
  });

  test('a host that was stopped when the line went down is started when it comes back', () => {
    let held = true;
    const end = logged({ flowControl: 'ctrl-f-ctrl-g', obeysXoff: false }, (data) => (held ? 0 : data.length));
    end.link.receive(new Uint8Array(HIGH_WATER));
    end.link.detach();
    held = false;
    end.link.retry();
    end.attach();
    expect(end.wire).toBe('\x06\x07');
  });

  test('a message too long for the transmit queue is an overflow', () => {
    const end = logged({});
    end.send('x'.repeat(TRANSMIT_CAPACITY + 1));
    expect(end.wire).toBe('<overflow>');
  });
});

describe('a headless terminal', () => {
  function lineOf(values, changes = {}) {
    const settings = settingsFor('vt420', values);
    let line;
    const create = (own, ports) => ((line = ports.line), settings.emulation.create(own, ports));
    new Headless({ ...settings, emulation: { ...settings.emulation, create, ...changes } }, 'line');
    return line;
  }

  test('the line follows the host setting, and remembers changes', () => {
    const line = lineOf({ host: 'serial:/nonexistent,300,7E2' });
    line.change({ parity: 'odd' });
    expect(line.format()).toEqual({ baudRate: 300, dataBits: 7, parity: 'odd', stopBits: 2, flowControl: 'none' });
    expect([line.telnet, lineOf({ host: 'telnet:127.0.0.1' }).telnet]).toEqual([false, true]);
  });

  test.each([
    [{ 'line.flow_control': 'xon-xoff' }, /cannot be "xon-xoff": .* needs the XON and XOFF bytes/],
    [{ 'line.flow_control': 'ctrl-f-ctrl-g' }, /needs the \^F and \^G bytes/],
    [{ 'line.flow_control': 'rts-cts', 'line.rs485': 'rts' }, /half-duplex/],
    [{ host: 'rfc2217:127.0.0.1:1', 'line.rs485': 'rts' }, /handles RS-485 itself/],
  ])('a block-mode terminal refuses %j', (values, reason) => {
    for (const expected of [UsageError, reason]) expect(() => lineOf(values, { dc1AndDc3: 'data' })).toThrow(expected);
  });
});

describe('the host setting', () => {
  test.each([
    ['serial:/dev/x,134.5,7m2', { baudRate: 134.5, dataBits: 7, parity: 'mark', stopBits: 2 }],
    ['tcp:[::1]:4001', { kind: 'tcp', host: '::1', port: 4001 }],
    ['telnet:plant.example', { host: 'plant.example', port: 23 }],
    ['rfc2217:box:2217,300,8S1', { host: 'box', port: 2217, baudRate: 300, parity: 'space' }],
    ['ssh:op@plant:2222', { user: 'op', host: 'plant', port: 2222 }],
  ])('%s', (spec, parsed) => expect(parseHost(spec)).toMatchObject(parsed));

  test.each([
    ['serial:/dev/x,921601', /baud rate/],
    ['tcp:plant', /port number is missing/],
    ['tcp::23', /not a host name/],
    ['telnet:', /name of the host is missing/],
    ['telnet:plant:65536', /from 1 to 65535/],
    ['ssh:-oBatchMode=yes', /not a host name/],
    ['ssh:op@-v', /not a host name/],
    ['ssh:-v@plant', /not a user name/],
    ['ssh:op@plant true', /not a host name/],
    ['ssh:$USER@plant', /not a user name/],
  ])('%s is refused', (spec, reason) => expect(() => parseHost(spec)).toThrow(reason));
});
