// Between the wire and the emulation: the receive buffer, flow control, and changes of format in their turn.
// XON and XOFF are handled here and never by the kernel, which would take every DC1 and DC3 for them.

import { ACK, BEL, XOFF, XON } from '../terminal/controls.ts';
import type { FlowControl, LineFormat } from '../terminal/ports.ts';
import type { BufferPoints, FlowQuirks, LineMode } from '../terminal/terminal.ts';
import type { Clock } from './clock.ts';
import { LineRate } from './line-rate.ts';
import { bytesPerSecond, type Connection, type ModemLines, type WireFormat } from './port.ts';
import { Receiver } from './receiver.ts';
import { type Pace, Transmitter } from './transmitter.ts';

/** The bytes that ask the other end to stop and to go on. */
const IN_BAND: Partial<Record<FlowControl, readonly [stop: number, go: number]>> = {
  'xon-xoff': [XOFF, XON],
  'ctrl-f-ctrl-g': [ACK, BEL],
};

/** With this much waiting the host is asked to stop, and with `LOW_WATER` or less to go on. */
export const HIGH_WATER = 1024;
export const LOW_WATER = 256;
/** With this much waiting, it is asked a second and last time, in case the first was lost. */
export const SECOND_WARNING = 16384;
/** With this much waiting, the line is no longer read. */
export const RECEIVE_CAPACITY = 65536;
/** A break or a hang-up is how an operator gets out of a stuck line, so it does not wait for ever for its turn. */
const PATIENCE_MS = 2000;
const POINTS: BufferPoints = { stop: HIGH_WATER, again: SECOND_WARNING, go: LOW_WATER };
const NO_WIRE: WireFormat = { baudRate: 9600, dataBits: 8, parity: 'none', stopBits: 1 };

export interface LinkOptions extends Omit<Pace, 'stoppable'> {
  readonly flowControl: FlowControl;
  /** Whether the host's flow control bytes are obeyed. If not they are data, and only ours are flow control. */
  readonly obeysXoff: boolean;
  readonly format?: WireFormat;
  readonly telnet?: boolean;
  /** Which of the terminal's lines this is. */
  readonly line?: number;
  readonly quirks?: () => FlowQuirks | undefined;
  /** Flow control bytes are data while the terminal passes the line through to its printer. */
  readonly clearPath?: () => boolean;
  readonly lineMode?: (change: LineMode) => void;
}

/** What whoever keeps the connection is told. */
export interface LinkEvents {
  /** The array is only valid during the call. */
  readonly sent?: (bytes: Uint8Array) => void;
  /** The receive buffer of a wire filled, or a message did not fit in the transmit queue. */
  readonly overflow?: () => void;
  readonly hangUp?: () => void;
  /** The port cannot do a format that the terminal asked for, and keeps the one it had. */
  readonly refused?: (format: LineFormat) => void;
}

export class Link {
  readonly rate = new LineRate();
  private readonly received: Receiver;
  private connection: Connection | undefined;
  private transmitter: Transmitter | undefined;
  private events: LinkEvents = {};
  /** What the terminal has made of the format since it was configured, and the last of that which the port took. */
  private changes: LineFormat | undefined;
  private applied: LineFormat | undefined;
  /** The format that the settings ask for. */
  private configured: LineFormat;
  private warnings = 0;
  private reading = true;
  private lostUnsent = false;
  /**
   * Flow control bytes are taken out as the terminal reaches them, and not as they arrive: until it has obeyed what
   * comes before one, nobody knows whether that one is for the printer.
   */
  private obeysInTurn = false;

  /** @param deliver Offers bytes to the emulation and returns how many it took. */
  constructor(
    private options: LinkOptions,
    private readonly clock: Clock,
    deliver: (bytes: Uint8Array) => number,
  ) {
    const offer = (bytes: Uint8Array): number => (this.obeysInTurn ? this.passObeying(bytes, deliver) : deliver(bytes));
    this.received = new Receiver(offer, (change) => this.options.lineMode?.(change));
    this.configured = this.format;
  }

  /** Call it before `attach`. It undoes every `change`, and keeps the backlog. */
  configure(options: Partial<LinkOptions>): void {
    this.options = { ...this.options, ...options };
    this.changes = this.applied = undefined;
    this.configured = this.format;
  }

  get up(): boolean {
    return this.connection !== undefined;
  }

  get telnet(): boolean {
    return this.options.telnet ?? false;
  }

  get format(): LineFormat {
    return this.changes ?? { ...(this.options.format ?? NO_WIRE), flowControl: this.options.flowControl };
  }

  /** Bytes from the host that the emulation has not taken yet. */
  get backlog(): number {
    return this.received.length;
  }

  /** The line is not being read, so more may be waiting behind the backlog. */
  get full(): boolean {
    return !this.reading;
  }

  /** The host has sent XOFF, and no XON since. */
  get stopped(): boolean {
    return this.transmitter?.stopped ?? false;
  }

  /** The host's XOFF or CTS is holding something back. */
  get blocked(): boolean {
    return this.transmitter?.blocked ?? false;
  }

  /** For how long the host's XOFF or CTS has been holding back the operator's input. */
  get blockedMs(): number {
    return this.transmitter?.blockedMs ?? 0;
  }

  attach(connection: Connection, events: LinkEvents = {}): void {
    this.connection = connection;
    this.events = events;
    this.transmitter = new Transmitter(connection, this.clock, this.pace, events.sent);
    this.reading = true;
    this.startFlow();
  }

  /** As at power-on, but that the line stays up: nothing waits in either direction, and the format is the settings'. */
  reset(): void {
    this.received.clear();
    this.discard();
    this.resume();
    this.changes &&= this.configured;
    if (this.up) this.startFlow();
  }

  /** Forgets what is waiting to be sent. Returns whether anything was, now or when the line went down. */
  discard(): boolean {
    const any = this.transmitter?.unsent ?? this.lostUnsent;
    this.lostUnsent = false;
    this.transmitter?.discard();
    return any;
  }

  /** What was not yet sent is forgotten: a keystroke must not reach a plant minutes after it was typed. */
  detach(): void {
    this.lostUnsent = this.transmitter?.unsent ?? false;
    this.transmitter?.close();
    this.transmitter = undefined;
    this.connection = undefined;
    this.events = {};
  }

  receive(bytes: Uint8Array): void {
    this.rate.add(bytes.length, this.clock.now());
    this.obeysInTurn = this.clearPath || (this.obeysInTurn && this.backlog > 0);
    if (this.obeysInTurn) this.received.push(bytes);
    else this.passObeying(bytes, (data) => this.keep(data));
    this.regulate();
  }

  receiveLineMode(change: LineMode): void {
    this.received.mark(change);
  }

  /** Offers the emulation what it refused before. */
  retry(): void {
    if (this.received.length === 0) return;
    this.received.retry();
    this.regulate();
  }

  send(bytes: Uint8Array): void {
    // Line noise can look like XOFF, and then no XON ever comes. The operator's own Ctrl+Q is the way out.
    if (bytes.length === 1 && bytes[0] === XON) this.resume();
    if (this.transmitter?.send(bytes) === false) this.events.overflow?.();
  }

  sendAhead(byte: number): void {
    this.transmitter?.sendUrgent(byte);
    if (byte === XON) this.resume();
  }

  sendBreak(): void {
    if (this.connection?.sendBreak)
      this.transmitter?.whenSent('break', PATIENCE_MS, () => this.connection?.sendBreak?.());
  }

  /** Where there is no wire, it is only remembered. */
  change(change: Partial<LineFormat>): void {
    const format = { ...this.format, ...change };
    this.changes = format;
    if (this.connection?.setFormat) this.transmitter?.whenSent('format', Infinity, () => this.apply(format));
  }

  hangUp(): void {
    if (this.events.hangUp) this.transmitter?.whenSent('hang up', PATIENCE_MS, this.events.hangUp);
  }

  modem(): ModemLines | undefined {
    return this.connection?.modem?.();
  }

  setModemOutputs(raised: boolean): void {
    this.connection?.setDtr?.(raised);
    this.connection?.setRts?.(raised);
  }

  private get points(): BufferPoints {
    return this.quirks?.bufferPoints?.() ?? POINTS;
  }

  private get wired(): boolean {
    return this.options.bytesPerSecond !== undefined;
  }

  private get quirks(): FlowQuirks | undefined {
    return this.options.quirks?.();
  }

  private get clearPath(): boolean {
    return this.options.clearPath?.() ?? false;
  }

  private get obeyed(): readonly [stop: number, go: number] | undefined {
    return this.options.obeysXoff ? IN_BAND[this.options.flowControl] : undefined;
  }

  private get pace(): Pace {
    return { ...this.options, stoppable: this.obeyed !== undefined };
  }

  private resume(): void {
    this.transmitter?.setStopped(false);
  }

  private startFlow(): void {
    const wasStopped = this.warnings > 0;
    this.warnings = 0;
    if (this.changes) this.apply(this.changes);
    // The host may still be obeying an XOFF from before a power cut. Where DC1 is data, a stray one could do harm.
    const greets = this.wired && this.options.obeysXoff && this.options.flowControl === 'xon-xoff';
    if (this.backlog < this.points.stop && (wasStopped || greets)) this.signal(true);
    this.regulate();
  }

  private apply(wanted: LineFormat): void {
    const { connection, transmitter } = this;
    if (!connection?.setFormat || !transmitter) return;
    const { flowControl, ...format } = wanted;
    if (!connection.setFormat(format, flowControl.endsWith('-cts'))) {
      if (this.changes === wanted) this.changes = this.applied;
      return this.events.refused?.(wanted);
    }
    this.applied = wanted;
    const newFlow = flowControl !== this.options.flowControl;
    // A host that was stopped in the old way would wait for ever.
    if (newFlow && this.warnings > 0) this.signal(true);
    if (newFlow) this.warnings = 0;
    this.options = { ...this.options, flowControl, bytesPerSecond: bytesPerSecond(format) };
    transmitter.pace = this.pace;
    if (newFlow) transmitter.setStopped(false);
  }

  private keep(bytes: Uint8Array): number {
    this.received.push(bytes);
    return bytes.length;
  }

  /** Obeys the flow control bytes, and passes on the rest for as long as it is taken. Returns how far it got. */
  private passObeying(bytes: Uint8Array, pass: (data: Uint8Array) => number): number {
    const { obeyed } = this;
    if (!obeyed) return pass(bytes);
    const [stop, go] = obeyed;
    let { stopped } = this;
    let start = 0;
    for (let at = 0; at < bytes.length; at++) {
      const code = bytes[at]! & 0x7f;
      if (code !== stop && code !== go) continue;
      // What came before may change what bit 7 means, so the terminal sees it first.
      if (start < at) start += pass(bytes.subarray(start, at));
      if (start < at) return start;
      if (this.clearPath && this.quirks?.passesThrough?.(this.options.line ?? 0)) continue;
      if (code !== bytes[at] && !this.quirks?.ignoresBit7?.()) continue;
      // ^G is still the bell when there is no pause for it to end.
      if (code === BEL && !stopped) continue;
      stopped = code === stop && (stopped || !this.transmitter?.idle || !this.quirks?.ignoresIdleXoff?.());
      this.transmitter?.setStopped(stopped);
      start = at + 1;
    }
    return start < bytes.length ? start + pass(bytes.subarray(start)) : start;
  }

  private signal(go: boolean): void {
    const { flowControl } = this.options;
    if (flowControl === 'dtr-cts') this.connection?.setDtr?.(go);
    const standIns = flowControl === 'xon-xoff' ? this.quirks?.standIns?.(this.options.line ?? 0) : undefined;
    const byte = (standIns ?? IN_BAND[flowControl])?.[Number(go)];
    if (byte === undefined) return;
    // In a binary protocol it waits its turn: in the middle of a report, the host would take it for an argument.
    if (this.options.obeysXoff) this.transmitter?.sendUrgent(byte);
    else this.transmitter?.send(Uint8Array.of(byte));
  }

  private regulate(): void {
    // While the line is down the host cannot be told anything, so `warnings` keeps what it was last told.
    if (!this.connection) return;
    const waiting = this.received.length;
    const { stop, again, go } = waiting === 0 ? POINTS : this.points;
    const warningsDue = Number(waiting >= stop) + Number(waiting >= again);
    if (warningsDue > this.warnings || (this.warnings > 0 && waiting <= go)) {
      this.warnings = warningsDue;
      this.signal(warningsDue === 0);
    }
    const limit = this.options.flowControl === 'rts-cts' ? stop : RECEIVE_CAPACITY;
    const reading = this.reading ? waiting < limit : waiting <= go;
    if (reading === this.reading) return;
    this.reading = reading;
    this.connection.setReading(reading);
    // A network or a program waits for us. A wire does not.
    if (!reading && this.wired && limit === RECEIVE_CAPACITY) this.events.overflow?.();
  }
}
