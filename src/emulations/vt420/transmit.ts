// Transmit rate limiting, for a host that cannot take a burst.

import type { Settings } from './settings.ts';
import type { State } from './state.ts';

/** The manual promises 150 to 180 characters a second, evenly spaced. */
const CHARACTER_MS = 6;
const MAX_WAITING = 4096;

/** As much of a machine as sending takes. */
interface Sender {
  readonly state: State;
  readonly settings: Settings;
  readonly chassis: { send(text: string): void };
}

/** The host has locked the keyboard, or there is no room for what it would send. */
export function keyboardWaits({ state }: Sender): boolean {
  return state.modes.keyboardLocked || state.outbox.length >= MAX_WAITING;
}

export function sendNext({ state, chassis }: Sender): void {
  const { limitTransmit } = state.modes;
  const text = limitTransmit ? state.outbox.charAt(0) : state.outbox;
  if (text === '') return;
  state.outbox = state.outbox.slice(text.length);
  state.timers.transmit = limitTransmit ? CHARACTER_MS : undefined;
  chassis.send(text);
}

export function transmit(vt: Sender, text: string): void {
  const { state, settings } = vt;
  if (!settings.on_line) return;
  if (state.outbox.length < MAX_WAITING) state.outbox += text;
  if (state.timers.transmit === undefined || !state.modes.limitTransmit) sendNext(vt);
}
