// The bar of the first soft keys and the appliance's own buttons, and the pages of all the other keys.

import type { Rect } from '../render/display.ts';
import { type Button, columns, inset, isNarrow, type Pen, rows, widthFor } from './pen.ts';
import { keyboardRows } from './screen-keyboard.ts';
import { legendOf, type SoftKey } from './soft-keys.ts';
import type { StickyKeys } from './sticky-keys.ts';
import { GAP, LEAST_TARGET } from './theme.ts';

/** A button that is absent keeps its place, so that the others do not move. */
export type OwnButtons = Readonly<Record<string, Button | undefined>>;

/** On the pages of other keys, the modifiers have a column at the left, and Hide ends each page. */
const SIDE_WIDTH = 72;
/** Between the terminal's keys and our own, so that a finger meant for More sends nothing. */
const CLEARANCE = 10;
/** The keys of a short row grow by no more than this. */
const MAX_STRETCH = 1.7;

export const barRows = (width: number): number => (isNarrow(width) ? 2 : 1);

const sum = (widths: readonly number[]): number => widths.reduce((total, width) => total + width, 0);

/** How many of the keys fit in a row. */
function fitting(keys: readonly SoftKey[], width: number): number {
  let left = width;
  const tooMany = keys.findIndex((key) => (left -= widthFor(legendOf(key))) < 0);
  return tooMany < 0 ? keys.length : tooMany;
}

/** @param rect With the gaps round it. */
function drawRow(pen: Pen, rect: Rect, widths: readonly number[], buttons: readonly (Button | undefined)[]): void {
  const row = inset({ ...rect, width: Math.min(rect.width, MAX_STRETCH * sum(widths)) }, GAP / 2);
  columns(row, widths).forEach((place, i) => buttons[i] && pen.button(place, buttons[i]));
}

/** Where the keys go depends only on the panel's width and the settings. */
export class KeyBar {
  readonly pageCount: number;
  private readonly first: readonly SoftKey[];
  private readonly ownWidths: readonly number[];
  /** The rows of all the pages, one after another. */
  private readonly others: (readonly SoftKey[])[] = [];

  /** @param ownLabels Those of the appliance's own buttons, from the left. */
  constructor(
    keys: readonly SoftKey[],
    private readonly sticky: StickyKeys,
    readonly width: number,
    private readonly ownLabels: readonly string[],
  ) {
    this.ownWidths = ownLabels.map(widthFor);
    this.first = keys.slice(0, fitting(keys, isNarrow(width) ? width : width - sum(this.ownWidths) - CLEARANCE));
    const perPage = keyboardRows(width);
    for (let rest = keys.slice(this.first.length); rest.length > 0; rest = rest.slice(this.others.at(-1)!.length)) {
      const endsPage = (this.others.length + 1) % perPage === 0;
      this.others.push(rest.slice(0, fitting(rest, width - SIDE_WIDTH - (endsPage ? SIDE_WIDTH : 0))));
    }
    this.pageCount = Math.ceil(this.others.length / perPage);
  }

  draw(pen: Pen, own: OwnButtons): void {
    const { bounds } = pen;
    const ownWidth = sum(this.ownWidths);
    const [keys, buttons] = isNarrow(this.width)
      ? rows(bounds, 2, 0)
      : columns(bounds, [bounds.width - ownWidth, ownWidth + CLEARANCE], CLEARANCE);
    this.drawKeys(pen, keys!, this.first);
    drawRow(
      pen,
      buttons!,
      this.ownWidths,
      this.ownLabels.map((label) => own[label]),
    );
  }

  drawPage(pen: Pen, page: number, hide: Button): void {
    const { bounds } = pen;
    const perPage = keyboardRows(this.width);
    const modifiers = (['shift', 'ctrl', 'alt'] as const).map((name) => this.sticky.modifier(name));
    rows(bounds, perPage, 0).forEach((row, i) => {
      const side = (x: number, button?: Button): void =>
        drawRow(pen, { ...row, x, width: SIDE_WIDTH }, [LEAST_TARGET], [button]);
      const last = i === perPage - 1;
      side(row.x, modifiers[perPage - 1 - i]);
      const width = row.width - SIDE_WIDTH * (last ? 2 : 1);
      this.drawKeys(pen, { ...row, x: row.x + SIDE_WIDTH, width }, this.others[page * perPage + i] ?? []);
      if (last) side(row.x + row.width - SIDE_WIDTH, hide);
    });
  }

  private drawKeys(pen: Pen, rect: Rect, keys: readonly SoftKey[]): void {
    drawRow(
      pen,
      rect,
      keys.map((key) => widthFor(legendOf(key))),
      keys.map((key) => this.sticky.key(key)),
    );
  }
}
