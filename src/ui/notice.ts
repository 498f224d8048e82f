// A card of text over the middle of the screen, and the strip of notes above it.

import type { Rect } from '../render/display.ts';
import { type Button, inset, type Pen, wrap } from './pen.ts';
import { COLOUR, MARGIN, TARGET, TEXT } from './theme.ts';

export interface Notice {
  readonly tone: 'problem' | 'information';
  readonly title: string;
  readonly paragraphs: readonly string[];
  /** The key that it advises, as a button. */
  readonly remedy?: { readonly label: string; readonly code: string; readonly ctrl?: boolean };
}

export const STRIP_HEIGHT = 28;
const SEPARATOR = '  ·  ';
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

export function drawParagraphs(pen: Pen, rect: Rect, paragraphs: readonly string[]): void {
  let used = 0;
  for (const text of paragraphs)
    used += pen.paragraph({ ...rect, y: rect.y + used, height: rect.height - used }, text) + MARGIN;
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

/** A floating strip is over the picture, so it is no wider than its text. */
export function stripBounds(panel: Rect, { titles, floating }: { titles: readonly string[]; floating: boolean }): Rect {
  const needed = ((titles.join(SEPARATOR).length + 1) * TEXT.small) / 2 + 2 * MARGIN;
  const width = floating ? Math.min(panel.width, needed) : panel.width;
  return { x: panel.width - width, y: 0, width, height: STRIP_HEIGHT };
}

export function drawStrip(pen: Pen, titles: readonly string[], press: () => void): void {
  pen.box(pen.bounds, COLOUR.accent);
  pen.hotArea(pen.bounds, { label: 'Notes', press });
  pen.text(inset(pen.bounds, MARGIN, 0), titles.join(SEPARATOR), {
    size: TEXT.small,
    colour: COLOUR.onAccent,
    bold: true,
  });
}
