// The look of characters and of whole lines.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { ERASED } from '../../terminal/glyphs.ts';
import type { LineSize } from '../../terminal/line.ts';
import { BLINK, BOLD, INVISIBLE, PROTECTED, REVERSE, UNDERLINE } from '../../terminal/style.ts';
import { colourArguments, isColour, withBoldBlack, withColour } from './colours.ts';
import type { Command, Machine } from './machine.ts';
import { NORMAL } from './state.ts';

export const TURNS_ON: Record<number, number> = { 1: BOLD, 4: UNDERLINE, 5: BLINK, 7: REVERSE, 8: INVISIBLE };
export const TURNS_OFF: Record<number, number> = { 22: BOLD, 24: UNDERLINE, 25: BLINK, 27: REVERSE, 28: INVISIBLE };

function selectRendition({ state, settings }: Machine, sequence: Sequence): void {
  for (let i = 0; i < sequence.count; i++) {
    const value = sequence.get(i);
    if (value === 0) state.style = NORMAL | (state.style & PROTECTED);
    else if (settings.colour && isColour(value)) {
      state.style = withColour(state.style, value);
      i += colourArguments(sequence, i);
    } else state.style = (state.style | (TURNS_ON[value] ?? 0)) & ~(TURNS_OFF[value] ?? 0);
  }
  if (settings.colour) state.style = withBoldBlack(state.style);
}

/** The SGR parameters that would select this style, in the order in which a VT420 gives them. */
export function renditionParameters(style: number): number[] {
  return [0, ...[5, 7, 1, 4, 8].filter((value) => style & TURNS_ON[value]!)];
}

function lineSize(mnemonic: string, syntax: string, name: string, size: LineSize): Command {
  return {
    mnemonic,
    syntax,
    name,
    run(vt) {
      const { line, display } = vt;
      if (vt.state.modes.verticalSplit && !vt.state.onStatusLine) return;
      line.setSize(size);
      line.fill(vt.lastCol + 1, line.cols, ERASED, NORMAL);
      vt.moveTo(display.row, display.col);
    },
  };
}

export const renditionCommands: Command[] = [
  { mnemonic: 'SGR', syntax: 'CSI Ps m', name: 'Select graphic rendition', run: selectRendition },
  lineSize('DECDHL', 'ESC # 3', 'Double-height line, top half', 'double-top'),
  lineSize('DECDHL', 'ESC # 4', 'Double-height line, bottom half', 'double-bottom'),
  lineSize('DECSWL', 'ESC # 5', 'Single-width line', 'single'),
  lineSize('DECDWL', 'ESC # 6', 'Double-width line', 'double-width'),
];
