// Nothing that the operator did reaches the host late.

import { describe, expect, test } from 'vitest';
import { MESSAGE_PATIENCE_MS } from '../../src/core/late-messages.ts';
import { keyForCharacter } from '../../src/terminal/us-layout.ts';
import { frame, NO_TRAFFIC } from '../emulations/pwt120/uniscope.ts';
import { block, ENQ, header, TO_BLOCK } from '../emulations/tandem6530/support.ts';
import { plant } from '../support/plant.ts';

const DROPPED = 'What you sent may not have reached the host';

/** The terminal, what the host has sent, the key, how the host asks for it, and the answer when there is nothing. */
const WAITING = [
  ['tandem6530', TO_BLOCK + block('\x1bb'), 'F1', ENQ, ''],
  ['pwt120', '', 'F1', frame(''), NO_TRAFFIC],
  ['pwt120', '', 'NumpadEnter', frame(''), NO_TRAFFIC],
];

describe.each(WAITING)('%s, %#', (terminal, before, key, request, nothing) => {
  const ready = () => {
    const p = plant(terminal);
    p.t.host(before).sent();
    return p;
  };

  test.each([
    ['while the line is down', (p) => (p.lineDown(), p.t.key(key), p.lineUp()), []],
    ['just before it goes down', (p) => (p.t.key(key), p.lineDown(), p.lineUp()), [DROPPED]],
    ['that the host does not ask for', (p) => p.t.key(key).wait(MESSAGE_PATIENCE_MS), [DROPPED]],
  ])(`${key} %s is never sent, and can be pressed again`, (_, mishap, notes) => {
    const p = ready();
    mishap(p);
    expect([p.t.host(request).sent(), p.notes(), p.t.screen().locked]).toEqual([nothing, notes, false]);
    expect(p.t.key(key).host(request).sent()).toMatch(/\x01/);
  });

  test('a slow host still gets it', () =>
    expect(
      ready()
        .t.key(key)
        .wait(MESSAGE_PATIENCE_MS - 1)
        .host(request)
        .sent(),
    ).toMatch(/\x01/));
});

test("the 6530's Soft Reset withdraws a function key, so that pressing it again makes one transaction", () => {
  const { t } = plant('tandem6530');
  t.host(TO_BLOCK, block('\x1bb')).sent();
  expect(t.key('F1', 'Ctrl+Backspace', 'F1').host(ENQ, '\x06', ENQ).sent()).toBe(header('@!  '));
});

test.each([
  ['tandem6530', TO_BLOCK + block('\x1bb') + ENQ, '', '\x15', ''],
  ['pwt120', '', frame(''), frame('\x10\x15'), NO_TRAFFIC],
])(
  'a key that the %s sent into a pulled cable is not repeated an hour later',
  (terminal, before, poll, again, nothing) => {
    const p = plant(terminal);
    expect(p.t.host(before).key('F1').host(poll).sent()).toMatch(/\x01/);
    expect(p.t.wait(1000).host(again).sent()).toMatch(/\x01/);
    expect([p.t.wait(3_600_000).host(again).sent(), p.notes()]).toEqual([nothing, [DROPPED]]);
  },
);

test('PT200 block text is not taken while the line is down', () => {
  const p = plant('pt200', { block_mode: true });
  p.lineDown();
  p.t.type('open valve');
  p.lineUp();
  expect([p.t.text(), p.t.host('\x1b5').sent().includes('open')]).toEqual(['', false]);
});

test("the rest of an Intecolor's slow key, and a held finger, end with the line", () => {
  const settings = { function_keys: 'user-defined', function_key_rate: 'slow', programmed_keys: ['F1=START'] };
  const p = plant('intecolor', { ...settings, locator: 'enabled', pick_mode: 'continuous' });
  p.t.key('F1').touch('down', 20, 20).sent();
  p.lineDown();
  p.lineUp();
  expect(p.t.wait(1000).sent()).toBe('');
});

test('a VT420 can leave a session whose line is down', () => {
  const p = plant('vt420', { second_host: 'tcp:box:4001' });
  p.lineDown();
  expect(p.t.type('a').key('Alt+ScrollLock').type('b').sentSecond()).toBe('b');
});

describe.each(['vt420', 'pt200'])('after a stray XOFF on the %s', (terminal) => {
  const paused = (settings = {}) => {
    const p = plant(terminal, { 'line.flow_control': 'xon-xoff', ...settings });
    p.t.host('\x13').wait(5000);
    return p;
  };

  test('no keys are taken behind the notice', () => {
    const { t } = paused();
    expect(t.type('11111').screen().overlay).toContain('The host has paused the line');
    expect(t.wait(10_000).host('\x11').sent()).toBe('1');
  });

  test.each([
    ['Discard', (p) => p.tap('Discard'), ''],
    ['Escape', (p) => p.keys('Escape'), ''],
    ['Send now', (p) => p.tap('Send now'), '1\x11'],
    ['Ctrl+Q', (p) => p.keys('Ctrl+KeyQ'), '1\x11'],
  ])('%s ends the notice', async (_, act, atOnce) => {
    const p = paused();
    p.t.type('11');
    await act(p);
    expect([await p.overlay(), p.t.sent(), p.t.host('\x11').sent()]).toEqual([undefined, atOnce, '']);
  });

  test.each([
    ['wait too long', (p) => p.t.wait(MESSAGE_PATIENCE_MS)],
    ['are waiting when the line goes down', (p) => (p.lineDown(), p.lineUp())],
  ])('keys that %s are dropped, with a note', (_, mishap) => {
    const p = paused();
    p.t.type('1');
    mishap(p);
    expect([p.t.host('\x11').sent(), p.notes()]).toEqual(['', [DROPPED]]);
  });

  test('a macro and a barcode are kept whole, or not at all', () => {
    const macro = paused({ 'keyboard.macros': ['F9=125'] });
    expect(macro.t.key('F9', 'F9').host('\x11').sent()).toBe('125');
    const { t, core } = paused();
    for (const code of ['125', '999']) {
      for (const character of code) core.key({ ...keyForCharacter(character), scanned: true });
      t.wait(1000);
    }
    expect(t.host('\x11').sent()).toBe('125');
  });
});

test('a pause of less than two seconds loses no key', () => {
  const { t } = plant('vt420', { 'line.flow_control': 'xon-xoff' });
  expect(t.host('\x13').type('123').wait(1900).type('4').host('\x11').sent()).toBe('1234');
});

test('keys that the port holds back for CTS get the same notice, and can be discarded', async () => {
  const p = plant('vt420', { 'line.flow_control': 'rts-cts' });
  let held = '';
  p.core.session.links[0].attach({
    write: (bytes) => ((held += String.fromCharCode(...bytes)), bytes.length),
    heldBack: () => held !== '',
    discard: () => (held = ''),
  });
  p.t.wait(60_000).type('1').wait(1000).type('2').wait(1000).type('3');
  expect([held, await p.labels()]).toEqual(['12', ['Discard', 'Set-up']]);
  await p.tap('Discard');
  expect([held, await p.overlay()]).toEqual(['', undefined]);
});
