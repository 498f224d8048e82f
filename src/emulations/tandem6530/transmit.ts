// Sending to the host: a line in conversational mode; in block mode, a block that may wait to be asked for.

import { chars, CR, EOT, ETX, SI, SO, SOH, STX } from '../../terminal/controls.ts';
import { G1 } from './codes.ts';
import type { Machine } from './machine.ts';
import type { Message } from './state.ts';
import { built } from './text-builder.ts';

/** A host that asks and never reads loses the oldest answers. */
const MAX_WAITING = 8;

export function lrcOf(text: string): number {
  let lrc = 0;
  for (let i = 0; i < text.length; i++) lrc ^= text.charCodeAt(i);
  return lrc;
}

/** On a 7-bit line, G1 characters travel between SO and SI. */
export function forLine(t: Machine, text: string): string {
  if (t.mask & G1) return text;
  let shift = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if ((code & G1) !== shift) built.add(shift ? SI : SO);
    shift = code & G1;
    built.add(code & ~G1);
  }
  if (shift) built.add(SI);
  return built.take();
}

function sequenceByte({ settings, state, onWire }: Machine, { opener, pfKey }: Message): string {
  const which = settings.sequence_byte;
  const numbered = pfKey ? which !== 'none' : onWire && opener === STX && (which === 'sent' || which === 'both-ways');
  if (!numbered) return '';
  state.line.sequence ^= 1;
  return `${state.line.sequence ^ 1}`;
}

function transmit(t: Machine, message: Message): void {
  const { line } = t.state;
  const text = sequenceByte(t, message) + forLine(t, message.body);
  const opener = chars(message.opener);
  if (t.ports.line.telnet) {
    const bare = message.opener !== SOH && t.settings.telnet_reads === 'bare';
    if (bare) return t.send((message.opener === STX ? '' : opener) + text + chars(EOT));
    return t.send(opener + text + chars(ETX, 0) + (t.settings.end_with_eot ? chars(EOT) : ''));
  }
  const block = opener + text + chars(ETX, lrcOf(text) ^ ETX);
  if (t.onWire) Object.assign(line, { reading: false, unacknowledged: block, retries: 0 });
  t.send(block);
}

export function sendBlock(t: Machine, message: Message, fromKey = false): void {
  const { line } = t.state;
  const policy = t.settings.wait_for_enq;
  const waits = t.onWire && !line.reading && (policy === 'everything' || (fromKey && policy === 'function-keys'));
  if (waits) line.outbox = [...line.outbox, message].slice(-MAX_WAITING);
  else transmit(t, message);
}

/** A report, ended as the mode requires. */
export function reply(t: Machine, body: string): void {
  if (t.inBlockMode) sendBlock(t, { opener: SOH, body });
  else t.send(chars(SOH) + forLine(t, body) + chars(CR));
}

export function hostReads(t: Machine): void {
  const { line } = t.state;
  const waiting = line.outbox.shift();
  if (waiting) transmit(t, waiting);
  else line.reading = true;
}

/** The host sends ENQ once. If that came while the terminal was off or the line was down, both would wait for ever. */
export function assumeHostReads(t: Machine): void {
  if (t.inBlockMode) t.state.line.reading = true;
}

/** A block that is not acknowledged may be asked for again, until the host has answered it and unlocked the keyboard. */
export function awaitsHost({ state: { line, lock } }: Machine): boolean {
  return line.outbox.length > 0 || (line.unacknowledged !== '' && lock === 'locked');
}

/** Drops the blocks that the host has not taken, and the lock that waits for its answer if it never had them. */
export function withdrawBlocks(t: Machine): boolean {
  const { state } = t;
  const { line } = state;
  const any = awaitsHost(t);
  if (line.outbox.length > 0 && state.lock === 'locked') state.lock = null;
  Object.assign(line, { outbox: [], unacknowledged: '' });
  return any;
}

export function hostAcknowledges(t: Machine): void {
  const { line } = t.state;
  if (line.unacknowledged && t.settings.end_with_eot) t.send(chars(EOT));
  line.unacknowledged = '';
}

export function hostRejects(t: Machine): void {
  const { line } = t.state;
  if (!line.unacknowledged) return;
  if (line.retries++ < t.settings.retries) return t.send(line.unacknowledged);
  line.unacknowledged = '';
  t.send(chars(EOT));
  t.complain('COMMUNICATIONS ERROR');
}
