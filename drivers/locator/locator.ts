// What the locator drivers share.

import type { Locator } from '../../src/core/locator-port.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function fraction(value: number, { min, max }: { readonly min: number; readonly max: number }): number {
  return Math.max(0, Math.min(1, (value - min) / (max - min || 1)));
}

/** Follows the first finger on a multi-touch screen. No other counts until all have lifted, so a palm picks nothing. */
export class FirstFinger {
  private first: { id: number; at: Point } | undefined;
  private clear = true;

  constructor(private readonly locator: Locator) {}

  /** @param fingers All that are on the screen now. */
  update(fingers: ReadonlyMap<number, Point>): void {
    const id = this.first?.id ?? (this.clear ? [...fingers.keys()][0] : undefined);
    this.clear = fingers.size === 0;
    if (id === undefined) return;
    const at = fingers.get(id);
    const report = { ...(at ?? this.first!.at), buttons: at ? 1 : 0 };
    this.first = at && { id, at };
    this.locator.report(report);
  }

  cancel(): void {
    this.first = undefined;
    this.clear = true;
    this.locator.cancel();
  }
}
