// A terminal's keys by their legends, as the soft keys show them and as `touch.keys` names them.

import type { Emulation } from '../terminal/emulation.ts';
import type { KeyEvent, Modifiers } from '../terminal/input.ts';
import { keyDown } from '../terminal/us-layout.ts';
import { parseChord } from './keystrokes.ts';

/** Every terminal has these, under its own legend if it lists one. */
const COMMON_KEYS = {
  Enter: 'Enter',
  Tab: 'Tab',
  Backspace: 'Backspace',
  Escape: 'Escape',
  Left: 'ArrowLeft',
  Right: 'ArrowRight',
  Up: 'ArrowUp',
  Down: 'ArrowDown',
};

export type KeyTable = Pick<Emulation, 'keyLegends' | 'altLegend'>;

export interface NamedKey {
  readonly legend: string;
  /** The PC key that stands for it. */
  readonly chord: KeyEvent;
}

const tables = new WeakMap<Emulation['keyLegends'], NamedKey[]>();

export function keysOf({ keyLegends }: KeyTable): readonly NamedKey[] {
  let keys = tables.get(keyLegends);
  if (keys) return keys;
  const common = Object.entries(COMMON_KEYS).filter(
    ([legend, chord]) => !(legend in keyLegends) && !Object.values(keyLegends).includes(chord),
  );
  keys = [...Object.entries(keyLegends), ...common].map(([legend, chord]) => ({ legend, chord: parseChord(chord) }));
  tables.set(keyLegends, keys);
  return keys;
}

const withLegend = (emulation: KeyTable, wanted: string): NamedKey | undefined =>
  keysOf(emulation).find(({ legend }) => legend.toLowerCase() === wanted.toLowerCase());

/** The PC key for a key of the terminal that is pressed with modifiers. */
export function modifiedChord(emulation: KeyTable, { legend, chord }: NamedKey, held: Modifiers): KeyEvent {
  // A PC may reach the shifted key in some other way than with Shift.
  const shifted = held.shift ? withLegend(emulation, `Shift ${legend}`)?.chord : undefined;
  const { code, shift, ctrl, alt } = shifted ?? { ...chord, shift: chord.shift || held.shift };
  return keyDown(code, { shift, ctrl: ctrl || held.ctrl, alt: alt || held.alt });
}

/** @param name A legend in either case, perhaps after `Shift+` and `Ctrl+`. */
export function keyNamed(emulation: KeyTable, name: string): NamedKey | undefined {
  const [, prefixes = '', legend = ''] = /^\s*((?:(?:shift|ctrl)\s*\+\s*)*)(.*)$/is.exec(name) ?? [];
  const key = withLegend(emulation, legend.trim());
  const held = { shift: /shift/i.test(prefixes), ctrl: /ctrl/i.test(prefixes), alt: false };
  return (
    key && {
      legend: `${held.ctrl ? 'Ctrl ' : ''}${held.shift ? 'Shift ' : ''}${key.legend}`,
      chord: modifiedChord(emulation, key, held),
    }
  );
}
