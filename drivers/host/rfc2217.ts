// A host on the serial port of a device server, which is set up over telnet (RFC 2217).

import {
  bytesPerSecond,
  type Carrier,
  type Connection,
  type ConnectionEvents,
  describeFormat,
  type HostPort,
  LineProblem,
  type ModemLines,
  type WireFormat,
} from '../../src/link/port.ts';
import { addParity, asEightBits, isSevenBitsStuck, stripParity } from './parity.ts';
import { RemoteSettings, SET_CONTROL } from './rfc2217-settings.ts';
import { type Address, connectTcp, describeAddress, type TcpConnection } from './tcp.ts';
import { BINARY, DO, ECHO, SUPPRESS_GO_AHEAD, TelnetProtocol, WILL } from './telnet-protocol.ts';

const COM_PORT = 44;
const [NOTIFY_LINESTATE, NOTIFY_MODEMSTATE, SUSPEND, RESUME, SET_LINESTATE_MASK, SET_MODEMSTATE_MASK] = [
  6, 7, 8, 9, 10, 11,
];
/** The server's messages have the client's numbers plus this. */
const FROM_SERVER = 100;
const [BREAK_ON, BREAK_OFF, DTR_ON, DTR_OFF, RTS_ON] = [5, 6, 8, 9, 11];
const ERROR_BITS = { overrun: 2, parity: 4, framing: 8 } as const;
const BREAK_MS = 275;
const ANSWER_MS = 10_000;
/** How long the server has to report its modem lines, and how much of the host's data is kept back meanwhile. */
const [MODEM_MS, MAX_HELD_BYTES] = [2000, 65536];

class RemotePort implements Connection {
  private readonly telnet: TelnetProtocol;
  private tcp!: TcpConnection;
  private agreed = false;
  private suspended = false;
  private dtr = true;
  private modemState: number | undefined;
  private breakTimer: NodeJS.Timeout | undefined;
  private answerTimer: NodeJS.Timeout | undefined;
  private closed = false;
  private readonly settings = new RemoteSettings();
  /** What has come before the carrier is known. It is either the host's screen or noise. */
  private held: number[] | undefined;

  constructor(
    private readonly address: Address,
    private format: WireFormat,
    private rtsCts: boolean,
    private readonly carrier: Carrier | undefined,
    private readonly events: ConnectionEvents,
  ) {
    if (carrier) this.held = [];
    this.telnet = new TelnetProtocol({
      ours: [BINARY, SUPPRESS_GO_AHEAD, COM_PORT],
      theirs: [BINARY, ECHO, SUPPRESS_GO_AHEAD, COM_PORT],
      send: (bytes) => this.tcp.send(bytes),
      data: (bytes) => this.received(bytes),
      option: (option, enabled) => option === COM_PORT && (enabled ? this.setUp() : this.refused()),
      subnegotiation: (option, parameters) => option === COM_PORT && this.notified(parameters),
    });
  }

  async open(signal?: AbortSignal): Promise<this> {
    const lost = (problem: LineProblem): void => this.fail(problem);
    this.tcp = await connectTcp(this.address, { data: (bytes) => this.telnet.receive(bytes), lost }, signal);
    for (const option of [BINARY, SUPPRESS_GO_AHEAD]) {
      for (const verb of [WILL, DO] as const) this.telnet.ask(verb, option);
    }
    this.telnet.ask(WILL, COM_PORT);
    this.answerTimer = setTimeout(() => this.refused(), ANSWER_MS);
    return this;
  }

  /** Nothing goes until the port has been told its speed. */
  write(bytes: Uint8Array): number {
    if (!this.agreed || this.suspended || this.breakTimer || !this.tcp.drained()) return 0;
    this.tcp.send(this.telnet.encode(isSevenBitsStuck(this.format) ? addParity(bytes, this.format.parity) : bytes));
    return bytes.length;
  }

  setReading(reading: boolean): void {
    this.tcp.setReading(reading);
  }

  drained(): boolean {
    return this.agreed && this.tcp.drained();
  }

  setDtr(raised: boolean): void {
    this.dtr = raised;
    this.command(SET_CONTROL, raised ? DTR_ON : DTR_OFF);
  }

  sendBreak(): void {
    if (this.breakTimer) return;
    this.command(SET_CONTROL, BREAK_ON);
    this.breakTimer = setTimeout(() => this.endBreak(), BREAK_MS);
  }

  setFormat(format: WireFormat, rtsCts: boolean): boolean {
    this.format = format;
    this.rtsCts = rtsCts;
    if (!this.agreed) return true;
    const onWire = isSevenBitsStuck(format) ? asEightBits(format) : format;
    for (const command of this.settings.ask(onWire, rtsCts)) this.command(...command);
    this.events.caution?.('settings');
    return true;
  }

  baudRate(): number | undefined {
    return this.settings.baudRate;
  }

  presumesCarrier(): boolean {
    return this.held === undefined;
  }

  modem(): ModemLines | undefined {
    const { modemState, dtr } = this;
    if (modemState === undefined) return undefined;
    const has = (bit: number): boolean => (modemState & bit) !== 0;
    return { cts: has(0x10), dsr: has(0x20), ri: has(0x40), dcd: has(0x80), dtr, rts: true };
  }

  close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.answerTimer);
    this.endBreak();
    return this.tcp.close();
  }

  private command(...parameters: number[]): void {
    if (this.agreed) this.telnet.subnegotiate(COM_PORT, parameters);
  }

  private endBreak(): void {
    clearTimeout(this.breakTimer);
    if (this.breakTimer) this.command(SET_CONTROL, BREAK_OFF);
    this.breakTimer = undefined;
  }

  private setUp(): void {
    clearTimeout(this.answerTimer);
    this.agreed = true;
    this.setFormat(this.format, this.rtsCts);
    this.setDtr(this.dtr);
    if (!this.rtsCts) this.command(SET_CONTROL, RTS_ON);
    this.command(SET_LINESTATE_MASK, ERROR_BITS.overrun | ERROR_BITS.parity | ERROR_BITS.framing);
    this.command(SET_MODEMSTATE_MASK, 0xff);
    if (!this.held) return;
    // The RFC has no way to ask, but pySerial's server and others take the bare report for a question.
    this.command(NOTIFY_MODEMSTATE);
    this.answerTimer = setTimeout(() => this.presumeCarrier(), MODEM_MS);
  }

  private presumeCarrier(): void {
    const name = this.carrier!.toUpperCase();
    this.events.caution?.('carrier', {
      title: 'The host may not be connected',
      detail: `The device server has not said whether ${name} is up. It is taken to be up until the server reports a change.`,
    });
    this.release();
  }

  private release(): void {
    const { held } = this;
    if (!held) return;
    clearTimeout(this.answerTimer);
    this.held = undefined;
    if (held.length > 0) this.deliver(Uint8Array.from(held));
  }

  private received(bytes: Uint8Array): void {
    if (this.format.dataBits === 7) stripParity(bytes, 'none');
    if (!this.held) return this.deliver(bytes);
    for (const byte of bytes) this.held.push(byte);
    if (this.held.length <= MAX_HELD_BYTES) return;
    if (this.agreed) this.presumeCarrier();
    else this.refused();
  }

  private deliver(bytes: Uint8Array): void {
    if (this.closed) return;
    // A host that talks is there.
    if (this.carrier && this.modemState === undefined) this.events.caution?.('carrier');
    this.events.data(bytes);
  }

  private notified([message = 0, ...parameters]: readonly number[]): void {
    if (this.closed) return;
    const [command, value = 0] = [message - FROM_SERVER, parameters[0]];
    if (command <= SET_CONTROL) {
      this.settings.answered(command, parameters);
      this.events.caution?.('settings', this.settings.difference);
    } else if (command === NOTIFY_MODEMSTATE && parameters.length > 0) {
      this.modemState = value;
      this.events.caution?.('carrier');
      this.release();
    } else if (command === SUSPEND || command === RESUME) this.suspended = command === SUSPEND;
    else if (command === NOTIFY_LINESTATE) {
      for (const kind of ['overrun', 'parity', 'framing'] as const) {
        if (value & ERROR_BITS[kind]) this.events.error?.(kind, 1);
      }
    }
  }

  private refused(): void {
    const advice = 'Turn it on in the device server, or use telnet: or tcp: and set the speed there.';
    this.fail(new LineProblem(`${describeAddress(this.address)} does not speak RFC 2217.`, advice, ANSWER_MS));
  }

  private fail(problem: LineProblem): void {
    if (this.closed) return;
    void this.close();
    this.events.lost(problem);
  }
}

export function rfc2217Host(address: Address, format: WireFormat, rtsCts: boolean, carrier?: Carrier): HostPort {
  return {
    description: `${describeAddress(address)} at ${describeFormat(format)}`,
    bytesPerSecond: bytesPerSecond(format),
    open: (events, signal) => new RemotePort(address, format, rtsCts, carrier, events).open(signal),
  };
}
