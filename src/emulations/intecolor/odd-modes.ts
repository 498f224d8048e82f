// The Intecolor has no status line, no checks and many one-byte commands, so it has more odd modes than any other.

import { findCell, isBlank } from '../../terminal/cells.ts';
import { isMosaic } from '../../terminal/glyphs.ts';
import {
  BLOCK_RECEIVE,
  HIDDEN_PAGE,
  HOLD_SCREEN,
  INVISIBLE_TEXT,
  KEYBOARD_LOCK,
  LOCAL_MODE,
  type OddMode,
  SET_UP_LOCK,
  SHOWN_CONTROLS,
} from '../../terminal/odd-modes.ts';
import { colours } from '../../terminal/style.ts';
import { CCI_BACKGROUND, CCI_FOREGROUND, CCI_PLOT, CELLS, WHITE_ON_BLACK } from './cells.ts';
import type { Machine } from './machine.ts';
import { leaveForm } from './protect.ts';
import type { State } from './state.ts';

const COLOURS = colours(7, 7);

type Mode = OddMode<Machine>;

const decoder = (mode: State['mode']): Pick<Mode, 'isOn' | 'leave'> => ({
  isOn: ({ state }) => state.mode === mode,
  leave: ({ state }) => (state.mode = 'alpha'),
});

const hidesText = (name: string, title: string) => ({ name, title, hinders: 'text' }) as const;

/** A stray background hides only the figures that the host writes in that colour, so it is known by those. */
function writesInvisibly({ state, page }: Machine): boolean {
  const { cci } = state.visible;
  const background = (cci & CCI_BACKGROUND) >> 3;
  if ((cci & CCI_FOREGROUND) === background) return true;
  const hidden = colours(background, background);
  const isHiddenText = (glyph: number, style: number): boolean =>
    (style & COLOURS) === hidden && !isBlank(glyph) && !isMosaic(glyph);
  return background !== 0 && findCell(page, 0, CELLS, isHiddenText) >= 0;
}

export const oddModes: readonly Mode[] = [
  { ...hidesText('plot', 'plot mode'), ...decoder('plot') },
  { ...hidesText('graphics', 'graphics mode'), ...decoder('graphics') },
  { ...hidesText('fastscreen', 'Fastscreen mode'), ...decoder('fastscreen') },
  { ...BLOCK_RECEIVE, ...decoder('block-receive') },
  { ...hidesText('protect', 'protect mode'), isOn: ({ state }) => state.fillCharacter !== null, leave: leaveForm },
  {
    ...hidesText('colour-pad', 'colour pad plot'),
    isOn: ({ state }) => state.colourPad,
    leave: ({ state }) => (state.colourPad = false),
  },
  {
    ...hidesText('plot-characters', 'plot blocks in place of text'),
    isOn: ({ state }) => (state.visible.cci & CCI_PLOT) !== 0,
    leave: ({ state }) => (state.visible.cci &= ~CCI_PLOT),
  },
  {
    ...hidesText('flag', 'FLAG on'),
    isOn: ({ state }) => state.flag,
    leave: ({ state }) => (state.flag = false),
  },
  { ...INVISIBLE_TEXT, isOn: writesInvisibly, leave: ({ state }) => (state.visible.cci = WHITE_ON_BLACK) },
  {
    ...hidesText('write-direction', 'text not running left to right'),
    isOn: ({ state }) => state.advance !== 'right',
    leave: ({ state }) => (state.advance = 'right'),
  },
  {
    ...HIDDEN_PAGE,
    isOn: ({ state }) => state.writtenPage !== state.displayedPage,
    leave: ({ state }) => (state.writtenPage = state.displayedPage),
  },
  // Only the settings turn it on or off.
  { ...SHOWN_CONTROLS, isOn: ({ settings }) => settings.line_monitor, leave: () => undefined },
  { ...HOLD_SCREEN, isOn: ({ state }) => state.held, leave: ({ state }) => (state.held = false) },
  {
    ...LOCAL_MODE,
    isOn: ({ state }) => state.duplex === 'local',
    leave: ({ state, settings }) => (state.duplex = settings.duplex),
  },
  {
    ...KEYBOARD_LOCK,
    isOn: ({ state }) => state.keyboard.locked,
    leave: ({ state }) => (state.keyboard.locked = false),
  },
  { ...SET_UP_LOCK, isOn: ({ state }) => state.setUpLocked, leave: ({ state }) => (state.setUpLocked = false) },
];
