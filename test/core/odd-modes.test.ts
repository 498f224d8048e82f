// Each odd mode: that it is named, and that a reset and a restart both end it.

import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../fuzz/noise/hosts.ts';
import { emulations } from '../../src/emulations/registry.ts';
import { ACK, block, ENQ, header, TO_BLOCK } from '../emulations/tandem6530/support.ts';
import { plant, TERMINALS } from '../support/plant.ts';

const NO_INDICATOR = '\x1b[0$~';
const SYSTEM_LINE = '\x1b$U';

/** The terminal, the mode, what the host sends, and any keys and settings. */
const CASES = [
  ['intecolor', 'plot', '\x02'],
  ['intecolor', 'graphics', '\x1bT'],
  ['intecolor', 'fastscreen', '\x1bDSA'],
  ['intecolor', 'block-receive', '\x03\x00\x20\x1b]'],
  ['intecolor', 'protect', '\x01_'],
  ['intecolor', 'colour-pad', '\x1bB'],
  ['intecolor', 'plot-characters', '\x06\x87'],
  ['intecolor', 'flag', '\x1e'],
  ['intecolor', 'invisible-text', '\x10'],
  ['intecolor', 'invisible-text', '\x06\x12\r\n42.1\x17'],
  ['intecolor', 'write-direction', '\x1bJ'],
  ['intecolor', 'hidden-page', '\x1b[2p'],
  ['intecolor', 'hold-screen', '', ['Ctrl+KeyS'], { hold_screen: true }],
  ['intecolor', 'local', '\x1bL'],
  ['intecolor', 'keyboard-lock', '\x1b[2h'],
  ['intecolor', 'set-up-lock', '\x1b[?3h'],
  ['vt420', 'pass-through-print', '\x1b[5ilabel\x1b['],
  ['vt420', 'vt52', '\x1b[?2l'],
  ['vt420', 'unfinished-command', '\x1bPq'],
  ['vt420', 'unfinished-command', '\x9d'],
  ['vt420', 'symbols', '\x1b(0'],
  ['vt420', 'symbols', '\x1bn'],
  ['vt420', 'invisible-text', '\x1b[8m'],
  ['vt420', 'insert', '\x1b[4h'],
  ['vt420', 'status-line', '\x1b[2$~\x1b[1$}'],
  ['vt420', 'hidden-page', '\x1b[?64l\x1b[2 Pkept'],
  ['vt420', 'hidden-page', '\x1b[72t\x1b[?61l\x1b[30S'],
  ['vt420', 'key-codes', '\x1b[?1;0rkept'],
  ['vt420', 'key-codes', '\x1b[?81h'],
  ['vt420', 'hold-screen', NO_INDICATOR, ['ScrollLock']],
  ['vt420', 'keyboard-lock', `${NO_INDICATOR}\x1b[2h`],
  ['vt420', 'set-up-lock', '\x1b[3;3*}'],
  ['tandem6530', 'pass-through-print', '\x1b-1O'],
  ['tandem6530', 'block-receive', `${TO_BLOCK}\x02half`],
  ['tandem6530', 'unfinished-command', '\x1bo'],
  ['tandem6530', 'symbols', '\x0e'],
  ['tandem6530', 'invisible-text', '\x1b6('],
  ['tandem6530', 'hidden-page', '\x1b; '],
  ['tandem6530', 'local', '', ['Ctrl+PageDown', 'Alt+Enter']],
  ['tandem6530', 'keyboard-lock', '', ['Ctrl+PageDown', 'F1']],
  ['pt200', 'pass-through-print', '\x1b[5i'],
  ['pt200', 'unfinished-command', '\x1bP'],
  ['pt200', 'blank-screen', '\x1b$E'],
  ['pt200', 'black-text', '\x1b[7{'],
  ['pt200', 'status-line', '\x1b$V'],
  ['pt200', 'symbols', '\x1b[>3m'],
  ['pt200', 'invisible-text', '\x1b[>2m'],
  ['pt200', 'locked-lines', '\x1b[4;2u'],
  ['pt200', 'hidden-page', '\x1b[4Nkept\x1b[1;2H\x1b$X\x1b[80j'],
  ['pt200', 'insert', `${SYSTEM_LINE}\x1b[4h`],
  ['pt200', 'hold-screen', SYSTEM_LINE, ['Pause']],
  ['pt200', 'keyboard-lock', `${SYSTEM_LINE}\x1b\``],
  ['pt200', 'escape-key-lock', `${SYSTEM_LINE}\x1b$H`],
  ['pwt120', 'control-page', '', ['Alt+KeyP']],
];

function stuck(terminal, bytes, keys = [], settings = {}) {
  const p = plant(terminal, settings);
  p.write(0, 'kept');
  p.t.host(bytes).key(...keys);
  return p;
}

/** A new figure shows on its own row, a key gets through, and set-up opens. */
function expectWorking(p, terminal) {
  const { key, fetch = '', answer } = DIALECTS[terminal];
  p.write(3, 'Flow 61.7');
  p.t.wait(11_000).sent();
  expect(p.core.trust.assess().oddModes).toEqual([]);
  expect(p.t.text()).toContain('Flow 61.7');
  expect(p.t.key(key).host(fetch).sent()).toContain(answer);
  expect(p.t.key('Alt+Escape').screen().overlay).toContain('Afterglow set-up');
}

describe.each(CASES)('%s, %s, from %j', (terminal, mode, bytes, keys, settings) => {
  const { title } = emulations.find(({ name }) => name === terminal).oddModes.find(({ name }) => name === mode);

  test('is named after ten seconds, and a reset by touch ends it', async () => {
    const p = stuck(terminal, bytes, keys, { ...settings });
    p.t.wait(9900);
    expect(p.notes()).toEqual([]);
    p.t.wait(100);
    expect(p.notes()).toEqual([expect.stringContaining(`: ${title}`)]);
    await p.tap('Notes', 'Reset terminal', 'Reset');
    expect([p.notes(), p.t.text()]).toEqual([[], '']);
    expectWorking(p, terminal);
  });

  test('does not outlast a restart, though the picture does', () => {
    const p = stuck(terminal, bytes, keys, settings).powerCycle();
    expect([p.t.text(), p.core.session.terminal.trust.oddModes()]).toEqual([expect.stringContaining('kept'), []]);
    expectWorking(p, terminal);
  });
});

test.each([
  ['intecolor', { line_monitor: true }, 'controls shown'],
  ['vt420', { on_line: false, status_line: 'none' }, 'local mode'],
  ['vt420', { display_controls: true }, 'controls shown'],
  ['pt200', { control_representation: true }, 'controls shown'],
])('on the %s, %j is named too', (terminal, settings, title) =>
  expect(plant(terminal, settings).t.wait(10_000).screen().notes).toEqual([expect.stringContaining(title)]),
);

test.each([
  ['vt420', '\x1b[2h', [], 'Wait'],
  ['vt420', '', ['ScrollLock'], 'Hold Screen'],
  ['tandem6530', '\x1bc', [], 'KBD LOCKED'],
  ['pt200', '\x1b`', [], 'KEYBD LOCK'],
  ['pt200', '\x1b$F', [], 'SOFT LOCK'],
  ['pwt120', DIALECTS.pwt120.figure(1, 0, 0, '\x14'), [], 'WAIT'],
])(
  "what the %s's own status line says after %j gets no note, and a restart ends it",
  (terminal, bytes, keys, words) => {
    const p = stuck(terminal, bytes, keys);
    expect(p.t.wait(20_000).screen()).toMatchObject({ status: expect.stringContaining(words), notes: undefined });
    expectWorking(p.powerCycle(), terminal);
  },
);

describe.each([
  ['vt420', '\x1b[5i'],
  ['pt200', '\x1b[5i'],
  ['tandem6530', '\x1b-O'],
])("the end of a %s's pass-through print, of which its host knows nothing,", (terminal, open) => {
  const BROKEN = 'Printing was broken off';
  const printing = (settings = {}) => stuck(terminal, `${open}^XA^XZ`, [], { 'printer.port': 'pdf', ...settings });

  test('is noted after a reset, until the note is read', async () => {
    const p = printing();
    p.core.resetTerminal();
    expect(p.notes()).toEqual([BROKEN]);
    await p.tap('Notes', 'OK');
    expect(p.notes()).toEqual([]);
  });

  test('is noted after a restart, unless the mode is normal here and so goes on', () => {
    expect(printing().powerCycle().notes()).toContain(BROKEN);
    expect(printing({ 'watch.normal_modes': 'pass-through-print' }).powerCycle().notes()).not.toContain(BROKEN);
    expect(stuck(terminal, '', [], { 'printer.port': 'pdf' }).powerCycle().notes()).not.toContain(BROKEN);
  });
});

test('VT52 mode is expected where the settings ask for it', () => {
  const p = stuck('vt420', '', [], { mode: 'vt52' });
  expect([p.t.wait(20_000).screen().notes, p.powerCycle().t.host('\x1bZ').sent()]).toEqual([undefined, '\x1b/Z']);
});

test.each([
  ['intecolor', '\x03\x05'],
  ['intecolor', '\x1b[?'],
  ['vt420', '\x1b[1'],
  ['tandem6530', '\x1b-1'],
  ['pt200', '\x1b0'],
])('a restart drops the command that the %s had half read, %j', (terminal, half) =>
  expect(stuck(terminal, half).powerCycle().t.host('61.7').text().trim()).toBe('kept61.7'),
);

test.each([
  ['intecolor', '\x1b[?29l\x1b[1;65;66s', 'F1', 'AB'],
  ['vt420', '\x1bP1;1|17/4142\x1b\\', 'Shift+F6', 'AB'],
  ['tandem6530', '\x1bu"AB', 'Enter', 'AB'],
])('a restart keeps the keys that a host has programmed on the %s', (terminal, bytes, key, text) =>
  expect(stuck(terminal, bytes).powerCycle().t.key(key).sent()).toBe(text),
);

test('a host that passes through a mode, however often, gets no note', () => {
  const p = plant('intecolor');
  for (let i = 0; i < 5; i++) p.t.host('\x02').wait(9000).host('\xff');
  expect(p.notes()).toEqual([]);
});

describe.each([
  ['intecolor', '\x1bT', '\x1b\x1b'],
  ['vt420', '\x1b[5i', '\x1b[4i'],
  ['tandem6530', '\x1b-1O', '\x12'],
  ['pt200', '\x1b[5i', '\x1b[4i'],
])('figures that the %s lost in a mode', (terminal, start, end) => {
  function frozen() {
    const p = stuck(terminal, start);
    for (let second = 0; second < 25; second++) p.t.wait(1000).host('61.7 ');
    return p;
  }

  test('leave the rows marked when it ends, with the age from its start', () => {
    const p = frozen();
    p.t.host(end);
    expect([p.oldRows(), p.notes()]).toEqual([[0], [expect.stringContaining('before it stuck, 25 seconds old')]]);
  });

  test('and after a restart', () =>
    expect(frozen().powerCycle().notes()).toEqual([expect.stringMatching(/ 2\d seconds old/)]));

  test('were not lost if the mode is normal here, or if the host sent none', async () => {
    const p = frozen();
    await p.tap('Notes', 'Normal here');
    expect([p.notes(), stuck(terminal, start).t.wait(25_000).host(end).screen().notes]).toEqual([[], undefined]);
  });
});

test('a screen that was held when the power went is as old as what it shows', () => {
  const p = stuck('vt420', '', ['ScrollLock']);
  p.t.wait(1000).host('61.7').wait(3_600_000).host('61.8');
  expect(p.powerCycle().notes()).toEqual([expect.stringContaining('1 hour old')]);
});

describe('Normal here', () => {
  test('is saved, with no other change, and the mode then outlasts a restart', async () => {
    const p = stuck('intecolor', '\r\nName ____\x01_');
    await p.core.setUpApi.apply({ ...p.core.setUpApi.current(), 'screen.blink': false });
    p.t.wait(10_000);
    await p.tap('Notes', 'Normal here');
    expect(p.notes()).toEqual([]);
    expect(p.core.setUpApi.saved()).toMatchObject({ 'watch.normal_modes': ['protect'], 'screen.blink': true });
    expect(p.powerCycle().t.type('Ann\r').sent()).toBe('Ann_\r');
  });

  test('does not keep a lock through a restart', () =>
    expect(
      stuck('intecolor', '\x1b[2h', [], { 'watch.normal_modes': ['keyboard-lock'] })
        .powerCycle()
        .t.type('1')
        .sent(),
    ).toBe('1'));

  test('asks for the PIN', async () => {
    const p = stuck('intecolor', '\x02', [], { 'setup.pin': '1234' });
    p.t.wait(10_000);
    await p.tap('Notes', 'Normal here', 'Cancel');
    expect(p.notes()).toHaveLength(1);
    await p.tap('Notes', 'Normal here', '1', '2', '3', '4', 'OK');
    expect(p.notes()).toEqual([]);
  });

  test('takes only the names of modes', () =>
    expect(() => plant('vt420', { 'watch.normal_modes': ['plod'] })).toThrow(/no terminal has a mode of that name/));
});

describe.each(TERMINALS)('Reset terminal on the %s', (terminal) => {
  test.each([
    ['on the soft keys', { 'setup.pin': '1234' }, (p) => p.tap('Reset terminal', 'Reset')],
    ['in set-up', {}, (p) => p.tap('Set-up', 'Reset terminal', 'Reset')],
    ['on the PIN pad', { 'setup.pin': '1234' }, (p) => p.tap('Set-up', 'Reset terminal', 'Reset')],
    ['by its keys', { 'setup.pin': '1234' }, (p) => p.keys('Ctrl+Alt+KeyX', 'Enter')],
  ])('%s', async (_, settings, reset) => {
    const p = stuck(terminal, '', [], { 'touch.soft_keys': 'on', ...settings });
    await reset(p);
    expect([p.t.text(), await p.overlay()]).toEqual(['', undefined]);
  });

  test.each(['800x480', '480x800', '1024x600', '1920x1080'])('a double tap does not confirm it at %s', async (size) => {
    const p = stuck(terminal, '', [], { 'touch.soft_keys': 'on', 'screen.size': size });
    for (const first of [[], ['Set-up']]) {
      await p.tap(...first);
      const button = (await p.screen()).buttons.find(({ label }) => label === 'Reset terminal');
      await p.touchAt(button);
      await p.touchAt(button);
      p.core.ui.dialogs.closeAll();
      expect(p.t.text().trim()).toBe('kept');
    }
  });
});

test('a reset drops what waits in both directions, and undoes an XOFF each way', () => {
  const p = plant('vt420', { 'line.flow_control': 'xon-xoff' });
  expect(p.t.key('ScrollLock').host('\x13', 'x'.repeat(2000)).type('1').sent()).toBe('\x13');
  p.t.key('Ctrl+Alt+KeyX', 'Enter').type('2');
  expect([p.t.text(), p.t.sent()]).toEqual(['', '\x112']);
});

test('a reset gives the line the format of the settings again', () => {
  const p = plant('tandem6530');
  const [link] = p.core.session.links;
  link.change({ baudRate: 1200 });
  p.core.resetTerminal();
  expect(link.format.baudRate).toBe(9600);
});

describe("a 6530 in block mode, with the host's ENQ outstanding", () => {
  const reading = () => stuck('tandem6530', TO_BLOCK + block('\x1bb') + ENQ);

  test('answers it after a restart', () => {
    const { t } = reading().powerCycle();
    expect(t.key('F1').sent()).toBe(header('@!  '));
    // It answers one ENQ only.
    expect(t.host(ACK, block('\x1bb')).key('F2').sent()).toBe(ACK);
  });

  test('tells the host that it has started, after a reset', () => {
    const { t, core } = reading();
    t.sent();
    core.resetTerminal();
    expect(t.sent()).toBe('\x05\r');
  });
});
