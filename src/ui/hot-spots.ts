// A host's own key legends, such as "F3=Exit" or "PF12 - Cancel", as things to tap.

import { keyNamed } from '../settings/key-names.ts';
import type { Emulation } from '../terminal/emulation.ts';
import type { KeyEvent } from '../terminal/input.ts';
import type { Position } from '../terminal/page.ts';
import { keyDown } from '../terminal/us-layout.ts';
import type { Macro } from './soft-keys.ts';

/** A key's name, bracketed or with a sign after it, or else a function key's and a word. A bare "F3" may be a tag. */
const LEGEND = /[<[(](\w+)[>\])] ?[=:-]? ?|\b(\w+) ?[=:-] ?(?=\p{L})|\b((?:S|P)?F\d\d?) (?=\p{L})/gu;
/** The words after it, up to a wider gap. */
const CAPTION = /^(?:[^\s│|]+ ?)*/;
const PC_FUNCTION_KEYS = 12;

function chordFor(emulation: Emulation, name: string): KeyEvent | undefined {
  const named = (legend: string): KeyEvent | undefined => keyNamed(emulation, legend)?.chord;
  if (/^(enter|return)$/i.test(name)) return named(name) ?? keyDown('Enter');
  const [, prefix = '', number] = /^([SP]?)F0?(\d+)$/i.exec(name) ?? [];
  if (number === undefined) return /^(xmit|do|help)$/i.test(name) ? named(name) : undefined;
  const onPc = Number(number) >= 1 && Number(number) <= PC_FUNCTION_KEYS ? keyDown(`F${number}`) : undefined;
  const plain = named(`F${number}`) ?? onPc;
  return named(`${prefix}F${number}`) ?? (plain && { ...plain, shift: prefix.toUpperCase() === 'S' });
}

/** @param text The screen's rows. */
export function hotSpotAt(emulation: Emulation, text: readonly string[], { row, col }: Position): Macro | undefined {
  const line = text[row] ?? '';
  const spots = [...line.matchAll(LEGEND)].flatMap((match) => {
    const label = match[1] ?? match[2] ?? match[3]!;
    const chord = chordFor(emulation, label);
    const key = chord && { label, strokes: [chord] };
    return key ? [{ key, start: match.index, caption: match.index + match[0].length }] : [];
  });
  const spot = spots.findLast(({ start }) => start <= col);
  if (!spot) return undefined;
  return col < spot.caption + CAPTION.exec(line.slice(spot.caption))![0].trimEnd().length ? spot.key : undefined;
}
