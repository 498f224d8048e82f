// What a sound frame from the host means: a poll, text, or a request about the line.

import type { CommandInfo } from '../../terminal/command.ts';
import { BEL, DLE, ENQ, EOT, NAK, STX, toText } from '../../terminal/controls.ts';
import { Body, GENERAL_DID, GENERAL_RID, GENERAL_SID, PRINTER_DID } from './codes.ts';
import { takeText } from './host-text.ts';
import type { Machine } from './machine.ts';
import { feedPrinter, printerIsBackedUp } from './printing.ts';
import {
  acknowledged,
  answerPoll,
  answerSelection,
  forgetPrint,
  hangUp,
  isPrinterStatus,
  retransmit,
} from './replies.ts';

export const ADDRESS_BYTES = 3;
const ONE = 0x31;
/** How long the status line shows POLL. */
const POLLED_MS = 2000;
const [NEITHER, FIRST, SECOND, BOTH] = [[], [0], [1], [0, 1]];

export function screensAt({ state, screenCount }: Machine, sid: number): readonly number[] {
  if (sid === GENERAL_SID) return screenCount > 1 ? BOTH : FIRST;
  if (sid === state.inForce.sid) return FIRST;
  return screenCount > 1 && sid === state.inForce.sid + 1 ? SECOND : NEITHER;
}

export function messageWait({ state, ports }: Machine, screen: number): void {
  state.stations[screen]!.messageWaiting = true;
  ports.bell();
}

export function takeFrame(pwt: Machine, frame: Uint8Array, length: number): void {
  const { state } = pwt;
  pwt.lastAnswer = undefined;
  if (length < ADDRESS_BYTES || (frame[0] !== state.inForce.rid && frame[0] !== GENERAL_RID)) return;
  const screens = screensAt(pwt, frame[1]!);
  if (screens.length === 0 || (frame[2] !== GENERAL_DID && frame[2] !== PRINTER_DID)) return;
  pwt.noteActivity();
  state.timers.polled = POLLED_MS;
  feedPrinter(pwt);
  if (length === ADDRESS_BYTES) takePoll(pwt, screens, frame, false);
  else takeBody(pwt, screens, frame, length);
}

function takePoll(pwt: Machine, screens: readonly number[], frame: Uint8Array, statusOnly: boolean): void {
  if (frame[2] === PRINTER_DID) pwt.answer(() => answerSelection(pwt, screens));
  else pwt.answer(() => answerPoll(pwt, screens, statusOnly));
}

/** There are no sequence numbers: a print is a repeat if it is the same as one that the host has not heard arrived. */
function takeTextOnce(pwt: Machine, screen: number, frame: Uint8Array, from: number, to: number): void {
  const { state } = pwt;
  const station = state.stations[screen]!;
  const text = (): string => toText(frame.subarray(from, to));
  // A host that goes on to its text has heard the printer's status.
  if (station.kept && isPrinterStatus(station.kept)) station.kept = null;
  if (state.hostPolls && station.printUnconfirmed && station.lastText === text()) {
    if (station.kept?.body === Body.busy) station.kept = null;
    station.printerReplyDue = 'busy';
    return;
  }
  // Text that gets no acknowledgement is sent again, so nothing is lost while the printer catches up.
  if (printerIsBackedUp(pwt)) return;
  station.acknowledgementDue = true;
  forgetPrint(station);
  takeText(pwt, screen, frame, from, to);
  // A costly text may print in a later part.
  if (station.printUnconfirmed || state.text.rest !== undefined) station.lastText = text();
}

function takeBody(pwt: Machine, screens: readonly number[], frame: Uint8Array, length: number): void {
  const screen = screens[0]!;
  let at = ADDRESS_BYTES;
  const skip = (first: number, second?: number): boolean => {
    const end = at + (second === undefined ? 1 : 2);
    const found = end <= length && frame[at] === first && (second === undefined || frame[at + 1] === second);
    if (found) at = end;
    return found;
  };
  // The acknowledgement may stand on either side of a status poll's ENQ.
  const early = skip(ENQ);
  if (skip(DLE, ONE)) acknowledged(pwt, screens);
  const statusOnly = early || skip(ENQ);

  if (at === length) takePoll(pwt, screens, frame, statusOnly);
  else if (skip(DLE, NAK)) pwt.answer(() => retransmit(pwt, screens));
  else if (skip(DLE, EOT)) hangUp(pwt);
  else if (skip(BEL)) {
    messageWait(pwt, screen);
    if (skip(STX) && at < length) takeTextOnce(pwt, screen, frame, at, length);
    else pwt.state.stations[screen]!.acknowledgementDue = true;
  } else if (skip(STX)) takeTextOnce(pwt, screen, frame, at, length);
  else pwt.unrecognised(...frame.subarray(at, Math.min(at + 2, length)));
}

const message = (body: string, name: string, did = 'did'): CommandInfo => {
  const syntax = `SOH rid sid ${did} ${body} ETX bcc`.replace('  ', ' ');
  return { mnemonic: syntax, syntax, name };
};

export const lineMessages = [
  message('', 'Traffic poll'),
  message('DLE 1', 'Poll that acknowledges the last reply'),
  message('', 'Select the printer, which is DID 73; `DLE 1` may go with it', 's'),
  message('ENQ', 'Status poll: report, but send no text'),
  message('DLE NAK', 'Send the last reply again'),
  message('STX text', 'Text'),
  message('BEL STX', 'Message wait'),
  message('DLE EOT STX', 'Disconnect'),
];
