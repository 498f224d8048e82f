// The built-in character sets.

import { expect, test } from 'vitest';
import { answer, csi, dcs, vt } from './support.ts';

test.each([
  ['line drawing', '\x1b(0lqkxmj\x1b(Bq', '┌─┐│└┘q'],
  ['SO and SI', '\x1b)0q\x0eq\x0fq', 'q─q'],
  ['single shifts last one character', '\x1b*0\x1bNqq\x8fi', '─qé'],
  ['locking shifts', '\x1b+0\x1boq\x1bni\x1b|\xf1', '─é─'],
  ['DEC Supplemental is in GR', '\xd7\xa8\xfd\xe9', 'Œ¤ÿé'],
  ['Latin-1', '\x1b-A\x1b~\xd7\xa8\xff', '×¨ÿ'],
  ['DECRC restores the character sets', '\x1b(0\x1b7\x1b(B\x1b8q', '─'],
  ['Technical', '\x1b(>aD<>{', 'αΔ≤≥←'],
  ['the preferred set, as soon as it is assigned', `\xd7${dcs('1!uA')}\xd7`, 'Œ×'],
  ['but not in place of a set that was named', `\x1b*%5${dcs('1!uA')}\xd7`, 'Œ'],
  ['nor with the wrong size', `${dcs('0!uA')}\xd7`, 'Œ'],
  ['A0 is no character in a set of 94', '\xa0\xffa', '⸮a'],
  ['DEL uses up a single shift', '\x1bN\x7fa', 'a'],
  ['a soft reset does not', `\x1bN${csi('!p')}a`, 'á'],
  ['ANSI conformance level 1', '\x1b(0\x1b Lq\xd7', 'q×'],
  ['a national set needs national mode', '\x1b(K[', '['],
  ['national mode has seven bits', `${csi('?42h')}\xc1`, 'A'],
  ['resetting it when it is off changes nothing', `\x1b(0${csi('?42l')}q`, '─'],
  ['VT100 mode has no supplemental set in G2 or G3', `${csi('61"p')}\x1bNi\x1bOi`, 'ii'],
  ['VT100 mode has no Technical set', `${csi('61"p')}\x1b(>a`, 'a'],
])('%s', (_, input, text) => expect(vt().host(input).text()).toBe(text));

test.each([
  ['A', '#', '£'],
  ['5 C', '[\\]^`{|}~', 'ÄÖÅÜéäöåü'],
  ['R', '#@[\\]{|}~', '£à°ç§éùè¨'],
  ['9 Q', '@[\\]^`{|}~', 'àâçêîôéùèû'],
  ['K', '@[\\]{|}~', '§ÄÖÜäöüß'],
  ['Y', '#@[\\]`{|}~', '£§°çéùàòèì'],
  ['` 6 E', '[\\]{|}', 'ÆØÅæøå'],
  ['%6', '[\\]{|}', 'ÃÇÕãçõ'],
  ['Z', '#@[\\]{|}', '£§¡Ñ¿°ñç'],
  ['7 H', '@[\\]^`{|}~', 'ÉÄÖÅÜéäöåü'],
  ['=', '#@[\\]^_`{|}~', 'ùàéçêîèôäöüû'],
])('the national set %s', (names, codes, text) => {
  for (const name of names.split(' ')) expect(vt().host(csi('?42h'), `\x1b(${name}${codes}a`).text()).toBe(`${text}a`);
});

test("national mode shows and sends the keyboard's set", () => {
  const t = vt({ keyboard: 'german' }).host(csi('?42h'), '[').type('ß[');
  expect([t.text(), t.sent()]).toEqual(['Ä', '~']);
});

test('by a setting, the North American keyboard has no national mode', () => {
  expect(answer(vt({ national_any_keyboard: false }), csi('?42h ?42$p'))).toBe(csi('?42;4$y'));
});

test('DECRQUPSS', () => expect(answer(vt(), csi('&u') + dcs('1!uA') + csi('&u'))).toBe(dcs('0!u%5') + dcs('1!uA')));
