// The ANSI X3.64 state machine as one table: for each state and byte, an action and the next state.

import { CAN, DEL, ESC, SUB } from './controls.ts';

export const GROUND = 0;
export const ESCAPE = 1;
const ESCAPE_INTERMEDIATE = 2;
const CSI_ENTRY = 3;
const CSI_PARAMETER = 4;
const CSI_INTERMEDIATE = 5;
const CSI_IGNORE = 6;
const DCS_ENTRY = 7;
const DCS_PARAMETER = 8;
const DCS_INTERMEDIATE = 9;
/** It and the states after it are inside a string. */
export const DCS_DATA = 10;
/** ESC inside a device control string: the start of ST, or of the next sequence. */
export const DCS_ESCAPE = 11;
export const STRING_IGNORE = 12;
const STATE_COUNT = 13;

export const Action = {
  None: 0,
  Print: 1,
  Execute: 2,
  Begin: 3,
  Collect: 4,
  Digit: 5,
  Separator: 6,
  Mark: 7,
  Escape: 8,
  Control: 9,
  Hook: 10,
  Put: 11,
  Unhook: 12,
  /** A C1 control: the same as ESC and the byte 0x40 below it. */
  Widen: 13,
  /** Take this byte again, as the first after an ESC. */
  Retake: 14,
} as const;

export interface Dialect {
  /** `>` marks single parameters, as in `CSI 4;>1 o`, and not the sequence as a whole. */
  readonly markedParameters?: boolean;
  /** What opens a control string is an escape sequence like any other, and the handler reads the string itself. */
  readonly ownStrings?: boolean;
  /** Bytes 0x80-0x9f are graphic characters, not controls. */
  readonly noC1?: boolean;
  /** A malformed control sequence is handed over, under a name that no command has, and not dropped. */
  readonly keepMalformed?: boolean;
}

type Range = readonly [first: number, last: number];

const C0: Range = [0x00, 0x1f];
const C1: Range = [0x80, 0x9f];
const INTERMEDIATES: Range = [0x20, 0x2f];
const DIGITS: Range = [0x30, 0x39];
const PARAMETER_BYTES: Range = [0x30, 0x3f];
const PRIVATE_MARKERS: Range = [0x3c, 0x3f];
const FINALS: Range = [0x40, 0x7e];
const ST = 0x9c;

/** Entry `state << 8 | byte` is `action << 4 | next state`. */
export function buildTransitions(dialect: Dialect): Uint8Array {
  const table = new Uint8Array(STATE_COUNT << 8);
  const on = (state: number, bytes: Range | number | string, action: number, next = state): void => {
    const code = typeof bytes === 'string' ? bytes.charCodeAt(0) : bytes;
    const [first, last] = typeof code === 'number' ? [code, code] : code;
    table.fill((action << 4) | next, (state << 8) | first, ((state << 8) | last) + 1);
  };
  const head = (entry: number, parameter: number, intermediate: number, ignore: number, end: [number, number]) => {
    for (const state of [entry, parameter, intermediate]) {
      on(state, INTERMEDIATES, Action.Collect, intermediate);
      on(state, PARAMETER_BYTES, dialect.keepMalformed ? Action.Collect : Action.None, ignore);
      on(state, FINALS, ...end);
    }
    on(entry, PRIVATE_MARKERS, Action.Collect, parameter);
    for (const state of [entry, parameter]) {
      on(state, DIGITS, Action.Digit, parameter);
      on(state, ';', Action.Separator, parameter);
      if (dialect.markedParameters) on(state, '>', Action.Mark, parameter);
    }
  };

  for (let state = 0; state < STATE_COUNT; state++) {
    on(state, [0, 0xff], Action.None);
    // A control inside an escape or control sequence acts at once, and the sequence goes on.
    if (state <= CSI_IGNORE) on(state, C0, Action.Execute);
  }
  on(GROUND, [0x20, DEL], Action.Print);

  for (const state of [ESCAPE, ESCAPE_INTERMEDIATE]) {
    on(state, INTERMEDIATES, Action.Collect, ESCAPE_INTERMEDIATE);
    on(state, [0x30, 0x7e], Action.Escape, GROUND);
  }
  on(ESCAPE, '[', Action.None, CSI_ENTRY);
  if (!dialect.ownStrings) {
    on(ESCAPE, 'P', Action.None, DCS_ENTRY);
    for (const introducer of 'X]^_') on(ESCAPE, introducer, Action.None, STRING_IGNORE);
  }

  head(CSI_ENTRY, CSI_PARAMETER, CSI_INTERMEDIATE, CSI_IGNORE, [Action.Control, GROUND]);
  on(CSI_IGNORE, FINALS, dialect.keepMalformed ? Action.Control : Action.None, GROUND);

  head(DCS_ENTRY, DCS_PARAMETER, DCS_INTERMEDIATE, STRING_IGNORE, [Action.Hook, DCS_DATA]);
  on(DCS_DATA, [0, 0x7e], Action.Put);

  for (let state = 0; state < STATE_COUNT; state++) {
    // The right half of the code table acts as the left half does.
    table.copyWithin((state << 8) | 0xa0, (state << 8) | 0x20, (state << 8) | 0x80);
    if (!dialect.noC1) on(state, C1, Action.Widen, ESCAPE);
    else if (state === GROUND) on(state, C1, Action.Print);
    on(state, CAN, Action.Execute, GROUND);
    on(state, SUB, Action.Execute, GROUND);
    on(state, ESC, Action.Begin, ESCAPE);
  }
  on(DCS_DATA, ESC, Action.None, DCS_ESCAPE);
  for (const cancel of [CAN, SUB]) on(DCS_DATA, cancel, Action.Retake, ESCAPE);
  on(DCS_DATA, ST, Action.Unhook, GROUND);
  on(DCS_ESCAPE, [0, 0x7f], Action.Retake, ESCAPE);
  on(DCS_ESCAPE, [0xa0, 0xff], Action.Retake, ESCAPE);
  on(DCS_ESCAPE, '\\', Action.Unhook, GROUND);
  return table;
}
