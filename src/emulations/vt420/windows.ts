// Composes the screen from the active session, or from both when it is split.

import type { SoftGlyphs } from '../../terminal/glyphs.ts';
import { Line } from '../../terminal/line.ts';
import type { Screen, Slide } from '../../terminal/screen.ts';
import { REVERSE } from '../../terminal/style.ts';
import { COLOURED, MONOCHROME } from './colours.ts';
import { controlNameEntries } from './control-names.ts';
import type { Machine } from './machine.ts';
import { slideRemaining } from './scrolling.ts';
import { screenKey, softGlyphEntries } from './soft-font.ts';
import { NORMAL, WIDE } from './state.ts';
import { StatusLine } from './status-line.ts';
import { keyboardWaits } from './transmit.ts';

const BLANK = new Line(WIDE, NORMAL);
/** Between two windows, when the upper session has no status line to mark the place. */
const BORDER = new Line(WIDE, NORMAL | REVERSE);

function windowLines(vt: Machine): Line[] {
  const { view, testResult, loopback, malfunction } = vt.state;
  const { lines, cols } = vt.pages[view.page]!;
  const shown = Array.from({ length: vt.windowRows }, (_, row) => lines[view.top + row] ?? BLANK);
  if (testResult === null) return shown;
  const show = (row: number, col: number, text: string): void => {
    if (row < shown.length) (shown[row] = new Line(cols, NORMAL)).write(col, text, NORMAL);
  };
  testResult.forEach((text, row) => show(row, 0, text));
  const verdict = loopback ? 'Testing' : 'VT420 OK';
  if (!malfunction) show(shown.length >> 1, (cols - verdict.length) >> 1, verdict);
  return shown;
}

/** The part of a smooth scroll that is in the window, whose first row is `offset` down the screen. */
function slideIn(vt: Machine, offset: number): Slide | undefined {
  const { slide, view, cursorPage } = vt.state;
  if (!slide || view.page !== cursorPage) return undefined;
  const top = Math.max(slide.top, view.top);
  const bottom = Math.min(slide.bottom, view.top + vt.windowRows - 1);
  // Where the window cuts the region short, the line that leaves the screen is still on the page.
  const cut = slide.direction > 0 ? top > slide.top : bottom < slide.bottom;
  const leaving = (cut ? vt.mainPage.lines[slide.direction > 0 ? top - 1 : bottom + 1] : vt.leavingLine) ?? BLANK;
  return top < bottom
    ? { top: offset + top - view.top, bottom: offset + bottom - view.top, remaining: slideRemaining(vt), leaving }
    : undefined;
}

export class Windows {
  private readonly statusLines = [new StatusLine(), new StatusLine()];
  private softGlyphs: SoftGlyphs | undefined;
  private softSources: unknown[] = [];

  /** @param shown The sessions on the screen, from the top. */
  compose(shown: readonly Machine[], active: Machine): Screen {
    const { state, settings } = active;
    const lines: Line[] = [];
    let offset = 0;
    for (const vt of shown) {
      if (vt === active) offset = lines.length;
      lines.push(...windowLines(vt));
      if (vt !== shown.at(-1)) lines.push(vt.state.statusLine === 'none' ? BORDER : this.statusOf(vt));
    }
    const coloured = shown.some((vt) => vt.settings.colour);
    const rows = active.windowRows;
    const row = state.onStatusLine ? rows : state.main.row - state.view.top;
    const inView = state.onStatusLine || (state.view.page === state.cursorPage && row >= 0 && row < rows);
    return {
      lines,
      cols: Math.max(...shown.map((vt) => vt.mainPage.cols)),
      status: shown.length === 1 && active.usesStatusRow ? undefined : this.statusOf(shown.at(-1)!),
      cursor: {
        row: offset + (inView ? row : Math.max(0, Math.min(row, rows - 1))),
        col: active.display.col,
        shape: inView && state.modes.cursorVisible ? settings.cursor : 'none',
        blinks: settings.cursor_blink || state.pcTerm,
      },
      palette: coloured ? COLOURED : MONOCHROME,
      monochrome: !coloured,
      held: state.held,
      blinkLook: 'dim',
      reverse: state.modes.lightScreen,
      softGlyphs: this.currentSoftGlyphs(shown),
      slide: slideIn(active, offset),
      locked: keyboardWaits(active),
    };
  }

  private statusOf(vt: Machine): Line {
    return this.statusLines[vt.chassis.session]!.current(vt);
  }

  /** The same map for as long as it would say the same, because a new one repaints the screen. */
  private currentSoftGlyphs(shown: readonly Machine[]): SoftGlyphs | undefined {
    const sources = shown.flatMap((vt) => [vt, vt.state.softFont, vt.state.modes.displayControls, screenKey(vt)]);
    if (sources.length !== this.softSources.length || sources.some((source, i) => source !== this.softSources[i])) {
      this.softSources = sources;
      this.softGlyphs = new Map(shown.flatMap((vt) => [...softGlyphEntries(vt), ...controlNameEntries(vt)]));
    }
    return this.softGlyphs;
  }
}
