// The modes and submodes, what entering each one clears, and the resets.

import { chars, CR, ENQ, SP } from '../../terminal/controls.ts';
import { abandonLine } from './abandoned-line.ts';
import { COLS, MAX_PAGES } from './codes.ts';
import type { Command } from './command.ts';
import { clearMemory } from './conversational.ts';
import type { Machine } from './machine.ts';
import { idleLine, initialState, type Mode, TRANSMIT_LINE } from './state.ts';

/** What every change of mode or submode does. */
function initialise(t: Machine, protect: boolean): void {
  const { state } = t;
  for (const form of t.forms) form?.reset(protect);
  state.protect = protect;
  state.maxPages = state.nextMaxPages;
  state.displayedPage = state.selectedPage = 1;
  state.lock = t.inBlockMode ? 'initialising' : null;
  state.localLineEditing = !protect;
  state.inserting = state.pfKey = false;
  state.priorVideo = 0;
  state.message = [];
  state.dataTypes = {};
  state.tabs = [];
}

function setWidth(t: Machine, lineWidth: number, wideCharacters: boolean): void {
  if (lineWidth !== t.state.lineWidth) t.forms = [];
  Object.assign(t.state, { lineWidth, wideCharacters });
}

function setFormat(t: Machine, lineWidth: number, wideCharacters: boolean): void {
  const changes = lineWidth !== t.state.lineWidth;
  setWidth(t, lineWidth, wideCharacters);
  if (!changes) return;
  t.state.maxPages = t.state.nextMaxPages;
  t.state.displayedPage = t.state.selectedPage = 1;
}

function reinitialise(t: Machine): void {
  setWidth(t, COLS, false);
  initialise(t, false);
  clearMemory(t);
  t.state.lowIntensity = t.items.T === 1;
  t.state.enhancedColour = false;
  t.items.f = 1;
}

export function switchMode(t: Machine, mode: Mode): void {
  const { state } = t;
  if (mode === state.mode) return;
  const kept = mode === 'block' ? t.window.map((line) => line.copy()) : [];
  state.mode = mode;
  reinitialise(t);
  kept.forEach((line, row) => t.selected.line(row).copyCells(line, 0, COLS, 0));
  Object.assign(state, { line: idleLine(), pending: null, aux: null, printBuffer: '', localAction: false });
  state.shifted = state.keyboardShifted = false;
  if (mode === 'block') state.responseTime.recording = true;
}

export function powerOn(t: Machine): void {
  switchMode(t, t.settings.power_on_mode);
}

/** Tells the host that the terminal has started. One that is starting a login knows already. */
export function announce(t: Machine): void {
  if (t.onWire && !t.inBlockMode && t.settings.announce) t.send(chars(ENQ, CR));
  start(t);
}

export function start(t: Machine): void {
  t.state.started = true;
  const line = t.state.configuration.strings[TRANSMIT_LINE];
  if (line) t.send(line + chars(CR));
}

export function softReset(t: Machine): void {
  const { state } = t;
  t.bell();
  if (state.displayedPage !== 0) state.lock = null;
  if (state.waitingFor === 'printer') state.waitingFor = null;
  Object.assign(state, { pending: null, aux: null, printBuffer: '', error: '' });
  state.shifted = state.keyboardShifted = state.inserting = false;
  state.lowIntensity = t.items.T === 1;
  state.line.phase = 'idle';
  // The operator will press the key again, and the host must not get both.
  state.line.outbox = [];
  // No prompt will follow, so the next line would look like the rest of this one.
  if (state.typing.line !== '') t.echo('\r\n');
  abandonLine(t);
}

/** A program reset keeps the configuration. A system reset goes back to the settings. */
export function restart(t: Machine, kind: 'program' | 'system'): void {
  const { configuration, lineChanges, typing } = t.state;
  t.state = { ...initialState(t.settings), lineChanges, typing: { ...typing, line: '' } };
  if (kind === 'program') t.state.configuration = configuration;
  else t.undoLineChanges();
  t.forms = [];
  reinitialise(t);
  powerOn(t);
}

/** There is no operating system to return to, so the terminal hangs up and starts afresh. */
export function terminate(t: Machine): void {
  restart(t, 'system');
  t.ports.line.hangUp();
}

function setEm3270(t: Machine, mode: number | undefined): void {
  if (!t.state.protect) return;
  const form = t.selected;
  if (mode === 0 || mode === 1) form.registers.em3270 = mode === 1;
  else if (mode === 2 || mode === 3) t.state.pfKey = mode === 2;
}

/** What Set Max Page Number, and the status report, add to a number of pages. */
export const PAGE_COUNT_OFFSET = 0x30;

export const modeCommands: Command[] = [
  {
    mnemonic: 'DP',
    syntax: 'ESC ; page',
    name: 'Display page',
    data: 'unchecked',
    run({ state, inBlockMode }, [code = 0]) {
      const page = code - SP;
      if (page < 0 || page > (inBlockMode ? state.maxPages : 1)) return;
      state.displayedPage = page;
      if (page === 0) state.lock = 'locked';
    },
  },
  {
    mnemonic: 'SMP',
    syntax: 'ESC p count',
    name: 'Set max page number',
    run({ state }, [code = 0]) {
      if (code > PAGE_COUNT_OFFSET) state.nextMaxPages = Math.min(code - PAGE_COUNT_OFFSET, MAX_PAGES);
    },
  },
  { mnemonic: 'INIT', syntax: 'ESC q', name: 'Reinitialize', run: reinitialise },
  { mnemonic: 'TERM', syntax: 'ESC - Plevel z', name: 'Terminate: hang up and reset', run: terminate },
];

export const submodeCommands: Command[] = [
  {
    mnemonic: 'SP',
    syntax: 'ESC : page',
    name: 'Select page',
    data: 'unchecked',
    run({ state }, [code = 0]) {
      if (code > SP && code - SP <= state.maxPages) state.selectedPage = code - SP;
    },
  },
  { mnemonic: 'PROT', syntax: 'ESC W', name: 'Enter protect submode', run: (t) => initialise(t, true) },
  { mnemonic: 'NPROT', syntax: 'ESC X', name: 'Exit protect submode', run: (t) => initialise(t, false) },
  {
    mnemonic: 'EM',
    syntax: 'ESC - Pmode m',
    name: 'Set EM3270 mode or PFKey support',
    run: (t, [mode]) => setEm3270(t, mode),
  },
  { mnemonic: 'L40', syntax: 'ESC 8', name: 'Set 40-character line width', run: (t) => setFormat(t, 40, false) },
  { mnemonic: 'L80', syntax: 'ESC 9', name: 'Set 80-character line width', run: (t) => setFormat(t, COLS, false) },
  { mnemonic: 'S40', syntax: 'ESC t', name: 'Set 40-character screen width', run: (t) => setFormat(t, 40, true) },
];
