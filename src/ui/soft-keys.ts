// Which keys the soft keys offer, and in what order.

import { keyNamed, keysOf, type NamedKey } from '../settings/key-names.ts';
import { parseKeystrokes } from '../settings/keystrokes.ts';
import type { Settings } from '../settings/settings.ts';
import type { KeyEvent } from '../terminal/input.ts';

/** Keys that are always struck as they are: a site's macro, or a hot spot's key. */
export interface Macro {
  readonly label: string;
  readonly strokes: readonly KeyEvent[];
}

export type SoftKey = Macro | NamedKey;

export const legendOf = (key: SoftKey): string => ('strokes' in key ? key.label : key.legend);

/** The site's macros and chosen keys, then the terminal's most used keys, then all its others. */
export function softKeysFor({ general, emulation }: Settings): SoftKey[] {
  const macros = general['touch.macros'].map((entry) => {
    const [label = '', ...text] = entry.split('=');
    return { label: label.trim(), strokes: parseKeystrokes(text.join('=')) };
  });
  const first = [...general['touch.keys'], ...emulation.softKeys].flatMap((name) => keyNamed(emulation, name) ?? []);
  return [...macros, ...new Map([...first, ...keysOf(emulation)].map((key) => [key.legend, key])).values()];
}
