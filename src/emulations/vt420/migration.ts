// From version 1 of the saved state to version 2.

import type { SavedSession } from './session.ts';
import type { Charsets, State } from './state.ts';

function migrateSession(state: State): void {
  // It named the preferred set where version 2 follows the preference.
  const followPreference = ({ designated }: Charsets): void => {
    for (const set of [2, 3]) if (designated[set] === state.preferredSet) designated[set] = 'preferred';
  };
  followPreference(state.charsets);
  // A saved cursor was a place on the page, even in origin mode.
  for (const { saved, top, left } of [state.main, state.status]) {
    if (saved) followPreference(saved.charsets);
    if (saved?.origin) Object.assign(saved, { row: saved.row - top, col: saved.col - left });
  }
  // The two displays had one pen.
  const { origin, autowrap, cursorVisible } = state.modes;
  const pen = {
    style: state.style,
    charsets: structuredClone(state.charsets),
    modes: { origin, autowrap, cursorVisible },
  };
  state.idlePen = state.onStatusLine ? pen : null;
  state.attributeExtent ||= 1;
  state.keyboard.unechoed = 0;
}

export function fromVersion1({ sessions }: { sessions: SavedSession[] }): void {
  for (const { state } of sessions) migrateSession(state);
}
