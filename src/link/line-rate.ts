// How fast the host is sending, and what follows from that for reading the port and for drawing.

const WINDOW_MS = 100;
/** In bytes a millisecond: just above a 115200-baud line, and not far above a 921600-baud one. */
const [FAST, BEYOND_ANY_WIRE] = [12, 128];
/** At 921600 baud, less gathers than would make the link stop the host, or the kernel throttle the port. */
const REST_MS = 8;
/** A few screens at once are a repaint, not a flood. */
const FLOOD_BYTES = 16384;
const FLOOD_GAP_MS = 16;

export class LineRate {
  private bytesPerMs = 0;
  /** How far the host has got ahead of `FAST`. */
  private excess = 0;
  private windowStart = 0;
  private windowBytes = 0;
  private lastAt = 0;

  add(count: number, now: number): void {
    // What came before a silence says nothing of the rate now.
    if (now - this.lastAt >= WINDOW_MS) [this.windowStart, this.windowBytes] = [this.lastAt, 0];
    const elapsed = now - this.windowStart;
    this.windowBytes += count;
    this.lastAt = now;
    if (elapsed < WINDOW_MS) return;
    this.bytesPerMs = this.windowBytes / elapsed;
    this.excess = Math.min(FLOOD_BYTES, Math.max(0, this.excess + this.windowBytes - FAST * elapsed));
    this.windowStart = now;
    this.windowBytes = 0;
  }

  /**
   * How long to leave the port alone after a read. A fast line wakes its reader for every few bytes, and waking costs
   * more than the bytes do. Only a pty is faster than any wire, and its reads are large already.
   */
  get restMs(): number {
    return this.bytesPerMs > FAST && this.bytesPerMs < BEYOND_ANY_WIRE ? REST_MS : 0;
  }

  /** Text keeps coming faster than anyone could read it. */
  isFlood(now: number): boolean {
    return this.excess === FLOOD_BYTES && now - this.lastAt < FLOOD_GAP_MS;
  }
}
