// Touch calibration: four marks, then a check. A correction that cannot pass the check is dropped.

import type { Point } from '../../render/geometry.ts';
import type { KeyEvent } from '../../terminal/input.ts';
import type { Dialog } from '../dialog.ts';
import { inset, type Pen } from '../pen.ts';
import { COLOUR, MARGIN, TARGET, TEXT } from '../theme.ts';
import type { Calibration } from './api.ts';
import type { Context } from './draft.ts';

const MARKS: readonly Point[] = [
  { x: 0.1, y: 0.12 },
  { x: 0.9, y: 0.12 },
  { x: 0.9, y: 0.88 },
  { x: 0.1, y: 0.88 },
];
/** Off both axes and both diagonals, so that no mirrored or turned correction can hit it. */
const CHECK = { x: 0.3, y: 0.84 };
const CHECK_SECONDS = 15;
const PATIENCE_SECONDS = 120;

class Calibrating implements Dialog {
  private pairs: { raw: Point; target: Point }[] = [];
  private device = '';
  private problem = '';
  private secondsLeft = 0;
  private release: (() => void) | undefined;
  private cancelTick: (() => void) | undefined;

  constructor(
    private readonly context: Context,
    private readonly calibration: Calibration,
  ) {
    this.collect();
  }

  private get checking(): boolean {
    return this.pairs.length === MARKS.length;
  }

  draw(pen: Pen): void {
    const { bounds } = pen;
    const at = ({ x, y }: Point, width: number, height: number) => ({
      x: x * bounds.width - width / 2,
      y: y * bounds.height - height / 2,
      width,
      height,
    });
    const say = (y: number, text: string, size: number, colour: number): void => {
      const line = at({ x: 0.5, y }, bounds.width - 2 * MARGIN, size);
      pen.paragraph({ ...line, height: 3 * size }, text, { size, colour, align: 'centre' });
    };
    pen.box(bounds, COLOUR.page);
    say(0.33, this.checking ? 'Check the calibration' : 'Calibrate the touch screen', TEXT.title, COLOUR.accent);
    say(0.53, this.problem, TEXT.small, COLOUR.problem);
    if (this.checking) {
      say(0.44, `Touch Keep within ${this.secondsLeft} s, or the old one comes back.`, TEXT.body, COLOUR.text);
      return pen.button(at(CHECK, 2 * TARGET, TARGET), { label: 'Keep', look: 'primary', press: () => this.keep() });
    }
    say(0.44, `Touch the centre of the mark (${this.pairs.length + 1} of ${MARKS.length}).`, TEXT.body, COLOUR.text);
    say(0.64, 'Escape skips this.', TEXT.small, COLOUR.faint);
    const mark = MARKS[this.pairs.length]!;
    const ring = at(mark, 56, 56);
    pen.box(ring, COLOUR.accent, 28);
    pen.box(inset(ring, 4), COLOUR.page, 24);
    pen.box(at(mark, 76, 2), COLOUR.text);
    pen.box(at(mark, 2, 76), COLOUR.text);
  }

  /** No key can confirm it: the point is to show that a finger can. */
  key({ code }: KeyEvent): boolean {
    return code !== 'Escape';
  }

  back(): void {
    this.context.dialogs.close(this);
  }

  closed(): void {
    this.release?.();
    this.cancelTick?.();
    if (this.checking) this.calibration.revert(this.device);
  }

  private collect(): void {
    let landed: Point | undefined;
    this.pairs = [];
    this.count(PATIENCE_SECONDS);
    this.release = this.calibration.capture(({ device, action, x, y }) => {
      // The finger that opened this dialog may still be coming up.
      if (action === 'down' || (action === 'move' && landed)) landed = { x, y };
      if (action !== 'up' || !landed) return;
      if (device !== this.device) this.pairs = [];
      this.device = device;
      this.pairs.push({ raw: landed, target: MARKS[this.pairs.length]! });
      landed = undefined;
      if (this.checking) this.check();
      this.context.dialogs.changed();
    });
  }

  private check(): void {
    this.release?.();
    this.release = undefined;
    try {
      this.calibration.preview(this.device, this.pairs);
      this.problem = '';
      this.count(CHECK_SECONDS);
    } catch (error) {
      this.problem = (error as Error).message;
      this.collect();
    }
  }

  private count(seconds: number): void {
    this.cancelTick?.();
    this.secondsLeft = seconds;
    this.context.dialogs.changed();
    if (seconds > 0) this.cancelTick = this.context.api.after(1000, () => this.count(seconds - 1));
    else if (!this.checking) this.back();
    else {
      this.calibration.revert(this.device);
      this.problem = 'It was not confirmed, so the old calibration is back. Try again, or wait.';
      this.collect();
    }
  }

  private keep(): void {
    this.pairs = [];
    this.back();
    this.context.dialogs.attempt('The calibration works, but cannot be kept', () =>
      this.calibration.commit(this.device),
    );
  }
}

export function calibrate(context: Context): void {
  const calibration = context.api.calibration?.();
  if (calibration) context.dialogs.open(new Calibrating(context, calibration));
}
