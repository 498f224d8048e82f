// Media copy: the screen, or the host's own bytes, to the auxiliary port.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { fillCells } from '../../terminal/cells.ts';
import { chars, SP, withoutBit7 } from '../../terminal/controls.ts';
import type { Line } from '../../terminal/line.ts';
import { Page } from '../../terminal/page.ts';
import { INVISIBLE } from '../../terminal/style.ts';
import { allAreas } from './areas.ts';
import { Speller } from './charsets.ts';
import { dump } from './dump.ts';
import { type Command, type Machine, marked, PRIME } from './machine.ts';
import { Output } from './output.ts';
import { GRAPHICS } from './state.ts';
import { isChosen } from './transmission.ts';
import { allLines } from './window.ts';

export const END_OF_COPY = '\x1b[4i';

/**
 * Paper gets no graphics, which would come out as letters.
 * @param lineEnds Each line loses its trailing spaces, and ends with CR LF.
 */
function printed(pt: Machine, lines: Line[], lineEnds = true): string {
  const speller = new Speller(pt);
  const out = new Output();
  const blanked = pt.settings.print_invisible ? GRAPHICS : GRAPHICS | INVISIBLE;
  for (const { glyphs, styles, cols } of lines) {
    for (let col = 0; col < cols; col++) {
      const code = glyphs[col]!;
      out.byte(code <= SP || styles[col]! & blanked ? SP : speller.narrow(speller.byte(code, 0)));
    }
    if (!lineEnds) continue;
    out.trim(SP);
    out.add('\r\n');
  }
  return out.text();
}

/** The areas that a block would hold, each in its place, as for a preprinted form. */
function printedAreas(pt: Machine): string {
  if (!pt.asserted) return printed(pt, allLines(pt));
  const copies = new Map(pt.memory.lines.map((line) => [line, line.copy()]));
  const ring = new Page([...copies.values(), ...copies.values()]);
  for (const area of allAreas(pt)) if (!isChosen(pt, area)) fillCells(ring, area.start, area.end, SP);
  return printed(
    pt,
    allLines(pt).map((line) => copies.get(line) ?? line.copy(0)),
  );
}

const PRINTS = new Map<number, (pt: Machine) => string>([
  [0, (pt) => printed(pt, allLines(pt))],
  [PRIME, printedAreas],
  [PRIME + 1, (pt) => printed(pt, allLines(pt), false)],
  [PRIME + 2, dump],
]);

const COPIES = new Map<number, Machine['state']['copy']>([
  [4, null],
  [5, 'transparent'],
  [PRIME + 3, 'shown'],
]);

function mediaCopy(pt: Machine, sequence: Sequence): void {
  if (sequence.count > 1) return pt.fail();
  const argument = marked(sequence, 0);
  const text = PRINTS.get(argument);
  const copy = COPIES.get(argument);
  if (!text && copy === undefined) return pt.unknownArgument(sequence);
  if (copy !== null && !pt.ports.printer) pt.fail('NO PRINTER');
  else if (text) pt.print(text(pt));
  // With no printer a copy still starts, so that a report meant for paper stays off the screen.
  if (copy !== undefined) Object.assign(pt.state, { copy, copyHeld: '' });
  pt.interrupted = true;
}

/** Passes a byte of a copy to the printer, holding back what may be the sequence that ends it. */
export function copyByte(pt: Machine, received: number): void {
  const { state } = pt;
  const clear = state.copy === 'transparent' && pt.ports.clearPath?.();
  let held = state.copyHeld + chars(pt.eightBit || clear ? received : received & 0x7f);
  // A clear path keeps bit 7 for the printer, but a Prime sets it in the sequence that ends the copy too.
  const heard = (): string => (clear && !pt.eightBit ? withoutBit7(held) : held);
  while (!END_OF_COPY.startsWith(heard())) {
    pt.print(held.charAt(0));
    held = held.slice(1);
  }
  state.copyHeld = held;
  if (held.length === END_OF_COPY.length) Object.assign(state, { copy: null, copyHeld: '' });
}

export const printingCommands: Command[] = [
  {
    mnemonic: 'MC',
    syntax: 'CSI Ps... i',
    name: 'Media copy: screen (0), stop (4), transparent (5), areas (>0), screen transfer (>1), dump (>2), copy and show (>3)',
    run: mediaCopy,
  },
];
