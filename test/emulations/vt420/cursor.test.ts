// Moving the cursor, with the top and bottom margins.

import { expect, test } from 'vitest';
import { vt } from './support.ts';

test.each([
  ['CUP', '\x1b[5;10H', [4, 9]],
  ['CUP takes 0 for 1', '\x1b[5;10H\x1b[0;0H', [0, 0]],
  ['HVP stops at the edges', '\x1b[99;999f', [23, 79]],
  ['CUU, CUF', '\x1b[5;5H\x1b[2A\x1b[C', [2, 5]],
  ['CUD, CUB', '\x1b[5;5H\x1b[B\x1b[9D', [5, 0]],
  ['CUU stops at the top margin', '\x1b[5;10r\x1b[7H\x1b[9A', [4, 0]],
  ['CUU above the margin stops at the top', '\x1b[5;10r\x1b[3H\x1b[9A', [0, 0]],
  ['CUD stops at the bottom margin', '\x1b[5;10r\x1b[99B', [9, 0]],
  ['CUD below the margin stops at the bottom', '\x1b[5;10r\x1b[12H\x1b[99B', [23, 0]],
  ['BS stops at the left', '\nab\b\b\b', [1, 0]],
  ['LF, VT and FF keep the column', 'ab\n\v\f', [3, 2]],
  ['LNM makes them return', '\x1b[20hab\n', [1, 0]],
  ['NEL', 'ab\x1bE', [1, 0]],
  ['HT', 'a\t\t', [0, 16]],
  ['HT past the last stop', '\x1b[1;75H\t', [0, 79]],
  ['HTS and TBC 3', '\x1b[3g\x1b[1;4H\x1bH\r\t', [0, 3]],
  ['TBC 0', '\t\x1b[g\r\t', [0, 16]],
  ['TBC takes a list', '\t\x1b[0;3g\r\t', [0, 79]],
  ['in origin mode DECRC counts from the new margin', '\x1b[?6h\n\x1b7\x1b[5;9r\x1b8', [5, 0]],
  ['DECSTBM homes', '\x1b[9;9H\x1b[5;10r', [0, 0]],
  ['DECSTBM of one line is ignored', '\x1b[9;9H\x1b[5;5r', [8, 8]],
  ['DECOM counts from the margin', '\x1b[5;10r\x1b[?6h\x1b[2;3H', [5, 2]],
  ['DECOM confines', '\x1b[5;10r\x1b[?6h\x1b[20H', [9, 0]],
  ['DECSC and DECRC', '\x1b[3;4H\x1b7\x1b[H\x1b8', [2, 3]],
  ['DECRC with nothing saved', '\x1b[3;4H\x1b8', [0, 0]],
  ['a double-width line has 40 columns', '\x1b#6\x1b[1;70H', [0, 39]],
])('%s', (_, input, cursor) => expect(vt().host(input).cursor()).toEqual(cursor));
