import { describe, expect, test } from 'vitest';
import { pwt120 } from '../../../src/emulations/pwt120/index.ts';
import { settingsFor } from '../../support/rig.ts';
import { ACK, alone, at, c, fcc, frame, from, NO_TRAFFIC, parameter, polled, unframed } from './uniscope.ts';

/** Three fields of four cells: alphabetic at column 2, numeric at 8, and right-justified numeric at 14. */
const FORM = ['<3', '41', '<3', '42', '<3', '46', '<3']
  .map((pair, i) => fcc(0, [0, 2, 6, 8, 12, 14, 18][i], pair) + ['A:', '', 'N:', '', 'R:', '', '.'][i])
  .join('');
const form = (settings) => unframed(settings).host(FORM, at(0, 2));

describe('entry', () => {
  test('a field takes only its own kind of character, and a full one leads to the next', () => {
    const pwt = form().type('a1bcdx1-.5');
    expect([pwt.text(), pwt.cursor()]).toEqual(['A:abcdN:1-.5R:    .', [0, 14]]);
    expect(pwt.ui.screen().numericField).toBe(true);
    expect(pwt.key('Home').ui.screen().numericField).toBe(false);
  });

  test('a protected cell refuses with the bell', () => {
    const pwt = alone({}, { framing: 'none' });
    pwt.host('\x0eAB\x0f\x1be');
    pwt.key('KeyX', 'Delete', 'Alt+KeyS');
    expect([pwt.row(0), pwt.log.bells]).toEqual(['AB', 3]);
  });

  test('a right-justified field fills from the right, and is sent whole', () => {
    const pwt = form().key('Tab', 'Tab').type('123').key('Backspace');
    expect([pwt.text(), pwt.cursor()]).toEqual(['A:    N:    R:  12.', [0, 14]]);
    expect(pwt.key('NumpadEnter').sent()).toContain(`${fcc(0, 14, '06')}  12\x03`);
    expect(pwt.host('\x1bL').type('34').cursor()).toEqual([0, 18]);
    expect(pwt.key('Backspace').text()).toBe('A:    N:    R: 123.');
  });

  test('Tab, Back Tab, Home and Return stop only where typing can go on', () => {
    const pwt = form();
    const keys = ['Tab', 'Tab', 'Tab', 'Tab', 'Shift+Tab', 'ArrowLeft', 'Home', 'Enter'];
    expect(keys.map((key) => pwt.key(key).cursor().join())).toEqual([
      '0,8',
      '0,14',
      '0,2',
      '0,8',
      '0,2',
      '0,1',
      '0,2',
      '1,0',
    ]);
  });

  test('the space bar is nondestructive until SP says otherwise, and UC makes capitals', () => {
    const pwt = unframed().host('abcd\x1be').type(' x');
    expect(pwt.host(parameter('SPDS'), parameter('UCYS')).type(' y').text()).toBe('ax Y');
  });

  test.each([
    ['End', 'A:a   N:12  R:    .', 1],
    ['Shift+End', 'A:a   N:12  R:    .', 1],
    ['Ctrl+End', 'A:a   N:    R:    .', 2],
    ['Alt+End', 'A:a', 0],
    ['Insert', 'A:a bcN:12  R:    .', 1],
    ['Shift+Insert', 'A:a bcN:12  R:    .', 1],
    ['Delete', 'A:acd N:12  R:    .', 1],
    ['Shift+Delete', 'A:acd N:12  R:    .', 1],
    ['Backspace', 'A: bcdN:12  R:    .', 1],
    ['Ctrl+Insert', '\nA:abcdN:12  R:    .', 0],
    ['Ctrl+Delete', '', 0],
    ['Alt+KeyD', 'A:abcdN:12  R:    .\nA:abcdN:12  R:    .', 0],
    ['Alt+KeyS', 'A:a▶cdN:12  R:    .', 0],
    ['Alt+KeyT', 'A:a∙cdN:12  R:    .', 1],
  ])('%s leaves %j, and CHAN sends %i FCCs', (key, text, changed) => {
    const pwt = form().type('abcd12').key('Alt+KeyU').host(at(0, 3)).key(key);
    expect(pwt.text()).toBe(text);
    expect(pwt.host(at(5, 0), '\x1bt').sent().split('\x1f')).toHaveLength(changed + 1);
  });

  test('a tap goes to a field, from its label too, and no further than its text', () => {
    const pwt = form().type('ab');
    const taps = [10, 5, 2, 6, 16, 40].map((col) => pwt.tap(0, col).cursor()[1]);
    expect(taps).toEqual([8, 4, 2, 8, 14, 14]);
    expect(pwt.touch('down', 0, 2).touch('cancel', 0, 2).cursor()).toEqual([0, 14]);
    expect(pwt.host('\x14').tap(0, 2).cursor()).toEqual([0, 14]);
    expect(unframed().tap(7, 9).cursor()).toEqual([7, 9]);
  });
});

describe('FCC keys', () => {
  test.each([
    ['     ', 'L@'],
    ['nsu  ', 'L@'],
    ['LTP  ', 'FC'],
    ['O6A  ', 'eA'],
    ['B7NR ', 'lN'],
    ['5T   ', 'DH'],
    ['1T   ', 'DP'],
    ['2T   ', 'FP'],
    ['3T   ', 'DX'],
    ['4xT   ', 'FX'],
  ])('Generate and %j make M N = %s', (keys, pair) => {
    const pwt = unframed({ expanded_fcc: true }).key('Alt+KeyG').type(keys);
    expect(pwt.host('\x1b\x11').sent()).toBe(`${from(0, 0)}${fcc(0, 0, pair)} \x03`);
  });

  test('another key abandons Generate', () => {
    const pwt = unframed().key('Alt+KeyG').type('L');
    expect(pwt.screen().status).toContain('FCC tab stop');
    expect(pwt.key('Escape').type('T').cell(0, 0)).toMatchObject({ char: 'T', attrs: [] });
  });

  test('Locate visits every field, and Clear removes one', () => {
    const pwt = form();
    expect(Array.from({ length: 6 }, () => pwt.key('Alt+KeyL').cursor()[1])).toEqual([6, 8, 12, 14, 18, 0]);
    expect(pwt.key('Alt+KeyC').type('B').text()).toMatch(/^B:/);
  });
});

describe('transmit', () => {
  const filled = (settings) => form(settings).type('ab').key('Tab', 'Tab').host(at(0, 18));
  const [name, number, right] = [`${fcc(0, 2, '01')}ab`, fcc(0, 8, '42'), fcc(0, 14, '46')];
  const label = (col, text) => fcc(0, col, '<3') + text;

  test.each([
    ['VAR ', '\x11', name + number + right],
    ['CHAN', '\x1bt', name],
    ['ALL', '\x1b\x11', label(0, 'A:') + name + label(6, 'N:') + number + label(12, 'R:') + right + label(18, '.')],
  ])('%s, by command and by key', (mode, command, data) => {
    const byCommand = filled().host(command);
    const byKey = filled().host(`\x1bo\t\t${mode}\x1bo`).key('NumpadEnter');
    for (const pwt of [byCommand, byKey])
      expect([pwt.sent(), pwt.screen().locked]).toEqual([`${from(0, 0)}${data}\x03`, true]);
  });

  test.each([
    ['one  \r\rtwo', `${from(0, 0)}one\r\rtwo `],
    [`\x1eold${at(2, 5)}\x1enew\rrow\x1bg`, `${from(2, 5)}\x1enew\rrow`],
    [`a\x1eb${at(0, 0)}`, `${from(0, 0)}a`],
    ['a\x1b\tb\x1c\x1d\x1bg', `${from(0, 0)}a\tb\x1c\x1d`],
    ['\x0eName\x0fAl  \x0eAge\x0f7', `${from(0, 0)}\x1aAl\x1a7 `],
    ['\x1b{3}\x1b{200}\x1bg', `${from(0, 0)}\x1b{3}\x1b{200}`],
    ['\x1940a\x1eb\x1940c', `${from(0, 1)}\x1eb${fcc(0, 3, '40')}c `],
    [`\x19<3x\r\x1940a\rb\x1bg`, `${from(0, 0)}${fcc(1, 0, '40')}a\rb`],
  ])('%j sends %j', (text, sent) => expect(unframed().host(text).key('NumpadEnter').sent()).toBe(`${sent}\x03`));

  test('the choices where hosts may differ', () => {
    expect(unframed({ fcc_before_soe: true }).host('\x1940a\x1eb\x11').sent()).toBe(
      `${from(0, 1)}\x1e${fcc(0, 0, '40')}b \x03`,
    );
    const twice = (settings) => filled(settings).host('\x1bt').host('\x1bt').sent().split('ab').length - 1;
    expect([twice({}), twice({ transmit_clears_changed: true })]).toEqual([2, 1]);
    expect(unframed({ function_keys_lock: true }).key('F1').screen().locked).toBe(true);
  });

  test('one text gets 16 transmissions at most', () => {
    expect(unframed().host('\x11'.repeat(5000)).sent().split('\x02')).toHaveLength(17);
  });
});

describe('keys for the host', () => {
  test('F1 to F22', () => {
    const pwt = unframed();
    const sent = Array.from({ length: 22 }, (_, i) => pwt.key(pwt120.keyLegends[`F${i + 1}`]).sent());
    expect(sent).toEqual([...'7GWg !"#$%&\'()*+,-./01'].map((code) => `${code}\x03`));
    expect(pwt.key('Alt+F3', 'F13').sent()).toBe(`${c(0x28)}\x03${c(0x28)}\x03`);
    expect(Object.keys(pwt120.keyLegends)).toEqual(expect.arrayContaining(pwt120.softKeys));
  });

  test.each(['\x14', '\x1b\x14'])('%j locks all but Msg Wait until the next text', (lock) => {
    const pwt = unframed().host(lock, 'a').type('x').key('F1', 'NumpadEnter', 'Alt+KeyM');
    expect([pwt.sent(), pwt.screen().status]).toEqual(['\x07\x03', expect.stringContaining('WAIT')]);
    expect(pwt.host('b').type('c').text()).toBe('abc');
    expect(pwt.host(lock, '\x1bL').screen().locked).toBe(false);
  });

  test('Unlock withdraws a transmission that was never polled', () => {
    const pwt = polled().type('a').key('NumpadEnter', 'Escape').type('b').key('NumpadEnter');
    expect([pwt.say(''), pwt.say(ACK)]).toEqual([frame(`${from(0, 0)}ab `), NO_TRAFFIC]);
  });
});

describe('the control pages', () => {
  test("the host's is never shown, and ends with its text", () => {
    const pwt = unframed()
      .host(`ab\x1bo${at(5, 5)}\t\tALL\x1boc\x1boPRNT`)
      .host('d');
    expect(pwt.text()).toBe('abcd');
    expect(pwt.key('Alt+KeyP').text()).toMatch(/XMIT +ALL/);
  });

  test.each('RI7E SI20 SRON STYS SPDS KKOF CMMD UCYS TFEF AAY1 AAY4'.split(' '))(
    '%s is kept, even through a reset',
    (entry) => {
      expect(unframed().host(parameter(entry)).key('Ctrl+Alt+KeyR', 'Alt+KeyP').text()).toMatch(
        new RegExp(`^ +${entry}`, 'm'),
      );
    },
  );

  test('KK sets the key click', () => {
    const clicks = ['', 'KKOF', 'KKON'].map((entry) => unframed().host(parameter(entry)).ui.screen().keyClick);
    expect(clicks).toEqual([undefined, false, true]);
  });

  test("the manual's example sets the RID to 21", () => {
    const pwt = polled({ rid: '33' });
    pwt.say(`\x02\x1bo${'\t'.repeat(11)}RI21\x1bo`, '3Qp');
    expect([pwt.say(''), pwt.key('Ctrl+Alt+KeyR').say('')]).toEqual(['', NO_TRAFFIC]);
  });

  test('a new address waits for a reset, or for the power to be cycled', () => {
    const pwt = alone();
    pwt.say(`\x02${parameter('RI31')}${parameter('SI62')}`);
    expect([pwt.say('', '1bp'), pwt.say('')]).toEqual(['', frame(ACK)]);
    pwt.key('Ctrl+Alt+KeyR');
    expect([pwt.say(''), pwt.say('', '1bp')]).toEqual(['', NO_TRAFFIC]);
    expect(alone({}, { storage: pwt.storage }).say('', '1bp')).toBe(NO_TRAFFIC);
    expect(alone({ rid: '45' }, { storage: pwt.storage }).say('', 'Ebp')).toBe(NO_TRAFFIC);
  });

  test.each([
    ['pwt120-parameters 1\nUC NO YS\n', 'A', ''],
    ['pwt120-parameters 2\nUC NO YS\n', 'a', 'version 2'],
    ['pwt120-parameters 1\nUC NO YS\nRI 21 ZZ\n', 'a', 'damaged'],
    ['', 'a', 'damaged'],
  ])('the stored parameters %j', (file, typed, notice) => {
    const { storage } = alone();
    storage.write('parameters', Buffer.from(file));
    const pwt = alone({}, { storage });
    expect(pwt.terminal.screen().status.text()).toContain(notice);
    pwt.key('KeyA');
    expect(pwt.row(0)).toBe(typed);
  });

  test("the operator's takes entries, refuses a wrong one, and leaves the screen alone", () => {
    const pwt = unframed().host('kept').key('Alt+KeyP', 'Tab').type('xx').key('Alt+KeyP');
    expect(pwt.screen().status).toContain('XMIT cannot be xxR');
    pwt.type('chan').key('Tab').type('ucys').key('NumpadEnter');
    expect(pwt.text()).toMatch(/XMIT +CHAN.*^ +UCYS/ms);
    expect([pwt.host('!').key('Alt+KeyP').type('a').text(), pwt.sent()]).toEqual(['kept!A', '']);
  });
});

describe('set-up and saving', () => {
  test('new settings keep the screen, its fields and what the host chose', () => {
    const pwt = form().host(parameter('UCYS'), at(1, 0), '[', at(0, 2));
    pwt.headless.session.reconfigure(settingsFor('pwt120', { columns: 132, character_set: 'germany', sid: '60' }));
    expect(pwt.type('a1').text()).toBe('A:A   N:    R:    .\nÄ');
    expect(pwt.screen()).toMatchObject({ cols: 132, status: expect.stringContaining('2160') });
  });

  test('an address out of range is refused', () => {
    expect(() => settingsFor('pwt120', { rid: '20' })).toThrow(/"21" to "7E"/);
  });

  test.each([0, 1])('a state for the disk has no hidden text, after %i polls', (polls) => {
    const pwt = alone();
    pwt.say('\x02seen\x1950');
    pwt.key('KeyQ', 'KeyZ', 'NumpadEnter');
    if (polls) pwt.say('');
    const after = (saved) => {
      const restored = alone();
      restored.terminal.restore(JSON.parse(JSON.stringify(saved)));
      return restored;
    };
    expect(JSON.stringify(pwt.terminal.save())).toContain('qz');
    const restored = after(pwt.terminal.save(true));
    expect([restored.say(''), restored.terminal.screen().locked]).toEqual([frame(ACK), false]);
    restored.key('NumpadEnter');
    expect(restored.say(ACK)).toBe(frame(`${from(0, 0)}seen${fcc(0, 4, '10')}   `));
  });

  test.each([
    ['F1', {}, 0, true],
    ['F1', {}, 1, true],
    ['F5', { function_keys_lock: true }, 0, false],
    ['F5', { function_keys_lock: true }, 1, false],
    ['Alt+KeyM', { function_keys_lock: true }, 0, true],
    ['Ctrl+Alt+KeyH', {}, 0, true],
  ])('%s, with %j and after %i polls, does not outlast a power cut', (key, settings, polls, staysLocked) => {
    const [pwt, restored] = [alone(settings), alone(settings)];
    pwt.key(key);
    pwt.say('\x02\x14');
    if (polls) pwt.say('');
    restored.terminal.restore(JSON.parse(JSON.stringify(pwt.terminal.save(true))));
    restored.terminal.timers.elapse(5000);
    expect([restored.say(''), restored.say(ACK), restored.log.hangUps]).toEqual([frame(ACK), NO_TRAFFIC, 0]);
    expect([restored.terminal.screen().locked, pwt.say(polls ? '\x10\x15' : '')]).toEqual([
      staysLocked,
      expect.not.stringContaining(frame(ACK)),
    ]);
  });
});
