// Rectangular area operations. In origin mode their corners count from the margins, and stay within them.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { DEL, SP } from '../../terminal/controls.ts';
import type { Line } from '../../terminal/line.ts';
import type { Page } from '../../terminal/page.ts';
import { BLINK, BOLD, PROTECTED, REVERSE, UNDERLINE } from '../../terminal/style.ts';
import { takeCharacter } from './charsets.ts';
import { eraseCells, type Eraser, eraseSelectively } from './editing.ts';
import { glyphNumber } from './glyph-numbers.ts';
import { type Command, type Machine, widthOf } from './machine.ts';
import { TURNS_OFF, TURNS_ON } from './rendition.ts';
import { type Margins, pageLimits } from './state.ts';

const CHANGEABLE = BOLD | UNDERLINE | BLINK | REVERSE;
const RECTANGLE_EXTENT = 2;

function boundsOf(vt: Machine, page: Page): Margins {
  return vt.state.modes.origin ? vt.marginsOf(page) : pageLimits(page.rows, page.cols);
}

/** Reads four parameters as top, left, bottom and right. */
export function areaAt(vt: Machine, sequence: Sequence, first: number, page = vt.page): Margins {
  const { top, left, bottom, right } = boundsOf(vt, page);
  const span = (index: number, from: number, to: number, size: number): [number, number] => {
    const start = Math.min(from + sequence.get(first + index, 1), size) - 1;
    const end = Math.min(from + sequence.get(first + index + 2, size), size) - 1;
    // What is inside out on the page stays so, even where both ends are cut back to the same margin.
    return [Math.min(start, to), start > end ? -1 : Math.min(end, to)];
  };
  const [[firstRow, lastRow], [firstCol, lastCol]] = [span(0, top, bottom, page.rows), span(1, left, right, page.cols)];
  return { top: firstRow, left: firstCol, bottom: lastRow, right: lastCol };
}

/** Visits the area a row at a time, with `to` one past its last column. An inside-out area has no rows. */
export function eachRow(
  page: Page,
  { top, left, bottom, right }: Margins,
  visit: (line: Line, from: number, to: number, row: number) => void,
): void {
  if (left <= right)
    for (let row = top; row <= bottom; row++)
      visit(page.line(row), left, Math.min(right + 1, widthOf(page.line(row))), row);
}

/** As `eachRow`, on the cursor's page. Any change cancels a pending wrap. */
function changeRows(vt: Machine, area: Margins, change: Parameters<typeof eachRow>[2]): void {
  eachRow(vt.page, area, (...row) => {
    change(...row);
    vt.display.pendingWrap = false;
  });
}

/** A page by its number in a command. */
export function numberedPage({ pages, state, statusPage }: Machine, number: number): Page {
  return state.onStatusLine ? statusPage : pages[Math.min(number, pages.length) - 1]!;
}

function copy(vt: Machine, sequence: Sequence): void {
  const source = numberedPage(vt, sequence.get(4, 1));
  const target = numberedPage(vt, sequence.get(7, 1));
  const area = areaAt(vt, sequence, 0, source);
  const { top, left } = areaAt(vt, sequence, 5, target);
  // The two may overlap, so all of the source is read first.
  const rows: Line[] = [];
  eachRow(source, area, (line) => rows.push(line.copy()));
  const edges = boundsOf(vt, target);
  target.lines.slice(top, Math.min(top + rows.length, edges.bottom + 1)).forEach((line, i) => {
    const count = Math.min(
      Math.min(area.right + 1, widthOf(rows[i]!)) - area.left,
      widthOf(line) - left,
      edges.right + 1 - left,
    );
    if (count > 0) line.copyCells(rows[i]!, area.left, area.left + count, left);
  });
}

function fill(vt: Machine, sequence: Sequence): void {
  const code = sequence.get(0, SP);
  if (code < SP || (code >= DEL && code < 0xa0) || code > 0xff) return;
  const [glyph, mark] = takeCharacter(vt, code);
  const style = vt.state.style | mark;
  if (glyph) changeRows(vt, areaAt(vt, sequence, 1), (line, from, to) => line.fill(from, to, glyph, style));
}

function erase(cells: Eraser): Command['run'] {
  return (vt, sequence) => changeRows(vt, areaAt(vt, sequence, 0), (line, from, to) => cells(vt, line, from, to));
}

/** No character, rendition or protection. */
function isEmpty(line: Line, col: number): boolean {
  return glyphNumber(line, col) === 0 && (line.styles[col]! & (CHANGEABLE | PROTECTED)) === 0;
}

/**
 * A stream runs on from each row to the next, and leaves out the empty cells.
 * @param change Applies one rendition parameter to a style.
 */
function restyle(change: (style: number, value: number) => number, unlisted: number[]): Command['run'] {
  return (vt, sequence) => {
    const { top, left, bottom, right } = areaAt(vt, sequence, 0);
    const edges = boundsOf(vt, vt.page);
    const values = sequence.count > 4 ? sequence.all().slice(4) : unlisted;
    const stream = vt.state.attributeExtent !== RECTANGLE_EXTENT;
    changeRows(vt, { top, left, bottom, right }, (line, _from, _to, row) => {
      const last = Math.min(stream && row < bottom ? edges.right : right, widthOf(line) - 1);
      for (let col = stream && row > top ? edges.left : left; col <= last; col++)
        if (!stream || !isEmpty(line, col)) line.styles[col] = values.reduce(change, line.styles[col]!);
      line.damage();
    });
  };
}

const changed = (style: number, value: number): number =>
  value === 0
    ? style & ~CHANGEABLE
    : (style | ((TURNS_ON[value] ?? 0) & CHANGEABLE)) & ~((TURNS_OFF[value] ?? 0) & CHANGEABLE);

const reversed = (style: number, value: number): number =>
  style ^ (value === 0 ? CHANGEABLE : (TURNS_ON[value] ?? 0) & CHANGEABLE);

function selectExtent({ state }: Machine, sequence: Sequence): void {
  if (sequence.get(0) <= RECTANGLE_EXTENT) state.attributeExtent = sequence.get(0, 1);
}

const AREA = 'Pt ; Pl ; Pb ; Pr';

export const rectangleCommands: Command[] = [
  {
    mnemonic: 'DECCRA',
    syntax: `CSI ${AREA} ; Pp ; Ptd ; Pld ; Ppd $ v`,
    name: 'Copy a rectangle',
    level: 4,
    run: copy,
  },
  { mnemonic: 'DECFRA', syntax: `CSI Pch ; ${AREA} $ x`, name: 'Fill a rectangle', level: 4, run: fill },
  { mnemonic: 'DECERA', syntax: `CSI ${AREA} $ z`, name: 'Erase a rectangle', level: 4, run: erase(eraseCells) },
  {
    mnemonic: 'DECSERA',
    syntax: `CSI ${AREA} $ {`,
    name: 'Selectively erase a rectangle',
    level: 4,
    run: erase(eraseSelectively),
  },
  {
    mnemonic: 'DECCARA',
    syntax: `CSI ${AREA} ; Ps $ r`,
    name: 'Change attributes',
    level: 4,
    run: restyle(changed, [0]),
  },
  {
    mnemonic: 'DECRARA',
    syntax: `CSI ${AREA} ; Ps $ t`,
    name: 'Reverse attributes',
    level: 4,
    run: restyle(reversed, []),
  },
  {
    mnemonic: 'DECSACE',
    syntax: 'CSI Ps * x',
    name: 'Attributes change in a stream (0, 1) or a rectangle (2)',
    level: 4,
    run: selectExtent,
  },
];
