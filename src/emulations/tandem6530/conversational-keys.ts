// The keyboard in conversational mode, where most keys go to the host as they are typed.

import { isBlank } from '../../terminal/cells.ts';
import { BS, CAN, chars, EM, SP } from '../../terminal/controls.ts';
import type { Line } from '../../terminal/line.ts';
import { abandonLine, shownPart } from './abandoned-line.ts';
import { ATTRIBUTE, COLS, ROWS } from './codes.ts';
import { cursorUp, eraseLine, eraseToEnd, home, homeDown, placeCursor, roll } from './conversational.ts';
import type { Machine } from './machine.ts';
import { clearAllTabs, nextTab, setTab } from './tabs.ts';
import { cursorRight, lineFeed, newLine } from './text.ts';
import { forLine } from './transmit.ts';

/** A telnet line is sent at this length, whatever limit the host has set. */
const MAX_LINE = 4096;
const RUB_OUT = '\b \b';

/** Telnet line mode: the terminal echoes and edits, and the host sees only whole lines. */
function editLine(t: Machine, text: string, ends: boolean): void {
  const { typing } = t.state;
  const echo = (shown: string): void => t.echo(typing.echo ? shown : '');
  if (text === chars(BS) || text === chars(CAN)) {
    const kept = text === chars(BS) ? typing.line.slice(0, -1) : '';
    echo(RUB_OUT.repeat(shownPart(typing.line.slice(kept.length)).length));
    typing.line = kept;
    return;
  }
  typing.line += text;
  if (ends) t.echo('\r\n');
  else if (text >= ' ') echo(text);
  if (!ends && text !== chars(EM) && typing.line.length < Math.min(typing.limit || MAX_LINE, MAX_LINE)) return;
  t.send(forLine(t, typing.line));
  Object.assign(typing, { line: '', echo: typing.echo || ends, limit: 0 });
}

export function typeText(t: Machine, text: string, ends = false): void {
  const { localAction, typing } = t.state;
  if (localAction) return t.echo(text);
  if (typing.edit) return editLine(t, text, ends);
  t.send(forLine(t, text));
  if (t.items.J && (typing.echo || ends)) t.echo(text);
  if (ends) typing.echo = true;
}

export function typeConversational(t: Machine, code: number): void {
  if (code >= SP && t.state.col + 2 === t.items.B) t.bell();
  typeText(t, chars(code));
}

const textEnd = ({ glyphs }: Line): number => glyphs.findLastIndex((cell) => !isBlank(cell)) + 1;

function endOfLine(t: Machine): void {
  const { state, window } = t;
  const row = state.col > textEnd(window[state.row]!) ? Math.min(state.row + 1, ROWS - 1) : state.row;
  placeCursor(t, Math.min(row * COLS + textEnd(window[row]!), ROWS * COLS - 1));
}

function endOfScreen(t: Machine): void {
  const ends = t.window.map(textEnd);
  const row = Math.max(0, ends.findLastIndex(Boolean));
  placeCursor(t, row * COLS + (ends[row]! % COLS));
  if (ends[row] === COLS) newLine(t);
}

/** Leaving local action sends the cursor's line, from the local transmit column up to the cursor. */
function localAction(t: Machine): void {
  const { state } = t;
  state.localAction = !state.localAction;
  if (state.localAction) return;
  abandonLine(t);
  const cells = t.window[state.row]!.glyphs.subarray(Math.max(t.items.U - 1, 0), state.col);
  t.send(forLine(t, chars(...cells.map((cell) => (cell < SP || cell & ATTRIBUTE ? SP : cell)))));
  enter(t);
}

function enter(t: Machine): void {
  typeText(t, t.state.enterKey, true);
}

/** What was typed after a move would be shown apart from the line in hand, so that is rubbed out first. */
function moving(move: (t: Machine) => void): (t: Machine) => void {
  return (t) => {
    if (t.state.typing.edit && !t.state.localAction) editLine(t, chars(CAN), false);
    move(t);
  };
}

export const CONVERSATIONAL_KEYS: Record<string, (t: Machine) => void> = {
  Enter: enter,
  'Shift+Enter': enter,
  'Ctrl+Enter': moving(endOfLine),
  'Alt+Enter': localAction,
  Escape: (t) => typeText(t, '\x1b'),
  Backspace: (t) => typeText(t, chars(BS)),
  ArrowLeft: (t) => typeText(t, chars(BS)),
  Tab: (t) => typeText(t, ' '.repeat(nextTab(t, t.state.col, COLS) - t.state.col)),
  Home: moving(home),
  'Ctrl+Home': moving(endOfScreen),
  End: moving(homeDown),
  ArrowRight: moving(cursorRight),
  ArrowUp: moving(cursorUp),
  ArrowDown: moving(lineFeed),
  'Alt+Digit1': (t) => setTab(t, t.state.col, true),
  'Alt+Shift+Digit1': (t) => setTab(t, t.state.col, false),
  'Alt+Digit3': clearAllTabs,
  'Alt+ArrowUp': moving((t) => roll(t, 1)),
  'Alt+ArrowDown': moving((t) => roll(t, -1)),
  PageUp: moving((t) => roll(t, -ROWS)),
  PageDown: moving((t) => roll(t, ROWS)),
  'Alt+Digit2': eraseLine,
  'Alt+Shift+Digit2': eraseToEnd,
};
