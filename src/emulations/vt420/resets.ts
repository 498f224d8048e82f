// Resets, operating levels and the alignment pattern.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { PC_CODE_TABLES, type PcCharset } from '../../terminal/pc-code-tables.ts';
import { resetCharsets } from './charsets.ts';
import { clearAllMargins, clearMargins } from './cursor.ts';
import { selectDisplay } from './displays.ts';
import { eraseInDisplay } from './editing.ts';
import type { Command, Machine } from './machine.ts';
import { formatMemory } from './pages.ts';
import type { Settings } from './settings.ts';
import {
  DEFAULT_MODIFIER_ACTIONS,
  initialState,
  MAX_REQUEST_NUMBER,
  NORMAL,
  type Pen,
  type SavedCursor,
} from './state.ts';

/** What PC TERM mode has, whatever the settings say. */
export const PC_TERM_SETTINGS = {
  mode: 'pc-term',
  page_lines: '25',
  screen_lines: '24',
  status_line: 'none',
  autowrap: false,
  national: false,
} satisfies Partial<Settings>;
/** What PC TERM mode sends for XOFF and XON, whose usual codes are keys there. */
export const PC_TERM_FLOW_BYTES = [0x67, 0x65] as const;

/** The terminfo entries promise automatic margins, which `tput reset` would end for the rest of the login. */
const mustWrap = ({ chassis, state }: Machine): boolean => chassis.unixHost() && state.modes.ansi && !state.pcTerm;

/** Returns the session to its settings. */
export function powerUp(vt: Machine, pcTerm = vt.settings.mode === 'pc-term'): void {
  const settings = pcTerm ? { ...vt.settings, ...PC_TERM_SETTINGS } : vt.settings;
  const state = (vt.state = initialState(settings, vt.chassis.session));
  if (pcTerm) {
    Object.assign(state, { pcTerm, pcSet: settings.pc_set });
    Object.assign(state.keyboard, { localFunctions: [2, 2, 2], localKeys: [2, 2, 1, 2] });
  }
  state.modes.autowrap ||= mustWrap(vt);
  formatMemory(vt);
  resetCharsets(vt);
  vt.interrupt();
}

/** What a hard reset and a self-test do to the line, and to all else that is outside the session. */
export function resetChassis({ chassis, settings }: Machine): void {
  if (settings.reset_xon) for (const go of [false, true]) chassis.flow(go);
  if (settings.modem_control && settings.on_line && !chassis.usesSsu()) chassis.hangUp();
  chassis.reset('hard');
}

/** Under SSU it does much less, so that the other session is not disturbed. */
export function hardReset(vt: Machine): void {
  if (vt.chassis.usesSsu()) {
    softReset(vt);
    vt.home();
    eraseInDisplay(vt, 0);
    vt.state.integrity = 'power-up';
  } else {
    powerUp(vt);
  }
  resetChassis(vt);
}

export function announcePcTerm(vt: Machine): void {
  if (vt.state.pcTerm) vt.send(String.fromCharCode(PC_TERM_FLOW_BYTES[1]));
}

/** @param number The confirmation that the host asked for, if any. */
export function secureReset(vt: Machine, number: number | undefined): void {
  powerUp(vt);
  vt.chassis.reset('secure');
  vt.state.modes.displayControls = false;
  if (number !== undefined) vt.send(`\x1b[${Math.min(number, MAX_REQUEST_NUMBER)}*q`);
}

function savedAtHome({ style, charsets, modes: { origin } }: Pen): SavedCursor {
  return { page: 0, row: 0, col: 0, pendingWrap: false, style, origin, charsets: structuredClone(charsets) };
}

function softReset(vt: Machine, national = false): void {
  const { state } = vt;
  // If it came on the status line, it takes this much of that line's pen.
  Object.assign(state.modes, { autowrap: false, cursorVisible: true });
  resetCharsets(vt);
  selectDisplay(vt, false);
  clearAllMargins(vt);
  state.modes = {
    ...state.modes,
    cursorVisible: true,
    insert: false,
    origin: false,
    autowrap: mustWrap(vt),
    national,
    keyboardLocked: false,
    applicationKeypad: false,
    applicationCursorKeys: false,
    verticalSplit: false,
    keyPosition: false,
  };
  state.style = NORMAL;
  state.main.pendingWrap = false;
  state.keyboard.modifierActions = [...DEFAULT_MODIFIER_ACTIONS];
  state.preferredSet = vt.settings.preferred_set;
  resetCharsets(vt);
  state.main.saved = savedAtHome(state);
  state.status.saved = state.idlePen && savedAtHome(state.idlePen);
  vt.interrupt();
}

/** The soft reset of the operator, of DECSCL and of VT52 mode, which leaves national mode as it is. */
export function resetSession(vt: Machine): void {
  softReset(vt, vt.state.modes.national);
}

function selectLevel(vt: Machine, sequence: Sequence): void {
  const family = sequence.get(0);
  const controls = sequence.get(1);
  if (vt.family < 62 || family < 61 || family > 64 || (family > 61 && controls > 2)) return;
  if (vt.state.pcTerm && family === 61) powerUp(vt, false);
  vt.state.level = family === 61 ? 1 : 4;
  vt.state.eightBitControls = family > 61 && controls !== 1;
  resetSession(vt);
}

function changeEmulation(vt: Machine, sequence: Sequence): void {
  const [mode, set] = [sequence.get(0), sequence.get(1)];
  const pcSets = Object.keys(PC_CODE_TABLES) as PcCharset[];
  if (vt.settings.badge || mode > 1 || set > pcSets.length + 2) return;
  const pcTerm = mode === 1;
  // VT100 mode has seven bits, and so no PC sets.
  if (!pcTerm && !vt.vt400) return;
  const changed = pcTerm !== vt.state.pcTerm;
  if (changed) powerUp(vt, pcTerm);
  const { state } = vt;
  state.pcSet = pcSets[set - 1] ?? (set === 0 && pcTerm ? vt.settings.pc_set : null);
  if (set > pcSets.length) state.preferredSet = set === pcSets.length + 1 ? 'dec-supplemental' : 'latin-1';
  if (state.pcSet) Object.assign(state.modes, { national: false, ansi: true });
  resetCharsets(vt);
  vt.interrupt();
  if (changed) announcePcTerm(vt);
}

function alignmentPattern(vt: Machine): void {
  if (vt.state.onStatusLine) return;
  vt.statusPage.clearRows(0, 1, NORMAL);
  for (const line of vt.page.lines) {
    line.setSize('single');
    line.fill(0, line.cols, 'E'.charCodeAt(0), NORMAL);
  }
  // In origin mode the cursor goes to the line that was the top margin.
  const { row } = vt.origin;
  clearMargins(vt);
  vt.moveTo(row, 0);
}

export const resetCommands: Command[] = [
  { mnemonic: 'RIS', syntax: 'ESC c', name: 'Reset to initial state', run: hardReset },
  { mnemonic: 'DECSTR', syntax: 'CSI ! p', name: 'Soft terminal reset', level: 4, run: (vt) => softReset(vt) },
  {
    mnemonic: 'DECSR',
    syntax: 'CSI Pr + p',
    name: 'Secure reset',
    run: (vt, s) => secureReset(vt, s.hasDigits ? s.values[0] : undefined),
  },
  { mnemonic: 'DECSCL', syntax: 'CSI Pl ; Pc " p', name: 'Select the operating level', run: selectLevel },
  {
    mnemonic: 'DECPCTERM',
    syntax: 'CSI ? Ps ; Pc r',
    name: 'Select VT or PC TERM mode, and a PC character set',
    run: changeEmulation,
  },
  {
    mnemonic: 'S7C1T',
    syntax: 'ESC SP F',
    name: 'Send 7-bit controls',
    level: 4,
    run: (vt) => (vt.state.eightBitControls = false),
  },
  {
    mnemonic: 'S8C1T',
    syntax: 'ESC SP G',
    name: 'Send 8-bit controls',
    level: 4,
    run: (vt) => (vt.state.eightBitControls = true),
  },
  { mnemonic: 'DECALN', syntax: 'ESC # 8', name: 'Screen alignment pattern', run: alignmentPattern },
  { mnemonic: 'DECES', syntax: 'CSI & x', name: 'Make this the active session', run: (vt) => vt.chassis.activate() },
];
