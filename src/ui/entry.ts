// A dialog for typing one line, on a keyboard or on the screen.

import type { KeyEvent } from '../terminal/input.ts';
import { type Dialog, type Dialogs, framed, helpHeight } from './dialog.ts';
import { type Button, inset, type Pen } from './pen.ts';
import { ScreenKeyboard } from './screen-keyboard.ts';
import { StickyKeys } from './sticky-keys.ts';
import { COLOUR, GAP, MARGIN, RADIUS, TEXT } from './theme.ts';

const MAX_LENGTH = 500;
const FIELD_HEIGHT = 44;
const MAX_KEYBOARD_HEIGHT = 400;

export interface EntryOptions {
  readonly title: string;
  readonly help: string;
  readonly initial?: string;
  readonly numeric?: boolean;
  readonly hidden?: boolean;
  /** For the left of the row of buttons. */
  readonly extra?: readonly Button[];
  /** Throws, with the reason, to keep the dialog open. */
  check(text: string): void;
  /** Called once the dialog has closed. */
  accept(text: string): void;
}

export class Entry implements Dialog {
  /** The keyboard types here, so it is on no button. */
  focus = -1;
  private text: string;
  private caret: number;
  private mistake = '';
  private readonly keyboard = new ScreenKeyboard(new StickyKeys(([event]) => this.key(event!)));

  constructor(
    private readonly dialogs: Dialogs,
    private readonly options: EntryOptions,
  ) {
    this.text = options.initial ?? '';
    this.caret = this.text.length;
  }

  key({ code, text, ctrl, alt }: KeyEvent): boolean {
    const { caret } = this;
    const moved = { ArrowLeft: caret - 1, ArrowRight: caret + 1, Home: 0, End: MAX_LENGTH }[code];
    if (moved !== undefined) this.caret = Math.max(0, Math.min(moved, this.text.length));
    else if (code === 'Escape') this.dialogs.close(this);
    else if (code === 'Enter' || code === 'NumpadEnter') this.finish();
    else if (code === 'Backspace') this.replace(Math.max(0, caret - 1), caret, '');
    else if (code === 'Delete') this.replace(caret, caret + 1, '');
    else if (code === 'KeyU' && ctrl) this.replace(0, this.text.length, '');
    else if (!ctrl && !alt && this.text.length < MAX_LENGTH) this.replace(caret, caret, text);
    return true;
  }

  draw(pen: Pen): void {
    const { title, help, hidden, numeric = false, extra = [] } = this.options;
    const buttons = [
      ...extra,
      { label: 'Clear', look: 'quiet', press: () => this.replace(0, this.text.length, '') },
      { label: 'Cancel', press: () => this.dialogs.close(this) },
      { label: 'OK', look: 'primary', press: () => this.finish() },
    ] as const;
    framed(pen, { title, buttons }, (body) => {
      const field = { ...body, height: FIELD_HEIGHT };
      const inner = inset(field, MARGIN, 0);
      const shown = hidden ? '•'.repeat(this.text.length) : this.text;
      const room = pen.fits(inner.width) - 1;
      const first = Math.max(0, this.caret - room);
      pen.box(field, 0, RADIUS);
      pen.text(inner, shown.slice(first, first + room));
      pen.letter(inner, `${' '.repeat(this.caret - first)}▏`, { colour: COLOUR.accent });
      const note = { ...body, y: body.y + FIELD_HEIGHT + GAP, height: helpHeight(pen.bounds) };
      pen.paragraph(note, (this.mistake || help).replaceAll('`', ''), {
        size: TEXT.small,
        colour: this.mistake ? COLOUR.problem : COLOUR.faint,
      });
      const used = FIELD_HEIGHT + note.height + 2 * GAP;
      const keys = { ...pen.bounds, y: body.y + used, height: Math.min(body.height - used, MAX_KEYBOARD_HEIGHT) };
      if (numeric) this.keyboard.drawNumbers(pen, keys);
      else this.keyboard.draw(pen, keys);
    });
  }

  private replace(from: number, to: number, text: string): void {
    this.text = this.text.slice(0, from) + text + this.text.slice(to);
    this.caret = from + text.length;
    this.mistake = '';
  }

  private finish(): void {
    const { text, options } = this;
    try {
      options.check(text);
    } catch (error) {
      if (options.hidden) this.replace(0, text.length, '');
      this.mistake = (error as Error).message;
      return;
    }
    this.dialogs.close(this);
    options.accept(text);
  }
}
