// Shift and its fellows, which on a touch screen hold for the next key, and what each key is while they do.

import { keysOf, type KeyTable, modifiedChord, type NamedKey } from '../settings/key-names.ts';
import { isChord, type KeyEvent, type Modifiers } from '../terminal/input.ts';
import { keyForCharacter } from '../terminal/us-layout.ts';
import type { Button } from './pen.ts';
import type { SoftKey } from './soft-keys.ts';

const NONE: Modifiers = { shift: false, ctrl: false, alt: false };
/** Stands for the terminal where keys are typed into one of our own dialogs. */
const NO_TERMINAL: KeyTable = { keyLegends: {} };

export class StickyKeys {
  private held = NONE;
  /** Shift, pressed twice, gives capitals until it is pressed again. Like Caps Lock, it leaves all other keys alone. */
  private capitals = false;

  constructor(
    private readonly strike: (strokes: readonly KeyEvent[]) => void,
    private readonly terminal: KeyTable = NO_TERMINAL,
  ) {}

  release(): void {
    this.held = NONE;
  }

  /** Nothing for Alt, on a terminal that has no such key. */
  modifier(name: keyof Modifiers): Button | undefined {
    const label = { shift: 'Shift', ctrl: 'Ctrl', alt: this.terminal.altLegend }[name];
    const locked = name === 'shift' && this.capitals;
    const press = (): void => {
      if (name === 'shift') this.capitals = this.held.shift;
      this.held = { ...this.held, [name]: !this.held[name] && !locked };
    };
    const look = locked || this.held[name] ? 'primary' : 'quiet';
    return label === undefined ? undefined : { label, face: locked ? 'Caps' : label, look, press };
  }

  /** @param capital What it types with Shift. */
  character(character: string, capital: string): Button {
    const { shift, ctrl, alt } = this.held;
    // Caps must not turn Ctrl into Ctrl with Shift.
    const label = shift || (this.capitals && !ctrl && !alt) ? capital : character;
    const event = { ...keyForCharacter(label), ctrl, alt };
    return this.keyButton(label, [event], ctrl || alt ? { ...this.held, shift: false } : NONE);
  }

  /** @param label Where the key's legend is too long for its place. */
  key(key: SoftKey, label?: string): Button {
    if ('strokes' in key) return this.keyButton(key.label, key.strokes, NONE);
    return this.keyButton(label ?? key.legend, [modifiedChord(this.terminal, key, this.held)], this.held);
  }

  /** The terminal's key for a PC key. */
  keyFor(chord: KeyEvent): NamedKey | undefined {
    return keysOf(this.terminal).find((key) => isChord(key.chord, chord));
  }

  /** A key that the modifiers have changed says what it has become, for that may be another transaction or a reset. */
  private keyButton(label: string, strokes: readonly KeyEvent[], { shift, ctrl, alt }: Modifiers): Button {
    const press = (): void => {
      this.release();
      this.strike(strokes);
    };
    if (!shift && !ctrl && !alt) return { label, isKey: true, press };
    const words = [alt && this.terminal.altLegend, ctrl && 'Ctrl', shift && 'Shift', label].filter(Boolean);
    return { label, face: this.keyFor(strokes[0]!)?.legend ?? words.join(' '), look: 'marked', isKey: true, press };
  }
}
