// A screen and a cell as the control protocol reports them.

import type { Core } from '../core/core.ts';
import { centreOf } from '../render/geometry.ts';
import { isMosaic } from '../terminal/glyphs.ts';
import { type Screen, screenText } from '../terminal/screen.ts';
import * as Style from '../terminal/style.ts';

const ATTRIBUTES = {
  bold: Style.BOLD,
  dim: Style.DIM,
  underline: Style.UNDERLINE,
  blink: Style.BLINK,
  reverse: Style.REVERSE,
  invisible: Style.INVISIBLE,
  strike: Style.STRIKE,
  protected: Style.PROTECTED,
  'double-height': Style.TOP_HALF | Style.BOTTOM_HALF,
};

export function describeScreen(screen: Screen): object {
  const { lines, cols, cursor, status, locked } = screen;
  return {
    rows: lines.length,
    cols,
    cursor: { row: cursor.row, col: cursor.col },
    lines: screenText(screen),
    status: status?.text().trimEnd() ?? '',
    locked,
  };
}

/** The screen, with whatever the appliance has put over or beside it. */
export function describePanel({ ui, notes, trust }: Core): object {
  const { oldRows } = trust.assess();
  const { sheets } = ui.layout();
  const cover = ['dialog', 'notice', 'notes']
    .map((wanted) => sheets.find(({ place }) => place === wanted))
    .find(Boolean);
  const titles = notes.inStrip().map(({ title }) => title);
  const { width, height } = ui.panel;
  const buttons = sheets.flatMap(({ targets }) =>
    targets.flatMap(({ label, rect }) =>
      rect ? [{ label, x: centreOf(rect).x / width, y: centreOf(rect).y / height }] : [],
    ),
  );
  return {
    ...describeScreen(ui.screen()),
    overlay: cover?.words.join('\n'),
    notes: titles.length > 0 ? titles : undefined,
    old_rows: oldRows.length > 0 ? oldRows : undefined,
    buttons: buttons.length > 0 ? buttons : undefined,
  };
}

export function describeCell(screen: Screen, row: number, screenCol: number): object {
  const line = screen.lines[row]!;
  const col = screenCol + (screen.firstCol ?? 0);
  const glyph = line.glyphs[col] ?? 0;
  const style = line.styles[col] ?? 0;
  const colour = (index: number): string => `#${(screen.palette[index] ?? 0).toString(16).padStart(6, '0')}`;
  const attrs = Object.entries(ATTRIBUTES).flatMap(([name, bits]) => (style & bits ? [name] : []));
  if (line.size === 'double-top' || line.size === 'double-bottom') attrs.push('double-height');
  if (line.size !== 'single') attrs.push('double-width');
  return {
    char: line.charAt(col),
    fg: colour(Style.foregroundOf(style)),
    bg: colour(Style.backgroundOf(style)),
    attrs,
    plot: isMosaic(glyph) ? glyph & 0xff : undefined,
  };
}
