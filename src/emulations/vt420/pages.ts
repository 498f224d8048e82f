// Page memory: its format, moving from page to page, and the window that shows part of it.

import { Line } from '../../terminal/line.ts';
import { Page } from '../../terminal/page.ts';
import { selectDisplay } from './displays.ts';
import { type Command, type Machine, widthOf } from './machine.ts';
import { allMargins, initialDisplay, NARROW, NORMAL, pageLimits, WIDE } from './state.ts';

const MEMORY_LINES = 144;
const PAGE_LENGTHS = [24, 25, 36, 48, 72, 144];
const SCREEN_LENGTHS = [24, 36, 48];

export function memoryLines({ pages, spareLines }: Machine): Line[] {
  return [...pages.flatMap((page) => page.lines), ...spareLines];
}

/** Cuts memory into pages, and brings the cursor, margins and window within them. A second session takes half. */
export function divideMemory(vt: Machine, lines = memoryLines(vt)): void {
  const { state } = vt;
  const { status, view } = state;
  const available = vt.chassis.twoSessions() ? MEMORY_LINES / 2 : MEMORY_LINES;
  const rows = (state.pageRows = Math.min(state.pageRows, available));
  const count = state.pcTerm ? 1 : Math.floor(available / rows);
  vt.pages = Array.from({ length: count }, (_, page) => new Page(lines.slice(page * rows, (page + 1) * rows)));
  vt.spareLines = lines.slice(count * rows);
  const { cols } = vt.statusPage;
  for (const margins of allMargins(state)) {
    margins.bottom = Math.min(margins.bottom, rows - 1);
    margins.right = Math.min(margins.right, cols - 1);
    if (margins.top >= margins.bottom) margins.top = 0;
    if (margins.left >= margins.right) margins.left = 0;
  }
  Object.assign(status, {
    col: Math.min(status.col, widthOf(vt.statusPage.line(0)) - 1),
    right: cols - 1,
  });
  view.page = Math.min(view.page, count - 1);
  // If its page has gone, the cursor keeps its place and not its address.
  exchangeMargins(vt, Math.min(state.cursorPage, count - 1));
  goToPage(vt, state.cursorPage);
  state.otherMargins = Object.fromEntries(Object.entries(state.otherMargins).filter(([page]) => Number(page) < count));
  pan(vt, 0);
}

/** Replaces all cells with blank ones of the current width. */
export function formatMemory(vt: Machine): void {
  const cols = vt.state.modes.wide ? WIDE : NARROW;
  // Making lines costs far more than clearing them, and two bytes can ask for this.
  const lines = vt.stock.get(cols) ?? Array.from({ length: MEMORY_LINES }, () => new Line(cols, NORMAL));
  vt.stock.set(cols, lines);
  for (const line of lines) line.clear(NORMAL);
  vt.statusPage = Page.blank(1, cols, NORMAL);
  divideMemory(vt, lines);
}

export function changeColumnMode(vt: Machine): void {
  const { state } = vt;
  const cols = state.modes.wide ? WIDE : NARROW;
  state.modes.verticalSplit = false;
  state.main = { ...initialDisplay(state.pageRows, cols), saved: state.main.saved };
  state.otherMargins = {};
  state.status = { ...initialDisplay(1, cols), saved: state.status.saved };
  formatMemory(vt);
}

/** Call before the size of the pages changes: margins that are only a page's limits do not grow with it. */
function pinMargins(vt: Machine): void {
  vt.pages.forEach((page, number) => {
    if (page !== vt.mainPage) vt.state.otherMargins[number] = vt.marginsOf(page);
  });
}

export function setColumns(vt: Machine, asked: number): void {
  const cols = asked > NARROW ? WIDE : NARROW;
  if (cols === vt.mainPage.cols) return;
  pinMargins(vt);
  if (!vt.state.modes.verticalSplit) for (const margins of allMargins(vt.state)) margins.right = cols - 1;
  vt.state.modes.wide = cols === WIDE;
  vt.statusPage = new Page([vt.statusPage.line(0).copy(cols, NORMAL)]);
  divideMemory(
    vt,
    memoryLines(vt).map((line) => line.copy(cols, NORMAL)),
  );
}

/** The next size up, or else the largest. */
function sizeFor(sizes: readonly number[], asked: number): number {
  return sizes.find((size) => size >= asked) ?? Math.max(...sizes);
}

/** The margins stay where they are, as far as the new length allows. */
export function setPageLength(vt: Machine, rows: number): void {
  const { state } = vt;
  const { view } = state;
  pinMargins(vt);
  // The window stays on the same lines of memory. If they now span two pages, it goes to the top of the cursor's.
  const first = view.page * state.pageRows + view.top;
  const last = first + Math.min(vt.windowRows, state.pageRows) - 1;
  const length = (state.pageRows = sizeFor(PAGE_LENGTHS, rows));
  const fits = Math.floor(first / length) === Math.floor(last / length);
  Object.assign(
    view,
    fits ? { page: Math.floor(first / length), top: first % length } : { page: state.cursorPage, top: 0 },
  );
  divideMemory(vt);
}

export function setScreenLength(vt: Machine, rows: number): void {
  const length = sizeFor(SCREEN_LENGTHS, rows);
  if (length === vt.state.screenRows) return;
  vt.state.screenRows = length;
  settleWindow(vt);
}

function selectPageLength(vt: Machine, rows: number): void {
  if (vt.state.onStatusLine || sizeFor(PAGE_LENGTHS, rows) === vt.state.pageRows) return;
  setPageLength(vt, rows);
  // A page of 25 lines goes with the screen of 24.
  if (vt.settings.auto_resize) setScreenLength(vt, vt.state.pageRows - 1);
}

/** Call when the window's height has changed. */
export function settleWindow(vt: Machine): void {
  vt.followCursor();
  pan(vt, 0);
}

/** Each page has its own margins. Those of the cursor's page are kept with the cursor. */
function exchangeMargins({ state, statusPage }: Machine, page: number): void {
  const { top, bottom, left, right } = state.main;
  const { [page]: entered, ...others } = { ...state.otherMargins, [state.cursorPage]: { top, bottom, left, right } };
  state.otherMargins = others;
  Object.assign(state.main, entered ?? pageLimits(state.pageRows, statusPage.cols));
  state.cursorPage = page;
}

/** The cursor keeps its address, which in origin mode counts from each page's own margins. */
export function goToPage(vt: Machine, page: number): void {
  const { state } = vt;
  const { onStatusLine, main, modes, idlePen } = state;
  const { origin } = onStatusLine ? idlePen!.modes : modes;
  const [row, col] = origin ? [main.row - main.top, main.col - main.left] : [main.row, main.col];
  exchangeMargins(vt, Math.max(0, Math.min(page, vt.pages.length - 1)));
  selectDisplay(vt, false);
  vt.address(row, col);
  selectDisplay(vt, onStatusLine);
}

export function pan(vt: Machine, lines: number): void {
  const { view, pageRows } = vt.state;
  view.panned ||= lines !== 0;
  view.top = Math.max(0, Math.min(view.top + lines, pageRows - vt.windowRows));
}

function panning(direction: 1 | -1): Command['run'] {
  return (vt, sequence) => {
    if (!vt.state.onStatusLine) pan(vt, direction * sequence.get(0, 1));
  };
}

function pageMove(
  mnemonic: string,
  syntax: string,
  name: string,
  target: (current: number, count: number) => number,
  home = false,
): Command {
  return {
    mnemonic,
    syntax,
    name,
    run(vt, sequence) {
      if (vt.state.onStatusLine) return;
      goToPage(vt, target(vt.state.cursorPage, sequence.get(0, 1)));
      if (home) vt.home();
    },
  };
}

function reportExtent(vt: Machine): void {
  const { view, pageRows, onStatusLine } = vt.state;
  const [rows, top, page] = onStatusLine ? [1, 0, 0] : [Math.min(vt.windowRows, pageRows), view.top, view.page];
  vt.report(`${rows};${vt.mainPage.cols};1;${top + 1};${page + 1}"w`);
}

export const pageCommands: Command[] = [
  {
    mnemonic: 'DECSCPP',
    syntax: 'CSI Pn $ |',
    name: 'Set columns a page',
    level: 4,
    run: (vt, s) => setColumns(vt, s.get(0)),
  },
  {
    mnemonic: 'DECSLPP',
    syntax: 'CSI Pn t',
    name: 'Set lines a page',
    level: 4,
    run: (vt, s) => selectPageLength(vt, s.get(0)),
  },
  {
    mnemonic: 'DECSNLS',
    syntax: 'CSI Pn * |',
    name: 'Set lines a screen',
    level: 4,
    run: (vt, s) => setScreenLength(vt, s.get(0)),
  },
  pageMove('NP', 'CSI Pn U', 'Next page', (page, count) => page + count, true),
  pageMove('PP', 'CSI Pn V', 'Preceding page', (page, count) => page - count, true),
  pageMove('PPA', 'CSI Pn SP P', 'Page position absolute', (_, number) => number - 1),
  pageMove('PPR', 'CSI Pn SP Q', 'Page position relative', (page, count) => page + count),
  pageMove('PPB', 'CSI Pn SP R', 'Page position backward', (page, count) => page - count),
  { mnemonic: 'SU', syntax: 'CSI Pn S', name: 'Pan down', run: panning(1) },
  { mnemonic: 'SD', syntax: 'CSI Pn T', name: 'Pan up', run: panning(-1) },
  { mnemonic: 'DECRQDE', syntax: 'CSI " v', name: 'Report the displayed extent', level: 4, run: reportExtent },
];
