// The soft keys as a whole: the bar, and above it the keyboard or a page of more keys. The host has no say in which.

import type { Settings } from '../settings/settings.ts';
import type { KeyEvent } from '../terminal/input.ts';
import { KeyBar, type OwnButtons } from './key-bar.ts';
import type { Button, Pen } from './pen.ts';
import { ScreenKeyboard } from './screen-keyboard.ts';
import { softKeysFor } from './soft-keys.ts';
import { StickyKeys } from './sticky-keys.ts';
import { COLOUR } from './theme.ts';

const OWN_LABELS = ['More', 'Keys', 'Zoom', 'Reset terminal', 'Set-up'];
/** For this long after the keys have folded away by themselves, a touch where they were is taken to be meant for them. */
const FOLDED_MS = 3000;

export interface TouchKeysOwner {
  now(): number;
  strike(strokes: readonly KeyEvent[]): void;
  nationalCharacters(): string;
}

export class TouchKeys {
  readonly sticky: StickyKeys;
  private readonly keyboard: ScreenKeyboard;
  private bar: KeyBar | undefined;
  private typing = false;
  /** The page of more keys that is open. It lies over the keyboard. */
  private page: number | undefined;
  private folded: { readonly at: number; readonly typing: boolean; readonly page: number | undefined } | undefined;

  constructor(
    readonly settings: Settings,
    private readonly owner: TouchKeysOwner,
  ) {
    this.sticky = new StickyKeys((strokes) => owner.strike(strokes), settings.emulation);
    this.keyboard = new ScreenKeyboard(this.sticky, () => owner.nationalCharacters());
  }

  /** What is above the bar. */
  get open(): 'keyboard' | 'more' | undefined {
    return this.page !== undefined ? 'more' : this.typing ? 'keyboard' : undefined;
  }

  get keysButton(): Button {
    const lit = this.open === 'keyboard';
    return { label: 'Keys', look: lit ? 'primary' : 'quiet', press: () => this.show(!lit, undefined) };
  }

  /** Gets out of the way of the host's answer. */
  fold(): void {
    const { typing, page } = this;
    this.show(false, undefined);
    this.folded = { at: this.owner.now(), typing, page };
  }

  /** Brings back what has only just folded away. Returns whether there was any. */
  unfold(): boolean {
    const { folded } = this;
    if (!folded || this.owner.now() - folded.at >= FOLDED_MS) return false;
    this.show(folded.typing, folded.page);
    return true;
  }

  drawBar(pen: Pen, own: OwnButtons): void {
    const bar = this.barFor(pen);
    const { page, typing } = this;
    const next = (page ?? -1) + 1;
    const more: Button = {
      label: 'More',
      ...(page === undefined ? { look: 'quiet' } : { look: 'primary', face: `More ${next}/${bar.pageCount}` }),
      press: () => this.show(typing, next < bar.pageCount ? next : undefined),
    };
    pen.box(pen.bounds, COLOUR.page);
    bar.draw(pen, { ...own, More: bar.pageCount > 0 ? more : undefined, Keys: this.keysButton });
  }

  /** @param numeric The cursor is in a field that takes only numbers. */
  drawOpen(pen: Pen, numeric: boolean): void {
    pen.box(pen.bounds, COLOUR.page);
    if (this.page === undefined) return this.keyboard.draw(pen, pen.bounds, numeric);
    const hide = { label: 'Hide', look: 'quiet', press: () => this.show(this.typing, undefined) } as const;
    this.barFor(pen).drawPage(pen, this.page, hide);
  }

  private show(typing: boolean, page: number | undefined): void {
    [this.typing, this.page, this.folded] = [typing, page, undefined];
    // A modifier must not go on holding where it cannot be seen.
    if (!this.open) this.sticky.release();
  }

  private barFor({ bounds: { width } }: Pen): KeyBar {
    if (this.bar?.width !== width) this.bar = new KeyBar(softKeysFor(this.settings), this.sticky, width, OWN_LABELS);
    return this.bar;
  }
}
