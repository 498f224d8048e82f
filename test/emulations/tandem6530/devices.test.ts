import { describe, expect, test, vi } from 'vitest';
import { MemoryStorage } from '../../../src/core/memory-storage.ts';
import { bytes, latin1, settingsFor } from '../../support/rig.ts';
import { alone, block, conversational, header, nonprotect, TO_BLOCK, TO_CONVERSATIONAL } from './support.ts';

describe('configuration and status', () => {
  test('items are set, and bad values ignored', () => {
    const t = alone();
    t.host('\x1bv A0 B72\r\x1bvB81H15I1V0X1H5\r\x1b?');
    expect(t.sent()).toMatch(/^\x01!A 0B72(?=.*H15I 1)(?=.*V 0W 0X 7)(?=.*h11)([A-Za-z][ \d]\d)+\r$/);
    expect(t.terminal.screen().cursor).toMatchObject({ shape: 'underscore', blinks: false });
  });

  test('the mode that is reported is the one for starting in', () => {
    expect(nonprotect().host('\x1b?').sent()).toContain('G 0');
    expect(conversational({ power_on_mode: 'block' }).host(TO_CONVERSATIONAL, '\x1b?').sent()).toContain('G 1');
  });

  test("a system reset undoes the host's changes to the line, even restored ones, and a program reset does not", () => {
    const [before, after] = [conversational(), conversational()];
    before.host('\x1bvH2I1\r\x1bvV0\r');
    after.headless.session.terminal.restore(JSON.parse(JSON.stringify(before.headless.session.terminal.save())));
    for (const t of [before, after]) {
      expect(t.key('Alt+Backspace').host('\x1b?').sent()).toMatch(/H 2I 1.*V 0/);
      expect(t.key('Ctrl+Alt+Delete').host('\x1b?').sent()).toMatch(/H14I 3.*V 1/);
    }
  });

  test("a change of settings leaves the host's other changes", () => {
    const t = alone();
    t.host('kept\x1bvB72\r');
    t.terminal.reconfigure(settingsFor('tandem6530', { duplex: 'half' }).own);
    t.key('KeyA');
    t.host('\x1b?');
    expect([t.row(), t.sent()]).toEqual(['kepta', expect.stringMatching(/B72.*J 1/)]);
  });

  test.each([
    ['\x13$!\x1ba', '\x01_!$!\r'],
    ['\x1b^\x1b^', '\x01?CFC\r\x01?AFC\r'],
    ['\x1b_', '\x01#C00T0C00\r'],
    ['\x1b-e', '\x01&\r'],
    ['\x1b-f@\x1b-fA', "\x01'C\x12\\\x12\r\x01'C\x12\x12\r"],
    ['\x1bxT2G1\r\x1byT2', '\x01!G 1H 2ILPT1\r'],
    ['\x1bx T3 IOUT.TXT\r\x1byT3', '\x01!IOUT.TXT\r'],
    ['\x1b-3cTOOLONGANAME\x12\r\x1b-3d', '\x01(TOOLONGA\x12\r'],
    ['\x1b-ca\x12b\x12\r\x1b-9d', '\x01(a\x12b\x12\x12\x12\x12\x12\x12\r'],
    ['\x1b-0g', '\x01(\x12PC6530\x12DOS5.0\x12\x12\x12\x12\r'],
    ['\x1b-2g\x1b-7g', '\x01(PC6530\x12\r'],
  ])('%j is answered with %j', (query, answer) => {
    expect(conversational().host(query).sent()).toBe(answer);
  });

  test('in block mode the status has pages and fields too', () => {
    expect(nonprotect().host('\x1bp7\x1bW\x1b^').sent()).toBe(header('?CFC7^@'));
  });

  test('response times fall in their buckets', () => {
    const t = nonprotect().host('\x1b-1;5;200;400;1000;2000i\x1b-1;3;5i');
    for (const ms of [2000, 2100, 30_000])
      t.key('F1')
        .wait(ms / 2)
        .host('x')
        .wait(ms / 2)
        .host('\x1bb');
    t.sent();
    expect(t.host('\x1b-1;2;3;256j\x1b-1;2;3;255j').sent()).toBe(block('1;2;3;255;1;1;0;0;1;3410;0'));
    t.host('\x1b-2;2;100i').key('F1').wait(500).host('x').wait(5000).sent();
    expect(t.host('\x1b-0;0;0;0j').sent()).toBe(block('0;0;0;0;1;0;50;0'));
  });
});

function printerThatIs(state) {
  const printer = { state, text: '', status: () => printer.state, write: (data) => (printer.text += latin1(data)) };
  return printer;
}

describe('printing', () => {
  test('a page is printed without its secrets, and underscored by overprinting', () => {
    const t = conversational().host('a\x1b60bc\x1b6(pw\x1b6 d\x1b0');
    expect(t.printed()).toBe(`a bc    d\r  __${'\r\n'.repeat(24)}\f`);
    expect(t.host('\x1bxT2G1H0\r').key('Shift+PrintScreen').printed()).toBe(`\fa bc    d${'\r'.repeat(24)}`);
  });

  test('data passes to either Aux device, up to its terminator', () => {
    const [printer, secondPrinter] = [printerThatIs('ready'), printerThatIs('ready')];
    const t = alone({}, { printer, secondPrinter });
    t.host('\x1b-O\x1bE\x01one\x12a\x1b-2;19Otw\x12o\x13b');
    expect([printer.text, secondPrinter.text, t.row()]).toEqual(['\x1bE\x01one', 'tw\x12o', 'ab']);
  });

  test('an Aux device may be a file, and a missing one shows in the status', () => {
    const t = alone();
    t.host('\x1bxT3Ilog\r\x1b-2Oa\x12\x1b-2Ob\x12\x1b0\x1b^');
    expect([latin1(t.storage.read('LOG')), t.sent(), t.status()]).toEqual(['ab', '\x01?GFC\r', 'AUX1 NOT READY']);
  });

  test('a page that was waiting when a snapshot was taken is not printed after a restart', () => {
    const printer = printerThatIs('busy');
    const t = alone({}, { printer });
    t.key('PrintScreen');
    t.terminal.trust.restart([]);
    printer.state = 'ready';
    expect([t.host('a'), printer.text]).toEqual([1, '']);
  });

  test("a full printer holds the host, whose page displaces the operator's", () => {
    const printer = printerThatIs('busy');
    const t = alone({}, { printer });
    t.key('PrintScreen');
    t.key('PrintScreen');
    expect(t.status()).toBe('PRINT BUSY');
    expect([t.host('\x1b^a\x1b0b'), t.sent(), t.status()]).toEqual([5, '\x01?KFC\r', 'PRINT ABORT']);
    printer.state = 'ready';
    expect([t.host('b'), printer.text.slice(0, 5)]).toEqual([1, '\r\fa\r\n']);
    printer.state = 'busy';
    expect(t.host('\x1b-Odata')).toBe(3);
  });
});

test('a write that fills a printer holds the host until there is room', () => {
  const secondPrinter = printerThatIs('busy');
  const t = alone({}, { secondPrinter });
  t.host('\x1b{"LPT2"3D\r\x1b{"LPT2"40 label\r');
  expect([secondPrinter.text, t.host('a')]).toEqual(['label', 0]);
  secondPrinter.state = 'ready';
  expect(t.host('a')).toBe(1);
});

describe('files and programs', () => {
  const results = (t, ...requests) =>
    requests.map((request) => {
      t.host(`\x1b}${request}\r`);
      return t.sent().slice(2, -1);
    });

  test('a file is made, written, read in pieces and deleted', () => {
    const t = alone();
    t.host('\x1b{"c:\\a.txt"3C\r\x1b{"A.TXT"40 ', 'x'.repeat(256), '\r');
    const requests = ['3E', '3F', '3D', '3F', '3F', '3F', '3D', '43', '40 \x1bb00ff', '42', '3D'];
    const replies = results(t, ...requests.slice(0, -2).map((request) => `"A.TXT"${request}`));
    expect(replies).toEqual([' ', '}', ' ', ` ${'x'.repeat(255)}`, ' x', ' ', ' ', ' ', ' ']);
    expect([...t.storage.read('A.TXT').slice(255)]).toEqual([0x78, 0, 0xff]);
    expect(results(t, '"A.TXT"42', '"A.TXT"3D')).toEqual([' ', '"']);
  });

  test('the switch to binary data is for writing, unless the settings say otherwise', () => {
    const requests = ['3C', '40 \x1bb4142', '3D', '3F'].map((request) => `"A"${request}`);
    expect(results(alone(), ...requests).at(-1)).toBe(' AB');
    expect(results(alone({ hex_file_reads: true }), ...requests).at(-1)).toBe(' 4142');
  });

  test('a write with no report needs no open', () => {
    expect(conversational().host('\x1b{"LPT1"40 label\r').printed()).toBe('label');
    const t = alone();
    t.host('\x1b{"A"40 one\r\x1b{"A"40 two\r');
    expect([latin1(t.storage.read('A')), ...results(t, '"A"40 three')]).toEqual(['onetwo', '}']);
  });

  test('a refused write changes nothing, at the end of a file or over it', () => {
    const t = alone({}, { storage: new MemoryStorage(4096) });
    const long = `40 ${'x'.repeat(4000)}`;
    const requests = ['3C', `40 ${'a'.repeat(200)}`, long, '3F', '3D', `40 ${'b'.repeat(100)}`, long, '3F'];
    const replies = results(t, ...requests.map((request) => `"A"${request}`));
    expect(replies).toEqual([' ', ' ', '%', ' ', ' ', ' ', '%', ` ${'a'.repeat(100)}`]);
  });

  test('a burst of commands reads a file once, and a later change by someone else is seen', () => {
    const t = alone();
    t.storage.write('A', bytes('old'));
    const read = vi.spyOn(t.storage, 'read');
    results(t, '"A"3D', '"A"3F', '"A"40 er', '"A"43');
    expect(read).toHaveBeenCalledOnce();
    t.storage.write('A', bytes('new'));
    t.terminal.timers.elapse(1);
    expect(results(t, '"A"3D', '"A"3F')).toEqual([' ', ' new']);
  });

  test("each refusal has the manual's status", () => {
    const t = alone({}, { storage: new MemoryStorage(4096) });
    const requests = ['"A"99', 'A 3C', '"../A"3C', '"LPT1"3D', '"A"3C', '"B"3C', '"A"40 \x1bb0'];
    expect(results(t, ...requests).join('')).toBe('{~%| %~');
    expect(t.storage.names()).toEqual(['A']);
    expect(results(alone(), ...[...'123456789'].map((name) => `"${name}"3C`)).join('')).toBe('        $');
  });

  test('only a listed program runs, and the host waits for its exit code', () => {
    const started = [];
    const t = alone({}, { runProgram: (name, args) => name === 'ixf' && started.push(args) > 0 });
    t.host('\x1b-Vsh -c x\r\x1b-W\x1b-V\r\x1b-W');
    expect(t.sent()).toBe('\x01$~   \r\x01$}   \r');
    expect(t.host('\x1b-Vixf.exe a $b\rlater')).toBe(16);
    t.terminal.events.programEnded(0x2a);
    t.host('\x1b-W');
    expect([started, t.sent()]).toEqual([[['a', '$b']], '\x01$  "*\r']);
  });

  test('disconnect and terminate hang up, and the terminal lives on', () => {
    const t = alone();
    t.host('\x1bf', TO_BLOCK, 'old\x1b-3znew');
    t.key('ScrollLock', { ctrl: true });
    expect([t.log.hangUps, t.log.breaks, t.row(), t.status()]).toEqual([2, 1, 'new', 'CONV']);
  });
});
