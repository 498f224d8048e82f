// A card of text over the middle of the screen, and the strip of notes above it.

import type { Rect } from '../render/display.ts';
import { type Button, inset, lengthInTwoLines, type Pen, rows, wrap } from './pen.ts';
import { COLOUR, GAP, LEAST_TARGET, MARGIN, TARGET, TEXT } from './theme.ts';

export interface Notice {
  readonly tone: 'problem' | 'information';
  readonly title: string;
  readonly paragraphs: readonly string[];
  /** What it advises, as buttons. */
  readonly remedies?: readonly Button[];
}

const STRIP_LINE_HEIGHT = 24;
const CARD_WIDTH = 720;
const PADDING = 24;
const TITLE_HEIGHT = TEXT.title + MARGIN;

/** Where in the room the card goes. */
export function noticeBounds(room: Rect, { paragraphs }: Notice): Rect {
  const width = Math.min(CARD_WIDTH, room.width);
  const length = Math.floor((width - 2 * PADDING) / (TEXT.body / 2));
  const text = paragraphs.reduce((sum, each) => sum + wrap(each, length).length * TEXT.body + MARGIN, 0);
  const height = Math.min(room.height, 2 * PADDING + TITLE_HEIGHT + text + TARGET);
  return inset(room, (room.width - width) / 2, (room.height - height) / 2);
}

/** In small type, if they would not fit otherwise. */
export function drawParagraphs(pen: Pen, rect: Rect, paragraphs: readonly string[]): void {
  const lines = paragraphs.flatMap((text) => wrap(text, pen.fits(rect.width))).length;
  const size = lines * TEXT.body + (paragraphs.length - 1) * MARGIN <= rect.height ? TEXT.body : TEXT.small;
  let used = 0;
  for (const text of paragraphs)
    used += pen.paragraph({ ...rect, y: rect.y + used, height: rect.height - used }, text, { size }) + MARGIN;
}

export function drawNotice(pen: Pen, { tone, title, paragraphs }: Notice, buttons: readonly Button[]): void {
  const [page, accent] = tone === 'problem' ? [COLOUR.problemPage, COLOUR.accent] : [COLOUR.noticePage, COLOUR.cool];
  const { x, y, width, height } = inset(pen.bounds, PADDING, Math.min(PADDING, pen.bounds.height / 20));
  pen.box(pen.bounds, accent);
  pen.box(inset(pen.bounds, 2), page);
  pen.text({ x, y, width, height: TEXT.title }, title, { size: TEXT.title, colour: accent, bold: true });
  drawParagraphs(pen, { x, y: y + TITLE_HEIGHT, width, height: height - TITLE_HEIGHT - TARGET }, paragraphs);
  const across = Math.min(width, buttons.length * 170);
  pen.buttons({ x: x + width - across, y: y + height - TARGET, width: across, height: TARGET }, buttons);
}

export interface Strip {
  readonly lines: readonly string[];
  /** It lies over the picture, and so is no wider than its text in two lines. */
  readonly floating: boolean;
  readonly press: () => void;
}

/** Where a line is too long for the strip, it is broken once. */
function linesIn(width: number, { lines }: Strip): string[] {
  const length = Math.floor((width - 2 * MARGIN) / (TEXT.small / 2));
  return lines.flatMap((line) => {
    const [first = '', ...rest] = wrap(line, length);
    return rest.length > 0 ? [first, rest.join(' ')] : [first];
  });
}

export function stripBounds(panel: Rect, strip: Strip): Rect {
  const needed =
    (lengthInTwoLines(strip.lines.join(' '), Math.ceil(panel.width / (TEXT.small / 2))) * TEXT.small) / 2 + 2 * MARGIN;
  const width = strip.floating ? Math.min(panel.width, Math.max(LEAST_TARGET, needed)) : panel.width;
  const height = Math.max(LEAST_TARGET, linesIn(width, strip).length * STRIP_LINE_HEIGHT + GAP);
  return { x: panel.width - width, y: 0, width, height };
}

export function drawStrip(pen: Pen, strip: Strip): void {
  const lines = linesIn(pen.bounds.width, strip);
  pen.box(pen.bounds, COLOUR.accent);
  pen.hotArea(pen.bounds, { label: 'Notes', press: strip.press });
  pen.words.push(...strip.lines);
  rows(inset(pen.bounds, MARGIN, GAP / 2), lines.length, 0).forEach((place, i) =>
    pen.letter(place, lines[i]!, { size: TEXT.small, colour: COLOUR.onAccent, bold: true }),
  );
}
