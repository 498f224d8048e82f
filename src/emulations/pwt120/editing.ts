// Erasing, inserting and deleting, for the host and the operator alike. Each returns whether it had anything to work on.

import { deleteInSpan, fillCells, findCell, insertInSpan, type Padding } from '../../terminal/cells.ts';
import { unmarkFields } from '../../terminal/fields.ts';
import { ERASED } from '../../terminal/glyphs.ts';
import { PROTECTED } from '../../terminal/style.ts';
import { type Display, isSpace, ROWS } from './display.ts';
import { type Command, command, sweeping } from './machine.ts';
import { EMPHASIS_PROTECTED, isProtected } from './marks.ts';

export type Edit = (display: Display) => boolean;

/** Protected emphasis stays where it is; any other goes with its character. */
export function paddingFor(mark: number): Padding {
  return mark & EMPHASIS_PROTECTED ? { glyph: ERASED } : { glyph: ERASED, style: 0 };
}

/** An edit of the unprotected cells from the cursor to the end of their field, and no further than `limit`. */
function inField(limit: 'rowEnd' | 'size', edit: (display: Display, end: number, padding: Padding) => void): Edit {
  return (display) => {
    const end = display.unprotectedEnd(display[limit]);
    if (end === display.cursor) return false;
    edit(display, end, paddingFor(display.fieldAt().mark));
    return true;
  };
}

const erase = ({ page, cursor }: Display, end: number, { glyph, style }: Padding): void =>
  fillCells(page, cursor, end, glyph, style);
const insert = ({ page, cursor }: Display, end: number, pad: Padding): void => insertInSpan(page, cursor, end, 1, pad);
const remove = ({ page, cursor }: Display, end: number, pad: Padding): void => deleteInSpan(page, cursor, end, 1, pad);

export const eraseToEndOfField = inField('size', erase);
export const eraseToEndOfLine = inField('rowEnd', erase);
export const insertInDisplay = inField('size', insert);
export const insertInLine = inField('rowEnd', insert);
export const deleteInDisplay = inField('size', remove);
export const deleteInLine = inField('rowEnd', remove);

/** Unprotected cells only. The fields stay. */
export const eraseToEndOfDisplay: Edit = (display) => {
  let { mark } = display.fieldAt();
  for (let { row, col } = display; row < ROWS; row++, col = 0) {
    const line = display.page.line(row);
    const { glyphs, styles, fieldMarks, cols } = line;
    for (; col < cols; col++) {
      if (fieldMarks !== null && fieldMarks[col] !== 0) mark = fieldMarks[col]!;
      if (isProtected(mark) || styles[col]! & PROTECTED) continue;
      glyphs[col] = ERASED;
      if (!(mark & EMPHASIS_PROTECTED)) styles[col] = 0;
    }
    line.damage();
  }
  return true;
};

/** For the operator: marks as changed each field that `eraseToEndOfDisplay` is about to take something from. */
export function markErasedFields(display: Display): void {
  const { page, cursor, size } = display;
  const erasable = (glyph: number, style: number): boolean => !isSpace(glyph) && !(style & PROTECTED);
  for (const { start, end, mark } of display.fieldsIn(cursor, size)) {
    if (!isProtected(mark) && findCell(page, Math.max(start, cursor), end, erasable) >= 0) display.markChanged(start);
  }
}

/** Everything from the cursor on, fields included. */
export const eraseDisplay: Edit = (display) => {
  const { page, cursor, rowEnd, row } = display;
  fillCells(page, cursor, rowEnd, ERASED, 0);
  unmarkFields(page, cursor, rowEnd);
  for (let below = row + 1; below < ROWS; below++) {
    const line = page.line(below);
    line.fill(0, line.cols, ERASED, 0);
    // The marks are emptied, not dropped: the next form would only have to allocate them again.
    line.fieldMarks?.fill(0);
  }
  if (cursor === 0) display.unformattedChanged = false;
  return true;
};

export const insertLine: Edit = ({ page, row }) => {
  page.scrollDown(row, ROWS - 1, 1, 0);
  return true;
};

export const deleteLine: Edit = ({ page, row }) => {
  page.scrollUp(row, ROWS - 1, 1, 0);
  return true;
};

/** The row and its fields replace the row below, and the cursor goes with the copy. */
export const duplicateLine: Edit = (display) => {
  const { page, row, cols } = display;
  if (row === ROWS - 1) return false;
  const [source, copy] = [page.line(row), page.line(row + 1)];
  copy.copyCells(source, 0, cols, 0);
  copy.fieldMarks = source.fieldMarks?.slice() ?? null;
  display.moveBy(cols);
  return true;
};

const editing = (syntax: string, name: string, edit: Edit): Command =>
  sweeping(command(syntax, name, ({ target }) => edit(target)));

export const editingCommands: Command[] = [
  editing('ESC a', 'Erase to end of display: unprotected cells', eraseToEndOfDisplay),
  editing('ESC K', 'Erase to end of field', eraseToEndOfField),
  editing('ESC b', 'Erase to end of line', eraseToEndOfLine),
  editing('ESC M', 'Erase display: all cells and FCCs from the cursor on', eraseDisplay),
  editing('ESC c', 'Delete in line', deleteInLine),
  editing('ESC C', 'Delete in display', deleteInDisplay),
  editing('ESC k', 'Delete line', deleteLine),
  editing('ESC d', 'Insert in line', insertInLine),
  editing('ESC D', 'Insert in display', insertInDisplay),
  editing('ESC j', 'Insert line', insertLine),
  editing('ESC y', 'Line duplicate', duplicateLine),
];
