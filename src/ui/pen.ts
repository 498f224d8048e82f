// Draws one sheet, and notes what on it can be pressed and what it says. It is drawn afresh whenever it is wanted.

import type { Rect, Size } from '../render/display.ts';
import type { Figure, Sheet } from '../render/sheet.ts';
import type { Bitmap } from '../terminal/glyphs.ts';
import { COLOUR, GAP, LEAST_TARGET, RADIUS, TEXT } from './theme.ts';

const LEAST = { long: 800, short: 480 };
/** 7-inch panels go up to 1280 by 800. One with more pixels is larger too, so things then grow more slowly. */
const SEVEN_INCH_SCALE = 1.6;
const RING = 3;
/** The colours of a button's face and of its label. */
const LOOKS = {
  plain: [COLOUR.button, COLOUR.text],
  quiet: [COLOUR.quiet, COLOUR.text],
  faint: [COLOUR.quiet, COLOUR.faint],
  marked: [COLOUR.button, COLOUR.accent],
  primary: [COLOUR.accent, COLOUR.onAccent],
} as const;
/** A label is cut short rather than make its button wider than this many characters. */
const MAX_LABEL_WIDTH = 14;

export interface Action {
  readonly label: string;
  press(): void;
  /** What the left and right arrows do to it. */
  step?(by: -1 | 1): void;
}

export interface Target extends Action {
  /** In pixels. Absent while it is on another page. */
  readonly rect?: Rect;
  readonly isKey?: boolean;
}

export interface TextStyle {
  readonly size?: number;
  readonly colour?: number;
  readonly bold?: boolean;
  readonly align?: 'left' | 'centre' | 'right';
}

export interface Button extends Action {
  readonly look?: keyof typeof LOOKS;
  /** What its face says, if that is more than its label. */
  readonly face?: string;
  /** Pressing it gives the terminal a key. */
  readonly isKey?: boolean;
}

/** Pixels a unit. */
export function scaleFor({ width, height }: Size): number {
  const fit = Math.min(Math.max(width, height) / LEAST.long, Math.min(width, height) / LEAST.short);
  return Math.min(fit, Math.sqrt(fit * SEVEN_INCH_SCALE));
}

/** Whether a panel of this many units across has too few for the usual layouts, as one in portrait has. */
export const isNarrow = (width: number): boolean => Math.round(width) < LEAST.long;

export function inset({ x, y, width, height }: Rect, across: number, down = across): Rect {
  return { x: x + across, y: y + down, width: width - 2 * across, height: height - 2 * down };
}

/** Shares a rectangle out from left to right, in proportion to the weights, with a gap between the parts. */
export function columns(rect: Rect, weights: readonly number[], gap = GAP): Rect[] {
  const share = (rect.width + gap) / weights.reduce((sum, weight) => sum + weight, 0);
  let { x } = rect;
  return weights.map((weight) => ({ ...rect, x: (x += weight * share) - weight * share, width: weight * share - gap }));
}

export function rows(rect: Rect, count: number, gap = GAP): Rect[] {
  const share = (rect.height + gap) / count;
  return Array.from({ length: count }, (_, i) => ({ ...rect, y: rect.y + i * share, height: share - gap }));
}

/** Breaks at spaces and line ends, and inside a word only if it is longer than a line. */
export function wrap(paragraph: string, length: number): string[] {
  return paragraph.match(new RegExp(`\\S.{0,${length - 1}}(?= |$)|\\S{${length}}`, 'gm')) ?? [];
}

/** The shortest line, up to a limit, with which text takes two lines and no word is broken. */
export function lengthInTwoLines(text: string, limit: number): number {
  let length = Math.min(limit, Math.max(1, text.length >> 1, ...text.split(' ').map((word) => word.length)));
  while (length < limit && wrap(text, length).length > 2) length++;
  return length;
}

/** The least width, with its gap, of a button whose label is in small type. */
export function widthFor(label: string): number {
  return Math.max(LEAST_TARGET, (lengthInTwoLines(label, MAX_LABEL_WIDTH) * TEXT.small) / 2 + GAP + 3);
}

export class Pen implements Sheet {
  readonly area: Rect;
  readonly figures: Figure[] = [];
  readonly targets: Target[] = [];
  /** Its text in full, for a control client. */
  readonly words: string[] = [];

  /**
   * @param bounds In units, like every rectangle that it is given.
   * @param marks The target under a finger, and the one that the keyboard is on.
   */
  constructor(
    readonly bounds: Rect,
    private readonly scale: number,
    private readonly marks: { readonly pressed?: number; readonly focus?: number } = {},
  ) {
    this.area = this.pixels(bounds);
  }

  box(rect: Rect, colour: number, radius = 0): void {
    this.figures.push({ kind: 'box', rect: this.pixels(rect), colour, radius: Math.round(radius * this.scale) });
  }

  bitmap(rect: Rect, bitmap: Bitmap, colour: number): void {
    this.figures.push({ kind: 'bitmap', rect: this.pixels(rect), colour, bitmap });
  }

  /** How many characters fit in a width. */
  fits(width: number, size: number = TEXT.body): number {
    return Math.max(1, Math.floor((width * this.scale) / this.advance(size)));
  }

  /** One line, in the middle of the rectangle's height. What does not fit is cut short. */
  text(rect: Rect, text: string, style: TextStyle = {}): void {
    if (text !== '') this.words.push(text);
    this.letter(rect, text, style);
  }

  /** As much of the text as fits, from the top down. Returns the height that it took. */
  paragraph(rect: Rect, text: string, style: TextStyle = {}): number {
    const { size = TEXT.body } = style;
    const lines = wrap(text, this.fits(rect.width, size)).slice(0, Math.max(0, Math.floor(rect.height / size)));
    if (text !== '') this.words.push(text);
    lines.forEach((line, i) => this.letter({ ...rect, y: rect.y + i * size, height: size }, line, style));
    return lines.length * size;
  }

  /** The face of something that can be pressed. The caller draws on it. */
  face(rect: Rect, action: Action, colour: number): void {
    const index = this.targets.length;
    // A finger in the gap between two buttons gets the nearer.
    this.hotArea(inset(rect, -GAP / 2), action);
    if (index === this.marks.focus) this.box(inset(rect, -RING), COLOUR.cool, RADIUS + RING);
    this.box(rect, index === this.marks.pressed ? COLOUR.pressed : colour, RADIUS);
  }

  hotArea(rect: Rect, action: Action): void {
    this.targets.push({ ...action, rect: this.pixels(rect) });
  }

  button(rect: Rect, button: Button): void {
    const { label, look = 'plain' } = button;
    const [paper, colour] = LOOKS[look];
    this.face(rect, button, paper);
    const inner = inset(rect, 1);
    const text = button.face ?? label;
    const longestWord = Math.max(...text.split(' ').map((word) => word.length));
    const small = this.fits(inner.width, TEXT.small);
    const fitsSmall = longestWord <= small && wrap(text, small).length <= 2;
    const size = text.length <= this.fits(inner.width - GAP) ? TEXT.body : fitsSmall ? TEXT.small : TEXT.tiny;
    const lines = wrap(text, this.fits(inner.width, size)).slice(0, Math.floor(inner.height / size));
    const style = { size, align: 'centre', colour, bold: look === 'primary' } as const;
    lines.forEach((line, i) =>
      this.letter({ ...inner, y: inner.y + (i - (lines.length - 1) / 2) * size }, line, style),
    );
    this.words.push(`[${label}]`);
  }

  /** A row of equal buttons. */
  buttons(rect: Rect, buttons: readonly Button[]): void {
    columns(
      rect,
      buttons.map(() => 1),
    ).forEach((place, i) => this.button(place, buttons[i]!));
  }

  /** Like `text`, for what a control client need not read. */
  letter(rect: Rect, whole: string, { size = TEXT.body, colour = COLOUR.text, bold = false, align }: TextStyle): void {
    const room = this.fits(rect.width, size);
    const plain = whole.replace(/\p{Cc}/gu, '?');
    const text = plain.length > room ? `${plain.slice(0, Math.max(0, room - 2))}..` : plain;
    const box = this.pixels(rect);
    const [width, height] = [this.advance(size), Math.max(2, Math.round(size * this.scale))];
    const spare = box.width - width * text.length;
    const x = box.x + (align === 'right' ? spare : align === 'centre' ? spare >> 1 : 0);
    this.figures.push({
      kind: 'text',
      rect: { x, y: box.y + ((box.height - height) >> 1), width, height },
      colour,
      text,
      bold,
    });
  }

  private advance(size: number): number {
    return Math.max(1, Math.floor((size * this.scale) / 2));
  }

  private pixels({ x, y, width, height }: Rect): Rect {
    const [left, top] = [Math.round(x * this.scale), Math.round(y * this.scale)];
    return {
      x: left,
      y: top,
      width: Math.round((x + width) * this.scale) - left,
      height: Math.round((y + height) * this.scale) - top,
    };
  }
}
