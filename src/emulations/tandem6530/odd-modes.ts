// The 6530's odd modes. Its status area names some, unless it is turned off or an error has taken its place.

import type { Line } from '../../terminal/line.ts';
import {
  BLOCK_RECEIVE,
  HIDDEN_PAGE,
  INVISIBLE_TEXT,
  KEYBOARD_LOCK,
  LOCAL_MODE,
  type OddMode,
  PASS_THROUGH,
  SYMBOLS,
  UNFINISHED,
} from '../../terminal/odd-modes.ts';
import { ATTRIBUTE, COLS, Video } from './codes.ts';
import type { Machine } from './machine.ts';

const showsStatus = ({ state }: Machine): boolean => state.statusShown && state.error === '';

/** In conversational mode, the attribute cell that rules the cursor's place, if there is one on the screen. */
function attributeOverCursor({ state, roll }: Machine): { line: Line; col: number } | undefined {
  for (let { row, col } = state; row >= 0; row--, col = COLS) {
    const line = roll.line(state.top + row);
    while (--col >= 0) if (line.glyphs[col]! & ATTRIBUTE) return { line, col };
  }
  return undefined;
}

function writesInvisibly(t: Machine): boolean {
  if (t.inBlockMode) return false;
  const found = attributeOverCursor(t);
  return ((found ? found.line.glyphs[found.col]! : t.state.priorVideo) & Video.Invisible) !== 0;
}

function writeVisibly(t: Machine): void {
  const found = attributeOverCursor(t);
  if (found) found.line.glyphs[found.col]! &= ~Video.Invisible;
  else t.state.priorVideo &= ~Video.Invisible;
}

export const oddModes: readonly OddMode<Machine>[] = [
  { ...PASS_THROUGH, isOn: ({ state }) => state.aux !== null, leave: ({ state }) => (state.aux = null) },
  {
    ...BLOCK_RECEIVE,
    isOn: ({ state, inBlockMode }) => inBlockMode && state.line.phase === 'text',
    leave: ({ state }) => (state.line.phase = 'idle'),
  },
  { ...UNFINISHED, isOn: ({ state }) => state.pending?.stage === 'data', leave: ({ state }) => (state.pending = null) },
  { ...SYMBOLS, isOn: ({ state }) => state.shifted, leave: ({ state }) => (state.shifted = false) },
  { ...INVISIBLE_TEXT, isOn: writesInvisibly, leave: writeVisibly },
  // Page 0 is blank, and locks the keyboard.
  {
    ...HIDDEN_PAGE,
    keepsText: true,
    passing: true,
    isOn: ({ state }) => state.displayedPage === 0,
    leave: ({ state }) => (state.displayedPage = state.selectedPage),
  },
  {
    ...LOCAL_MODE,
    isOn: ({ state }) => state.localAction,
    isShown: showsStatus,
    leave: ({ state }) => (state.localAction = false),
  },
  {
    ...KEYBOARD_LOCK,
    isOn: ({ state }) => state.lock !== null,
    isShown: showsStatus,
    leave: ({ state }) => (state.lock = null),
  },
];
