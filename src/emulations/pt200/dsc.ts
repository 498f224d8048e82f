// Data stream compatibility: block mode in the manner of an IBM 3270, with a memory pointer apart from the cursor.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { glyphAt, putCell } from '../../terminal/cells.ts';
import { NUL, SP } from '../../terminal/controls.ts';
import { fieldEnd, markAt } from '../../terminal/fields.ts';
import { DIM } from '../../terminal/style.ts';
import { areaAt, cursorArea, isGuarded, Mark, noteChange, setMarkBits } from './areas.ts';
import { codeOf, DUP } from './code-tables.ts';
import { replaceMemory } from './display.ts';
import { applyFormat, setAttribute, spanTo, writeDscCode } from './dsc-data.ts';
import { eraseSpan, padCells } from './erasing.ts';
import { type Command, type Machine, Needs } from './machine.ts';
import { type DscState, type Modes, SIZES } from './state.ts';
import { leaveSystemLine } from './system-line.ts';
import { dscTabFrom, tab } from './tabs.ts';
import { putAtCursor } from './text.ts';
import { moveToAddress } from './window.ts';

export const DSC_FIXED_MODES: Partial<Modes> = {
  block: true,
  eraseProtected: false,
  spacePad: false,
  sendLine: false,
  screenWrap: true,
  sendTabs: false,
};

const INITIALLY_SET = ['ignoreSelection', 'noLocalEcho', 'softLockOption', 'sendModified'];

export function setDscMode(pt: Machine, on: boolean): void {
  const { state } = pt;
  leaveSystemLine(pt);
  if (on) {
    const { modes, size, extent, rendition } = state;
    const before = { modes: { ...modes }, size, extent, rendition };
    state.dsc = {
      before,
      memoryPointer: 0,
      inStream: false,
      reformatted: false,
      repeatTo: null,
      nullsContinue: false,
      notify: true,
    };
    for (const mode of Object.keys(modes) as (keyof Modes)[])
      if (mode !== 'e2' && mode !== 'deadKeys') modes[mode] = DSC_FIXED_MODES[mode] ?? INITIALLY_SET.includes(mode);
    Object.assign(state, { extent: 'area', rendition: DIM, online: true, scrollInhibited: false });
    replaceMemory(pt, size === '132x27' ? size : '80x24');
  } else {
    Object.assign(state, state.dsc?.before, { dsc: null });
    replaceMemory(pt, state.size);
  }
}

/** Sends what ends the operator's turn, and waits for the host. */
export function sendAttention(pt: Machine, sequence: string): void {
  pt.send(sequence);
  pt.state.softLocked = true;
  pt.state.modes.insert = false;
}

/** Any order but Program Tab, whose nulls go on only if another follows it at once. */
function order(act: (pt: Machine, dsc: DscState, sequence: Sequence) => void): Command['run'] {
  return (pt, sequence) => {
    const dsc = pt.state.dsc!;
    dsc.nullsContinue = false;
    act(pt, dsc, sequence);
  };
}

/** An order with the row and column of an address. */
function addressed(act: (pt: Machine, dsc: DscState, address: number) => void): Command['run'] {
  return order((pt, dsc, sequence) => {
    const { rows, cols } = pt.page;
    const row = sequence.get(0);
    const col = sequence.get(1);
    if (row < 1 || col < 1 || row > rows || col > cols) pt.fail();
    else act(pt, dsc, (row - 1) * cols + col - 1);
  });
}

function eraseUnprotected(pt: Machine, dsc: DscState, stop: number): void {
  eraseSpan(pt, ...spanTo(pt, dsc, stop));
  dsc.memoryPointer = stop;
}

function programTab(pt: Machine, sequence: Sequence): void {
  if (sequence.get(0) > 1) return pt.unknownArgument(sequence);
  const dsc = pt.state.dsc!;
  const from = dsc.memoryPointer;
  const inserting = (sequence.get(0) === 1 || dsc.nullsContinue) && markAt(pt.page, from) === 0;
  if (inserting) padCells(pt, from, fieldEnd(pt.page, from));
  const next = dscTabFrom(pt, from);
  dsc.memoryPointer = next > from ? next : 0;
  dsc.nullsContinue = inserting && sequence.get(0) === 1 && next <= from;
}

export function endStream(pt: Machine, dsc: DscState): void {
  if (dsc.reformatted) applyFormat(pt, dsc);
  dsc.inStream = false;
  dsc.repeatTo = null;
}

function duplicate(pt: Machine): void {
  const area = pt.asserted ? areaAt(pt, pt.at) : undefined;
  if (area && isGuarded(area, pt.at)) return pt.fail('PROTECTED', true);
  putAtCursor(pt, DUP);
  noteChange(pt, area);
  tab(pt);
}

/** The light pen's work, which the area's first character directs. */
export function cursorSelect(pt: Machine): void {
  const area = cursorArea(pt);
  const first = area.start % pt.end;
  const selectable = pt.asserted && area.mark & Mark.Selected && area.start < area.end;
  const designator = selectable ? glyphAt(pt.page, first) : -1;
  pt.state.modes.insert = false;
  if (designator === codeOf('?') || designator === codeOf('>')) {
    const chosen = designator === codeOf('?');
    putCell(pt.page, first, codeOf(chosen ? '>' : '?'));
    setMarkBits(pt, area, Mark.Modified, chosen);
    noteChange(pt);
  } else if (designator === SP || designator === NUL) {
    sendAttention(pt, '\x1b$f');
  } else if (designator === codeOf('&')) {
    setMarkBits(pt, area, Mark.Modified, true);
    sendAttention(pt, '\x1bS');
  } else pt.fail('NT SELECTBLE', true);
}

function setRowNumber(pt: Machine, sequence: Sequence): void {
  const rows = sequence.get(0);
  if (rows < 1 || rows > SIZES[pt.state.size].rows) pt.fail();
  else replaceMemory(pt, pt.state.size, rows);
}

const ON_SCREEN = Needs.Dsc | Needs.Page;
const FROM_HOST = ON_SCREEN | Needs.Host;
const IN_STREAM = FROM_HOST | Needs.Stream;

export const dscCommands: Command[] = [
  {
    mnemonic: 'SDD',
    syntax: 'ESC $ 4',
    name: 'Start DSC data',
    needs: FROM_HOST,
    run: ({ state }) => (state.dsc!.inStream = state.dsc!.notify = true),
  },
  { mnemonic: 'EDD', syntax: 'ESC $ 5', name: 'End DSC data', needs: IN_STREAM, run: order(endStream) },
  {
    mnemonic: 'SA',
    syntax: 'ESC 8 attribute',
    name: 'Set attribute',
    needs: IN_STREAM,
    run: order((pt, dsc, s) => setAttribute(pt, dsc, s.data)),
  },
  {
    mnemonic: 'MMP',
    syntax: 'CSI Pl ; Pc s',
    name: 'Move memory pointer',
    needs: FROM_HOST,
    run: addressed((_, dsc, address) => (dsc.memoryPointer = address)),
  },
  {
    mnemonic: 'RPA',
    syntax: 'CSI Pl ; Pc w',
    name: 'Repeat the next character to an address',
    needs: IN_STREAM,
    run: addressed((_, dsc, address) => (dsc.repeatTo = address)),
  },
  {
    mnemonic: 'EUA',
    syntax: 'CSI Pl ; Pc x',
    name: 'Erase unprotected to an address',
    needs: IN_STREAM,
    run: addressed(eraseUnprotected),
  },
  {
    mnemonic: 'PT',
    syntax: 'CSI Ps z',
    name: 'Program tab, which with 1 inserts nulls',
    needs: IN_STREAM,
    run: programTab,
  },
  {
    mnemonic: 'INC',
    syntax: 'ESC $ N',
    name: 'Insert cursor',
    needs: IN_STREAM,
    run: order((pt, dsc) => moveToAddress(pt, dsc.memoryPointer)),
  },
  { mnemonic: 'SRN', syntax: 'CSI Pn Y', name: 'Set row number', needs: ON_SCREEN, run: setRowNumber },
  { mnemonic: 'DUP', syntax: 'ESC $ d', name: 'Duplicate', needs: ON_SCREEN, run: duplicate },
  {
    mnemonic: 'FS',
    syntax: 'FS',
    name: 'The duplicate mark, in a stream',
    run(pt) {
      if (pt.meets(IN_STREAM)) writeDscCode(pt, DUP);
    },
  },
  { mnemonic: 'CSF', syntax: 'ESC $ e', name: 'Cursor select', needs: ON_SCREEN, run: cursorSelect },
];
