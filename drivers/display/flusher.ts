// Sends damage to a panel that keeps its own copy of the picture, one transfer at a time and off the event loop.
// A whole frame takes some 150 ms over SPI. Whatever is drawn meanwhile goes in the next transfer.

import type { Rect } from '../../src/render/display.ts';

/** More rectangles than this are sent as the one that holds them all. */
const MOST_RECTS = 256;
const RETRY_MS = 250;
/** No transfer to a working panel takes this long. */
const STUCK_MS = 5000;

interface Batch {
  rects: Rect[];
  readonly waiting: (() => void)[];
}

function bounded(rects: Rect[]): Rect[] {
  if (rects.length <= MOST_RECTS) return rects;
  let [x, y, right, bottom] = [Infinity, Infinity, 0, 0];
  for (const rect of rects) {
    [x, y] = [Math.min(x, rect.x), Math.min(y, rect.y)];
    [right, bottom] = [Math.max(right, rect.x + rect.width), Math.max(bottom, rect.y + rect.height)];
  }
  return [{ x, y, width: right - x, height: bottom - y }];
}

export class Flusher {
  private next: Batch | undefined;
  private sending: Batch | undefined;
  private afterTransfer: (() => void) | undefined;
  private retry: NodeJS.Timeout | undefined;
  private behindSince: number | undefined;
  private closed = false;

  /** @param send Settles when the transfer has ended. If it fails, the same damage is sent again. */
  constructor(private readonly send: (rects: readonly Rect[]) => Promise<void>) {}

  /** The panel has taken nothing for a long time, so its picture is old. */
  get stuck(): boolean {
    return this.behindSince !== undefined && performance.now() - this.behindSince > STUCK_MS;
  }

  add(rects: readonly Rect[]): void {
    if (this.closed || rects.length === 0) return;
    const next = (this.next ??= { rects: [], waiting: [] });
    next.rects = bounded(next.rects.concat(rects));
    this.start();
  }

  /** Calls back once all the damage so far has been sent, or has been given up by `close`. */
  whenShown(action: () => void): void {
    const last = this.next ?? this.sending;
    if (last && !this.closed) last.waiting.push(action);
    else action();
  }

  /** Calls back once no transfer is under way. It takes the place of an action that is still waiting for that. */
  betweenTransfers(action: () => void): void {
    if (this.sending) this.afterTransfer = action;
    else action();
  }

  /** @param release Closes what a transfer uses. A descriptor closed sooner might be another file's by then. */
  close(release: () => void): void {
    this.closed = true;
    clearTimeout(this.retry);
    this.betweenTransfers(release);
    for (const batch of [this.sending, this.next]) for (const action of batch?.waiting.splice(0) ?? []) action();
  }

  private start(): void {
    const batch = this.next;
    if (!batch || this.sending || this.retry || this.closed) return;
    [this.sending, this.next] = [batch, undefined];
    this.behindSince ??= performance.now();
    this.send(batch.rects).then(
      () => this.ended(batch.waiting),
      () => this.failed(batch),
    );
  }

  private failed({ rects, waiting }: Batch): void {
    const { next } = this;
    this.next = { rects: bounded(rects.concat(next?.rects ?? [])), waiting: waiting.concat(next?.waiting ?? []) };
    if (!this.closed) {
      this.retry = setTimeout(() => {
        this.retry = undefined;
        this.start();
      }, RETRY_MS);
    }
    this.ended(undefined);
  }

  /** @param shown Those who waited for the transfer, unless it failed. */
  private ended(shown: Batch['waiting'] | undefined): void {
    const { afterTransfer } = this;
    this.sending = this.afterTransfer = undefined;
    if (shown) this.behindSince = undefined;
    afterTransfer?.();
    this.start();
    for (const action of shown ?? []) action();
  }
}
