// What the terminal says to the host, and when: on a polled line it speaks only in answer to a poll.

import { chars, ETX, SP, STX, toBytes } from '../../terminal/controls.ts';
import { Body, GENERAL_DID, PRINTER_DID, PrinterStatus } from './codes.ts';
import { encodeFrame, encodeNoTraffic } from './frames.ts';
import type { Machine } from './machine.ts';
import { printerStatus } from './printing.ts';
import type { Settings } from './settings.ts';
import type { Reply, Station } from './state.ts';

/** For each screen. */
const MAX_WAITING = 32;
const DISCONNECT_MS = 2000;

export const isText = (body: string): boolean => body.charCodeAt(0) === STX;
const isFunctionKey = (body: string): boolean => body.charCodeAt(0) >= SP;

function speak({ state, ports, settings }: Machine, screen: number, { did, body }: Reply): void {
  state.lastSpeaker = screen;
  ports.send(encodeFrame(chars(state.inForce.rid, state.inForce.sid + screen, did) + body, settings));
}

export function hasRoom({ state }: Machine, screen: number): boolean {
  return state.stations[screen]!.waiting.length < MAX_WAITING;
}

/** Text or a key's code leaves at the next poll, or at once where there is no framing. Returns whether there was room. */
export function post(pwt: Machine, screen: number, body: string): boolean {
  const { state, ports } = pwt;
  if (!hasRoom(pwt, screen)) return false;
  if (ports.framing === 'line') state.stations[screen]!.waiting.push(body);
  else if (state.unframed.addressed) speak(pwt, screen, { did: GENERAL_DID, body });
  else ports.send(toBytes(body + chars(ETX)));
  return true;
}

const isMessage = (reply: Reply | null): reply is Reply =>
  reply?.did === GENERAL_DID && reply.body !== Body.acknowledge;

export const hasMessage = ({ waiting, kept }: Station): boolean => waiting.length > 0 || isMessage(kept);

/** Drops the texts and keys that the host has not acknowledged, and the lock that waits for their answer. Returns whether there were any. */
export function withdrawMessages(station: Station, { function_keys_lock }: Settings): boolean {
  const { kept, waiting } = station;
  if (isMessage(kept)) {
    const acknowledges = kept.body.startsWith(Body.acknowledge);
    waiting.push(kept.body.slice(acknowledges ? Body.acknowledge.length : 0));
    station.acknowledgementDue ||= acknowledges;
    station.kept = null;
  }
  if (waiting.some((body) => isText(body) || (function_keys_lock && isFunctionKey(body)))) station.locked = false;
  station.waiting = [];
  return waiting.some((body) => body !== Body.disconnect);
}

/** The host is told first, if it polls in time. */
export function requestDisconnect(pwt: Machine): void {
  if (pwt.state.timers.disconnect !== undefined) return;
  post(pwt, pwt.state.shownScreen, Body.disconnect);
  pwt.state.timers.disconnect = DISCONNECT_MS;
}

export function hangUp({ state, ports }: Machine): void {
  // Any other message is still good on the next call.
  for (const station of state.stations) {
    station.waiting = station.waiting.filter((body) => body !== Body.disconnect);
    if (station.kept?.body.endsWith(Body.disconnect)) station.kept = null;
  }
  state.timers.inactive = state.timers.disconnect = state.timers.polled = undefined;
  ports.line.hangUp();
}

function nextReply({ state }: Machine, station: Station, statusOnly: boolean): Reply | null {
  const { printerReplyDue, waiting } = station;
  const acknowledgement = station.acknowledgementDue ? Body.acknowledge : '';
  station.acknowledgementDue = false;
  if (printerReplyDue === 'busy') {
    station.printerReplyDue = 'no-longer-busy';
    return { did: PRINTER_DID, body: Body.busy };
  }
  if (printerReplyDue && state.printJobs.length === 0) {
    station.printerReplyDue = null;
    return { did: PRINTER_DID, body: acknowledgement + Body.noLongerBusy };
  }
  const traffic = waiting.length === 0 ? '' : statusOnly ? Body.textWaiting : waiting.shift()!;
  return acknowledgement || traffic ? { did: GENERAL_DID, body: acknowledgement + traffic } : null;
}

/** Of the screens addressed, the one whose last reply the host means. */
function lastOf({ state }: Machine, screens: readonly number[]): number {
  return screens.length > 1 ? state.lastSpeaker : screens[0]!;
}

/** From here on, the same text again is a second copy and no repeat. */
export function forgetPrint(station: Station): void {
  station.printUnconfirmed = false;
  station.lastText = '';
}

export function acknowledged(pwt: Machine, screens: readonly number[]): void {
  const station = pwt.state.stations[lastOf(pwt, screens)]!;
  // While another busy is due, the one that the host heard was for an earlier print.
  if (station.kept?.body === Body.busy && station.printerReplyDue !== 'busy') forgetPrint(station);
  station.kept = null;
}

export function retransmit(pwt: Machine, screens: readonly number[]): void {
  const screen = lastOf(pwt, screens);
  const { kept } = pwt.state.stations[screen]!;
  if (kept) speak(pwt, screen, kept);
  else pwt.ports.send(encodeNoTraffic(pwt.settings));
}

/** One poll gets one reply, however many screens it addresses. */
export function answerPoll(pwt: Machine, screens: readonly number[], statusOnly: boolean): void {
  const { stations } = pwt.state;
  pwt.state.hostPolls = true;
  if (isQuiet(stations[0]) && isQuiet(stations[1])) pwt.ports.send(encodeNoTraffic(pwt.settings));
  else answerInTurn(pwt, screens, statusOnly);
}

function isQuiet({ kept, acknowledgementDue, printerReplyDue, waiting }: Station): boolean {
  return kept === null && !acknowledgementDue && printerReplyDue === null && waiting.length === 0;
}

/** Asks about a reply that the host has not acknowledged. Returns whether there was one. */
function requestReply(pwt: Machine, screens: readonly number[]): boolean {
  for (const screen of screens) {
    const station = pwt.state.stations[screen]!;
    // Word that text is waiting needs no acknowledgement: the text itself is the better answer.
    if (station.kept?.body === Body.textWaiting) station.kept = null;
    if (!station.kept) continue;
    speak(pwt, screen, { did: GENERAL_DID, body: Body.replyRequest });
    return true;
  }
  return false;
}

function answerInTurn(pwt: Machine, screens: readonly number[], statusOnly: boolean): void {
  const { stations, lastSpeaker } = pwt.state;
  if (requestReply(pwt, screens)) return;
  // A host that misses its acknowledgement repeats its text, so that comes first. Otherwise the screens take turns.
  const rank = (screen: number): number => (stations[screen]!.acknowledgementDue ? 0 : screen === lastSpeaker ? 2 : 1);
  for (const screen of screens.toSorted((a, b) => rank(a) - rank(b))) {
    const station = stations[screen]!;
    station.kept = nextReply(pwt, station, statusOnly);
    if (station.kept) return speak(pwt, screen, station.kept);
  }
  pwt.ports.send(encodeNoTraffic(pwt.settings));
}

export const isPrinterStatus = ({ did, body }: Reply): boolean =>
  did === PRINTER_DID && Object.values(PrinterStatus).some((status) => body.endsWith(status));

/**
 * A poll of the printer gets its status. No traffic would make the host select for ever, and it takes busy for an
 * error, so a print that it has not yet heard of gets a plain acknowledgement.
 */
export function answerSelection(pwt: Machine, screens: readonly number[]): void {
  const { state } = pwt;
  const screen = screens[0]!;
  const station = state.stations[screen]!;
  const { kept } = station;
  state.hostPolls = true;
  if (station.printerReplyDue === 'busy' || kept?.body === Body.busy) {
    station.printerReplyDue = null;
    station.acknowledgementDue = true;
    if (kept?.body === Body.busy) station.kept = null;
  }
  // A host that selects again has missed the last status, and is better served by a new one.
  if (kept && isPrinterStatus(kept)) {
    station.acknowledgementDue ||= kept.body.startsWith(Body.acknowledge);
    station.kept = null;
  }
  if (requestReply(pwt, screens)) return;
  const status = printerStatus(pwt);
  if (status === PrinterStatus.absent) state.notice = 'NO PRINTER';
  station.kept = { did: PRINTER_DID, body: (station.acknowledgementDue ? Body.acknowledge : '') + status };
  station.acknowledgementDue = false;
  speak(pwt, screen, station.kept);
}
