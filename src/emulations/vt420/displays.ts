// Changing between the main display and the status line, each of which has its own cursor and pen.

import { defaultCharsets, mapCharsets } from './charsets.ts';
import type { Machine } from './machine.ts';
import { NORMAL, type Pen } from './state.ts';

function newPen(vt: Machine): Pen {
  const modes = { origin: false, autowrap: false, cursorVisible: true };
  return { style: NORMAL, charsets: defaultCharsets(vt), modes };
}

export function selectDisplay(vt: Machine, statusLine: boolean): void {
  const { state } = vt;
  if (statusLine !== state.onStatusLine) {
    const { origin, autowrap, cursorVisible } = state.modes;
    const { style, charsets, modes } = state.idlePen ?? newPen(vt);
    state.idlePen = { style: state.style, charsets: state.charsets, modes: { origin, autowrap, cursorVisible } };
    Object.assign(state, { onStatusLine: statusLine, style, charsets });
    Object.assign(state.modes, modes);
    mapCharsets(vt);
  }
  vt.findDisplay();
}
