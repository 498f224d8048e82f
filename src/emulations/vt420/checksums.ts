// Checksums: the negated sum of the glyphs' numbers and attribute weights.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import type { Line } from '../../terminal/line.ts';
import { BLINK, BOLD, PROTECTED, REVERSE, UNDERLINE } from '../../terminal/style.ts';
import { glyphNumber } from './glyph-numbers.ts';
import type { Command, Machine } from './machine.ts';
import { areaAt, eachRow, numberedPage } from './rectangles.ts';
import { MAX_REQUEST_NUMBER } from './state.ts';

const WEIGHTS = [
  [UNDERLINE, 0x400],
  [PROTECTED, 0x800],
  [BOLD, 0x2000],
  [REVERSE, 0x4000],
  [BLINK, 0x8000],
] as const;
function sumOf(line: Line, from: number, to: number): number {
  let sum = 0;
  for (let col = from; col < to; col++) {
    sum += glyphNumber(line, col);
    for (const [attribute, weight] of WEIGHTS) if (line.styles[col]! & attribute) sum += weight;
  }
  return sum;
}

export function reportChecksum(vt: Machine, id: number, sum: number): void {
  vt.reportString(
    `${Math.min(id, MAX_REQUEST_NUMBER)}!~${(-sum & 0xffff).toString(16).toUpperCase().padStart(4, '0')}`,
  );
}

function requestChecksum(vt: Machine, sequence: Sequence): void {
  let sum = 0;
  if (sequence.get(1) === 0) {
    for (const page of vt.pages) for (const line of page.lines) sum += sumOf(line, 0, line.cols);
  } else {
    const page = numberedPage(vt, sequence.get(1) > vt.pages.length ? 1 : sequence.get(1));
    eachRow(page, areaAt(vt, sequence, 2, page), (line, from, to) => (sum += sumOf(line, from, to)));
  }
  reportChecksum(vt, sequence.values[0]!, sum);
}

export const checksumCommands: Command[] = [
  {
    mnemonic: 'DECRQCRA',
    syntax: 'CSI Pid ; Pp ; Pt ; Pl ; Pb ; Pr * y',
    name: 'Report the checksum of a rectangle, or with page 0 of all pages',
    level: 4,
    run: requestChecksum,
  },
];
