// Takes a change of settings into a running session, as leaving set-up does: the text stays.

import { adoptChanges } from '../../terminal/reconfigure.ts';
import { changed } from '../../terminal/setting.ts';
import { resetCharsets } from './charsets.ts';
import { withoutColours } from './colours.ts';
import { clearAllMargins } from './cursor.ts';
import { selectDisplay } from './displays.ts';
import type { Machine } from './machine.ts';
import { dropToLevel1 } from './modes.ts';
import { setColumns, setPageLength, setScreenLength, settleWindow } from './pages.ts';
import { announcePcTerm, PC_TERM_SETTINGS, powerUp } from './resets.ts';
import { stopTests } from './self-test.ts';
import type { Settings } from './settings.ts';
import { initialState } from './state.ts';
import { selectType, STATUS_LINE_TYPES } from './status-line.ts';

/** The mode is set whole, whatever the host had made of its parts. */
function selectMode(vt: Machine): void {
  const { state } = vt;
  const { level, eightBitControls, modes } = initialState(vt.settings, vt.chassis.session);
  Object.assign(state, { level, eightBitControls, pcSet: null, vt52Command: null, printerController: null });
  state.modes.ansi = modes.ansi;
  selectDisplay(vt, false);
  if (level === 1) dropToLevel1(vt);
}

function changeFormat(vt: Machine, { columns, page_lines, screen_lines, status_line }: Partial<Settings>): void {
  if (columns) setColumns(vt, Number(columns));
  if (page_lines) setPageLength(vt, Number(page_lines));
  // The margins would stay at the old length, and the rest of the page would never scroll.
  if (page_lines) clearAllMargins(vt);
  if (screen_lines) setScreenLength(vt, Number(screen_lines));
  if (status_line) selectType(vt, STATUS_LINE_TYPES.indexOf(status_line));
  settleWindow(vt);
}

export function adoptSettings(vt: Machine, settings: Settings): void {
  const { state, chassis } = vt;
  const previous = vt.settings;
  vt.settings = settings;
  // Going into or out of PC TERM mode is a reset.
  if (settings.mode !== previous.mode && (settings.mode === 'pc-term') !== state.pcTerm) {
    powerUp(vt);
    return announcePcTerm(vt);
  }

  const fixed = state.pcTerm ? PC_TERM_SETTINGS : {};
  const before: Settings = { ...previous, ...fixed };
  const changes = changed(before, { ...settings, ...fixed });
  // The format is left as it was for now, because the cells must change with it.
  const { columns, page_lines, screen_lines, status_line } = before;
  const after = { ...before, ...changes, columns, page_lines, screen_lines, status_line };
  adoptChanges(state, initialState(before, chassis.session), initialState(after, chassis.session));
  if (changes.mode) selectMode(vt);
  if (state.pcSet) {
    state.pcSet = changes.pc_set ?? state.pcSet;
    state.modes.national = false;
  }
  if (['mode', 'national', 'keyboard', 'preferred_set', 'pc_set'].some((key) => key in changes)) resetCharsets(vt);
  if (!settings.colour) state.style = withoutColours(state.style);
  state.slide = null;
  stopTests(vt);
  changeFormat(vt, changes);
}
