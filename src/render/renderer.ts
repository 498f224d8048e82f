// Screen to pixels: the terminal's picture, and the appliance's own sheets over and beside it.

import { isDeepStrictEqual } from 'node:util';
import type { Screen } from '../terminal/screen.ts';
import type { Rect, Size, Surface } from './display.ts';
import { copyRect, covers, createSurface, intersection, letterbox, sameRect } from './geometry.ts';
import { Layer, type Phase } from './layer.ts';
import { PanePainter } from './pane.ts';
import { type Chrome, type Pane, type Sheet, SheetPainter } from './sheet.ts';

export const STEADY: Phase = { text: true, cursor: true };

/** A sheet is painted on a surface of its own, so that the terminal can go on changing beneath it. */
interface PaintedSheet extends Sheet {
  readonly surface: Surface;
}

export class Renderer {
  readonly surface: Surface;
  private readonly bare: Chrome;
  private readonly painter = new SheetPainter();
  private layer: Layer | undefined;
  private panes: PanePainter[] = [];
  private sheets: PaintedSheet[] = [];
  /** Where the picture and each sheet were in the last frame. */
  private places: Rect[] = [];

  /**
   * @param aspect The picture's width over its height, when it has the panel to itself; nothing to stretch it.
   * @param onBlack The panel is black to begin with, so the first frame reports only what it painted.
   */
  constructor(
    panel: Size,
    aspect?: number,
    private readonly onBlack = false,
  ) {
    this.surface = createSurface(panel);
    this.bare = { picture: letterbox(panel, aspect), sheets: [] };
  }

  /** Some text of the last frame blinks. */
  get blinks(): boolean {
    return this.layer?.blinks ?? this.panes.some(({ blinks }) => blinks);
  }

  /** Brings the surface up to date, and returns the rectangles that changed. */
  render(screen: Screen, phase: Phase = STEADY, { picture, panes, sheets }: Chrome = this.bare): Rect[] {
    const { surface } = this;
    const places = [...(panes?.map(({ window }) => window) ?? [picture]), ...sheets.map(({ area }) => area)];
    const first = this.places.length === 0;
    const moved = places.length !== this.places.length || places.some((place, i) => !sameRect(place, this.places[i]));
    this.places = places;
    if (moved && !first) surface.pixels.fill(0);
    const painted = panes
      ? this.paintPanes(panes, screen, phase, moved)
      : this.paintWhole(picture, screen, phase, moved);
    const whole = { x: 0, y: 0, width: surface.width, height: surface.height };
    const dirty = moved && !(first && this.onBlack) ? [whole] : painted;
    // A smooth scroll moves whole lines of the surface, and with them any sheet beside the picture.
    if (screen.slide && !moved) for (const sheet of this.sheets) this.cover(sheet.area, sheet);
    return sheets.length + this.sheets.length === 0 ? dirty : this.laySheets(sheets, dirty);
  }

  private paintWhole(picture: Rect, screen: Screen, phase: Phase, cleared: boolean): Rect[] {
    const kept = !cleared && this.layer?.suits(screen) ? this.layer : undefined;
    this.panes = [];
    this.layer = kept ?? new Layer(this.surface, picture, screen, cleared);
    const painted = this.layer.update(screen, phase);
    return kept || cleared ? painted : [picture];
  }

  private paintPanes(panes: readonly Pane[], screen: Screen, phase: Phase, cleared: boolean): Rect[] {
    this.layer = undefined;
    this.panes = panes.map((_, i) => this.panes[i] ?? new PanePainter());
    return panes.flatMap((pane, i) => this.panes[i]!.paint(this.surface, pane, screen, phase, cleared));
  }

  private laySheets(sheets: readonly Sheet[], beneath: Rect[]): Rect[] {
    const before = this.sheets;
    this.sheets = sheets.map((sheet) => {
      const same = before.find(
        ({ area, figures }) => sameRect(area, sheet.area) && isDeepStrictEqual(figures, sheet.figures),
      );
      return same ?? { ...sheet, surface: this.painter.paint(sheet) };
    });
    const changed = this.sheets.filter((sheet, i) => sheet !== before[i]).map(({ area }) => area);
    for (const rect of [...beneath, ...changed]) for (const sheet of this.sheets) this.cover(rect, sheet);
    return [...beneath.filter((rect) => !sheets.some(({ area }) => covers(area, rect))), ...changed];
  }

  private cover(rect: Rect, { area, surface }: PaintedSheet): void {
    const part = intersection(rect, area);
    if (part) copyRect(surface, area, part, this.surface);
  }
}
