import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseKey } from '../../../src/control/requests.ts';
import { tandem6530 } from '../../../src/emulations/tandem6530/index.ts';
import { syntaxByte } from '../../../src/terminal/command.ts';
import { keyForCharacter } from '../../../src/terminal/us-layout.ts';
import { bytes, latin1, rig } from '../../support/rig.ts';
import { ACK, alone, block, ENQ, EOT, field, header, NAK, TO_BLOCK, TO_CONVERSATIONAL } from './support.ts';

function onWire(settings = {}) {
  const t = rig('tandem6530', settings).host(TO_BLOCK);
  t.sent();
  return t;
}

const damaged = (text) => text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) ^ 1);

describe('on a wire', () => {
  test("an access server's probe is acknowledged, and leaves no mark", () => {
    const t = rig('tandem6530', { announce: false }).host('kept', 0x04, 0x01, 0x43, 0x03, 0x40);
    expect([t.sent(), t.text()]).toEqual([ACK, 'kept']);
    expect([t.host(damaged(TO_BLOCK)).sent(), t.screen().locked]).toEqual([NAK, false]);
    expect([t.host(TO_BLOCK).sent(), t.screen().locked]).toEqual([ACK, true]);
  });

  test('an echoed function key is not taken for a block', () => {
    expect(rig('tandem6530').host('\x01B!!\r\nnext').text()).toBe('B!!\nnext');
  });

  test('a block is obeyed only when its LRC is right, whatever that byte is', () => {
    const t = onWire();
    expect([t.host(damaged(block('bad'))).sent(), t.host('\x02lost', EOT).text()]).toEqual([NAK, '']);
    for (const text of ['ab', 'ac', 'af', 'ay']) expect(t.host(block(text)).sent()).toBe(ACK);
    expect(t.host(block('\x11!'), block('!z')).text()).toBe('abacafay\n z');
    expect(t.sent() + t.host(block('x'.repeat(40_000))).sent()).toBe(ACK + ACK + NAK);
  });

  test('a function key waits for ENQ, and is sent again on NAK, but not for ever', () => {
    const t = onWire().host(block('\x1bb')).key('F1');
    expect(t.sent()).toBe(ACK);
    expect(t.host(ENQ).sentBytes()).toEqual([0x01, 0x40, 0x21, 0x20, 0x20, 0x03, 0x62]);
    expect(t.host(NAK.repeat(5)).sent()).toBe(header('@!  ').repeat(3) + EOT);
    expect(t.host(block('\x1bb'), ENQ).key('F2').host(ACK, NAK).sent()).toBe(ACK + header('A!  '));
  });

  test('the rest of a block waits out a delay', () => {
    const t = onWire().host(block('a\x1b@b'), block('c'));
    expect([t.text(), t.sent(), t.wait(1000).text(), t.sent()]).toEqual(['a', ACK, 'abc', ACK]);
  });

  test('the open points are settings', () => {
    expect(onWire().host(block('\x1ba')).sent()).toBe(ACK + header('_!  '));
    const asked = onWire({ wait_for_enq: 'everything', end_with_eot: true }).host(block('\x1ba'));
    expect([asked.sent(), asked.host(ENQ, ACK).sent()]).toEqual([ACK, header('_!  ') + EOT]);
    expect(onWire({ wait_for_enq: 'nothing' }).host('\x1bdX').sent()).toBe(header('X!  '));
    expect(onWire({ unframed_text: false }).host('noise', block('text')).text()).toBe('text');
    const numbered = onWire({ sequence_byte: 'both-ways' }).host(block('0a'), block('0a'), block('1\x1b=   o'));
    expect(numbered.sent()).toBe(ACK.repeat(3) + block('0a\r'));
  });

  test('without framing, nothing is checked or acknowledged', () => {
    const t = rig('tandem6530', {}, 'none').host('\x01B\x03?\x02text\x03?\x1bb').key('F1');
    expect([t.text(), t.sent()]).toEqual(['text', header('@!  ')]);
  });
});

describe.each(['line', 'none'])('in block mode with %s framing, SOH swallows no host text', (framing) => {
  test.each([
    ['a key echoed without its ETX', '\x01@!"*\x1b:!\x11  done', 'done'],
    ['the same, straight before text', '\x01o,7odone', 'done'],
    ['the same, twice', '\x01@!  \x01A!  done', 'done'],
    ['a key echoed whole', `${header('@!"*')}done`, 'done'],
    ['part of a key', '\x01@!\x11  done', 'done'],
    ['an echoed cursor report', '\x01_!  done', 'done'],
    ['an echoed status report', '\x01?CFC<^@\x11  done', 'done'],
    ['an echoed configuration', '\x01!A 3B 0C 1\x11  done', 'done'],
    ['SOH before a command', '\x01\x11 "done', '  done'],
    ['SOH before text', '\x01I am done', 'I am done'],
    ['SOH before a block', `\x01@!${block('done')}`, 'done'],
    ['an echo before a mode switch', `lost\x01@!"*${TO_CONVERSATIONAL}done`, 'done'],
  ])('%s', (_, sent, shown) => {
    const [whole, split] = [0, 1].map(() => rig('tandem6530', {}, framing).host(TO_BLOCK));
    for (const byte of sent) split.host(byte);
    expect([whole.host(sent, '\x1bb').text(), whole.screen().locked, split.text()]).toEqual([shown, false, shown]);
  });
});

describe('over telnet', () => {
  const line = { telnet: true, format: () => ({ dataBits: 8 }) };
  const overTelnet = (settings = {}) => alone(settings, { framing: 'line', line });

  test('the LRC is 00, and nothing waits or is acknowledged', () => {
    const t = overTelnet({ telnet_reads: 'framed' });
    t.terminal.timers.elapse(0);
    t.host('\x04\x01B\x03\0a\x1bb');
    t.key('F6', { alt: true });
    t.host('\x1b=   o');
    expect(t.sent()).toBe('\x01O!  \x03\0\x02a\r\x03\0');
    const bare = overTelnet();
    bare.host('\x01B\x03\0a\x1b=   o');
    expect(bare.sent()).toBe('a\r\x04');
    bare.host('\x1bW\x1b-1x\x1d Aa\x1bQ  7o');
    expect(bare.sent()).toBe('\x1e A@00\x11 !a\x04');
  });

  test('line mode edits locally, hides a password and keeps to the limit', () => {
    const t = overTelnet();
    const press = (...codes) => codes.forEach((code) => t.terminal.key(parseKey(code)));
    t.terminal.events.lineMode({ edit: true });
    press('KeyZ', 'Ctrl+KeyX', 'KeyA', 'KeyX', 'Backspace', 'KeyB');
    expect([t.row(), t.sent()]).toEqual(['ab', '']);
    press('Enter');
    t.terminal.events.lineMode({ read: { limit: 3, echo: false } });
    press('KeyP', 'KeyW');
    expect(JSON.stringify(t.terminal.save(true))).not.toContain('"pw"');
    press('KeyD');
    expect([t.row(1), t.sent()]).toEqual(['', 'ab\rpwd']);
  });

  describe('a line in hand', () => {
    const keys = (names) => (t) => names.split(' ').forEach((name) => t.terminal.key(parseKey(name)));
    const type = (t, text) => [...text].forEach((character) => t.terminal.key(keyForCharacter(character)));
    const host = (text) => (t) => t.host(text);
    const read = (t, echo = true) => t.terminal.events.lineMode({ read: { limit: 239, echo } });

    function sentAfter(...steps) {
      const t = overTelnet();
      t.terminal.events.lineMode({ edit: true });
      read(t);
      type(t, 'purge data ');
      for (const step of steps) step(t);
      type(t, 'time\r');
      return t.sent();
    }

    test.each([
      ['Break', [keys('Ctrl+ScrollLock')], ''],
      ['Break on the Pause key', [keys('Pause')], ''],
      ['a function key', [keys('F1'), host('\x1bb')], '\x01@ +\r'],
      ['a simulated function key', [host('\x1bdA\x1bb')], '\x01A +\r'],
      ['Soft Reset', [keys('Ctrl+Backspace')], ''],
      ['Program Reset', [keys('Alt+Backspace')], ''],
      ['System Reset', [keys('Ctrl+Alt+Delete')], ''],
      ['Ctrl+X', [keys('Ctrl+KeyX')], ''],
      ...['Home', 'End', 'ArrowUp', 'ArrowDown', 'ArrowRight', 'Ctrl+Enter', 'PageDown'].map((key) => [
        key,
        [keys(key)],
        '',
      ]),
      ['Erase Line', [keys('Home Alt+Digit2')], ''],
      ['Erase Page', [keys('Home ArrowRight Alt+Shift+Digit2')], ''],
      ['Local Action, which sends it once', [keys('Alt+Enter Alt+Enter')], 'purge data \r'],
      ["the host's erasing it", [host('\r\x1bK')], ''],
      ["the host's clearing memory", [host('\x1bI')], ''],
      ['Reinitialize', [host('\x1bq')], ''],
      ['a spell in block mode', [host(TO_BLOCK + TO_CONVERSATIONAL)], ''],
      ['a read in place of its own', [read], ''],
    ])('is abandoned by %s', (_, steps, before) => {
      expect(sentAfter(...steps)).toBe(`${before}time\r`);
    });

    test.each([
      ['an erase that leaves it on the screen', [keys('Alt+Digit2'), host('\x1bJ')], 'purge data time\r'],
      ['a message from the host', [host('\r\nDown at 5\r\n')], 'purge data time\r'],
      ['the read that it was typed ahead of', [keys('Enter KeyA'), read], 'purge data \ratime\r'],
      ['the same after Break', [keys('Pause KeyA'), read], 'atime\r'],
    ])('outlasts %s', (_, steps, sent) => {
      expect(sentAfter(...steps)).toBe(sent);
    });

    test('after Soft Reset the next has a row of its own, and a password is still hidden', () => {
      const t = overTelnet();
      t.terminal.events.lineMode({ edit: true });
      keys('KeyA Ctrl+Backspace KeyB Enter')(t);
      read(t, false);
      keys('KeyC Ctrl+Backspace KeyD Enter')(t);
      expect([[0, 1, 2, 3].map(t.row), t.sent()]).toEqual([['a', 'b', '', ''], 'b\rd\r']);
    });
  });
});

test('a state saved for a disk has no hidden text, on a page or in a message', () => {
  const t = alone({}, { framing: 'line' });
  t.host(TO_BLOCK, block(`\x1bW\x1b-2m${field(1, 1, 6, '(A', 'secret')}${field(2, 1, 6, ' A', 'plain')}\x1bd@`));
  const readBack = (saved) => {
    const copy = alone({}, { framing: 'line' });
    copy.terminal.restore(JSON.parse(JSON.stringify(saved)));
    copy.host(ENQ, block('\x1b<'));
    return copy.sent();
  };
  expect(readBack(t.terminal.save())).toMatch(/secret.*secret/s);
  expect(readBack(t.terminal.save(true))).toBe(ACK + block('\x11 !\x11!!plain'));
});

test('the demonstration posts a transfer', async () => {
  const t = rig('tandem6530', { announce: false });
  const demo = await tandem6530.createDemoHost((data) => t.host(latin1(data)));
  const settle = () => {
    for (let sent; (sent = t.sent());) demo.receive(bytes(sent));
    return t.text();
  };
  demo.start();
  settle();
  t.type('100234100871210.50\trent\t').key('F1');
  expect(settle()).toContain('Enter your four-digit PIN');
  t.type('1234').key('F1');
  expect(settle()).toMatch(/48,000\.00.*4,123\.25.*210\.50 +RENT/s);
  t.key('Alt+F6');
  expect(settle()).toContain('signed off');
  t.key('Enter');
  expect(settle()).toContain('Funds Transfer');
});

// The shared properties seldom get as far as block mode, and press no keys.
test.each(['line', 'none'])('with %s framing, forms and keys survive any split and any restore', (framing) => {
  const word = (text) => {
    if (syntaxByte(text) !== undefined) return fc.constant(String.fromCharCode(syntaxByte(text)));
    if (text.startsWith('P')) return fc.oneof(fc.nat(3), fc.nat(90)).map(String);
    return fc.integer({ min: 0x20, max: text === 'row' ? 0x37 : 0x6f }).map((code) => String.fromCharCode(code));
  };
  const syntaxes = tandem6530.commands.flatMap((group) => group.commands.map(({ syntax }) => syntax));
  const usual = ['DC1 row col GS video data', 'DC3 row col', 'ESC - 1 m', 'text text text'];
  const commandOf = (list) => fc.oneof(...list.map((syntax) => fc.tuple(...syntax.split(' ').map(word))));
  const command = fc.oneof(commandOf(syntaxes.filter((syntax) => !/ [zq]$/.test(syntax))), commandOf(usual));
  const keys = fc.array(fc.constantFrom('KeyA', 'Digit1', ...Object.values(tandem6530.keyLegends).slice(15, -4)));
  const step = fc.tuple(
    fc.array(command).map((commands) => block(`${commands.flat().join('')}\x1bb`)),
    keys,
    fc.nat(40),
  );
  const feed = ({ terminal }, text) => {
    for (let rest = bytes(text); (rest = rest.subarray(terminal.receive(rest))).length > 0 || terminal.timers.paused();)
      terminal.timers.elapse(1000);
  };
  const property = fc.property(fc.array(step), (steps) => {
    const make = () => alone({ announce: false }, { framing });
    const whole = make();
    let split = make();
    for (const each of [whole, split]) feed(each, TO_BLOCK + block('\x1bW'));
    for (const [text, pressed, cut] of steps) {
      feed(whole, text);
      feed(split, text.slice(0, cut));
      const [saved, sent] = [JSON.parse(JSON.stringify(split.terminal.save())), split.sent()];
      split = make();
      split.terminal.restore(saved);
      feed(split, text.slice(cut));
      for (const each of [whole, split]) for (const key of pressed) each.terminal.key(parseKey(key));
      expect(sent + split.sent()).toBe(whole.sent());
      expect(JSON.stringify(split.terminal.save()) === JSON.stringify(whole.terminal.save())).toBe(true);
      expect(whole.terminal.screen().cursor.row).toBeOneOf([...Array(24).keys()]);
    }
  });
  fc.assert(property, { seed: 6530, numRuns: 60 });
});
