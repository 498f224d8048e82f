// The appliance's own screens, one on top of another, and the keys that work on all of them.

import type { Rect } from '../render/display.ts';
import type { KeyEvent } from '../terminal/input.ts';
import { drawParagraphs } from './notice.ts';
import { type Button, inset, isNarrow, type Pen, rows, type Target } from './pen.ts';
import { COLOUR, GAP, MARGIN, TARGET, TEXT } from './theme.ts';

const HEADER_HEIGHT = 46;
const [LEAST_BUTTON_WIDTH, MAX_BUTTON_WIDTH] = [84, 200];

export interface Dialog {
  /** Which of its targets the keyboard is on, counting in the order in which they are drawn. */
  focus?: number;
  /** It takes only this much of the foot of the panel, and the terminal shows above. */
  readonly height?: number;
  draw(pen: Pen): void;
  /** Gets each key first, and returns whether it used it. */
  key?(event: KeyEvent): boolean;
  /** What Escape does, if not close it. */
  back?(): void;
  closed?(): void;
}

export interface Frame {
  readonly title: string;
  /** At the right of the title. */
  readonly aside?: string;
  readonly buttons: readonly Button[];
}

/** On a narrow panel the aside has a line of its own. */
const headerHeight = ({ width }: Rect): number => HEADER_HEIGHT + (isNarrow(width) ? TEXT.small : 0);

/** On a narrow panel the buttons may take more than one row. */
function footerHeight({ width }: Rect, buttons: number): number {
  return Math.ceil(buttons / Math.floor((width - 2 * MARGIN) / LEAST_BUTTON_WIDTH)) * (TARGET + GAP);
}

export function bodyHeight(bounds: Rect, buttons: number): number {
  return bounds.height - headerHeight(bounds) - footerHeight(bounds, buttons) - 2 * GAP;
}

/** Room for two lines of help on a wide panel, and as many words on a narrow one. */
export const helpHeight = ({ width }: Rect): number => (isNarrow(width) ? 4 : 2) * TEXT.small;

/** Draws a title and a row of buttons round a body. The body's targets come first. */
export function framed(pen: Pen, { title, aside = '', buttons }: Frame, body: (rect: Rect) => void): void {
  const { bounds } = pen;
  const header = { ...bounds, height: headerHeight(bounds) };
  const { x, width } = inset(bounds, MARGIN);
  const tall = footerHeight(bounds, buttons.length);
  const footer = { x, width, y: bounds.y + bounds.height - tall, height: tall - GAP };
  pen.box(bounds, COLOUR.page);
  pen.box(header, COLOUR.bar);
  pen.text({ x, y: header.y, width, height: HEADER_HEIGHT }, title, {
    size: TEXT.title,
    colour: COLOUR.accent,
    bold: true,
  });
  const taken = ((title.length + 2) * TEXT.title) / 2;
  const line = isNarrow(bounds.width)
    ? { x, y: header.y + HEADER_HEIGHT - GAP, width, height: TEXT.small }
    : { ...header, x: x + taken, width: width - taken };
  pen.text(line, aside, { size: TEXT.small, colour: COLOUR.faint, align: 'right' });
  body({ x, width, y: header.y + header.height + GAP, height: bodyHeight(bounds, buttons.length) });
  const rowCount = Math.round(tall / (TARGET + GAP));
  const perRow = Math.ceil(buttons.length / rowCount);
  rows(footer, rowCount).forEach((row, i) => {
    const inRow = buttons.slice(i * perRow, (i + 1) * perRow);
    const across = Math.min(width, inRow.length * MAX_BUTTON_WIDTH);
    pen.buttons({ ...row, x: x + width - across, width: across }, inRow);
  });
}

export class Dialogs {
  /** The keyboard was used last, so its place is shown. */
  showFocus = false;
  /** Settles once what the last press began has ended. */
  settled: Promise<void> = Promise.resolve();
  private readonly stack: Dialog[] = [];

  /** @param changed Called when there is something new to draw. */
  constructor(readonly changed: () => void) {}

  get top(): Dialog | undefined {
    return this.stack.at(-1);
  }

  open(dialog: Dialog): void {
    this.stack.push(dialog);
    this.changed();
  }

  /** Closes the dialog and any above it. */
  close(dialog = this.top): void {
    const index = dialog ? this.stack.indexOf(dialog) : -1;
    if (index >= 0) for (const each of this.stack.splice(index).reverse()) each.closed?.();
    this.changed();
  }

  closeAll(): void {
    this.close(this.stack[0]);
  }

  /**
   * Says something. Each button closes the dialog before it acts.
   * @param way The label of the button that does nothing.
   */
  tell(
    title: string,
    paragraphs: readonly string[],
    choices: readonly Button[] = [],
    way = choices.length > 0 ? 'Cancel' : 'OK',
  ): void {
    const leave = { label: way, press: () => undefined };
    const buttons = [leave, ...choices].map((button) => ({
      ...button,
      press: () => {
        this.close();
        button.press();
      },
    }));
    this.open({
      draw: (pen) => framed(pen, { title, buttons }, (rect) => drawParagraphs(pen, inset(rect, MARGIN), paragraphs)),
    });
  }

  /** Runs the task after any earlier one. If it fails, the operator is told why. */
  attempt(failure: string, task: () => void | Promise<void>): void {
    this.settled = this.settled
      .then(task)
      .catch((error: unknown) => this.tell(failure, [(error as Error).message]))
      .then(this.changed);
  }

  /** @param targets Those of the top dialog, as it is drawn now. */
  key(event: KeyEvent, targets: readonly Target[]): void {
    const dialog = this.top;
    this.showFocus = true;
    if (!dialog || dialog.key?.(event)) return;
    const { code, shift, action } = event;
    const focus = Math.min(dialog.focus ?? 0, targets.length - 1);
    const target = targets[focus];
    const across = ({ ArrowLeft: -1, ArrowRight: 1 } as const)[code];
    const move = across ?? { ArrowUp: -1, ArrowDown: 1, Tab: shift ? -1 : 1 }[code];
    if (across && target?.step) target.step(across);
    else if (move) dialog.focus = (focus + move + targets.length) % targets.length;
    else if (action === 'repeat') return;
    else if (code === 'Enter' || code === 'NumpadEnter' || code === 'Space') target?.press();
    else if (code === 'Escape' && dialog.back) dialog.back();
    else if (code === 'Escape') this.close();
  }
}
