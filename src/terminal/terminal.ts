// The contract between an emulation and everything else. An emulation is deterministic and does no I/O.

import type { KeyEvent, PointerEvent } from './input.ts';
import type { Line } from './line.ts';
import type { PixelPlane } from './pixel-plane.ts';
import type { Printer } from './ports.ts';
import type { Screen } from './screen.ts';
import type { Schema, Values } from './setting.ts';

export interface Terminal {
  /**
   * Bytes from the host. Returns how many it took. It takes fewer than all while it is held or busy, and is
   * offered the rest again after each key, touch and timer. Any split of the same bytes gives the same result.
   */
  receive(bytes: Uint8Array, line?: number): number;
  key(event: KeyEvent): void;
  /** A touch or a click. Absent on a terminal that has neither a locator nor fields to move to. */
  pointer?(event: PointerEvent): void;
  /** The characters outside ASCII that can be typed just now, those of the national set first. */
  nationalCharacters?(): string;
  /** The host has begun a job for this printer and has yet to end it, so a pause is not the end. */
  printJobOpen?(printer: Printer): boolean;
  /**
   * Takes the settings as the operator has just left them. The screen stays, as far as they allow,
   * and a setting that did not change does not undo what the host made of it.
   */
  reconfigure(settings: Values<Schema>): void;
  /** Valid until the next call that changes the terminal. */
  screen(): Screen;
  /**
   * The whole state, even in the middle of a command, as data that survives JSON.
   * @param withoutSecrets For a disk: leave out hidden text, and any unsent message that may hold some.
   */
  save(withoutSecrets?: boolean): SavedTerminal;
  /** Takes what `save` gave. Throws, and changes nothing, if it is from another terminal or a later release. */
  restore(saved: SavedTerminal): void;
  readonly trust: TerminalTrust;
  // A simple terminal has none of these three.
  readonly timers?: Timers;
  readonly flow?: FlowQuirks;
  readonly events?: TerminalEvents;
}

/** Called by the core, which works out whether the picture can be trusted. */
export interface TerminalTrust {
  /** All that can show what the host on this line sent, on the screen or not. `save` and `restore` keep the order. */
  memory(line: number): readonly (Line | PixelPlane)[];
  /** The names of those of `Emulation.oddModes` that are on, but for any that the status line shows. */
  oddModes(): string[];
  /**
   * Does what a power cycle must, and keeps the picture: drops any half-read command, lock or pause, and leaves each odd
   * mode but for the normal ones. It sends nothing.
   */
  restart(normal: readonly string[]): void;
  /**
   * For a copy that is to print the last of what came on this line: ends Hold Screen, and drops what any other line has
   * in hand. Returns whether it may print, which it may not where the host repeats what it has had no answer to.
   */
  release?(line: number): boolean;
  /** A message is waiting for the first host to ask for it, or to acknowledge it. */
  waiting?(): boolean;
  /** Drops whatever has yet to leave for the host on this line. Returns whether there was any. */
  withdraw?(line: number): boolean;
}

/** Called by whoever keeps the terminal's time: the session, and `script` and `replay` on their virtual clock. */
export interface Timers {
  elapse(ms: number): void;
  /** Milliseconds until `elapse` has something to do; Infinity if it never will. */
  nextDue(): number;
  /** The terminal is taking its time over what it was sent, and will go on by itself when a timer runs out. */
  busy?(): boolean;
  /** The host has told it to wait. `replay` lets the time pass; `script` leaves that to its caller. */
  paused?(): boolean;
}

export type BufferPoints = Readonly<Record<'stop' | 'again' | 'go', number>>;

/** Asked by the link each time it meets or sends XON or XOFF, since the answers follow the terminal's modes. */
export interface FlowQuirks {
  /** What to send, if anything, in place of XOFF and XON on a line, in a mode where those would mean something else. */
  standIns?(line: number): readonly [stop: number, go: number] | readonly [] | undefined;
  /** Bit 7 of the host's bytes means nothing just now, so XON and XOFF may come with it set. */
  ignoresBit7?(): boolean;
  /** The next byte on this line goes to the printer. Where the path is to be clear, it is then never XON or XOFF. */
  passesThrough?(line: number): boolean;
  /** The host's XOFF counts only while something is being sent to it. */
  ignoresIdleXoff?(): boolean;
  /** With how many bytes waiting it asks the host to stop, asks again, and lets it go on. Nothing for the link's own. */
  bufferPoints?(): BufferPoints | undefined;
}

/** Called by the session when something happens outside the terminal. A terminal lists only those that it heeds. */
export interface TerminalEvents {
  /**
   * A line that is coming up starts a new login; `connected` follows. The terminal that is told has just been made, unless
   * it can have a `secondLine`: that one must itself put this line's session back as its settings have it.
   */
  newLogin?(line: number): void;
  /** A host line has come up, for the first time or again. */
  connected?(line: number): void;
  /** It has been made in place of a terminal like it that had only the first line. */
  lineAdded?(): void;
  /** Bytes on a host line were damaged or lost. */
  lineError?(line: number): void;
  /** A telnet host has turned local line editing on or off, or has announced a read. */
  lineMode?(change: LineMode): void;
  /** With no framing, the end of each `receive` may end a message. While this is open, only its closing does. */
  oneRequest?(open: boolean): void;
  /** While this is open, what arrives was already waiting, so a poll that anything follows is no longer open. */
  catchingUp?(open: boolean): void;
  receiveFromPrinter?(bytes: Uint8Array): void;
  /** The program that `Ports.runProgram` started has ended. */
  programEnded?(exitCode: number): void;
}

export interface LineMode {
  /** The terminal echoes and edits, and sends whole lines. */
  readonly edit?: boolean;
  /** The host is about to read at most this many bytes. A password is read without echo. */
  readonly read?: { readonly limit: number; readonly echo: boolean };
}

export interface SavedTerminal {
  readonly terminal: string;
  readonly version: number;
  readonly state: unknown;
}

/**
 * A private copy of the state in `saved`, once it is known to be this terminal's, in the present version.
 * @param migrations Each changes a state in place: the first from version 1 to 2, the next from 2 to 3.
 */
export function openSaved(
  saved: SavedTerminal,
  terminal: string,
  version: number,
  migrations: readonly ((state: never) => void)[] = [],
): unknown {
  if (saved.terminal !== terminal) throw new Error(`the saved state is for ${saved.terminal}, not ${terminal}`);
  if (saved.version !== version && !migrations[saved.version - 1]) {
    throw new Error(`the saved state has version ${saved.version}; this release reads version ${version}`);
  }
  const state = structuredClone(saved.state);
  for (const migrate of migrations.slice(saved.version - 1)) migrate(state as never);
  return state;
}
