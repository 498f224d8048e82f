// DECTST. A loopback test needs a plug in place of the host, so it runs only off line, where the operator types the command.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { toBytes } from '../../terminal/controls.ts';
import type { Command, Machine } from './machine.ts';
import { powerUp, resetChassis } from './resets.ts';
import type { Loopback } from './state.ts';

const [ALL, POWER_UP, PRINTER_PORT, MODEM_LINES, REPEAT] = [0, 1, 3, 6, 9];
const ALL_TESTS = [1, 2, 3, 6];
const LOOPBACKS: Record<number, string> = { 2: 'RS-232 port', 3: 'Printer port', 6: 'Modem line', 7: 'DEC-423 port' };
/** Alternate bits, one way and then the other. */
const PATTERN = '*U*U';
const MODEM_PATTERN = '01';
/** Long enough for the pattern at 75 baud. */
const WAIT_MS = 1000;

function sendPattern({ state, chassis }: Machine, test: number): void {
  state.timers.loopback = WAIT_MS;
  if (test === PRINTER_PORT) chassis.printer?.write(toBytes(PATTERN));
  else if (test === MODEM_LINES) chassis.setModemOutputs(false);
  else chassis.send(PATTERN);
}

/** Returns whether a test was listening to that port. */
export function hearLoopback({ state: { loopback } }: Machine, port: 'line' | 'printer', text: string): boolean {
  if (!loopback || loopback.tests[0] === MODEM_LINES || (loopback.tests[0] === PRINTER_PORT) !== (port === 'printer'))
    return false;
  loopback.heard = (loopback.heard + text).slice(-PATTERN.length);
  return true;
}

export function stopTests({ state, chassis }: Machine): void {
  if (state.loopback?.tests[0] === MODEM_LINES) chassis.setModemOutputs(true);
  state.loopback = state.testResult = null;
}

/** The plug joins RTS to CTS and DTR to DSR. They are read once dropped and once raised. Returns whether that is done. */
function readModemLines({ state, chassis }: Machine, loopback: Loopback): boolean {
  const { cts, dsr } = chassis.modem() ?? {};
  loopback.heard += cts === undefined || cts !== dsr ? '?' : String(Number(cts));
  chassis.setModemOutputs(true);
  if (loopback.heard.length < MODEM_PATTERN.length) state.timers.loopback = WAIT_MS;
  return loopback.heard.length >= MODEM_PATTERN.length;
}

/** Judges the running test and starts the next. Repeating ends at the first failure. */
export function nextLoopback(vt: Machine): void {
  const { state } = vt;
  if (!state.loopback) return;
  if (state.loopback.tests[0] === MODEM_LINES && !readModemLines(vt, state.loopback)) return;
  const { tests, repeat, heard } = state.loopback;
  const finished = tests.shift()!;
  if (heard !== (finished === MODEM_LINES ? MODEM_PATTERN : PATTERN)) {
    state.malfunction = true;
    state.testResult?.push(`${LOOPBACKS[finished]!} loopback failed`);
  }
  if (repeat && !state.malfunction) tests.push(finished);
  state.loopback = tests.length > 0 ? { tests, repeat, heard: '' } : null;
  if (state.loopback) sendPattern(vt, tests[0]!);
}

function confidenceTest(vt: Machine, sequence: Sequence): void {
  const kind = sequence.get(0);
  const asked = sequence.count > 1 ? sequence.all().slice(1) : [ALL];
  const tests = [...new Set(asked.flatMap((test) => (test === ALL ? ALL_TESTS : [test])))];
  const loopbacks = tests.filter((test) => test in LOOPBACKS);
  if (kind !== 4 || (loopbacks.length === 0 && !tests.includes(POWER_UP))) return;
  powerUp(vt);
  resetChassis(vt);
  const { state, settings } = vt;
  state.testResult = settings.on_line ? loopbacks.map((test) => `${LOOPBACKS[test]!} loopback not run: on line`) : [];
  if (settings.on_line || loopbacks.length === 0) return;
  state.loopback = { tests: loopbacks, repeat: tests.includes(REPEAT), heard: '' };
  sendPattern(vt, loopbacks[0]!);
}

export const selfTestCommands: Command[] = [
  {
    mnemonic: 'DECTST',
    syntax: 'CSI Pn ; Ps y',
    name: 'After a 4, test: all (0), power-up (1), the line (2, 7), the printer port (3), modem lines (6); repeat (9)',
    run: confidenceTest,
  },
];
