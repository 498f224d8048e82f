// Decides whose each touch is: a button's, a hot spot's, a corner's, or the terminal's.

import type { Rect } from '../render/display.ts';
import { contains, type Point } from '../render/geometry.ts';
import { cellAt } from '../render/locate.ts';
import type { PointerEvent } from '../terminal/input.ts';
import type { Position } from '../terminal/page.ts';
import type { Layout, Place, Scene } from './layout.ts';
import { scaleFor, type Target } from './pen.ts';
import type { SoftKey } from './soft-keys.ts';
import { TARGET } from './theme.ts';

const LONG_PRESS_MS = 1500;
/** The host may have a button in the corner that is meant to be held. */
const LONG_PRESS_OVER_HOST_MS = 5000;

export interface TouchOwner {
  scene(): Scene;
  layout(): Layout;
  /** The line is down, or a notice of a problem or a dialog hides the terminal, so no touch may reach it. */
  covered(): boolean;
  toTerminal(event: PointerEvent): void;
  hotSpotAt(cell: Position): SoftKey | undefined;
  strike(key: SoftKey): void;
  pressTarget(place: Place, index: number, target: Target): void;
  /** Absent while a corner opens nothing. */
  longPress(): (() => void) | undefined;
  after(ms: number, action: () => void): () => void;
}

export type Touch = Omit<PointerEvent, keyof Position> & Point;

type Grab =
  | { readonly by: 'target'; readonly place: Place; readonly index: number; readonly label: string }
  | { readonly by: 'spot'; readonly label: string }
  | { readonly by: 'terminal'; readonly picture: Rect }
  | { readonly by: 'nobody' };

function inCorner({ x, y, width, height }: Rect, point: Point, reach: number): boolean {
  const near = (at: number, start: number, length: number): boolean =>
    Math.min(Math.abs(at - start), Math.abs(start + length - at)) <= reach;
  return near(point.x, x, width) && near(point.y, y, height);
}

export class Touches {
  private grab: Grab | undefined;
  private cancelLongPress: (() => void) | undefined;

  constructor(private readonly owner: TouchOwner) {}

  get pressed(): Scene['pressed'] {
    return this.grab?.by === 'target' ? this.grab : undefined;
  }

  /** @param cell Given where the touch was made on a cell, not on the panel. */
  take({ x, y, ...event }: Touch, cell?: Position): void {
    const { owner } = this;
    const [scene, layout, point] = [owner.scene(), owner.layout(), { x, y }];
    const { inside, row, col } = cell ? { ...cell, inside: true } : cellAt(layout.picture, scene.screen, point);
    const sheet = layout.sheets.findLast(({ area }) => contains(area, point));
    const index = sheet?.targets.findIndex(({ rect }) => rect && contains(rect, point)) ?? -1;
    const target = sheet?.targets[index];
    const corner =
      !target &&
      [{ x: 0, y: 0, ...scene.panel }, layout.picture].some((rect) =>
        inCorner(rect, point, TARGET * scaleFor(scene.panel)),
      );
    const toTerminal = (action = event.action): void => owner.toTerminal({ ...event, action, row, col });

    if (event.action === 'down') {
      this.release();
      const hidden = owner.covered() || (sheet !== undefined && sheet.place !== 'notice');
      const spot = hidden || !inside ? undefined : owner.hotSpotAt({ row, col });
      if (sheet && target) this.grab = { by: 'target', place: sheet.place, index, label: target.label };
      else if (spot) this.grab = { by: 'spot', label: spot.label };
      else this.grab = hidden || !inside ? { by: 'nobody' } : { by: 'terminal', picture: layout.picture };
      if (corner)
        this.awaitLongPress(this.grab.by === 'terminal' && scene.screen.locating === true, () => toTerminal('cancel'));
    } else if (!corner) this.cancelLongPress?.();

    const { grab } = this;
    if (event.action === 'up' || event.action === 'cancel') this.release();
    if (grab === undefined || grab.by === 'terminal') {
      // If the picture has moved under the finger, it is no longer on what the operator aimed at.
      const moved = grab !== undefined && JSON.stringify(grab.picture) !== JSON.stringify(layout.picture);
      toTerminal(owner.covered() || moved ? 'cancel' : event.action);
    } else if (event.action !== 'up') return;
    else if (
      grab.by === 'target' &&
      sheet?.place === grab.place &&
      index === grab.index &&
      target?.label === grab.label
    )
      owner.pressTarget(grab.place, index, target);
    else if (grab.by === 'spot') {
      const spot = owner.hotSpotAt({ row, col });
      if (spot?.label === grab.label) owner.strike(spot);
    }
  }

  release(): void {
    this.grab = undefined;
    this.cancelLongPress?.();
  }

  private awaitLongPress(overHost: boolean, cancelTouch: () => void): void {
    const open = this.owner.longPress();
    this.cancelLongPress =
      open &&
      this.owner.after(overHost ? LONG_PRESS_OVER_HOST_MS : LONG_PRESS_MS, () => {
        this.grab = { by: 'nobody' };
        cancelTouch();
        open();
      });
  }
}
