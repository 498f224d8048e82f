import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { struck } from '../../src/core/key-map.ts';
import { emulations } from '../../src/emulations/registry.ts';
import { keyNamed } from '../../src/settings/key-names.ts';
import { keyDown, keyForCharacter } from '../../src/terminal/us-layout.ts';
import { TO_BLOCK } from '../emulations/tandem6530/support.ts';
import { atPanel, seated } from '../support/operator.ts';
import { rig } from '../support/rig.ts';
import { traffic } from '../support/traffic.ts';

const SIZES = ['800x480', '480x800', '1024x600'];
const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));
const onBar = (o) =>
  o
    .frame()
    .sheets.find(({ place }) => place === 'bar')
    .targets.map(({ label }) => label);

/** What a key did: the bytes that it sent, and the state that it left. */
const effect = (t) => [t.sent(), t.printed().length, JSON.stringify(t.headless.session.terminal.save())];

describe.each(emulations)('the $name', (emulation) => {
  const { name, keyLegends, softKeys } = emulation;

  test('has each key that it puts first', () =>
    expect(softKeys.filter((legend) => !keyNamed(emulation, legend))).toEqual([]));

  test.each(SIZES)('at %s has every key of its table, which does what its PC key does', async (size) => {
    for (const [legend, chord] of Object.entries(keyLegends)) {
      const [o, typed] = [atPanel(name, { 'screen.size': size }), rig(name)];
      await o.tap(legend);
      expect([legend, ...effect(o.t)]).toEqual([legend, ...effect(typed.key(chord))]);
    }
  });

  test.each(['800x480', '480x800'])('at %s types all of ASCII as a keyboard does', async (size) => {
    const [o, typed] = [atPanel(name, { 'screen.size': size }), rig(name)];
    await o.tap('Keys');
    await o.spell(ASCII);
    for (const stroke of struck(Array.from(ASCII, keyForCharacter))) typed.ui.key(stroke);
    expect(effect(o.t)).toEqual(effect(typed));
  });

  test('whatever the host sends meanwhile, a tap on a drawn key does its job and sends nothing else', () => {
    const tap = fc.tuple(traffic(emulation), traffic(emulation), fc.nat(1000));
    const opening = fc.constantFrom('Keys', 'More');
    const taps = fc.array(tap, { minLength: 1, maxLength: 4 });
    const property = fc.property(fc.constantFrom(...SIZES), opening, taps, (size, opener, steps) => {
      const settings = name === 'intecolor' ? { locator: 'enabled', pick_mode: 'entry' } : {};
      const [o, typed] = [atPanel(name, { ...settings, 'screen.size': size }), rig(name, settings)];
      const both = (action) => [o.t, typed].forEach(action);
      const wait = () => {
        o.wait(600);
        typed.wait(600);
      };
      o.press(o.button(opener));
      // Read once, before the host has sent anything.
      const keys = o
        .frame()
        .sheets.flatMap(({ targets }) => targets.filter(({ isKey, label }) => isKey && !/^Set.Up$/.test(label)))
        .map(({ label, rect }) => ({
          label,
          x: (rect.x + rect.width / 2) / o.core.ui.panel.width,
          y: (rect.y + rect.height / 2) / o.core.ui.panel.height,
        }));
      const PC = {
        Bksp: 'Backspace',
        Space: 'Space',
        '←': 'ArrowLeft',
        '→': 'ArrowRight',
        '↑': 'ArrowUp',
        '↓': 'ArrowDown',
      };
      wait();
      for (const [before, during, choice] of steps) {
        const { label, ...point } = keys[choice % keys.length];
        const stroke = PC[label] ? keyDown(PC[label]) : (keyNamed(emulation, label)?.chord ?? keyForCharacter(label));
        both((t) => t.host(Buffer.from(before).toString('latin1')));
        o.finger('down', point);
        both((t) => t.host(Buffer.from(during).toString('latin1')));
        o.finger('up', point);
        for (const each of struck([stroke])) typed.ui.key(each);
        expect([label, ...effect(o.t)]).toEqual([label, ...effect(typed)]);
        // After a key that sends, the keys may have made way for the answer.
        if (!o.button('Shift')) return void expect(stroke.text).toBe('');
      }
    });
    fc.assert(property, { seed: 800_480, numRuns: 40 });
  });

  test.each([...SIZES, '720x1280', '1280x800'])('at %s on 7 inches has no target under 9 mm', async (size) => {
    const o = atPanel(name, { 'screen.size': size });
    const pixel = (25.4 * 7) / Math.hypot(...size.split('x').map(Number));
    const small = new Set();
    const look = async (...labels) => {
      await o.tap(...labels);
      for (const { label, rect } of o.frame().sheets.flatMap(({ targets }) => targets))
        if (rect && Math.min(rect.width, rect.height) * pixel < 9) small.add(label);
    };
    o.core.notes.set('test', { title: 'Paper out' });
    for (const label of ['Keys', '#+=', 'More', 'More', 'Notes', 'OK', 'Reset terminal', 'Cancel', 'Set-up'])
      await look(label);
    for (const label of ['Line monitor', 'Back', 'Factory', 'Cancel', 'Keyboard', 'Layout', '#+=']) await look(label);
    expect([...small]).toEqual([]);
  });
});

describe('modifiers', () => {
  const sentBy = async (terminal, taps, settings = {}, host = '') => {
    const o = atPanel(terminal, settings);
    o.t.host(host).sent();
    await o.tap(...taps.split(', '));
    return o.t.sent();
  };

  test.each([
    ['vt420', 'Keys, Shift, More, F6', '\x1b[17;2~'],
    ['vt420', 'Keys, Shift, Do, Do', '\x1b[29;2~\x1b[29~'],
    ['vt420', 'Keys, Shift, Shift, A, B, Do, Shift, c', 'AB\x1b[29~c'],
    ['vt420', 'Keys, Ctrl, c, c, Ctrl, Space, Ctrl, #+=, [', '\x03c\x00\x1b'],
    ['vt420', 'Keys, Shift, Keys, Do', '\x1b[29~'],
    ['pt200', 'Keys, Shift, F1, Ctrl, F1, Ctrl, Shift, F1, F1', '\x1bO)\x1bO1\x1bO9\x1bO!'],
    ['pt200', 'More, Shift, PF12', '\x1bOZ'],
    ['intecolor', 'More, F0', '\xf0'],
    ['intecolor', 'More, F15', '\xff'],
    ['intecolor', 'More, Shift, F1', '\xd1'],
    ['intecolor', 'More, Ctrl, F1', '\xc1'],
    ['intecolor', 'More, Command, F1', '\xe1'],
    ['intecolor', 'Keys, Shift, Shift, Ctrl, a', '\x01'],
  ])('on the %s, %s sends %j', async (terminal, taps, sent) => expect(await sentBy(terminal, taps)).toBe(sent));

  test.each([
    ['F1', '@'],
    ['Keys, Shift, F1', '`'],
    ['Keys, Shift, F16', 'o'],
    ['SF16', 'o'],
    ['More, Shift, Next Page', 'r'],
    ['More, Shift, Roll Up', 'p'],
  ])('on the 6530, %s sends the key code %j', async (taps, code) =>
    expect((await sentBy('tandem6530', taps, { wait_for_enq: 'nothing' }, `${TO_BLOCK}\x1bb`))[1]).toBe(code),
  );

  test('a key says what a modifier has made of it', async () => {
    const o = atPanel('tandem6530');
    const faces = () => o.frame().sheets.flatMap(({ figures }) => figures.map(({ text }) => text));
    await o.tap('Keys', 'Shift');
    expect([faces().includes('SF1'), faces().includes('F1')]).toEqual([true, false]);
    await o.tap('Shift', 'Shift', 'Ctrl');
    expect(faces().join(' ')).toContain('Soft Reset');
  });

  test.each([
    ['tandem6530', 'Shift', 'Shift Next Page'],
    ['vt420', 'Alt', 'Keypad minus'],
    ['vt420', 'Ctrl', 'Preceding page'],
  ])('on the %s with %s, a narrow key still says that it is %s', async (terminal, modifier, face) => {
    const o = atPanel(terminal, { 'touch.keys': [{ tandem6530: 'Next Page', vt420: 'PF4' }[terminal]] });
    await o.tap('More', modifier);
    const drawn = o.frame().sheets.flatMap(({ figures }) => figures.map(({ text }) => text ?? ''));
    expect(drawn.join('').replaceAll(' ', '')).toContain(face.replaceAll(' ', ''));
  });

  test("leave a site's macro as it is", async () =>
    expect(await sentBy('vt420', 'Keys, Shift, Go, a', { 'touch.macros': ['Go=x{F6}'] })).toBe('x\x1b[17~a'));
});

describe('national letters', () => {
  async function typing(terminal, settings, text, host = '') {
    const o = atPanel(terminal, settings);
    o.t.host(host).sent();
    await o.tap('Keys', '#+=');
    for (const character of text) {
      for (let pages = 0; !o.button(character) && pages < 5; pages++)
        await o.tap((await o.labels()).find((label) => label.endsWith('..')));
      await o.tap(character);
    }
    return o.t;
  }

  test.each([
    ['vt420', { keyboard: 'german', national: true }, '§ÄÖÜäöüß', '@[\\]{|}~'],
    ['vt420', { keyboard: 'french', national: true }, '£àçéùè', '#@\\{|}'],
    ['vt420', {}, 'Äéñÿ£', '\xc4\xe9\xf1\xfd\xa3'],
    ['tandem6530', { language: 'swedish-7' }, 'ÉÄÖÅÜéäöåü', '@[\\]^`{|}~'],
    ['tandem6530', { language: 'german-8' }, 'ßäÿ', '\xdf\xe4\xff'],
    ['tandem6530', { language: 'cyrillic-8' }, 'Яж', '\xcf\xd6'],
    ['pt200', { language: 'danish' }, 'ÆØÅæøå', '[\\]{|}'],
  ])('on the %s with %j, %s sends %j', async (terminal, settings, text, sent) =>
    expect((await typing(terminal, settings, text)).sent()).toBe(sent),
  );

  test("the PWT 120's go on its screen", async () =>
    expect((await typing('pwt120', { character_set: 'spain' }, '₧§¡Ñ¿°ñç')).text()).toBe('₧§¡Ñ¿°ñç'));

  test('are those that the host has chosen, and stay put when it chooses again', async () => {
    const t = await typing('vt420', { keyboard: 'german' }, 'ß', '\x1b[?42h');
    const { buttons } = t.screen();
    expect([t.sent(), buttons.some(({ label }) => label === 'é')]).toEqual(['~', false]);
    expect(t.host('\x1b[?42l').screen().buttons).toEqual(buttons);
  });
});

describe('the bar', () => {
  test.each([
    ['tandem6530', ['Tab', 'Return', 'F1', 'F16']],
    ['pt200', ['Enter', 'Tab', 'Clear', 'F1']],
    ['pwt120', ['Transmit', 'Tab', 'Unlock', 'F1']],
    ['vt420', ['Return', 'Up', 'Down', 'Gold', 'Do']],
    ['intecolor', ['Enter', 'F1', 'F7']],
  ])("has the %s's %j at every size", (terminal, keys) => {
    for (const size of SIZES)
      expect(onBar(atPanel(terminal, { 'screen.size': size }))).toEqual(expect.arrayContaining(keys));
  });

  test.each(['pt200', 'vt420'])("the %s's Enter and Return each have their own name", async (terminal) => {
    const o = atPanel(terminal, { 'touch.keys': ['Enter'] });
    await o.tap('Keys');
    expect((await o.labels()).filter((label) => label === 'Enter')).toHaveLength(1);
    expect(await o.labels()).toContain('Return');
  });

  test("starts with the site's macros and then its keys", async () => {
    const o = atPanel('vt420', { 'touch.macros': ['Log on=OPER{Enter}'], 'touch.keys': ['f20', 'shift + F6', 'Do'] });
    expect(onBar(o).slice(0, 5)).toEqual(['Log on', 'F20', 'Shift F6', 'Do', 'Return']);
    await o.tap('Log on', 'F20', 'Shift F6');
    expect(o.t.sent()).toBe('OPER\r\x1b[34~\x1b[17;2~');
  });

  test('a key that the terminal lacks is refused, with those that it has', () =>
    expect(() => rig('pt200', { 'touch.keys': ['F1', 'Gold'] })).toThrow(
      /touch.keys: the Prime PT200 has no key called "Gold"\. It has Enter, Return/,
    ));

  test.each([
    ['vt420', { calibration: () => ({}) }, '800x480', ['Do', 'Keys', 'Zoom']],
    ['vt420', {}, '800x480', []],
    ['intecolor', { calibration: () => ({}) }, '800x480', ['Keys', 'Zoom']],
    ['intecolor', { calibration: () => ({}) }, '480x800', ['Keys', 'Zoom']],
    ['intecolor', { calibration: () => ({}) }, '640x480', []],
  ])('comes by itself on a %s with %o at %s: %j', async (terminal, unit, size, shown) => {
    const labels = await seated(terminal, { 'screen.size': size }, unit).labels();
    expect(labels.filter((label) => ['Do', 'F1', 'Keys', 'Zoom'].includes(label))).toEqual(shown);
  });

  test('keeps its places when the host locks set-up', () => {
    const o = atPanel('vt420');
    const before = o.t.screen().buttons;
    expect(o.t.host('\x1b[3;3*}').screen().buttons).toEqual(before.filter(({ label }) => label !== 'Set-up'));
  });

  test('a finger that slides off a key presses nothing', () => {
    const o = atPanel('vt420');
    o.finger('down', o.button('Do'));
    o.finger('up', o.button('Help'));
    expect(o.t.sent()).toBe('');
  });

  test("a touch on the picture still reaches the Intecolor's locator at the right cell", () => {
    const o = atPanel('intecolor', { locator: 'enabled', report_format: 'vt100' });
    // The picture is 640 x 428, from x = 80.
    o.press({ x: (80 + 8 * 10.5) / 800, y: (428 / 48) * (40.5 / 480) });
    expect(o.t.sent()).toBe('\x1b[40;10R');
  });
});
