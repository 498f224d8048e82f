// Left and right margins with the top and bottom ones, and the operations on columns.

import { expect, test } from 'vitest';
import { csi, rows, SQUARE, vt } from './support.ts';

/** The region is the middle nine letters of the square. */
const inRegion = (...input) => vt({ autowrap: true }).host(SQUARE, csi('?69h 2;4s 2;4r'), ...input);
const UNCHANGED = 'abcde/fghij/klmno/pqrst/uvwxy';

test.each([
  ['IND', `${csi('4;3H')}\x1bD`, 'abcde/flmnj/kqrso/p   t/uvwxy'],
  ['RI', `${csi('2;3H')}\x1bM`, 'abcde/f   j/kghio/plmnt/uvwxy'],
  ['IL', csi('3;3H L'), 'abcde/fghij/k   o/plmnt/uvwxy'],
  ['DL', csi('2;3H 2M'), 'abcde/fqrsj/k   o/p   t/uvwxy'],
  ['DL of more than there is', csi('3;3H 99M'), 'abcde/fghij/k   o/p   t/uvwxy'],
  ['ICH', csi('2;2H @'), 'abcde/f ghj/klmno/pqrst/uvwxy'],
  ['DCH', csi('2;2H 2P'), 'abcde/fi  j/klmno/pqrst/uvwxy'],
  ['DCH above the region', csi('1;2H P'), 'acde/fghij/klmno/pqrst/uvwxy'],
  ['text below the region', `${csi('5;3H')}VWXY`, 'abcde/fghij/klmno/pqrst/uvVWXY'],
  ['insert mode above the region', `${csi('1;2H 4h')}X`, 'aXbcde/fghij/klmno/pqrst/uvwxy'],
  ['NEL from the right of the region', `${csi('4;5H')}\x1bE`, 'abcde/flmnj/kqrso/p   t/uvwxy'],
  ['insert mode', `${csi('2;2H 4h')}X`, 'abcde/fXghj/klmno/pqrst/uvwxy'],
  ['DECIC', csi("3;3H '}"), 'abcde/fg hj/kl mo/pq rt/uvwxy'],
  ['DECDC', csi("3;2H 2'~"), 'abcde/fi  j/kn  o/ps  t/uvwxy'],
  ['DECBI', `${csi('3;2H')}\x1b6`, 'abcde/f ghj/k lmo/p qrt/uvwxy'],
  ['DECFI', `${csi('3;4H')}\x1b9`, 'abcde/fhi j/kmn o/prs t/uvwxy'],
  ['autowrap', `${csi('4;4H')}XY`, 'abcde/flmnj/kqrXo/pY  t/uvwxy'],
  ['no autowrap', `${csi('?7l 2;3H')}XYZ`, 'abcde/fgXZj/klmno/pqrst/uvwxy'],
  ['ECH passes the margin', csi('2;3H 9X'), 'abcde/fg/klmno/pqrst/uvwxy'],
  ['EL passes the margin', csi('2;3H 1K'), 'abcde/   ij/klmno/pqrst/uvwxy'],
  ['ED passes the margins', csi('2;3H J'), 'abcde/fg'],
])('%s', (_, input, text) => expect(rows(inRegion(input))).toBe(text));

test.each(['\n', '\x1bD', ...['L', 'M', '@', 'P', "'}", "'~"].map(csi)])(
  '%j does nothing beside the region',
  (input) => {
    expect(rows(inRegion(csi('4;1H'), input, csi('4;5H'), input))).toBe(UNCHANGED);
  },
);

test.each([
  ['CR goes to the left margin', `${csi('3;9H')}\r`, [2, 1]],
  ['CR left of it goes to the edge', `${csi('5;9s 3;3H')}\r`, [2, 0]],
  ['BS stops at it', `${csi('3;2H')}\b`, [2, 1]],
  ['CUB stops at it', csi('3;9H 99D'), [2, 1]],
  ['CUF stops at the right margin', csi('3;1H 99C'), [2, 3]],
  ['CUF beyond it stops at the edge', csi('3;5H 99C'), [2, 79]],
  ['HT stops at it', `${csi('2H')}\t`, [1, 3]],
  ['HT above the region does not', '\t', [0, 8]],
  ['nor does CUB', csi('1;3H 9D'), [0, 0]],
  ['nor CR', `${csi('1;3H')}\r`, [0, 0]],
  ['CUD beside the region passes the bottom margin', csi('3;9H 99B'), [23, 8]],
  ['CUU beside it passes the top', csi('3;1H 99A'), [0, 0]],
  ['DECBI above the region passes the margin', `${csi('1;2H')}\x1b6`, [0, 0]],
  ['DECSLRM past the edge is ignored', csi('9;9H 3;81s'), [8, 8]],
  ['so is DECSTBM past the end', csi('9;9H 1;25r'), [8, 8]],
  ['LF beside the region passes the bottom margin', `${csi('4;9H')}\n`, [4, 8]],
  ['NEL', `${csi('2;9H')}\x1bE`, [2, 1]],
  ['IL goes to the left margin', csi('3;3H L'), [2, 1]],
  ['DECBI and DECFI move outside the margins', `${csi('1;6H')}\x1b9\x1b9\x1b6`, [0, 6]],
  ['origin mode counts from both', csi('?6h 2;2H'), [2, 2]],
  ['and confines', csi('?6h 99;99H'), [3, 3]],
  ['DECSLRM homes', csi('9;9H 3;7s'), [0, 0]],
  ['to the origin', csi('?6h 3;7s'), [1, 2]],
  ['DECSLRM of one column is ignored', csi('9;9H 3;3s'), [8, 8]],
  ['DECSLRM with no numbers is the whole width', csi('s 99C'), [0, 79]],
  ['resetting DECVSSM clears them and bars DECSLRM', csi('?69l 2;4s 99C'), [0, 79]],
])('%s', (_, input, cursor) => expect(inRegion(input).cursor()).toEqual(cursor));

test('DECVSSM makes lines single width, and keeps them so', () => {
  expect(vt().host('\x1b#6', csi('?69h'), '\x1b#3').cell(0, 0).attrs).toEqual([]);
});
