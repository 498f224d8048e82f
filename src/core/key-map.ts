// Remapped keys and macros, for every keyboard.

import { parseMacro, parseRemap } from '../settings/keystrokes.ts';
import type { Settings } from '../settings/settings.ts';
import type { SomeSettings } from '../settings/subset.ts';
import { chordOf, type InputSink, type KeyEvent, type Modifiers } from '../terminal/input.ts';
import { usText } from '../terminal/us-layout.ts';

const isBare = ({ ctrl, alt, shift }: Modifiers): boolean => !ctrl && !alt && !shift;

/** The key that each key stands for whatever the modifiers; empty for one that does nothing. */
export function standIns({ general }: SomeSettings<'keyboard.remap'>): Map<string, string> {
  const bare = general['keyboard.remap'].map(parseRemap).filter(({ from }) => isBare(from));
  return new Map(bare.map(({ from, to }) => [from.code, to?.code ?? '']));
}

/** The events of pressing and releasing each key in turn, as one whole. */
export function struck(keys: readonly KeyEvent[]): KeyEvent[] {
  return keys.flatMap((key, i) =>
    (['down', 'up'] as const).map((action) => ({ ...key, action, ...(i > 0 && { chained: true }) })),
  );
}

export function keyMapper({ general }: Settings, sink: InputSink): InputSink {
  const remaps = new Map(general['keyboard.remap'].map(parseRemap).map((remap) => [chordOf(remap.from), remap]));
  const macros = new Map(general['keyboard.macros'].map(parseMacro).map(({ from, keys }) => [chordOf(from), keys]));
  if (remaps.size + macros.size === 0) return sink;
  /** What each key that is down became when it went down, so that it repeats and comes up as the same. */
  const held = new Map<string, { to?: KeyEvent; exact?: boolean } | undefined>();

  /** A modifier as it stands once the keys that are down have been remapped. */
  const modifier = (name: string, reported: boolean): boolean => {
    const keys = [...held].filter(([code, remap]) => code.startsWith(name) || remap?.to?.code.startsWith(name));
    if (keys.some(([, remap]) => remap?.to?.code.startsWith(name))) return true;
    return reported && (keys.length === 0 || keys.some(([, remap]) => !remap));
  };

  const withModifiers = (event: KeyEvent): KeyEvent => {
    const shift = modifier('Shift', event.shift);
    const stale = shift !== event.shift && event.text === usText(event.code, event.shift);
    const text = stale ? usText(event.code, shift) : event.text;
    return { ...event, text, shift, ctrl: modifier('Control', event.ctrl), alt: modifier('Alt', event.alt) };
  };

  const press = (event: KeyEvent): void => {
    held.delete(event.code);
    const chord = chordOf(withModifiers(event));
    const macro = macros.get(chord);
    const exact = remaps.get(chord);
    const remap = exact ?? remaps.get(chordOf({ ...event, ctrl: false, alt: false, shift: false }));
    held.set(event.code, macro ? {} : remap && { to: remap.to, exact: !isBare(remap.from) });
    for (const stroke of struck(macro ?? [])) sink.key(stroke);
  };

  return {
    panel: (event) => sink.panel(event),
    key(raw) {
      if (raw.scanned) return sink.key(raw);
      if (raw.action === 'down') press(raw);
      const remap = held.get(raw.code);
      if (raw.action === 'up') held.delete(raw.code);
      const event = withModifiers(raw);
      if (!remap) return sink.key(event);
      const { to, exact } = remap;
      if (!to) return;
      if (exact) return sink.key({ ...to, action: event.action });
      const [shift, ctrl, alt] = [event.shift || to.shift, event.ctrl || to.ctrl, event.alt || to.alt];
      sink.key({ action: event.action, code: to.code, text: usText(to.code, shift), shift, ctrl, alt });
    },
  };
}
