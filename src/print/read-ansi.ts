// ANSI commands, as a VT420 and the hosts of DEC's printers send them. Only the choice of character set is obeyed.

import { type Mechanism, passOver, type Reading } from './command-reader.ts';

/** What follows CSI. A control ends it too. */
export function* readControlSequence(mechanism: Mechanism): Reading {
  mechanism.language = 'ansi';
  yield* passOver(mechanism.input, /^[ -?]+/);
  mechanism.input.take(/^[@-~]/);
}

/** What follows DCS, up to its ST or another escape sequence. */
export function* readControlString({ input, carriage }: Mechanism): Reading {
  if (input.take(/^[\d;]*q/)) carriage.lacksGraphics = true;
  yield* passOver(input, /^[^\x18\x1b\x9c]+/);
  input.take(/^\x1b\\/);
}

/** The commands that an Epson would read differently. */
export function* readAnsi(mechanism: Mechanism): Reading<boolean> {
  const { input, wheel } = mechanism;
  if (input.take(/^\[/)) yield* readControlSequence(mechanism);
  // To an Epson, ESC P is ten characters an inch, and text follows it.
  else if (input.take(/^P(?=[\d;]+q|q["#!]|\d*(;\d*)+[{y])/)) yield* readControlString(mechanism);
  else if (input.take(/^c(?!.[\0-\x04])/s)) wheel.reset();
  else return input.take(mechanism.language === 'ansi' ? /^(#[3-68]|[DN])/ : /^#[3-68]/) !== null;
  return true;
}

/** Any escape sequence at all. */
export function readOther({ input, wheel }: Mechanism): void {
  const [, set, name] = input.take(/^([()])([ -/]*[0-~])/) ?? [];
  if (name) wheel.designate(set === '(' ? 0 : 1, name);
  else input.take(/^[ -/]*[0-~]?/);
}
