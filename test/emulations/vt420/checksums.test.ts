// DECRQCRA, with the weights that a VT420's firmware gives.

import { expect, test } from 'vitest';
import { answer, csi, dcs, vt } from './support.ts';

test.each([
  ['an erased cell', '', '1;1;1;1;1', '0000'],
  ['a space', ' ', '1;1;1;1;1', 'FFE0'],
  ['A', 'AB', '1;1;1;1;1', 'FFBF'],
  ['AB', 'AB', '1', 'FF7D'],
  ['underlined', `${csi('4m')}*`, '1', 'FBD6'],
  ['protected', `${csi('1"q')}A`, '1', 'F7BF'],
  ['invisible', `${csi('8m')}A`, '1', 'FFBF'],
  ['reverse', `${csi('7m')}A`, '1', 'BFBF'],
  ['blinking', `${csi('5m')}A`, '1', '7FBF'],
  ['bold', `${csi('1m')}A`, '1', 'DFBF'],
  ['all four renditions', `${csi('1;4;5;7m')}A`, '1', '1BBF'],
  ['an erased cell that is bold', csi('2*x 1;1;1;1;1$r'), '1', 'E000'],
  ['a line', '\x1b(0q', '1', 'FFEE'],
  ['the pound sign of Special Graphic', '\x1b(0}', '1', 'FFE2'],
  ['the blank of Special Graphic', '\x1b(0_', '1', '0000'],
  ['Technical', '\x1b(>a', '1', 'EF9F'],
  ['a letter that Latin-1 lacks', '\xd7', '1', 'EF68'],
  ['the error character', '\x1a', '1', 'EFE6'],
  ['a soft character', `${dcs('1;1;1{ @~~~')}\x1b( @A`, '1', 'EF3F'],
  ['Latin-1', '\xe9', '1', 'FF17'],
  ['what erasing leaves', `AB\r${csi('P X')}`, '1', '0000'],
  ['what DECSERA leaves', `AB${csi('1;1;1;1${')}`, '1;1;1;1;1', '0000'],
  ['page 0 is every page, whatever the rectangle', `A${csi('U')}B`, '0;9;9;9;9', 'FF7D'],
  ['a page past the last is the first', `A${csi('9U')}B`, '99', 'FFBF'],
  ['origin mode', `${csi('?69h 5;7s 5;7r ?6h')}AB`, '1;1;1;1;1', 'FFBF'],
  ['a page of E, modulo 65536', '\x1b#8', '1', 'FA80'],
])('%s', (_, input, area, sum) => expect(answer(vt(), input + csi(`7;${area}*y`))).toBe(dcs(`7!~${sum}`)));
