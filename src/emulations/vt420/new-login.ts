// A new login on one line: its session goes back to its settings, and a session on the other line is left alone.

import { powerUp } from './resets.ts';
import type { Session } from './session.ts';
import { initialSsu, type Ssu } from './ssu.ts';

/**
 * The text of the last session stays above the cursor, where its marks say that it is old.
 * @param arrangeSessions Removes the second session, if only SSU kept it.
 */
export function startLogin(session: Session, ssu: Ssu, arrangeSessions: () => void): void {
  const { vt } = session;
  const { lines } = vt.mainPage;
  const text = lines.slice(0, lines.findLastIndex((line) => line.text().trim() !== '') + 1).map((line) => line.copy());
  // The new host has agreed to no SSU, so it is not told that it has ended.
  ssu.state = initialSsu();
  arrangeSessions();
  session.dropCommand();
  powerUp(vt);
  vt.chassis.assignPrinter(false);
  const page = vt.mainPage;
  const kept = text.slice(1 - page.rows);
  kept.forEach((line, row) => {
    page.line(row).copyCells(line, 0, line.cols, 0);
    page.line(row).setSize(line.size);
  });
  vt.moveTo(kept.length, 0);
}
