// A costly frame is obeyed a part at a time.

import { expect, test } from 'vitest';
import { bytes } from '../../support/rig.ts';
import { ACK, alone, frame, NO_TRAFFIC, polled } from './uniscope.ts';

/** Pushes an X right by 70 cells, then writes at home. */
const COSTLY = frame(`\x02X\x1be${'\x1bD'.repeat(70)}END`);
const FINISHED = `${'END'.padEnd(70)}X`;

test('it rests after 64 insertions, with the keyboard locked and the next frame left waiting', () => {
  const pwt = alone();
  expect(pwt.host(COSTLY + frame(''))).toBe(COSTLY.length);
  expect(pwt.host(frame(''))).toBe(0);
  pwt.key('Digit1');
  expect([pwt.row(0), pwt.log.bells, pwt.terminal.timers.nextDue()]).toEqual(['X'.padStart(65), 1, 0]);
  pwt.terminal.timers.elapse(0);
  expect([pwt.row(0), pwt.terminal.timers.busy(), pwt.terminal.screen().locked]).toEqual([FINISHED, false, false]);
  expect(pwt.say('')).toBe(frame(ACK));
});

test('it goes on by itself, and the poll behind it is then answered', () => {
  const pwt = polled();
  pwt.headless.deliver(bytes(frame(`\x02${'\t'.repeat(3000)}`), COSTLY, frame('')));
  expect([pwt.text(), pwt.sent()]).toEqual([FINISHED, frame(ACK)]);
});

test('a state saved between the parts goes on, but one saved for a disk leaves the host to repeat the text', () => {
  const [pwt, whole, fromDisk] = [alone(), alone(), alone()];
  pwt.host(COSTLY);
  whole.terminal.restore(JSON.parse(JSON.stringify(pwt.terminal.save())));
  whole.terminal.timers.elapse(0);
  expect(whole.row(0)).toBe(FINISHED);
  const saved = pwt.terminal.save(true);
  expect(JSON.stringify(saved)).not.toContain('END');
  fromDisk.terminal.restore(saved);
  expect([fromDisk.say(''), fromDisk.terminal.screen().locked]).toEqual([NO_TRAFFIC, false]);
});

test('the Reset key abandons the rest', () => {
  const pwt = alone();
  pwt.host(COSTLY);
  pwt.key('Ctrl+Alt+KeyR');
  pwt.terminal.timers.elapse(0);
  expect([pwt.row(0), pwt.terminal.timers.busy()]).toEqual(['', false]);
});
