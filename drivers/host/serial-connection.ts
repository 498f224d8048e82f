// An open serial port: its format, its errors, its modem lines and its end.

import {
  bytesPerSecond,
  type Caution,
  type Connection,
  type ConnectionEvents,
  describeFormat,
  LineProblem,
  type ModemLines,
  type Rs485Options,
  type WireFormat,
} from '../../src/link/port.ts';
import { DescriptorReader, type ReaderEvents, type Readiness, writeSome } from '../linux/descriptor.ts';
import { Uart, type UartSettings } from '../linux/uart.ts';
import { ErrorMarks } from './error-marks.ts';
import { CtsGate, type HandshakeGap, handshakeGap } from './handshake.ts';
import { addParity, asEightBits, isSevenBitsStuck, stripParity } from './parity.ts';
import { HalfDuplex } from './rs485.ts';
import { BREAK_IN_DOUBT, BREAK_REFUSED, CTS_UNSEEN, ECHO_MISSING } from './serial-cautions.ts';

export interface SerialOptions extends WireFormat {
  readonly path: string;
  /** Bytes are sent only while CTS is up, and RTS drops when the port is not being read. */
  readonly rtsCts: boolean;
  readonly rs485?: Rs485Options;
  /** Reads the port in place of the event loop. */
  readonly reader?: (fd: number, bufferBytes: number, events: ReaderEvents) => Pick<DescriptorReader, 'setReading'>;
}

export interface OpenPort {
  readonly fd: number;
  readonly poller: Readiness;
  /** The kernel's name for it. A pty has none. */
  readonly driver: string | undefined;
  release(): Promise<void>;
}

const BREAK_MS = 275;
const READ_BYTES = 4096;
const WATCH_MS = 1000;
/** Noise or a collision can spoil an echo, but not so many in a row. */
const MISSED_ECHOES = 3;
/** Two UARTs understand each other while their speeds differ by less than about this. */
const SPEED_TOLERANCE = 0.03;

/** What a driver has left out of the settings that it was given. */
function shortfall(wanted: UartSettings, got: UartSettings): string | undefined {
  if (Math.abs(got.baudRate / wanted.baudRate - 1) > SPEED_TOLERANCE) return `${wanted.baudRate} baud`;
  if (got.dataBits !== wanted.dataBits || got.parity !== wanted.parity) return describeFormat(wanted);
  if (got.stopBits !== wanted.stopBits) return 'two stop bits';
  return wanted.rtsCts && !got.rtsCts ? 'hardware flow control' : undefined;
}

export class SerialConnection implements Connection {
  private readonly uart: Uart;
  private readonly reader: Pick<DescriptorReader, 'setReading'>;
  private readonly halfDuplex: HalfDuplex | undefined;
  private readonly marks = new ErrorMarks();
  private readonly watch: NodeJS.Timeout;
  private readonly counted: ReturnType<Uart['counters']>;
  private readonly gap: HandshakeGap | undefined;
  private gate: CtsGate | undefined;
  private format: WireFormat;
  /** What bit 7 carries, while the port runs with eight bits in place of seven. */
  private softwareParity: WireFormat['parity'] | undefined;
  private rtsCts = false;
  private reading = true;
  /** What the terminal wants of RTS, and whether flow control keeps it down regardless. */
  private readonly rts = { wanted: true, heldDown: false };
  private missedEchoes = 0;
  private breakTimer: NodeJS.Timeout | undefined;
  private closing: Promise<void> | undefined;

  /** Throws a `LineProblem` if the port cannot do what is asked. */
  constructor(
    private readonly port: OpenPort,
    private readonly options: SerialOptions,
    private readonly events: ConnectionEvents,
  ) {
    this.uart = new Uart(port.fd);
    this.gap = handshakeGap(port.driver, this.uart.real);
    this.format = options;
    this.configure(options, options.rtsCts);
    // What came before was read with other settings, and has no marks.
    if (this.uart.real) this.uart.discard('input');
    this.counted = this.uart.counters();
    this.halfDuplex =
      options.rs485 &&
      new HalfDuplex(this.uart, options.rs485, {
        data: (bytes) => events.data(bytes),
        echoed: (heard) => this.echoed(heard),
      });
    const reads: ReaderEvents = {
      data: (bytes) => this.received(bytes),
      end: () => this.gone(),
      restMs: () => events.restMs?.() ?? 0,
    };
    // The binding's own read goes through the thread pool, and spins for ever on a port that has hung up.
    this.reader =
      options.reader?.(port.fd, READ_BYTES, reads) ?? new DescriptorReader(port.fd, port.poller, READ_BYTES, reads);
    this.watch = setInterval(() => this.look(), WATCH_MS).unref();
  }

  write(bytes: Uint8Array): number {
    if (this.breakTimer || this.closing) return 0;
    const { format, port, halfDuplex, gate, softwareParity } = this;
    const write = (some = bytes): number => writeSome(port.fd, softwareParity ? addParity(some, softwareParity) : some);
    return (halfDuplex ?? gate)?.send(bytes, bytesPerSecond(format), write) ?? write();
  }

  setReading(reading: boolean): void {
    if (this.closing) return;
    this.reading = reading;
    this.reader.setReading(reading);
    this.regulateRts();
  }

  setDtr(raised: boolean): void {
    if (!this.closing) this.uart.set('dtr', raised);
  }

  setRts(raised: boolean): void {
    if (this.closing || this.halfDuplex?.usesRts) return;
    this.rts.wanted = raised;
    this.uart.set('rts', raised && !this.rts.heldDown);
  }

  drained(): boolean {
    return !this.breakTimer && this.uart.drained();
  }

  heldBack(): boolean {
    if (this.gate) return !this.closing && this.gate.holding;
    return this.rtsCts && this.modem()?.cts === false && !this.uart.drained();
  }

  discard(): void {
    this.gate?.forget();
    if (!this.closing) this.uart.discard('output');
  }

  modem(): ModemLines | undefined {
    const lines = this.closing ? undefined : this.uart.modem();
    if (this.gap === 'blind') delete lines?.cts;
    return lines;
  }

  sendBreak(ms = BREAK_MS): void {
    if (this.breakTimer || this.closing) return;
    // The kernel first waits for pending output, which with CTS low would stop the whole program.
    if (!this.uart.drained()) this.uart.discard('output');
    this.halfDuplex?.setBreaking(true);
    if (this.uart.setBreak(true)) {
      // Opening the port afresh is the only other way to end a break.
      this.breakTimer = setTimeout(() => this.endBreak() || this.gone(), ms);
      return this.caution('break', this.halfDuplex?.turnedByKernel ? BREAK_IN_DOUBT : undefined);
    }
    // A NUL at a low speed would pass for a break, but what the host sent meanwhile, its answer too, would be garbled.
    this.endBreak();
    if (this.uart.present) this.caution('break', BREAK_REFUSED);
  }

  setFormat(format: WireFormat, rtsCts: boolean): boolean {
    if (this.closing) return false;
    const restore = this.uart.remember();
    try {
      this.configure(format, rtsCts && !this.halfDuplex);
      return true;
    } catch {
      restore();
      return false;
    }
  }

  close(): Promise<void> {
    if (this.closing) return this.closing;
    this.reader.setReading(false);
    clearInterval(this.watch);
    if (this.breakTimer) this.endBreak();
    // With CTS low, closing would wait half a minute for output that cannot leave.
    if (this.rtsCts && !this.gate && !this.uart.drained()) this.uart.discard('output');
    this.halfDuplex?.close();
    return (this.closing = this.port.release());
  }

  private configure(format: WireFormat, rtsCts: boolean): void {
    const { uart, gap } = this;
    // A newer driver may stop for CTS. It is not asked to: what its chip held back could not be discarded.
    const gated = rtsCts && gap === 'both';
    const attempt = (wire: WireFormat): string | undefined => {
      const wanted = { ...wire, rtsCts: rtsCts && !gated };
      return shortfall(wanted, uart.configure(wanted));
    };
    let lacking = isSevenBitsStuck(format) ? describeFormat(format) : attempt(format);
    const inSoftware = lacking !== undefined && format.dataBits === 7;
    const noParity = format.parity === 'none';
    // Without parity, the eighth data bit is the first stop bit.
    if (inSoftware) lacking = attempt({ ...asEightBits(format), stopBits: noParity ? 1 : format.stopBits });
    // A pty has no wire, so it has no speed to get wrong and no use for a stop bit.
    if (lacking !== undefined && uart.real) {
      const advice = 'Choose another setting, or use another port or adapter.';
      throw new LineProblem(`The serial port ${this.options.path} cannot do ${lacking}.`, advice);
    }
    this.softwareParity = !inSoftware ? undefined : noParity && !uart.real ? 'space' : format.parity;
    this.format = format;
    if (rtsCts !== this.rtsCts) this.caution('CTS', rtsCts && gap === 'blind' ? CTS_UNSEEN : undefined);
    this.rtsCts = rtsCts;
    this.gate = gated ? (this.gate ?? new CtsGate(uart)) : undefined;
    this.regulateRts();
  }

  /** Drops RTS while the port is not being read, where the driver would not. */
  private regulateRts(): void {
    const heldDown = this.gap !== undefined && this.rtsCts && !this.reading;
    if (heldDown === this.rts.heldDown) return;
    this.rts.heldDown = heldDown;
    this.setRts(this.rts.wanted);
  }

  /** It waits its turn: the port may still be opening, or the terminal in the middle of its work. */
  private caution(topic: string, caution?: Caution): void {
    setImmediate(() => {
      if (!this.closing) this.events.caution?.(topic, caution);
    });
  }

  private echoed(heard: boolean): void {
    if (heard && this.missedEchoes >= MISSED_ECHOES) this.caution('echo');
    this.missedEchoes = heard ? 0 : this.missedEchoes + 1;
    if (this.missedEchoes === MISSED_ECHOES) this.caution('echo', ECHO_MISSING);
  }

  private received(bytes: Uint8Array): void {
    const { format, uart } = this;
    const { data, damaged } = uart.real ? this.marks.remove(bytes) : { data: bytes, damaged: 0 };
    if (damaged > 0) this.blame(damaged);
    const sevenBits = format.dataBits === 7;
    if (sevenBits) this.count('parity', stripParity(data, this.softwareParity ?? 'none'));
    const heard = this.halfDuplex?.withoutEcho(data, sevenBits ? 0x7f : 0xff) ?? data;
    if (heard.length > 0) this.events.data(heard);
  }

  /** A mark does not say what was wrong with its byte. The driver's counters do, where it keeps any. */
  private blame(damaged: number): void {
    const checksParity = this.format.parity !== 'none' && !this.softwareParity;
    const framing = checksParity ? Math.min(damaged, this.uart.counters().framing - this.counted.framing) : damaged;
    if (checksParity) this.counted.framing += framing;
    this.count('framing', framing);
    this.count('parity', damaged - framing);
  }

  private count(kind: 'parity' | 'framing' | 'overrun', count: number): void {
    if (count > 0) this.events.error?.(kind, count);
  }

  /** While flow control has stopped the reader, nothing else would notice an unplug. */
  private look(): void {
    if (!this.uart.present) return this.gone();
    if (!this.uart.real) return;
    const { overrun } = this.uart.counters();
    this.count('overrun', overrun - this.counted.overrun);
    this.counted.overrun = overrun;
  }

  /** Returns whether the driver ended it. */
  private endBreak(): boolean {
    clearTimeout(this.breakTimer);
    this.breakTimer = undefined;
    this.halfDuplex?.setBreaking(false);
    return this.uart.setBreak(false);
  }

  private gone(): void {
    void this.close();
    const message = `The serial port ${this.options.path} has gone away.`;
    this.events.lost(new LineProblem(message, 'Check that the adapter is plugged in.'));
  }
}
