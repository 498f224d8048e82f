// Sending the screen, from the start of entry to the cursor.

import { eachRow } from '../../terminal/cells.ts';
import { chars, CR, DEL, FF, LF, SP, STX, SUB, US } from '../../terminal/controls.ts';
import { PROTECTED } from '../../terminal/style.ts';
import { END_BLINK, SOE, START_BLINK, TAB_MARKER } from './codes.ts';
import { codeOf, type Display } from './display.ts';
import { type Command, command, type Machine } from './machine.ts';
import { CHANGED, encodeCharacteristics, isProtected } from './marks.ts';
import { hasRoom, post } from './replies.ts';
import type { TransmitMode } from './state.ts';

const SENT_AS_THEY_ARE = [TAB_MARKER, LF, FF, START_BLINK, END_BLINK, SOE];
/** A code that the line cannot carry goes back in the form that placed it. */
const ON_THE_LINE = Array.from({ length: 256 }, (_, code) =>
  (code >= SP && code <= DEL) || SENT_AS_THEY_ARE.includes(code) ? chars(code) : `\x1b{${code}}`,
);

/** Holds spaces back until something follows them on the same row and in the same field. */
class Message {
  private spaces = 0;
  private inProtectedRun = false;

  constructor(private text: string) {}

  cell(code: number, leftOut: boolean): void {
    if (!leftOut) this.endProtectedRun();
    if (leftOut) this.inProtectedRun = true;
    else if (code === SP) this.spaces++;
    else {
      this.text += this.spaces === 0 ? ON_THE_LINE[code]! : ' '.repeat(this.spaces) + ON_THE_LINE[code]!;
      this.spaces = 0;
    }
  }

  control(bytes: string): void {
    this.text += bytes;
    this.spaces = 0;
  }

  endProtectedRun(): void {
    if (this.inProtectedRun) this.control(chars(SUB));
    this.inProtectedRun = false;
  }

  /** The spaces up to the cursor are part of the message. */
  finish(): string {
    this.endProtectedRun();
    return this.text + ' '.repeat(this.spaces);
  }
}

/** How every text to the host starts. A host counts these bytes to find the data, so the NUL is needed. */
const opening = (display: Display, address: number): string =>
  `${chars(STX)}\x1b\x0b${display.position(address)}\x00\x0f`;

function compose(pwt: Machine, display: Display, mode: TransmitMode, last: number): string {
  const { page, cols } = display;
  const first = display.startOfEntry();
  const hasSoe = display.codeAt(first) === SOE;
  const message = new Message(opening(display, first) + (hasSoe ? chars(SOE) : ''));
  const fields = display.fieldsIn(first, last + 1);
  const isSent = (mark: number): boolean => {
    if (mode !== 'CHAN') return mode === 'ALL' || !isProtected(mark);
    return mark === 0 ? display.unformattedChanged || fields.length === 1 : (mark & CHANGED) !== 0;
  };
  for (const { start, end, mark } of fields) {
    if (!isSent(mark)) continue;
    if (mark !== 0 && (start >= first || pwt.settings.fcc_before_soe)) {
      message.control(chars(US) + display.position(start) + encodeCharacteristics(mark, pwt.expandedFcc));
    }
    let at = Math.max(start, first);
    eachRow(page, at, Math.min(end, last + 1), ({ glyphs, styles }, from, to) => {
      for (let col = from; col < to; col++, at++) {
        if (at > first || !hasSoe)
          message.cell(codeOf(glyphs[col]!), mode !== 'ALL' && (styles[col]! & PROTECTED) !== 0);
      }
      if (to === cols && at <= last) message.control(chars(CR));
    });
    message.endProtectedRun();
    if (end <= last) message.control('');
  }
  return message.finish();
}

/**
 * Returns whether there was room for the message.
 * @param last The last cell to send.
 */
export function transmit(pwt: Machine, screen: number, mode: TransmitMode, last: number): boolean {
  if (!hasRoom(pwt, screen)) return false;
  const display = pwt.displays[screen]!;
  post(pwt, screen, compose(pwt, display, mode, last));
  if (pwt.settings.transmit_clears_changed) display.clearChanged();
  pwt.state.stations[screen]!.locked = true;
  return true;
}

function transmitCommand(syntax: string, mode: TransmitMode, what: string): Command {
  return command(syntax, `Transmit ${mode}: ${what}`, (pwt) => {
    const { text } = pwt.state;
    if (pwt.mayTransfer() && transmit(pwt, text.screen, mode, pwt.target.cursor)) text.locksKeyboard = true;
  });
}

export const transmitCommands: Command[] = [
  transmitCommand('DC1', 'VAR', 'the unprotected fields'),
  transmitCommand('ESC DC1', 'ALL', 'every field'),
  transmitCommand('ESC t', 'CHAN', 'the changed fields'),
  command('ESC T', 'Send cursor address', (pwt) => {
    const { target, state } = pwt;
    post(pwt, state.text.screen, opening(target, target.cursor));
  }),
];
