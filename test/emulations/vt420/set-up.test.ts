// Settings: at power-up, changed while running, and what is kept off the disk.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bare, bytes } from '../../support/rig.ts';
import { answer, csi, dcs, setUp, vt } from './support.ts';

test.each([
  [{ keypad: 'application' }, '?66', 1],
  [{ cursor_keys: 'application' }, '?1', 1],
  [{ autorepeat: false }, '?8', 2],
  [{ autowrap: true }, '?7', 1],
  [{ scroll: 'smooth' }, '?4', 1],
  [{ columns: 132 }, '?3', 1],
  [{ vertical_coupling: false }, '?61', 2],
  [{ page_coupling: false }, '?64', 2],
  [{ print_extent: 'page' }, '?19', 1],
  [{ print_form_feed: true }, '?18', 1],
  [{ national: true }, '?42', 1],
  [{ local_echo: true }, '12', 2],
])('%j holds at power-up, at once when changed, and after RIS', (settings, mode, value) => {
  const changed = () => setUp(vt(), settings);
  for (const t of [vt(settings), changed(), changed().host('\x1bc')])
    expect(answer(t, csi(`${mode}$p`))).toBe(csi(`${mode};${value}$y`));
});

test('a change reaches both sessions, keeps their text, and leaves what the host set', () => {
  const t = vt({ second_host: 'demo' }).host('one', csi('?1h')).secondHost('two');
  setUp(t, {
    second_host: 'demo',
    columns: 132,
    page_lines: 48,
    screen_lines: 48,
    answerback: 'new',
    preferred_set: 'latin-1',
  });
  t.host('\xd7\x05').secondHost('\xd7\x05').key('ArrowUp');
  expect([t.sent(), t.sentSecond()]).toEqual(['new\x1bOA', 'new']);
  for (const text of ['one×', 'two×']) {
    expect([t.text(), t.screen().rows, t.screen().cols]).toEqual([text, 48, 132]);
    t.key('Alt+ScrollLock');
  }
});

test('a new operating mode overrides the one that the host chose', () => {
  const t = setUp(vt().host('a', csi('?2l')), { mode: 'vt400-8bit' });
  expect([answer(t, csi('5n')), t.text()]).toEqual(['\x9b0n', 'a']);
});

test('VT100 mode ends what the host could not end there, and ignores bit 7', () => {
  const t = vt().host(csi('?69;81h 2;4s'));
  const { terminal } = t.headless.session;
  expect([terminal.flow.ignoresBit7(), setUp(t, { mode: 'vt100' }) && terminal.flow.ignoresBit7()]).toEqual([
    false,
    true,
  ]);
  expect([t.type('a').sent(), t.host(csi('99C')).cursor()]).toEqual(['a', [0, 79]]);
});

test('PC TERM mode keeps its format', () => {
  const t = setUp(vt(), { mode: 'pc-term' }).host('\x9b');
  setUp(t, { mode: 'pc-term', page_lines: 48, status_line: 'host-writable', pc_set: 'pc-danish' }).host('\x9b');
  expect([t.screen().rows, t.text()]).toEqual([25, '¢ø']);
});

test('locking and unlocking the keys undoes the lock of the host', () => {
  const t = setUp(setUp(vt().host(dcs('|')), { user_keys_locked: true }), {});
  expect(answer(t, csi('?25n'))).toBe(csi('?20n'));
});

test('tab stops', () => {
  expect(answer(vt({ tab_stops: '5 20' }), csi('2$w'))).toBe(dcs('2$u5/20'));
  expect(() => vt({ tab_stops: '5 133' })).toThrow(/133 is not a column/);
});

test('locked features are closed to the host', () => {
  const t = vt({ features_locked: true }).host(csi('2h ?4;5h ?8l 3g'), '\t');
  expect([answer(t, csi('2$p ?4$p ?5$p ?8$p')), t.cursor()]).toEqual([csi('2;2$y ?4;2$y ?5;2$y ?8;1$y'), [0, 8]]);
});

test('off line, keys go to the screen and the host waits', () => {
  const t = vt({ on_line: false }).host('host').type('me ');
  expect([t.sent(), t.text(), setUp(t, {}).text()]).toEqual(['', 'me', 'me host']);
});

test('auto print', () => expect(vt({ auto_print: true }).host('a\r\n').printed()).toBe('a\r\n'));

test('a state saved without secrets has no hidden text and nothing unsent', () => {
  const t = vt({ limit_transmit: true, ecma48: true }).host('user ', csi('8m'), 'secret').type('password');
  const restored = (withoutSecrets) => {
    const { terminal, log } = bare('vt420', { ecma48: true });
    terminal.restore(t.headless.session.terminal.save(withoutSecrets));
    terminal.timers.elapse(100);
    terminal.receive(bytes(csi('m b')));
    return [String.fromCharCode(...terminal.screen().lines[0].glyphs.filter(Boolean)), log.sent];
  };
  expect([restored(false), restored(true)]).toEqual([
    ['user secrett', 'assword'],
    ['user ', ''],
  ]);
});

test('no mixture of host, keys and settings takes the cursor off the screen', () => {
  const commands =
    '?3h 80$| 132$| 25t 72t 144t 24t 48*| 24*| U 9_P V ?6h ?69h 99;120s 30;60r 999;999H 9S ?61l ?64l ?4h 0$~ 2$~ 1$} ?1r ?r ?2l 61"p 64"p !p';
  const input = fc.constantFrom(
    ...commands.split(' ').map(csi),
    '\x1b7',
    '\x1b8',
    '\x1b#6',
    '\x1bc',
    '\x1b<',
    'text\n',
    '\x14!@AB\x1c',
    '\x14#B\x1c',
    '\x14/@@@\x1c',
  );
  const key = fc.constantFrom(
    'Alt+ScrollLock',
    'Ctrl+Alt+ScrollLock',
    'Ctrl+Shift+ArrowDown',
    'Ctrl+PageDown',
    'Ctrl+End',
    'End',
    'Delete',
  );
  const choices = {
    mode: ['vt100', 'vt52', 'pc-term'],
    columns: [132],
    page_lines: [36, 144],
    screen_lines: [48],
    status_line: ['none', 'host-writable'],
    ssu: ['off'],
  };
  const settings = fc.record(
    Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, fc.constantFrom(...values)])),
    { requiredKeys: [] },
  );
  const step = fc.oneof(
    { arbitrary: fc.record({ input }), weight: 6 },
    { arbitrary: fc.record({ key }), weight: 2 },
    fc.record({ settings }),
  );
  const property = fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
    const t = vt();
    for (const { input, key, settings } of steps) {
      if (input) t.headless.deliver(bytes(input));
      else if (key) t.key(key);
      else setUp(t, settings);
      const { cursor, lines, status, cols } = t.ui.screen();
      expect(cursor).toSatisfy(
        ({ row, col }) => row >= 0 && row < lines.length + (status ? 1 : 0) && col >= 0 && col < cols,
      );
    }
  });
  fc.assert(property, { seed: 420, numRuns: 100 });
});
