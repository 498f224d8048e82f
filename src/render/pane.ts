// Keeps a window of the panel showing part of a larger picture. The whole is painted aside, so a drag only copies.

import type { Screen } from '../terminal/screen.ts';
import type { Rect, Surface } from './display.ts';
import { copyRect, createSurface, intersection, sameRect } from './geometry.ts';
import { Layer, type Phase } from './layer.ts';
import type { Pane } from './sheet.ts';

export class PanePainter {
  private last: { readonly pane: Pane; readonly whole: Surface; readonly layer: Layer } | undefined;

  get blinks(): boolean {
    return this.last?.layer.blinks ?? false;
  }

  /**
   * Returns the rectangles of the panel that changed.
   * @param cleared The panel no longer has what was painted on it.
   */
  paint(panel: Surface, pane: Pane, screen: Screen, phase: Phase, cleared: boolean): Rect[] {
    const { picture, window } = pane;
    const area = { ...picture, x: 0, y: 0 };
    const kept = sameRect(area, this.last?.layer.grid.area) && this.last?.layer.suits(screen) ? this.last : undefined;
    const whole = kept?.whole ?? createSurface(area);
    const layer = kept?.layer ?? new Layer(whole, area, screen, true);
    this.last = { pane, whole, layer };
    const painted = layer
      .update(screen, phase)
      .map((rect) => ({ ...rect, x: rect.x + picture.x, y: rect.y + picture.y }));
    const inPlace = !cleared && sameRect(picture, kept?.pane.picture);
    const dirty = (inPlace ? painted : [window]).flatMap((rect) => {
      const inWindow = intersection(rect, window);
      return (inWindow && intersection(inWindow, { ...panel, x: 0, y: 0 })) ?? [];
    });
    for (const rect of dirty) copyRect(whole, picture, rect, panel);
    return dirty;
  }
}
