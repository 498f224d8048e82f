// The on-screen keyboard. It makes the same events as a real one. Only the operator changes its layer, and the keys
// that do so are in the same places on every layer, so that a second tap on one types nothing.

import type { Rect } from '../render/display.ts';
import { keyDown } from '../terminal/us-layout.ts';
import { type Button, columns, inset, isNarrow, type Pen, rows } from './pen.ts';
import type { StickyKeys } from './sticky-keys.ts';
import { GAP } from './theme.ts';

type Layer = 'letters' | 'signs' | 'national';
/** Each key is its name, and perhaps a colon and its width. `N` is a place for a national character. */
type Rows = readonly string[];

const WIDE: Record<Layer, Rows> = {
  letters: [
    'q w e r t y u i o p Bksp:1.35 7 8 9 -',
    'a s d f g h j k l Tab Enter:1.35 4 5 6 .',
    'Shift z x c v b n m Ctrl Signs Space:1.35 1 2 3 0',
  ],
  signs: [
    `! " # $ % & ' ( ) * Bksp:1.35 + / ↑ =`,
    ': ; < > ? @ [ ] \\ Tab Enter:1.35 , ← ↓ →',
    'Shift ^ _ ` { } | ~ Ctrl Signs Space:1.35 Esc:1.5 Alt:1.5 National',
  ],
  national: [
    'N N N N N N N N N N Bksp:1.35 N N N N',
    'N N N N N N N N N Tab Enter:1.35 N N N N',
    'Shift N N N N N N N Ctrl Signs Space:1.35 N N N National',
  ],
};
const NARROW: Record<Layer, Rows> = {
  letters: [
    'a b c d e f 7 8 9',
    'g h i j k l 4 5 6',
    'm n o p q r 1 2 3',
    's t u v w x - 0 .',
    'y z , ← ↓ ↑ → Bksp:2',
    'Shift Ctrl Signs Space:3 Tab Enter:2',
  ],
  signs: [
    `! " # $ % & ' ( )`,
    '* + / : ; < = > ?',
    '@ [ \\ ] ^ _ ` { }',
    '| ~ Esc:2 Alt:2 None National:2',
    'None:3 ← ↓ ↑ → Bksp:2',
    'Shift Ctrl Signs Space:3 Tab Enter:2',
  ],
  national: [
    'N N N N N N N N N',
    'N N N N N N N N N',
    'N N N N N N N N N',
    'N N N N N N N National:2',
    'N N N N N N N Bksp:2',
    'Shift Ctrl Signs Space:3 Tab Enter:2',
  ],
};
const NUMBERS: Rows = ['7 8 9 Bksp', '4 5 6 ←', '1 2 3 →', '- 0 . Enter'];

const PC_KEYS: Partial<Record<string, string>> = {
  Bksp: 'Backspace',
  Tab: 'Tab',
  Enter: 'Enter',
  Esc: 'Escape',
  '←': 'ArrowLeft',
  '→': 'ArrowRight',
  '↑': 'ArrowUp',
  '↓': 'ArrowDown',
};

const layersFor = (width: number): Record<Layer, Rows> => (isNarrow(width) ? NARROW : WIDE);

export const keyboardRows = (width: number): number => layersFor(width).letters.length;

export class ScreenKeyboard {
  private layer: Layer = 'letters';
  /** As they were when the operator left the letters, so that the host cannot move them by changing the language. */
  private national: readonly string[] = [];
  private firstNational = 0;

  constructor(
    private readonly sticky: StickyKeys,
    private readonly nationalCharacters = (): string => '',
  ) {}

  /** @param numeric The field takes only numbers, so the letters are dimmed. */
  draw(pen: Pen, rect: Rect, numeric = false): void {
    const layers = layersFor(rect.width);
    const perPage = layers.national.join(' ').match(/\bN\b/g)!.length;
    const national = this.national.slice(this.firstNational);
    this.drawRows(pen, rect, layers[this.layer], (name) => {
      if (name === 'National') return this.nationalSwitch(perPage);
      const button = this.buttonFor(name === 'N' ? (national.shift() ?? 'None') : name);
      return button && numeric && /^[a-z]$/.test(name) ? { look: 'faint', ...button } : button;
    });
  }

  /** Large keys, where nothing but a number can be typed. */
  drawNumbers(pen: Pen, rect: Rect): void {
    this.drawRows(pen, rect, NUMBERS, (name) => this.buttonFor(name));
  }

  private drawRows(pen: Pen, rect: Rect, layout: Rows, buttonFor: (name: string) => Button | undefined): void {
    rows(inset(rect, GAP / 2), layout.length).forEach((row, i) => {
      const keys = layout[i]!.split(' ').map((key) => key.split(/(?<=.):/) as [name: string, width?: string]);
      const widths = keys.map(([, width = 1]) => Number(width));
      columns(row, widths).forEach((place, k) => {
        const button = buttonFor(keys[k]![0]);
        if (button) pen.button(place, button);
      });
    });
  }

  private buttonFor(name: string): Button | undefined {
    const { sticky } = this;
    const code = PC_KEYS[name];
    if (code) {
      const chord = keyDown(code);
      const key = sticky.keyFor(chord) ?? { legend: name, chord };
      // On some terminals these two are other keys, such as Return and Unlock.
      return { look: 'quiet', ...sticky.key(key, name === 'Enter' || name === 'Esc' ? key.legend : name) };
    }
    if (name === 'Shift' || name === 'Ctrl' || name === 'Alt') return sticky.modifier(name.toLowerCase() as 'shift');
    if (name === 'Signs')
      return { label: this.layer === 'letters' ? '#+=' : 'ABC', look: 'quiet', press: () => this.switchLayer() };
    if (name === 'Space') return { ...sticky.character(' ', ' '), label: name, face: name };
    if (name === 'None') return undefined;
    // A national set may have a letter and lack its capital.
    const capital = name.toUpperCase();
    return sticky.character(name, /[a-z]/.test(name) || this.national.includes(capital) ? capital : name);
  }

  private switchLayer(): void {
    this.layer = this.layer === 'letters' ? 'signs' : 'letters';
    this.national = Array.from(this.nationalCharacters());
  }

  /** It shows the first characters of the page that it turns to. */
  private nationalSwitch(perPage: number): Button | undefined {
    const following = this.layer === 'national' ? this.firstNational + perPage : 0;
    const next = following < this.national.length ? following : 0;
    const press = (): void => void ([this.layer, this.firstNational] = ['national', next]);
    const label = `${this.national.slice(next, next + 3).join('')}..`;
    return this.national.length > 0 ? { label, look: 'quiet', press } : undefined;
  }
}
