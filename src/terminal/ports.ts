// What an emulation is plugged into: the host line, printers, storage and fonts.

import type { Bitmap } from './glyphs.ts';
import type { PrinterSwitches } from './printer-switches.ts';
import type { Storage } from './storage.ts';

export type FlowControl = 'none' | 'xon-xoff' | 'rts-cts' | 'dtr-cts' | 'ctrl-f-ctrl-g';

export interface LineFormat {
  readonly baudRate: number;
  readonly dataBits: 7 | 8;
  readonly parity: 'none' | 'even' | 'odd' | 'mark' | 'space';
  readonly stopBits: 1 | 2;
  readonly flowControl: FlowControl;
}

export type ModemInputs = Readonly<{ cts?: boolean; dsr: boolean; dcd: boolean }>;

/** The first host line, for a terminal that lets the host read it, change it or end it. */
export interface LineControl {
  /** The host is reached by telnet. */
  readonly telnet: boolean;
  /** Where there is no wire, it is 9600 8N1 until changed. */
  format(): LineFormat;
  /** Takes effect once what was sent before has left, and lasts until the settings change or the appliance restarts. */
  change(format: Partial<LineFormat>): void;
  /** Ends the call or the connection. The appliance then connects again. This and the rest can reach the second line. */
  hangUp(line?: number): void;
  /** The host is a program on a pty, here or at the end of SSH, so it knows the terminal by its terminfo entry. */
  onPty?(line: number): boolean;
  /** Nothing, where the port does not report them. */
  modem?(line: number): ModemInputs | undefined;
  /** Raises or drops DTR and RTS, where there is a wire. */
  setModemOutputs?(raised: boolean, line: number): void;
}

/** How to print a picture of the screen. */
export interface ScreenDump {
  readonly printer: 'epson' | 'paintjet' | 'deskjet';
  readonly landscape: boolean;
  /** Black and white change places, so that the background takes no ink. */
  readonly reverse: boolean;
  readonly formFeed: boolean;
}

export interface Printer {
  /** Prints the screen as it is during the call. Without options, the operator's settings decide how. */
  dump(options?: ScreenDump): void;
  /** Returns at once. The printer may keep the array, and calls `switches` before then or not at all. */
  write(bytes: Uint8Array, switches?: () => PrinterSwitches): void;
  /** Called by the terminal, between its writes, when a command of the host's opens or closes a job. */
  jobCommand?(open: boolean): void;
  /**
   * Called by the session with what `Terminal.printJobOpen` says, whenever that may have changed. A job that is found
   * closed with no such command was broken off.
   */
  setJobOpen?(open: boolean): void;
  /** Called by the session when it has dropped what may have been print data. */
  dataDropped?(): void;
  /** `busy`: it has no room for more, so the terminal should stop taking print data from the host. */
  status(): 'ready' | 'busy' | 'offline';
}

/** What an emulation is plugged into. */
export interface Ports {
  /** To the host. Returns at once. The line may keep the array. */
  send(bytes: Uint8Array, line?: number): void;
  /** To the first host line, ahead of whatever is waiting, even after the host's XOFF. */
  sendAhead?(byte: number): void;
  /** How many host lines there are. They count from 0, which is also the default. */
  readonly lines: number;
  /** Holds the line at space for a moment, where there is a wire to do it on. */
  sendBreak(line?: number): void;
  readonly line: LineControl;
  bell(): void;
  /** The host sent a command that this terminal does not have. It is counted, and shown in the line monitor. */
  unrecognised(command: string): void;
  /** Starts a program that the `programs` setting lists under this name, with no shell. Returns whether it did. */
  runProgram(name: string, args: readonly string[]): boolean;
  readonly storage: Storage;
  /** The glyphs of each font file that the settings name, by the setting's key and then by code. */
  readonly fonts: Readonly<Record<string, ReadonlyMap<number, Bitmap>>>;
  /** Absent while none is attached, which may change: ask each time. */
  readonly printer?: Printer;
  readonly secondPrinter?: Printer;
  /** The site wants pass-through data untouched, even where the real terminal dropped or changed bytes. */
  clearPath?(): boolean;
  /** `line`: block protocols are spoken as on the wire. `none`: host text goes straight to the screen processor. */
  readonly framing: 'line' | 'none';
}
