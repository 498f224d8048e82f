// The kernel's RS-485 mode, in which a UART's driver turns the transmitter on and off with RTS.

const [TIOCGRS485, TIOCSRS485, RS485_BYTES] = [0x542e, 0x542f, 32];
const [ENABLED, RTS_ON_SEND, RTS_AFTER_SEND, RX_DURING_TX, MODE_RS422] = [0x1, 0x2, 0x4, 0x10, 0x200];
/** The flags that say who turns the line. The rest, such as the terminator, and the delays, describe the board. */
const TURNING = ENABLED | RTS_ON_SEND | RTS_AFTER_SEND | MODE_RS422;

/** Makes an ioctl on the port, and returns whether it succeeded. */
export type Control = (request: number, argument: Buffer) => boolean;

export class KernelRs485 {
  private readonly before = Buffer.alloc(RS485_BYTES);
  private readonly known: boolean;
  private changed = false;
  private flags: number;

  constructor(private readonly control: Control) {
    this.known = control(TIOCGRS485, this.before);
    this.flags = this.before.readUInt32LE();
  }

  /** The mode is on, by `enable` or because the board starts so. */
  get enabled(): boolean {
    return (this.flags & ENABLED) !== 0;
  }

  /** Returns false, and changes nothing, if the driver cannot do it. */
  enable(raisedToSend: boolean): boolean {
    const turning = ENABLED | (raisedToSend ? RTS_ON_SEND : RTS_AFTER_SEND);
    if (this.known) this.set((this.flags & ~TURNING) | turning);
    if ((this.flags & TURNING) === turning) return true;
    this.restore();
    return false;
  }

  /**
   * Whether the driver turns the receiver off while it sends. One that cannot also reports RX_DURING_TX as off, and
   * only shows the difference by refusing to turn it on.
   */
  deafWhileSending(): boolean {
    const { flags } = this;
    if (!this.enabled || flags & RX_DURING_TX) return false;
    this.set(flags | RX_DURING_TX);
    const hasTheChoice = this.flags !== flags;
    if (hasTheChoice) this.set(flags);
    return hasTheChoice;
  }

  /**
   * The kernel forgets the board's flags and delays when the mode is turned off, and the next opening would lack them.
   * So on a board that has any, the mode stays on.
   */
  close(): void {
    const flags = this.before.readUInt32LE();
    const described = (flags & ~TURNING) !== 0 || this.before.subarray(4).some(Boolean);
    if (flags & ENABLED || !described) this.restore();
  }

  private restore(): void {
    if (this.changed) this.set(this.before.readUInt32LE());
    this.changed = false;
  }

  private set(flags: number): void {
    const settings = Buffer.from(this.before);
    settings.writeUInt32LE(flags >>> 0);
    if (!this.control(TIOCSRS485, settings)) return;
    this.changed = true;
    // The kernel writes back what it accepted.
    this.flags = settings.readUInt32LE();
  }
}
