// The touch screen or mouse: where its cursor is, and when that is reported to the host as a pick.

import type { KeyEvent, PointerEvent } from '../../terminal/input.ts';
import type { Position } from '../../terminal/page.ts';
import type { Screen } from '../../terminal/screen.ts';
import { COLS } from './cells.ts';
import { oddRow, reach } from './cursor.ts';
import { sendFunctionKey } from './function-keys.ts';
import type { Machine } from './machine.ts';
import { reportPosition } from './reports.ts';

/** Ten long reports a second fit on a 2400 baud line. */
const CONTINUOUS_PICK_MS = 100;
/** The left button is F47 and sends 0xAF. Both count down for the other buttons. */
const LEFT_BUTTON = { key: 47, code: 0xaf };
const ARROW_STEPS: Record<string, [rows: number, cols: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export function active({ state: { locator } }: Machine): boolean {
  return locator.enable !== 'disabled' && locator.device !== 'none';
}

export function locatorPosition({ state }: Machine): Position {
  return state.locator.cursorMode === 'host' ? state.visible : state.locator.positions[state.writtenPage]!;
}

/** Unlike the host's cursor, it stops at the edges, and in origin mode at the margins. Returns whether it moved. */
export function moveLocator(isc: Machine, to: Position): boolean {
  const position = locatorPosition(isc);
  const [top, bottom] = reach(isc);
  let row = Math.max(top, Math.min(to.row, bottom));
  if (isc.state.visible.doubleHeight) row = oddRow(row, bottom);
  const col = Math.max(0, Math.min(to.col, COLS - 1));
  const moved = row !== position.row || col !== position.col;
  position.row = row;
  position.col = col;
  return moved;
}

/** Forgets the finger, so that one already down when the locator is next enabled picks nothing. */
export function endTouch({ state }: Machine): void {
  state.locator.touching = false;
  state.timers.continuousPick = undefined;
}

function pick(isc: Machine): void {
  const { locator } = isc.state;
  reportPosition(isc, locatorPosition(isc), locator.reportFormat);
  if (isc.settings.locator_audio) isc.ports.bell();
  if (locator.enable !== 'disable-on-pick') return;
  locator.enable = 'disabled';
  endTouch(isc);
}

export function continuousPick(isc: Machine): void {
  if (isc.state.locator.pickMode !== 'continuous') return;
  isc.state.timers.continuousPick = CONTINUOUS_PICK_MS;
  pick(isc);
}

export function touch(isc: Machine, event: PointerEvent): void {
  const { locator } = isc.state;
  const { pickMode, touching } = locator;
  const { action, button } = event;
  if (!active(isc)) return;
  if (button !== undefined && (action === 'button' || (action === 'down' && pickMode === 'none'))) {
    sendFunctionKey(isc, LEFT_BUTTON.key - button, LEFT_BUTTON.code - button);
  }
  if (action === 'button') return;
  if (action === 'cancel') {
    endTouch(isc);
  } else if (action === 'hover') {
    if (!touching) moveLocator(isc, event);
  } else if (action === 'down') {
    locator.touching = true;
    moveLocator(isc, event);
    if (pickMode === 'entry' || pickMode === 'movement') pick(isc);
    continuousPick(isc);
  } else if (touching) {
    const moved = pickMode !== 'entry' && moveLocator(isc, event);
    if (action === 'up') endTouch(isc);
    if (pickMode === 'movement' ? moved : pickMode === 'exit' && action === 'up') pick(isc);
  }
}

/** With the arrow keys as the locator, they move it and Home picks. Returns whether the key was theirs. */
export function locatorKey(isc: Machine, { code, shift, ctrl, alt }: KeyEvent): boolean {
  const { locator, visible } = isc.state;
  if (!active(isc) || locator.device !== 'arrow-keys' || shift || ctrl || alt) return false;
  const step = ARROW_STEPS[code];
  if (step) {
    const { row, col } = locatorPosition(isc);
    const moved = moveLocator(isc, { row: row + step[0] * (visible.doubleHeight ? 2 : 1), col: col + step[1] });
    if (moved && locator.pickMode === 'movement') pick(isc);
  }
  if (code === 'Home' && locator.pickMode !== 'none') pick(isc);
  return step !== undefined || code === 'Home';
}

export function cursors(isc: Machine): Pick<Screen, 'cursor' | 'locatorCursor'> {
  const { visible, locator, writtenPage, displayedPage } = isc.state;
  const separate = active(isc) && locator.cursorMode !== 'host';
  const parked = visible.col >= COLS;
  const hidden = parked || writtenPage !== displayedPage || (separate && locator.cursorMode === 'locator');
  return {
    cursor: {
      row: visible.row,
      col: parked ? COLS - 1 : visible.col,
      shape: hidden ? 'none' : isc.settings.cursor,
      blinks: true,
    },
    locatorCursor: separate
      ? { ...locator.positions[displayedPage]!, shape: locator.cursorStyle, blinks: true }
      : undefined,
  };
}
