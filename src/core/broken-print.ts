// A restart or a reset ends pass-through print, and a host that does not know goes on sending its labels to the screen.

import type { Settings } from '../settings/settings.ts';
import { PASS_THROUGH } from '../terminal/odd-modes.ts';
import type { Notes } from './notes.ts';
import type { Session } from './session.ts';

interface Owner {
  readonly session: Session;
  readonly settings: Settings;
  readonly notes: Notes;
}

const SOURCE = 'pass-through print';

/** Does the action, and leaves a note if it has taken the terminal out of pass-through print. */
export function notingBrokenPrint({ session, settings: { general }, notes }: Owner, action: () => void): void {
  const passing = (): boolean => session.terminal.trust.oddModes().includes(PASS_THROUGH.name);
  const was = passing();
  action();
  if (!was || passing() || general['printer.port'] + general['printer.second_port'] === '') return;
  notes.set(SOURCE, {
    title: 'Printing was broken off',
    detail:
      'The host was printing when the terminal was restarted or reset. The rest goes to the screen until the host ' +
      'begins another print. Look at the printer, and have the host print what is missing.',
    acknowledged: () => notes.set(SOURCE),
  });
}
