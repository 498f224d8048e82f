// Presentation and terminal state reports, and their restores.
// A restore comes from the host, so it goes through the same checks as the commands that it stands for.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { BLINK, BOLD, INVISIBLE, PROTECTED, REVERSE, UNDERLINE } from '../../terminal/style.ts';
import { charsetOf, findCharset, mapCharsets } from './charsets.ts';
import { setMargins, setSideMargins } from './cursor.ts';
import { selectDisplay } from './displays.ts';
import type { Command, Machine } from './machine.ts';
import { changeMode, MODES } from './modes.ts';
import { goToPage, pan, setColumns, setPageLength, setScreenLength } from './pages.ts';
import { type GSet, WIDE } from './state.ts';
import { selectActive, selectType, STATUS_LINE_TYPES } from './status-line.ts';

/** By bit, from the lowest. */
const RENDITIONS = [BOLD, UNDERLINE, BLINK, REVERSE];

const flags = (...bits: unknown[]): string =>
  String.fromCharCode(bits.reduce<number>((code, bit, i) => code | (bit ? 1 << i : 0), 0x40));
const bit = (character: string | undefined, index: number): boolean =>
  (((character?.charCodeAt(0) ?? 0) >> index) & 1) === 1;
/** Counting from 0; nothing if the field holds no number. */
const indexIn = (field = ''): number | undefined => (/^\d+$/.test(field) ? Number(field) - 1 : undefined);

function cursorInformation(vt: Machine): string {
  const { display, origin } = vt;
  const { style, modes, charsets } = vt.state;
  const sets = charsets.designated.map((name) => charsetOf(vt, name));
  return [
    display.row + 1 - origin.row,
    display.col + 1 - origin.col,
    vt.pageNumber,
    flags(...RENDITIONS.map((rendition) => style & rendition)),
    flags(style & PROTECTED),
    flags(modes.origin, charsets.singleShift === 2, charsets.singleShift === 3, display.pendingWrap),
    charsets.gl,
    charsets.gr,
    flags(...sets.map(({ size }) => size === 96)),
    sets.map(({ names }) => names[0]).join(''),
  ].join(';');
}

/** A field that is missing or out of range leaves its part as it is. */
function restoreCursor(vt: Machine, data: string): void {
  const [row, col, page, rendition, protection, modeFlags, gl = '', gr = '', sizes, ...rest] = data.split(';');
  const { state, display } = vt;
  const { charsets } = state;
  const was = { row: display.row - vt.origin.row, col: display.col - vt.origin.col };
  const restyle = (flag: number, on: boolean): number => (state.style = on ? state.style | flag : state.style & ~flag);
  if (rendition) RENDITIONS.forEach((flag, i) => restyle(flag, bit(rendition, i)));
  if (rendition) restyle(INVISIBLE, false);
  if (protection) restyle(PROTECTED, bit(protection, 0));
  if (modeFlags) {
    state.modes.origin = bit(modeFlags, 0);
    charsets.singleShift = bit(modeFlags, 1) ? 2 : bit(modeFlags, 2) ? 3 : 0;
  }
  const pageIndex = indexIn(page) ?? -1;
  if (pageIndex in vt.pages && !state.onStatusLine) goToPage(vt, pageIndex);
  vt.address(indexIn(row) ?? was.row, indexIn(col) ?? was.col);
  display.pendingWrap = bit(modeFlags, 3) && state.modes.autowrap && display.col === vt.rightLimit;
  if (/^[0-3]$/.test(gl)) charsets.gl = Number(gl) as GSet;
  if (/^[1-3]$/.test(gr)) charsets.gr = Number(gr) as GSet;
  const names = rest.join(';').match(/[ -/]*[0-~]/g);
  if (names?.length === charsets.designated.length)
    names.forEach((name, set) => {
      charsets.designated[set] = findCharset(vt, name, bit(sizes, set) ? 96 : 94) ?? charsets.designated[set]!;
    });
  mapCharsets(vt);
}

function tabStops({ state }: Machine, cols: number): string {
  return state.tabStops.flatMap((stop, col) => (stop && col > 0 && col < cols ? [col + 1] : [])).join('/');
}

function restoreTabStops({ state, settings }: Machine, data: string): void {
  if (settings.features_locked) return;
  const stops = new Set(data.split('/').map(Number));
  state.tabStops = state.tabStops.map((_, col) => stops.has(col + 1));
}

/** Changing these erases the page or changes the syntax, so the width is restored separately. */
const STORED_MODES = MODES.filter(({ mnemonic }) => !['DECANM', 'DECCOLM'].includes(mnemonic));

const KEY_CHOICES = ['localFunctions', 'localKeys', 'modifierActions'] as const;
const TERMINAL_STATE = /^((?:\d{1,3};){10}\d),([01]+),([12]{3};[1-3]{4};[1-3]{8}),([\d;/]{1,99}),([\d/]*),(.*)$/;

/** The manual leaves the format open. Ours is `numbers,modes,keys,margins,tab stops,cursor information`. */
function terminalState(vt: Machine): string {
  const { state } = vt;
  const { onStatusLine, view } = state;
  selectDisplay(vt, false);
  const format = [vt.page.cols, state.pageRows, state.screenRows, STATUS_LINE_TYPES.indexOf(state.statusLine)];
  const flagged = [state.eightBitControls, state.preferredSet === 'latin-1', state.style & INVISIBLE, onStatusLine];
  const margins = vt.pages.map((page) => {
    const { top, bottom, left, right } = vt.marginsOf(page);
    return [top + 1, bottom + 1, left + 1, right + 1].join(';');
  });
  const parts = [
    [...format, view.page, view.top, state.attributeExtent, ...flagged.map((flag) => (flag ? 1 : 0))].join(';'),
    STORED_MODES.map(({ flag }) => Number(state.modes[flag])).join(''),
    KEY_CHOICES.map((list) => state.keyboard[list].join('')).join(';'),
    margins.join('/'),
    tabStops(vt, WIDE),
    cursorInformation(vt),
  ];
  selectDisplay(vt, onStatusLine);
  return parts.join(',');
}

function restoreMargins(vt: Machine, data: string): void {
  data.split('/', vt.pages.length).forEach((margins, page) => {
    const [top = 0, bottom = 0, left = 0, right = 0] = margins.split(';').map(Number);
    goToPage(vt, page);
    setMargins(vt, top, bottom);
    setSideMargins(vt, left, right);
  });
}

function restoreTerminal(vt: Machine, data: string): void {
  const [, numbers, modes = '', keys = '', margins = '', tabs = '', cursor = ''] = TERMINAL_STATE.exec(data) ?? [];
  if (numbers === undefined || modes.length !== STORED_MODES.length) return;
  const { state } = vt;
  const [cols = 0, pageRows = 0, screenRows = 0, statusLine = 0, ...rest] = numbers.split(';').map(Number);
  const [viewPage = 0, viewTop = 0, extent = 0, eightBit, latin1, invisible, onStatusLine = 0] = rest;
  selectDisplay(vt, false);
  setColumns(vt, cols);
  setPageLength(vt, pageRows);
  setScreenLength(vt, screenRows);
  selectType(vt, statusLine);
  state.attributeExtent = extent === 2 ? 2 : 1;
  state.eightBitControls = eightBit === 1;
  state.preferredSet = latin1 ? 'latin-1' : 'dec-supplemental';
  STORED_MODES.forEach((mode, i) => changeMode(vt, mode, modes[i] === '1'));
  keys.split(';').forEach((digits, i) => (state.keyboard[KEY_CHOICES[i]!] = Array.from(digits, Number)));
  restoreMargins(vt, margins);
  restoreTabStops(vt, tabs);
  restoreCursor(vt, cursor);
  if (invisible) state.style |= INVISIBLE;
  state.view = { page: Math.min(viewPage, vt.pages.length - 1), top: viewTop, panned: true };
  pan(vt, 0);
  selectActive(vt, onStatusLine);
}

function reportPresentation(vt: Machine, sequence: Sequence): void {
  if (sequence.get(0) === 1) vt.reportString(`1$u${cursorInformation(vt)}`);
  if (sequence.get(0) === 2) vt.reportString(`2$u${tabStops(vt, vt.page.cols)}`);
}

function restorePresentation(vt: Machine, sequence: Sequence): void {
  if (sequence.get(0) === 1) restoreCursor(vt, sequence.data);
  if (sequence.get(0) === 2) restoreTabStops(vt, sequence.data);
}

export const stateReportCommands: Command[] = [
  {
    mnemonic: 'DECRQPSR',
    syntax: 'CSI Ps $ w',
    name: 'Report cursor information (1) or tab stops (2)',
    level: 4,
    run: reportPresentation,
  },
  {
    mnemonic: 'DECRSPS',
    syntax: 'DCS Ps $ t data ST',
    name: 'Restore cursor information (1) or tab stops (2)',
    level: 4,
    run: restorePresentation,
  },
  {
    mnemonic: 'DECRQTSR',
    syntax: 'CSI Ps $ u',
    name: 'Report the terminal state (1)',
    level: 4,
    run(vt, sequence) {
      if (sequence.get(0) === 1) vt.reportString(`1$s${terminalState(vt)}`);
    },
  },
  {
    mnemonic: 'DECRSTS',
    syntax: 'DCS Ps $ p data ST',
    name: 'Restore the terminal state (1)',
    level: 4,
    run(vt, sequence) {
      if (sequence.get(0) === 1) restoreTerminal(vt, sequence.data);
    },
  },
];
