// The receiving half of the link: what the emulation has not taken yet, with telnet's line modes in their places.

import type { LineMode } from '../terminal/terminal.ts';
import { ByteQueue } from './byte-queue.ts';

export class Receiver {
  private readonly queue = new ByteQueue();
  private readonly marks: { readonly position: number; change: LineMode }[] = [];

  /** @param deliver Offers bytes to the emulation and returns how many it took. */
  constructor(
    private readonly deliver: (bytes: Uint8Array) => number,
    private readonly lineMode: (change: LineMode) => void,
  ) {}

  get length(): number {
    return this.queue.length;
  }

  push(bytes: Uint8Array): void {
    const direct = this.queue.length === 0 && bytes.length > 0;
    this.queue.push(direct ? bytes.subarray(this.deliver(bytes)) : bytes);
  }

  /** Changes with no byte between them merge, so there are never more of them than bytes. */
  mark(change: LineMode): void {
    if (this.queue.length === 0) return this.lineMode(change);
    const position = this.queue.position + this.queue.length;
    const last = this.marks.at(-1);
    if (last?.position === position) last.change = { ...last.change, ...change };
    else this.marks.push({ position, change });
  }

  /** Drops the bytes. The line modes among them still count. */
  clear(): void {
    this.queue.drop();
    for (const { change } of this.marks.splice(0)) this.lineMode(change);
  }

  /** Offers the emulation what it refused before. */
  retry(): void {
    const { queue, marks } = this;
    while (queue.length > 0) {
      queue.drop(this.deliver(queue.peek((marks[0]?.position ?? Infinity) - queue.position)));
      if (marks[0]?.position !== queue.position) return;
      this.lineMode(marks.shift()!.change);
    }
  }
}
