// What every PWT 120 command works on: the state, the screens and the ports.

import type { ByteCommand } from '../../terminal/byte-commands.ts';
import { C0_NAMES, chars, DEL, SP } from '../../terminal/controls.ts';
import type { Ports } from '../../terminal/ports.ts';
import { Display } from './display.ts';
import type { Settings } from './settings.ts';
import { initialState, type Parameters, type State, type Station } from './state.ts';

export type Command = ByteCommand<Machine>;

/** A command whose syntax is its only name. */
export function command(syntax: string, name: string, run: Command['run'], arity?: Command['arity']): Command {
  return { mnemonic: syntax, syntax, name, run, ...(arity && { arity }) };
}

/** The same command, counted as one that may go over the whole screen. */
export function sweeping(each: Command): Command {
  const run = (pwt: Machine): void => {
    pwt.sweeps++;
    each.run(pwt);
  };
  return { ...each, run };
}

/** One byte asks for a whole screen, so a host text gets only so many transmit and print commands. */
const MAX_TRANSFERS = 16;

export class Machine {
  state: State;
  displays: [Display, Display];
  /** The operator's control page, while it is open. */
  controlPage: Display | null = null;
  /** How many `sweeping` commands the present part of the host's text has held. */
  sweeps = 0;
  /** More frames may be waiting behind the one in hand. Only the last may be answered, and `lastAnswer` does that. */
  catchingUp = false;
  lastAnswer: (() => void) | undefined;

  constructor(
    public settings: Settings,
    readonly ports: Ports,
  ) {
    this.state = initialState(settings);
    this.displays = this.blankDisplays();
  }

  get screenCount(): number {
    return this.settings.columns === '80' && this.state.inForce.sid < DEL ? this.settings.screens : 1;
  }

  /** The screen that the host's text is going to. */
  get target(): Display {
    return this.displays[this.state.text.screen]!;
  }

  /** What the operator sees and types on. */
  get shown(): Display {
    return this.controlPage ?? this.displays[this.state.shownScreen]!;
  }

  get shownStation(): Station {
    return this.state.stations[this.state.shownScreen]!;
  }

  get expandedFcc(): boolean {
    return this.state.parameters.TF === 'EF';
  }

  /** Starts afresh, with every parameter in force. */
  reset(parameters: Parameters): void {
    this.state = initialState(this.settings, parameters);
    this.displays = this.blankDisplays();
    this.controlPage = null;
    this.noteActivity();
  }

  answer(speak: () => void): void {
    if (this.catchingUp) this.lastAnswer = speak;
    else speak();
  }

  /** Puts off the automatic hang-up. */
  noteActivity(): void {
    this.state.timers.inactive = this.state.inForce.hangUpAfter || undefined;
  }

  /** Counts a transmit or print command, and says whether to obey it. */
  mayTransfer(): boolean {
    const count = ++this.state.text.transfers;
    if (count === MAX_TRANSFERS + 1) this.ports.unrecognised(`over ${MAX_TRANSFERS} transmits and prints in one text`);
    return count <= MAX_TRANSFERS;
  }

  unrecognised(...bytes: number[]): void {
    const word = (byte: number): string => C0_NAMES[byte] ?? (byte === SP ? 'SP' : byte === DEL ? 'DEL' : chars(byte));
    this.ports.unrecognised(bytes.map(word).join(' '));
  }

  private blankDisplays(): [Display, Display] {
    const cols = Number(this.settings.columns);
    return [Display.blank(cols), Display.blank(cols)];
  }
}
