// Builds the screen from display memory: the window, the folded columns, the graphic sets and the colours.
// Commands never report damage. Each row is compared with what it was, which costs less than a frame's other work.

import { fieldAt, wrappedMarkAt } from '../../terminal/fields.ts';
import { Line } from '../../terminal/line.ts';
import type { Cursor, Screen, Slide } from '../../terminal/screen.ts';
import { PROTECTED } from '../../terminal/style.ts';
import { areaAt, DEFAULT_MARK, isGuarded, Mark } from './areas.ts';
import { COLOUR_PALETTE, glyphFor, lookFor, MONOCHROME_PALETTE, softGlyphs } from './glyphs.ts';
import type { Machine } from './machine.ts';
import { NORMAL, SIZES } from './state.ts';
import { showsSystemLine, writeStatus, writeSystemLine } from './status-line.ts';
import { clamp, lockedColumns, screenRowOf, slideRemaining } from './window.ts';

export class View {
  private lines: Line[] = [];
  private bottom = new Line(0, NORMAL);
  private status = new Line(0, NORMAL);

  constructor(private readonly pt: Machine) {}

  screen(): Screen {
    const { pt } = this;
    const { state, memory } = pt;
    const { screenRows, screenCols } = SIZES[state.size];
    if (this.bottom.cols !== screenCols) {
      this.lines = Array.from({ length: screenRows }, () => new Line(screenCols, NORMAL));
      this.bottom = new Line(screenCols, NORMAL);
      this.status = new Line(screenCols, NORMAL);
    }
    let row = state.top;
    let mark = this.markBefore(row);
    const sources: (Line | undefined)[] = [];
    this.lines.forEach((line, screenRow) => {
      const locked = pt.locked[screenRow];
      sources.push(locked ?? memory.lines[row]);
      const fixed = state.lockedColumns[screenRow]!;
      if (locked) this.show(line, locked, fixed, mark && DEFAULT_MARK);
      else mark = this.show(line, memory.lines[row++], fixed, mark);
    });
    (showsSystemLine(pt) ? writeSystemLine : writeStatus)(pt, this.status);
    this.show(this.bottom, this.status, screenCols, 0);
    if (showsSystemLine(pt)) sources.push(pt.systemLine.line(0));
    return {
      lines: this.lines,
      cols: screenCols,
      status: this.bottom,
      sources: state.blanked ? [] : sources,
      cursor: this.cursor(),
      palette: state.colourUnit ? COLOUR_PALETTE : MONOCHROME_PALETTE,
      monochrome: !state.colourUnit,
      blinkLook: 'hidden',
      reverse: state.reverseScreen,
      softGlyphs,
      slide: this.slide(),
      numericField: this.inNumericArea(),
      held: state.stopped,
      keyClick: state.keyClick ?? undefined,
      locked: state.hardLocked || state.softLocked,
    };
  }

  /** The mark in force where a row begins; 0 if logical attributes are not asserted. */
  private markBefore(row: number): number {
    const { memory, state } = this.pt;
    const { block, logicalAttributes } = state.away ?? state.modes;
    if (!block || !logicalAttributes) return 0;
    return state.dsc ? wrappedMarkAt(memory, 0) : (fieldAt(memory, row * memory.cols)?.mark ?? DEFAULT_MARK);
  }

  /** Shows a line of memory, of which the first `fixed` columns do not scroll. Returns the mark in force at its end. */
  private show(target: Line, source: Line | undefined, fixed: number, markBefore: number): number {
    const { state } = this.pt;
    const { glyphs, styles, cols } = target;
    const hidden = state.blanked || !source;
    let mark = markBefore;
    let changed = false;
    for (let from = 0; from < (source?.cols ?? cols); from++) {
      const starts = mark === 0 ? 0 : (source?.fieldMarks?.[from] ?? 0);
      mark = starts || mark;
      const col = from < fixed ? from : from - state.left;
      if (col >= cols || (from >= fixed && col < fixed)) continue;
      const guarded = mark & Mark.Protected || (starts && state.dsc);
      const glyph = hidden ? 0 : glyphFor(source.glyphs[from]!, source.styles[from]!);
      const style = lookFor(state, hidden ? NORMAL : source.styles[from]!) | (guarded ? PROTECTED : 0);
      changed ||= glyphs[col] !== glyph || styles[col] !== style;
      glyphs[col] = glyph;
      styles[col] = style;
    }
    if (changed) target.damage();
    return mark;
  }

  private cursor(): Cursor {
    const { pt, lines, bottom } = this;
    const { cursor, away, left, cursorType, cursorInhibited, blanked } = pt.state;
    const fixed = away ? bottom.cols : lockedColumns(pt, cursor.row);
    const wantedRow = away ? lines.length : screenRowOf(pt, cursor.row);
    const wantedCol = cursor.col < fixed ? cursor.col : cursor.col - left;
    const row = away ? wantedRow : clamp(wantedRow, 0, lines.length - 1);
    const col = clamp(wantedCol, 0, bottom.cols - 1);
    const folded = cursor.col >= fixed && wantedCol < fixed;
    const unseen = row !== wantedRow || col !== wantedCol || folded || (away !== null && !showsSystemLine(pt));
    const shape = unseen || cursorInhibited || blanked ? 'none' : cursorType.endsWith('block') ? 'block' : 'underscore';
    return { row, col, shape, blinks: cursorType.startsWith('blinking') };
  }

  private slide(): Slide | undefined {
    const { pt, lines, bottom } = this;
    if (!pt.state.slide || !pt.leavingLine) return undefined;
    const leaving = new Line(bottom.cols, NORMAL);
    this.show(leaving, pt.leavingLine, 1, 0);
    return { top: 0, bottom: lines.length - 1, remaining: slideRemaining(pt), leaving };
  }

  private inNumericArea(): boolean {
    const { pt } = this;
    if (!pt.asserted) return false;
    const area = areaAt(pt, pt.at);
    return !isGuarded(area, pt.at) && (area.mark & (Mark.Numeric | Mark.Alphabetic)) === Mark.Numeric;
  }
}
