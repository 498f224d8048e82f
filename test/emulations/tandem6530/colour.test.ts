import { expect, test } from 'vitest';
import { buffer, conversational, cursor, framed, nonprotect, protect, TO_BLOCK, TO_CONVERSATIONAL } from './support.ts';

const inks = (t, col) => [t.cell(0, col).fg, t.cell(0, col).bg];

test("the manual's colour map example, and its reset", () => {
  const t = conversational({ colour_mapping: true }).host('n\x1b-0;4;6q044017\x1b6#a\x1b6$b\x1b6%c');
  expect([0, 2, 4, 6].map((col) => inks(t, col))).toEqual([
    ['#ffffff', '#0000aa'],
    ['#aa0000', '#000000'],
    ['#000000', '#aa0000'],
    ['#aaaaaa', '#0000aa'],
  ]);
  expect(t.host('\x1b-v').sent()).toMatch(/^\x0101F179F044017[\dA-F]{52}\r$/);
  expect(t.host('\x1b-1q').cell(0, 2)).toMatchObject({ fg: '#aaaaaa', attrs: ['blink'] });
});

test('the colour registers are read, set and reset', () => {
  const t = conversational({ colour_mapping: true }).host('\x1b-0;12;12t5D\x1b-0;1;1t02\x1b-u');
  expect(t.sent()).toMatch(/^\x011100000010202020303.{32}0C5D.{12}\r$/);
  expect(inks(t, 0)[1]).toBe('#00aa00');
  expect(t.host('\x1b-0;9;14t5E0800000008\x1b-u').sent()).toContain('095E0A080B000C000D000E08');
  expect(inks(t.host('\x1b-1;t'), 0)[1]).toBe('#0000aa');
});

test('a monochrome terminal says so, and ignores the colour reads', () => {
  const t = conversational({ monitor: 'monochrome' }).host('\x1b-u\x1b-v');
  expect(t.sent()).toBe('');
  expect(t.host('\x1b?').sent()).toContain('e 0');
});

test('an enhanced field has its own colours, and Esc Q reads them back', () => {
  const t = protect('\x1b-1x\x1b` A@02B,E%x\x1b` `@00y');
  expect([inks(t, 1), inks(t, 3)]).toEqual([
    ['#ff5555', '#aa00aa'],
    ['#aa0000', '#000000'],
  ]);
  expect(t.host('\x1bQ  7o').sent()).toBe(framed('\x1e', ' A@02B,E%\x11 !x'));
  expect(t.host('\x1b-0x\x1bQ  7o').sent()).toBe(framed('\x02', '\x11 !x'));
  expect(t.ui.screen().monochrome).toBe(true);
});

test("the manual's sample program runs", () => {
  const t = protect('\x1b-1x\x1b` Q@02B!E$');
  for (let i = 0; i < 1920; i++) {
    const place = [1 + Math.floor(i / 80), 1 + (i % 80)];
    t.host(cursor(...place), buffer(...place), 0x20 + (i % 95));
  }
  expect([t.screen().lines[0].slice(0, 4), inks(t, 1)]).toEqual([' !"#', ['#0000aa', '#aa0000']]);
  expect(t.host('\x1b=  ; !').sent()).toMatch(/^\x02\x11 !!"#\$.{1915}\x03.$/s);
  expect(t.host('\x1b-1;t\x1bX', TO_CONVERSATIONAL, 'Test is OK.').text()).toBe('Test is OK.');
});

test('low normal intensity waits for a mode switch or a reset, and turns dim round', () => {
  const t = nonprotect().host('\x1bvT1\r');
  expect(t.cell(0, 0).attrs).toEqual([]);
  t.host(TO_CONVERSATIONAL, TO_BLOCK, 'a\x1b6!b');
  expect([t.cell(0, 0).attrs, t.cell(0, 2).attrs]).toEqual([['dim'], []]);
  expect(t.host('\x1bvT0\r').key('Ctrl+Backspace').cell(0, 0).attrs).toEqual([]);
});
