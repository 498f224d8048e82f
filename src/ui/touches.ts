// Decides whose each touch is: a button's, a hot spot's, a corner's, the viewport's or the terminal's.

import type { Rect } from '../render/display.ts';
import { contains, distance, type Point } from '../render/geometry.ts';
import { cellAt, cellRect } from '../render/locate.ts';
import { type PanelEvent, type PointerEvent, SETTLE_MS } from '../terminal/input.ts';
import type { Position } from '../terminal/page.ts';
import { type Layout, layOut, type Place, type Scene } from './layout.ts';
import { scaleFor, type Target } from './pen.ts';
import { sameUnder, type Spot } from './settling.ts';
import type { Macro } from './soft-keys.ts';
import { LEAST_TARGET, TARGET } from './theme.ts';

const LONG_PRESS_MS = 1500;
/** The host may have a button in the corner that is meant to be held. */
const LONG_PRESS_OVER_HOST_MS = 5000;
/** A finger that has gone this many units is dragging. */
const DRAG = 16;

export interface TouchOwner {
  scene(): Scene;
  /** What is at this point has been there long enough to be aimed at. */
  hasSettled(layout: Layout, point: Point, spot?: Spot): boolean;
  /** The line is down, or a notice of a problem or a dialog hides the terminal, so no touch may reach it. */
  covered(): boolean;
  toTerminal(event: PointerEvent): void;
  hotSpotAt(cell: Position): Macro | undefined;
  strike(key: Macro): void;
  pressTarget(place: Place, index: number, target: Target): void;
  /** Absent while a corner opens nothing. */
  longPress(): (() => void) | undefined;
  now(): number;
  after(ms: number, action: () => void): () => void;
}

/** One event of a touch, in pixels, and what is under it. */
interface Hit {
  readonly event: PanelEvent;
  readonly scene: Scene;
  readonly layout: Layout;
  readonly cell: Position;
  /** It is on a cell that shows. */
  readonly inside: boolean;
  /** It was made on the cell itself, which need not show. */
  readonly byCell: boolean;
  readonly place: Place | undefined;
  readonly index: number;
  readonly target: Target | undefined;
}

/** `viewport`: the picture can be dragged, so the terminal hears of the touch only once it has ended as a tap. */
type Owner = 'target' | 'spot' | 'terminal' | 'viewport' | 'drag' | 'nobody';

interface Grab {
  by: Owner;
  readonly start: Hit;
  last: Point;
  readonly spot?: Macro;
}

function inCorner({ event, scene, layout, target }: Hit): boolean {
  const near = (at: number, start: number, length: number): boolean =>
    Math.min(Math.abs(at - start), Math.abs(start + length - at)) <= TARGET * scaleFor(scene.panel);
  // A key that is only beside the picture is not in its corner.
  const rects: Rect[] = [{ x: 0, y: 0, ...scene.panel }, ...(target || layout.panes ? [] : [layout.picture])];
  return rects.some(({ x, y, width, height }) => near(event.x, x, width) && near(event.y, y, height));
}

/** @param free The terminal may have it. */
function ownerOf({ event, layout, byCell, target }: Hit, free: boolean, spot: Macro | undefined): Owner {
  const drags = free && !target && layout.panes !== undefined && !byCell;
  if (event.sweeping) return drags ? 'drag' : 'nobody';
  if (drags) return 'viewport';
  return target ? 'target' : spot ? 'spot' : free ? 'terminal' : 'nobody';
}

export class Touches {
  private grab: Grab | undefined;
  private cancelLongPress: (() => void) | undefined;
  private lastPress: { readonly hit: Hit; readonly at: number } | undefined;

  constructor(private readonly owner: TouchOwner) {}

  get pressed(): Scene['pressed'] {
    const { by, start } = this.grab ?? {};
    return by === 'target' && start?.place ? { place: start.place, index: start.index } : undefined;
  }

  /**
   * @param event In pixels.
   * @param cell Given where the touch was made on a cell, not on the panel.
   */
  take(event: PanelEvent, cell?: Position): void {
    const hit = this.hitFor(event, cell);
    const { action } = event;
    if (action === 'down') this.begin(hit);
    else if (!inCorner(hit)) this.cancelLongPress?.();
    const { grab } = this;
    if (action === 'up' || action === 'cancel') this.release();
    hit.scene.viewport.held = this.grab !== undefined && this.grab.start.place === undefined;
    if (grab) this.proceed(grab, hit);
    else this.toTerminal(hit);
  }

  release(): void {
    this.grab = undefined;
    this.cancelLongPress?.();
  }

  private hitFor(event: PanelEvent, given: Position | undefined): Hit {
    const scene = this.owner.scene();
    const layout = layOut(scene);
    const shows = contains(layout.panes?.[0]?.window ?? layout.picture, event);
    const { inside, ...cell } = given ? { ...given, inside: true } : cellAt(layout.picture, scene.screen, event);
    const sheet = layout.sheets.findLast(
      ({ area, place }) => contains(area, event) && (!given || place === 'dialog' || place === 'notice'),
    );
    const index = sheet?.targets.findIndex(({ rect }) => rect && contains(rect, event)) ?? -1;
    const byCell = given !== undefined;
    const { place, targets } = sheet ?? {};
    return {
      event,
      scene,
      layout,
      cell,
      inside: inside && (shows || byCell),
      byCell,
      place,
      index,
      target: targets?.[index],
    };
  }

  private begin(hit: Hit): void {
    const { owner } = this;
    this.release();
    const free = hit.inside && !owner.covered() && (hit.place ?? 'notice') === 'notice';
    const spot = free && !hit.target ? owner.hotSpotAt(hit.cell) : undefined;
    const by = this.isMeant(hit, spot) ? ownerOf(hit, free, spot) : 'nobody';
    const grab = (this.grab = { by, start: hit, last: hit.event, spot });
    const open = inCorner(hit) ? owner.longPress() : undefined;
    if (!open) return;
    const overHost = by === 'terminal' && hit.scene.screen.locating === true;
    this.cancelLongPress = owner.after(overHost ? LONG_PRESS_OVER_HOST_MS : LONG_PRESS_MS, () => {
      if (grab.by === 'terminal') this.toTerminal(hit, 'cancel');
      grab.by = 'nobody';
      open();
    });
  }

  /** Not if it was aimed at something else, which has gone from under it. */
  private isMeant(hit: Hit, spot: Macro | undefined): boolean {
    const { event, scene, layout, place, target } = hit;
    if (hit.byCell) return true;
    const reachesHost = target ? target.isKey === true : place === undefined;
    if (reachesHost && place !== 'bar' && contains(layout.keysArea, event) && scene.touch?.keys.unfold()) return false;
    const { hit: last, at = -Infinity } = this.lastPress ?? {};
    const again =
      last &&
      this.owner.now() - at < SETTLE_MS &&
      distance(last.event, event) < (LEAST_TARGET / 2) * scaleFor(scene.panel);
    if (again && reachesHost && last.place !== place) return false;
    if (event.scripted) return true;
    // The second half of a double tap is known even where no frames are drawn.
    if (again && !sameUnder(last.layout, layout, event)) return false;
    return this.owner.hasSettled(layout, event, spot && { cell: hit.cell, label: spot.label });
  }

  private proceed(grab: Grab, hit: Hit): void {
    const { owner } = this;
    const { start } = grab;
    const { action } = hit.event;
    if (action === 'move' && (grab.by === 'viewport' || grab.by === 'drag')) return this.drag(grab, hit);
    // If the picture has moved under the finger, it is no longer on what the operator aimed at.
    const still = sameUnder(start.layout, hit.layout, start.event);
    if (grab.by === 'terminal')
      return this.toTerminal(hit, still && (action !== 'up' || !hit.target) ? action : 'cancel');
    if (action !== 'up' || !still) return;
    const stayed = !this.hasLeft(grab, hit);
    if (grab.by === 'target' && hit.place === start.place && hit.index === start.index) {
      if (hit.target?.label !== start.target?.label) return;
      this.lastPress = { hit, at: owner.now() };
      owner.pressTarget(hit.place!, hit.index, hit.target!);
    } else if (grab.spot && (grab.by === 'spot' || (grab.by === 'viewport' && stayed))) {
      if (owner.hotSpotAt(hit.cell)?.label === grab.spot.label) owner.strike(grab.spot);
    } else if (grab.by === 'viewport' && stayed)
      for (const each of ['down', 'up'] as const) this.toTerminal(start, each);
  }

  private hasLeft({ start }: Grab, { event, scene }: Hit): boolean {
    return distance(start.event, event) >= DRAG * scaleFor(scene.panel);
  }

  private drag(grab: Grab, hit: Hit): void {
    if (grab.by === 'viewport' && !this.hasLeft(grab, hit)) return;
    const { event, layout, scene } = hit;
    const { height } = cellRect(layout.picture, scene.screen, { row: 0, col: 0 });
    const width = layout.picture.width / scene.screen.cols;
    scene.viewport.drag((grab.last.y - event.y) / height, (grab.last.x - event.x) / width);
    this.cancelLongPress?.();
    [grab.by, grab.last] = ['drag', event];
  }

  private toTerminal({ event, cell }: Hit, action = event.action): void {
    const { button } = event;
    this.owner.toTerminal({
      ...cell,
      action: this.owner.covered() ? 'cancel' : action,
      ...(button !== undefined && { button }),
    });
  }
}
