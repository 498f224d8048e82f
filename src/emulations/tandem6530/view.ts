// Composes the screen from display memory. Memory holds only codes, so a write never has to restyle what follows it,
// and a change of language, colours or window shows at once.

import { positionOf } from '../../terminal/cells.ts';
import { SP } from '../../terminal/controls.ts';
import { ERASED } from '../../terminal/glyphs.ts';
import { Line } from '../../terminal/line.ts';
import { Page } from '../../terminal/page.ts';
import type { Cursor, Screen } from '../../terminal/screen.ts';
import { ATTRIBUTE_CELL, PROTECTED, UNDERLINE } from '../../terminal/style.ts';
import { glyphsOf } from './charsets.ts';
import { ATTRIBUTE, attributeCell, COLS, ROWS, UNDERSCORE, Video } from './codes.ts';
import { dataTypeOf, type Form, Mark } from './form.ts';
import type { Machine } from './machine.ts';
import { firstVideo, inColour, MONOCHROME_PALETTE, paletteOf, styleOf } from './video.ts';

const STATUS_COLUMN = 66;
const NUMERIC_TYPES = [2, 4, 5];
const MS_A_MINUTE = 60_000;
const NOTHING = new Line(COLS, 0);

/** Milliseconds until the screen saver blanks the screen; 0 once it has, and Infinity if it is off. */
export function untilSaver({ items, state }: Machine): number {
  return items.P === 0 ? Infinity : Math.max(items.P * MS_A_MINUTE - state.idleMs, 0);
}

function statusText({ state, locked, inBlockMode }: Machine): string {
  if (!state.statusShown) return '';
  if (state.lock === 'initialising') return 'BLOCK LOCKED';
  if (locked) return 'KBD LOCKED';
  if (!inBlockMode) return state.localAction ? 'CONV LOCAL' : 'CONV';
  return `BLOCK${state.protect ? ' PROT' : ''}${state.inserting ? ' INS' : ''}`;
}

function cursorOf(t: Machine, form: Form | undefined, shown: boolean): Cursor {
  const { row, col } = form ? positionOf(form, form.cursor) : t.state;
  const nowhere = form?.guarded && !form.registers.parked && form.cursor === 0;
  const shape = t.items.A & 2 ? 'block' : 'underscore';
  return { row, col, shape: shown && !nowhere ? shape : 'none', blinks: (t.items.A & 1) === 1 };
}

export class View {
  private readonly lines = Page.blank(ROWS, COLS, 0).lines;
  private readonly status = new Line(COLS, 0);
  private readonly statusCells = new Line(COLS, 0);
  private colourPalette: number[] = [];
  /** What is in force at the cell being composed. */
  private video = 0;
  private mark = 0;

  constructor(private readonly t: Machine) {}

  screen(): Screen {
    const { t, lines, status } = this;
    const { state } = t;
    const saving = untilSaver(t) === 0;
    const blank = saving || state.displayedPage === 0;
    const form = t.inBlockMode && state.displayedPage > 0 ? t.displayed : undefined;
    const source = blank ? [] : (form?.lines ?? t.window);
    this.video = blank ? 0 : form ? firstVideo(form) : state.priorVideo;
    this.mark = !form?.protect ? 0 : form.guarded ? Mark.Protected : form.markOver(0);
    const size = state.wideCharacters ? 'double-width' : 'single';
    lines.forEach((line, row) => {
      this.compose(line, source[row] ?? NOTHING);
      if (line.size !== size) line.setSize(size);
    });
    this.video = this.mark = 0;
    this.compose(status, saving ? NOTHING : this.bottomRow());
    return {
      lines,
      cols: COLS,
      status,
      sources: [...lines.map((_, row) => source[row]), saving || state.error ? undefined : t.messageLine],
      cursor: cursorOf(t, form, !saving && !t.locked),
      palette: this.palette(),
      monochrome: !inColour(t),
      blinkLook: 'hidden',
      reverse: t.items.k > 0 && !saving,
      numericField: form?.protect && NUMERIC_TYPES.includes(dataTypeOf(form.markOver(form.cursor))),
      keyClick: state.keyClick ?? undefined,
      locked: t.locked,
    };
  }

  private palette(): readonly number[] {
    if (!inColour(this.t)) return MONOCHROME_PALETTE;
    const now = paletteOf(this.t);
    if (now.some((colour, i) => colour !== this.colourPalette[i])) this.colourPalette = now;
    return this.colourPalette;
  }

  /** The message/status line or the error line, as cells of memory. */
  private bottomRow(): Line {
    const { error, message } = this.t.state;
    const cells = this.statusCells;
    cells.clear(0);
    if (error) cells.write(1, error, 0);
    else {
      cells.glyphs.set(message, 1);
      cells.put(STATUS_COLUMN - 1, attributeCell(0), 0);
      cells.write(STATUS_COLUMN, statusText(this.t), 0);
    }
    return cells;
  }

  private compose(target: Line, source: Line): void {
    const { t } = this;
    const table = glyphsOf(t.items.F);
    const underlinesSpaces = t.settings.underline_mapping && inColour(t);
    let running = styleOf(t, this.video, this.mark);
    for (let col = 0; col < COLS; col++) {
      const cell = col < source.cols ? source.glyphs[col]! : ERASED;
      const mark = source.fieldMarks?.[col] ?? 0;
      if (mark) this.mark = mark;
      if (cell & ATTRIBUTE) this.video = cell & Video.All;
      if (mark || cell & ATTRIBUTE) running = styleOf(t, this.video, this.mark);
      let style = col < source.cols ? running : styleOf(t, 0, 0);
      let glyph = table[cell] ?? ERASED;
      if (cell & ATTRIBUTE) style = (style & ~UNDERLINE) | ATTRIBUTE_CELL;
      else if (underlinesSpaces && cell <= SP && this.video & Video.Underscore) glyph = UNDERSCORE;
      if (mark || this.mark & Mark.Protected) style |= PROTECTED;
      if (target.glyphs[col] !== glyph || target.styles[col] !== style) target.put(col, glyph, style);
    }
  }
}
