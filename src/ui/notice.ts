// A card of text over the middle of the screen, and the strip of notes above it.

import type { Rect } from '../render/display.ts';
import { type Button, inset, type Pen, rows, wrap } from './pen.ts';
import { COLOUR, MARGIN, TARGET, TEXT } from './theme.ts';

export interface Notice {
  readonly tone: 'problem' | 'information';
  readonly title: string;
  readonly paragraphs: readonly string[];
  /** What it advises, as buttons. */
  readonly remedies?: readonly Button[];
}

const STRIP_LINE_HEIGHT = 28;
const CARD_WIDTH = 720;
const PADDING = 24;
const TITLE_HEIGHT = TEXT.title + MARGIN;
const LINE_LENGTH = Math.floor((CARD_WIDTH - 2 * PADDING) / (TEXT.body / 2));

/** Where in the room the card goes. */
export function noticeBounds(room: Rect, { paragraphs }: Notice): Rect {
  const text = paragraphs.reduce((sum, each) => sum + wrap(each, LINE_LENGTH).length * TEXT.body + MARGIN, 0);
  const height = Math.min(room.height, 2 * PADDING + TITLE_HEIGHT + text + TARGET);
  return inset(room, (room.width - CARD_WIDTH) / 2, (room.height - height) / 2);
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
  const { x, y, width, height } = inset(pen.bounds, PADDING);
  pen.box(pen.bounds, accent);
  pen.box(inset(pen.bounds, 2), page);
  pen.text({ x, y, width, height: TEXT.title }, title, { size: TEXT.title, colour: accent, bold: true });
  drawParagraphs(pen, { x, y: y + TITLE_HEIGHT, width, height: height - TITLE_HEIGHT - TARGET }, paragraphs);
  const across = buttons.length * 170;
  pen.buttons({ x: x + width - across, y: y + height - TARGET, width: across, height: TARGET }, buttons);
}

export interface Strip {
  readonly lines: readonly string[];
  /** It lies over the picture, and so is no wider than its text. */
  readonly floating: boolean;
  readonly press: () => void;
}

export function stripBounds(panel: Rect, { lines, floating }: Strip): Rect {
  const needed = ((Math.max(...lines.map(({ length }) => length)) + 1) * TEXT.small) / 2 + 2 * MARGIN;
  const width = floating ? Math.min(panel.width, needed) : panel.width;
  return { x: panel.width - width, y: 0, width, height: lines.length * STRIP_LINE_HEIGHT };
}

export function drawStrip(pen: Pen, { lines, press }: Strip): void {
  pen.box(pen.bounds, COLOUR.accent);
  pen.hotArea(pen.bounds, { label: 'Notes', press });
  rows(inset(pen.bounds, MARGIN, 0), lines.length, 0).forEach((place, i) =>
    pen.text(place, lines[i]!, { size: TEXT.small, colour: COLOUR.onAccent, bold: true }),
  );
}
