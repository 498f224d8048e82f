// A serial port's settings, modem lines and counters, which `serialport` hides or gets wrong.
// The numbers are the kernel's generic ones, as on x86, ARM and RISC-V.

import { ioctl, ioctlRead, tcflush } from './libc.ts';

const [TCGETS2, TCSETS2, TERMIOS2_BYTES] = [0x802c542a, 0x402c542b, 44];
const [IFLAG, OFLAG, CFLAG, LFLAG, VTIME, VMIN, ISPEED, OSPEED] = [0, 4, 8, 12, 22, 23, 36, 40];
const [IGNBRK, PARMRK, INPCK] = [0x1, 0x8, 0x10];
const [CS7, CS8, CSTOPB, CREAD, PARENB, PARODD, HUPCL, CLOCAL] = [0x20, 0x30, 0x40, 0x80, 0x100, 0x200, 0x400, 0x800];
const [BOTHER, CMSPAR, CRTSCTS] = [0x1000, 0x40000000, 0x80000000];
const PARITY_FLAGS = {
  none: 0,
  even: PARENB,
  odd: PARENB | PARODD,
  space: PARENB | CMSPAR,
  mark: PARENB | PARODD | CMSPAR,
};
/** The speeds that have a code of their own, which is all that older tools and some drivers understand. */
const LOW_SPEEDS = [0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400];
const HIGH_SPEEDS = [0, 57600, 115200, 230400, 460800, 500000, 576000, 921600];
const [TIOCOUTQ, TIOCMGET, TIOCMBIS, TIOCMBIC, TIOCSBRK, TIOCCBRK] = [0x5411, 0x5415, 0x5416, 0x5417, 0x5427, 0x5428];
const [TIOCSERGETLSR, TIOCGICOUNT] = [0x5459, 0x545d];
const MODEM_BITS = { dtr: 0x2, rts: 0x4, cts: 0x20, dcd: 0x40, ri: 0x80, dsr: 0x100 };
const [TCIFLUSH, TCOFLUSH] = [0, 1];

type Parity = keyof typeof PARITY_FLAGS;
type ModemLine = keyof typeof MODEM_BITS;

export interface UartSettings {
  readonly baudRate: number;
  readonly dataBits: 7 | 8;
  readonly parity: Parity;
  readonly stopBits: 1 | 2;
  readonly rtsCts: boolean;
}

/** A pty has no modem lines, few drivers have every call, and a port that has gone is for the reader to report. */
function ifPossible<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const word = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer);

export class Uart {
  /** It has modem lines, and so is no pty. The kernel then marks damaged bytes: see `ErrorMarks`. */
  readonly real: boolean;

  constructor(private readonly fd: number) {
    this.real = this.modem() !== undefined;
  }

  /** False once the device has been unplugged, even if nothing is reading it. */
  get present(): boolean {
    return ifPossible(() => this.settings()) !== undefined;
  }

  /** Makes the port raw, and returns what the driver made of the settings: it drops what it cannot do. */
  configure({ baudRate, dataBits, parity, stopBits, rtsCts }: UartSettings): UartSettings {
    const speed = Math.floor(baudRate);
    const code = LOW_SPEEDS.includes(speed)
      ? LOW_SPEEDS.indexOf(speed)
      : BOTHER | Math.max(0, HIGH_SPEEDS.indexOf(speed));
    const frame = (dataBits === 7 ? CS7 : CS8) | PARITY_FLAGS[parity] | (stopBits === 2 ? CSTOPB : 0);
    const termios = ioctlRead(this.fd, TCGETS2, TERMIOS2_BYTES);
    termios.writeUInt32LE(this.real ? INPCK | PARMRK : IGNBRK, IFLAG);
    termios.writeUInt32LE((code | frame | CREAD | HUPCL | CLOCAL | (rtsCts ? CRTSCTS : 0)) >>> 0, CFLAG);
    for (const offset of [OFLAG, LFLAG]) termios.writeUInt32LE(0, offset);
    for (const offset of [ISPEED, OSPEED]) termios.writeUInt32LE(speed, offset);
    [termios[VMIN], termios[VTIME]] = [1, 0];
    ioctl(this.fd, TCSETS2, termios);
    return this.settings();
  }

  /** Returns the function that puts the settings back as they are now. */
  remember(): () => void {
    const termios = ifPossible(() => ioctlRead(this.fd, TCGETS2, TERMIOS2_BYTES));
    return () => void ifPossible(() => termios && ioctl(this.fd, TCSETS2, termios));
  }

  modem(): (Record<Exclude<ModemLine, 'cts'>, boolean> & { cts?: boolean }) | undefined {
    const bits = this.query(TIOCMGET);
    if (bits === undefined) return undefined;
    const lines = Object.entries(MODEM_BITS).map(([name, bit]) => [name, (bits & bit) !== 0]);
    return Object.fromEntries(lines) as Record<ModemLine, boolean>;
  }

  /** Changes one line only. The `set` of `serialport` writes them all, and so would undo the kernel's RTS. */
  set(line: 'dtr' | 'rts', raised: boolean): void {
    ifPossible(() => ioctl(this.fd, raised ? TIOCMBIS : TIOCMBIC, word(MODEM_BITS[line])));
  }

  /** Returns whether the driver did it. */
  setBreak(on: boolean): boolean {
    return this.control(on ? TIOCSBRK : TIOCCBRK, 0);
  }

  discard(queue: 'input' | 'output'): void {
    ifPossible(() => tcflush(this.fd, queue === 'input' ? TCIFLUSH : TCOFLUSH));
  }

  /** How many bytes wait in the kernel. */
  queued(): number {
    return this.query(TIOCOUTQ) ?? 0;
  }

  /** Nothing waits in the kernel, nor in the UART as far as its driver can tell. */
  drained(): boolean {
    return this.queued() === 0 && this.query(TIOCSERGETLSR) !== 0;
  }

  /** Counted since the driver was loaded; zero if it does not count. */
  counters(): { framing: number; overrun: number } {
    const counts = ifPossible(() => ioctlRead(this.fd, TIOCGICOUNT, 80)) ?? Buffer.alloc(80);
    const [frame, overrun, breaks, bufferOverrun] = [6, 7, 9, 10].map((index) => counts.readUInt32LE(4 * index));
    return { framing: frame! + breaks!, overrun: overrun! + bufferOverrun! };
  }

  /** Returns whether the ioctl succeeded. */
  control(request: number, argument: number | Buffer): boolean {
    return ifPossible(() => ioctl(this.fd, request, argument)) !== undefined;
  }

  private settings(): UartSettings {
    const termios = ioctlRead(this.fd, TCGETS2, TERMIOS2_BYTES);
    const flags = termios.readUInt32LE(CFLAG);
    const parityFlags = flags & PARITY_FLAGS.mark;
    return {
      baudRate: termios.readUInt32LE(OSPEED),
      dataBits: (flags & CS8) === CS7 ? 7 : 8,
      parity: (Object.keys(PARITY_FLAGS) as Parity[]).find((name) => PARITY_FLAGS[name] === parityFlags) ?? 'none',
      stopBits: flags & CSTOPB ? 2 : 1,
      rtsCts: (flags & CRTSCTS) !== 0,
    };
  }

  private query(request: number): number | undefined {
    return ifPossible(() => ioctlRead(this.fd, request, 4).readUInt32LE());
  }
}
