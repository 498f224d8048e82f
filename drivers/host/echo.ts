// Takes our own bytes out of what a two-wire line's receiver hears.
// A reply often begins as its question did, so bytes are dropped only once it is certain that they are the echo.

/** A USB adapter holds bytes back for some milliseconds, and a busy board for more. Later than this, it is no echo. */
const ECHO_MS = 500;
/** After a stall, timers run before the port is read. This gives an echo that came in time its turn. */
const LAST_CALL_MS = 20;
const MAX_ECHO_BYTES = 65536;

export interface EchoEvents {
  /** Bytes that were held back, and turned out not to be an echo. */
  data(bytes: Uint8Array): void;
  /** Whether what was last sent came back. */
  echoed(heard: boolean): void;
}

export class EchoFilter {
  private expected = Buffer.alloc(0);
  /** What has arrived so far and matches the start of `expected`. */
  private held = Buffer.alloc(0);
  /** The places in `expected` before which the line had fallen idle. */
  private pauses: number[] = [];
  /** The adapter is known to echo: it did so last time. */
  private proven = false;
  private idleAt = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly events: EchoEvents) {}

  /** @param idleAt The earliest that the last of the bytes can have left. */
  sent(bytes: Uint8Array, idleAt: number): void {
    if (bytes.length === 0) return;
    const { length } = this.expected;
    if (length > (this.pauses.at(-1) ?? 0) && performance.now() >= this.idleAt) this.pauses.push(length);
    this.expected = Buffer.concat([this.expected, bytes.subarray(0, MAX_ECHO_BYTES - this.expected.length)]);
    this.idleAt = idleAt;
    clearTimeout(this.timer);
    const lastCall = (): void => void (this.timer = setTimeout(() => this.expire(), LAST_CALL_MS));
    this.timer = setTimeout(lastCall, idleAt + ECHO_MS - performance.now());
  }

  /** Returns what is the host's. The first byte that differs from what was sent is the host or a collision. */
  filter(bytes: Uint8Array, mask: number): Uint8Array {
    if (this.expected.length === 0) return bytes;
    const { expected } = this;
    const heard = Buffer.concat([this.held, bytes]);
    const limit = Math.min(heard.length, expected.length);
    let same = this.held.length;
    while (same < limit && ((heard[same]! ^ expected[same]!) & mask) === 0) same++;
    const ours = this.certain(same);
    if (same < limit || same === expected.length) {
      this.end(same === expected.length);
      return heard.subarray(ours);
    }
    this.expected = expected.subarray(ours);
    this.pauses = this.pauses.map((at) => at - ours).filter((at) => at > 0);
    this.held = heard.subarray(ours);
    return heard.subarray(heard.length);
  }

  close(): void {
    clearTimeout(this.timer);
  }

  /** Of so many bytes that match what was sent, how many cannot be the start of a reply. */
  private certain(same: number): number {
    if (same === this.expected.length) return same;
    // No reply can begin while we are still sending.
    if (this.pauses.length === 0 && performance.now() < this.idleAt) return same;
    return this.proven ? (this.pauses.findLast((at) => at <= same) ?? 0) : 0;
  }

  private expire(): void {
    const { held } = this;
    this.end(false);
    if (held.length > 0) this.events.data(held);
  }

  private end(heard: boolean): void {
    clearTimeout(this.timer);
    this.expected = this.held = Buffer.alloc(0);
    this.pauses = [];
    this.proven = heard;
    this.events.echoed(heard);
  }
}
