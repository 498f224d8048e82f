// The interface that every host driver implements.

import type { Emulation } from '../terminal/emulation.ts';
import type { LineFormat } from '../terminal/ports.ts';
import type { LineMode } from '../terminal/terminal.ts';

/** How characters look on the wire. */
export type WireFormat = Omit<LineFormat, 'flowControl'>;

/** `overrun`: the UART or the kernel lost bytes. `overflow`: one of our own buffers filled. */
export type LineError = 'parity' | 'framing' | 'overrun' | 'overflow';

export type Carrier = 'dcd' | 'dsr';

/** Some adapters do not report CTS. */
export type ModemLines = Readonly<Record<'dsr' | 'dcd' | 'ri' | 'dtr' | 'rts', boolean> & { cts?: boolean }>;

/** Something that the operator should know of a line that is still in use. */
export interface Caution {
  readonly title: string;
  /** The cause and the cure. */
  readonly detail: string;
  /** It need only be read, and goes once the operator has opened the notes. */
  readonly untilRead?: boolean;
}

export interface ConnectionEvents {
  /** The array is only valid during the call. */
  data(bytes: Uint8Array): void;
  /** The far end went away. The connection has already let go of what it held. Not called after `close`. */
  lost(problem: LineProblem): void;
  /** Comes in order with `data`. */
  lineMode?(change: LineMode): void;
  error?(kind: LineError, count: number): void;
  /** It stands until it is withdrawn, with nothing for the same topic, or the connection ends. */
  caution?(topic: string, caution?: Caution): void;
  /** Asked after each read of a serial port: how long to let bytes gather before the next. */
  restMs?(): number;
}

export interface Connection {
  /** Never blocks. Returns how many bytes it took, which may be none. */
  write(bytes: Uint8Array): number;
  /** Stops or resumes `data`. While it is stopped the kernel holds what arrives, and drops RTS if asked to. */
  setReading(reading: boolean): void;
  /** Raises or drops DTR. Absent, like `sendBreak`, where there is no wire. */
  setDtr?(raised: boolean): void;
  setRts?(raised: boolean): void;
  sendBreak?(ms?: number): void;
  /** Everything written has left the port. Absent where that cannot be told. */
  drained?(): boolean;
  /** Bytes that were written, or just offered, cannot leave, because CTS is down. */
  heldBack?(): boolean;
  /** Throws away what was written and has not left. */
  discard?(): void;
  /** Takes effect at once, or returns false and changes nothing. Absent where there is no wire. */
  setFormat?(format: WireFormat, rtsCts: boolean): boolean;
  /** The speed that a device server has given its port, which may not be the one that was asked for. */
  baudRate?(): number | undefined;
  /** Nothing, where the port does not report them. */
  modem?(): ModemLines | undefined;
  /** The port reports its modem lines only when they change, so until it does the carrier is taken to be up. */
  presumesCarrier?(): boolean;
  close(): Promise<void>;
}

export interface Rs485Options {
  /** What turns the transmitter on: the adapter itself, RTS raised, or RTS dropped. */
  readonly direction: 'automatic' | 'rts' | 'rts-inverted';
  /** The receiver hears what is sent. */
  readonly echo: boolean;
}

/** What the settings ask of a port, beyond where the host is. Each kind of port takes what concerns it. */
export interface PortOptions {
  readonly emulation: Pick<Emulation, 'pty' | 'telnet' | 'createDemoHost'>;
  readonly rtsCts: boolean;
  /** The modem line without which the host counts as away. */
  readonly carrier: Carrier | undefined;
  readonly rs485: Rs485Options | undefined;
  readonly sshConfig: string;
}

export interface HostPort {
  /** For the operator: "/dev/ttyUSB0 at 9600 8N1". */
  readonly description: string;
  /** The speed of the wire, where there is one. */
  readonly bytesPerSecond?: number;
  /**
   * Rejects with a `LineProblem`. No event comes before the promise has settled and its handlers have run.
   * @param signal Gives up an attempt that is still waiting for the far end.
   */
  open(events: ConnectionEvents, signal?: AbortSignal): Promise<Connection>;
}

/** Why there is no line, in words for an operator. */
export class LineProblem extends Error {
  constructor(
    message: string,
    /** What to do about it. */
    readonly advice = '',
    /** How long to leave it before trying again. */
    readonly retryMs = 1000,
  ) {
    super(message);
  }
}

export function bytesPerSecond({ baudRate, dataBits, parity, stopBits }: WireFormat): number {
  return baudRate / (1 + dataBits + Number(parity !== 'none') + stopBits);
}

/** As in "9600 8N1". */
export function describeFormat({ baudRate, dataBits, parity, stopBits }: WireFormat): string {
  return `${baudRate} ${dataBits}${parity.charAt(0).toUpperCase()}${stopBits}`;
}
