// The PT200's odd modes. Its status line names some, for as long as the host leaves it on show.

import {
  HIDDEN_PAGE,
  HOLD_SCREEN,
  INSERT_MODE,
  INVISIBLE_TEXT,
  KEYBOARD_LOCK,
  LOCAL_MODE,
  type OddMode,
  PASS_THROUGH,
  SHOWN_CONTROLS,
  SYMBOLS,
  UNFINISHED,
} from '../../terminal/odd-modes.ts';
import { INVISIBLE } from '../../terminal/style.ts';
import type { Decoder } from './decoder.ts';
import { softUnlock } from './keyboard-commands.ts';
import { unlockRows } from './locking.ts';
import type { Machine } from './machine.ts';
import { COLOURS, GRAPHICS, initialState, SIZES } from './state.ts';
import { showsSystemLine } from './status-line.ts';
import { leaveSystemLine } from './system-line.ts';
import { lockedColumns, moveTo } from './window.ts';

interface Subject {
  readonly pt: Machine;
  readonly host: Decoder;
}

const isBlack = ({ state }: Machine): boolean =>
  state.colourUnit && !state.fullColour && COLOURS[state.monochromeColour] === 'black';
const showsStatus = ({ pt }: Subject): boolean => !showsSystemLine(pt) && !pt.state.blanked && !isBlack(pt);

function isOffScreen(pt: Machine): boolean {
  const { cursor, top, left, size } = pt.state;
  const fixed = lockedColumns(pt, cursor.row);
  const beside = cursor.col >= fixed && (cursor.col - left < fixed || cursor.col - left >= SIZES[size].screenCols);
  return beside || cursor.row < top || cursor.row >= top + pt.windowRows;
}

export const oddModes: readonly OddMode<Subject>[] = [
  // The status line has the word "AUX" for it, which tells an operator nothing.
  {
    ...PASS_THROUGH,
    isOn: ({ pt }) => pt.state.copy === 'transparent',
    leave: ({ pt }) => (pt.state.copy = null),
  },
  { ...UNFINISHED, isOn: ({ host }) => host.inString, leave: ({ host }) => host.cancel() },
  {
    ...SHOWN_CONTROLS,
    isOn: ({ pt }) => pt.state.controlRepresentation,
    leave: ({ pt }) => (pt.state.controlRepresentation = pt.settings.control_representation),
  },
  {
    name: 'blank-screen',
    title: 'blanked screen',
    hinders: 'text',
    keepsText: true,
    isOn: ({ pt }) => pt.state.blanked,
    leave: ({ pt }) => (pt.state.blanked = false),
  },
  {
    name: 'black-text',
    title: 'black as the colour of all text',
    hinders: 'text',
    keepsText: true,
    isOn: ({ pt }) => isBlack(pt),
    leave({ pt }) {
      const { colourUnit, fullColour, monochromeColour } = initialState(pt.settings);
      Object.assign(pt.state, { colourUnit, fullColour, monochromeColour });
    },
  },
  {
    name: 'status-line',
    title: 'text going to the system line',
    hinders: 'text',
    isOn: ({ pt }) => pt.state.away !== null,
    leave: ({ pt }) => leaveSystemLine(pt),
  },
  {
    ...SYMBOLS,
    isOn: ({ pt }) => pt.codes !== pt.tables.normal,
    leave({ pt: { state } }) {
      state.rendition &= ~GRAPHICS;
      state.shift = 0;
      state.alternate[0] = false;
    },
  },
  {
    ...INVISIBLE_TEXT,
    isOn: ({ pt }) => (pt.state.rendition & INVISIBLE) !== 0,
    leave: ({ pt }) => (pt.state.rendition &= ~INVISIBLE),
  },
  // The host's text passes over a locked line, so a figure in one stays as it was.
  {
    name: 'locked-lines',
    title: 'locked lines',
    hinders: 'text',
    isOn: ({ pt }) => pt.lockedCount > 0,
    leave: ({ pt }) => unlockRows(pt, 0, pt.locked.length),
  },
  {
    ...HIDDEN_PAGE,
    isOn: ({ pt }) => pt.state.scrollInhibited && isOffScreen(pt),
    leave({ pt }) {
      pt.state.scrollInhibited = false;
      moveTo(pt, pt.state.cursor.row, pt.state.cursor.col);
    },
  },
  {
    ...INSERT_MODE,
    isOn: ({ pt }) => pt.state.modes.insert,
    isShown: showsStatus,
    leave: ({ pt }) => (pt.state.modes.insert = false),
  },
  {
    ...HOLD_SCREEN,
    isOn: ({ pt }) => pt.state.stopped,
    isShown: showsStatus,
    leave: ({ pt }) => (pt.state.stopped = false),
  },
  {
    ...LOCAL_MODE,
    hinders: 'text',
    isOn: ({ pt }) => !pt.state.online,
    isShown: showsStatus,
    leave: ({ pt }) => (pt.state.online = pt.settings.online),
  },
  {
    ...KEYBOARD_LOCK,
    isOn: ({ pt }) => pt.state.hardLocked || pt.state.softLocked,
    // A DSC host explains its own locks in the system line.
    isShown: (subject) => showsStatus(subject) || (subject.pt.state.dsc !== null && !subject.pt.state.blanked),
    leave({ pt }) {
      pt.state.hardLocked = false;
      softUnlock(pt);
    },
  },
  {
    name: 'escape-key-lock',
    title: 'Escape key lock',
    hinders: 'keys',
    passing: true,
    isOn: ({ pt }) => pt.state.escapeDisabled,
    // The status line says so when the key is pressed.
    isShown: showsStatus,
    leave: ({ pt }) => (pt.state.escapeDisabled = false),
  },
];
