// The odd modes of one session.

import { FIRST_SOFT_GLYPH } from '../../terminal/glyphs.ts';
import {
  HIDDEN_PAGE,
  HOLD_SCREEN,
  INSERT_MODE,
  INVISIBLE_TEXT,
  KEYBOARD_LOCK,
  leaveModes,
  LOCAL_MODE,
  type OddMode,
  PASS_THROUGH,
  SET_UP_LOCK,
  SHOWN_CONTROLS,
  SYMBOLS,
  UNFINISHED,
} from '../../terminal/odd-modes.ts';
import { INVISIBLE } from '../../terminal/style.ts';
import { resetCharsets } from './charsets.ts';
import { isUnreadable, withoutColours } from './colours.ts';
import { selectDisplay } from './displays.ts';
import { LOCAL, SET_UP_KEY } from './local-functions.ts';
import type { Machine } from './machine.ts';
import type { Session } from './session.ts';
import { initialState } from './state.ts';

const LETTER_A = 0x61;

const indicates = ({ vt }: Session): boolean => vt.state.statusLine === 'indicator';

/** Every set that is meant for text has its "a" there. A host's own soft set may have anything. */
function showsSymbols({ inUseTable, state }: Machine): boolean {
  const glyph = inUseTable[LETTER_A]!;
  return glyph !== LETTER_A && glyph < FIRST_SOFT_GLYPH && state.charsets.designated[state.charsets.gl] !== 'soft';
}

/** With coupling on, the window follows the host's next character by itself. */
function writesOutOfSight({ state: { modes, view, cursorPage, main }, windowRows }: Machine): boolean {
  if (view.page !== cursorPage) return !modes.pageCoupling;
  return !modes.verticalCoupling && (main.row < view.top || main.row >= view.top + windowRows);
}

export const oddModes: readonly OddMode<Session>[] = [
  // The indicator line has the word "Controller" for it, which tells an operator nothing.
  {
    ...PASS_THROUGH,
    isOn: ({ vt }) => vt.state.printerController !== null,
    leave: ({ vt }) => (vt.state.printerController = null),
  },
  {
    name: 'vt52',
    title: 'VT52 mode',
    hinders: 'text',
    isOn: ({ vt }) => !vt.state.modes.ansi && vt.settings.mode !== 'vt52',
    leave({ vt }) {
      vt.state.modes.ansi = true;
      resetCharsets(vt);
    },
  },
  {
    ...SHOWN_CONTROLS,
    isOn: ({ vt }) => vt.state.modes.displayControls,
    leave: ({ vt }) => (vt.state.modes.displayControls = vt.settings.display_controls),
  },
  { ...UNFINISHED, isOn: (session) => session.inString, leave: (session) => session.dropCommand() },
  { ...SYMBOLS, isOn: ({ vt }) => showsSymbols(vt), leave: ({ vt }) => resetCharsets(vt) },
  {
    ...INVISIBLE_TEXT,
    isOn: ({ vt }) => (vt.state.style & INVISIBLE) !== 0 || isUnreadable(vt.state.style),
    leave({ vt: { state } }) {
      state.style = (isUnreadable(state.style) ? withoutColours(state.style) : state.style) & ~INVISIBLE;
    },
  },
  // Each new figure pushes the old one along, under another heading.
  { ...INSERT_MODE, isOn: ({ vt }) => vt.state.modes.insert, leave: ({ vt }) => (vt.state.modes.insert = false) },
  {
    name: 'status-line',
    title: 'text going to the status line',
    hinders: 'text',
    isOn: ({ vt }) => vt.state.onStatusLine,
    leave: ({ vt }) => selectDisplay(vt, false),
  },
  {
    ...HIDDEN_PAGE,
    isOn: ({ vt }) => writesOutOfSight(vt),
    leave({ vt }) {
      Object.assign(vt.state.modes, { pageCoupling: true, verticalCoupling: true });
      vt.followCursor();
    },
  },
  {
    name: 'key-codes',
    title: 'key numbers in place of characters',
    hinders: 'keys',
    isOn: ({ vt: { state, settings } }) => state.modes.keyPosition || (state.pcTerm && settings.mode !== 'pc-term'),
    leave({ vt }) {
      const { state, settings } = vt;
      state.modes.keyPosition = false;
      if (!state.pcTerm || settings.mode === 'pc-term') return;
      const { localKeys, localFunctions } = initialState(settings, vt.chassis.session).keyboard;
      Object.assign(state, { pcTerm: false, pcSet: null });
      Object.assign(state.keyboard, { localKeys, localFunctions });
      resetCharsets(vt);
    },
  },
  { ...HOLD_SCREEN, isOn: ({ vt }) => vt.state.held, isShown: indicates, leave: ({ vt }) => (vt.state.held = false) },
  // Only the settings turn it on or off.
  {
    ...LOCAL_MODE,
    hinders: 'text',
    keepsText: true,
    isOn: ({ vt }) => !vt.settings.on_line,
    isShown: indicates,
    leave: () => undefined,
  },
  {
    ...KEYBOARD_LOCK,
    isOn: ({ vt }) => vt.state.modes.keyboardLocked,
    isShown: indicates,
    leave: ({ vt }) => (vt.state.modes.keyboardLocked = false),
  },
  {
    ...SET_UP_LOCK,
    isOn: ({ vt }) => vt.state.keyboard.localKeys[SET_UP_KEY] !== LOCAL,
    leave: ({ vt }) => (vt.state.keyboard.localKeys[SET_UP_KEY] = LOCAL),
  },
];

const OF_A_PEN = oddModes.filter(({ name }) => name === SYMBOLS.name || name === INVISIBLE_TEXT.name);

/** On the display that is not being written to as well. */
export function leaveOddModes(session: Session, normal: readonly string[]): void {
  const { vt } = session;
  const { onStatusLine, idlePen } = vt.state;
  if (idlePen) {
    selectDisplay(vt, !onStatusLine);
    leaveModes(OF_A_PEN, session, normal);
    selectDisplay(vt, onStatusLine);
  }
  leaveModes(oddModes, session, normal);
}
