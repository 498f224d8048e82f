// Shares the panel out between the terminal's picture and the appliance's own sheets, and draws those.

import type { Rect, Size } from '../render/display.ts';
import { centreOf, letterbox } from '../render/geometry.ts';
import { cellRect } from '../render/locate.ts';
import type { Chrome } from '../render/sheet.ts';
import type { Screen } from '../terminal/screen.ts';
import type { Dialog } from './dialog.ts';
import { drawNotice, drawStrip, type Notice, noticeBounds, type Strip, stripBounds } from './notice.ts';
import { type Button, inset, Pen, scaleFor } from './pen.ts';
import { drawRowMarks, MARKS_WIDTH } from './row-marks.ts';
import type { ScreenKeyboard } from './screen-keyboard.ts';
import { BAR_HEIGHT, type SoftKeyBar } from './soft-keys.ts';
import { COLOUR, GAP, TARGET } from './theme.ts';

export type Place = 'marks' | 'notes' | 'bar' | 'notice' | 'keyboard' | 'dialog';

/** What there is to show. */
export interface Scene {
  readonly panel: Size;
  /** Nothing to stretch the picture. */
  readonly aspect: number | undefined;
  readonly screen: Screen;
  readonly notes?: Strip;
  /** The rows that may be out of date. */
  readonly oldRows?: readonly number[];
  readonly bar?: { readonly keys: SoftKeyBar; readonly buttons: readonly Button[] };
  readonly notice?: Notice & { readonly buttons: readonly Button[] };
  readonly keyboard?: ScreenKeyboard;
  readonly dialog?: Dialog;
  readonly showFocus: boolean;
  readonly pressed?: { readonly place: Place; readonly index: number };
}

export interface Layout extends Chrome {
  readonly sheets: readonly (Pen & { readonly place: Place })[];
}

export function layOut(scene: Scene): Layout {
  const { panel, screen, notes, bar, notice, keyboard, dialog, pressed, oldRows = [] } = scene;
  const scale = scaleFor(panel);
  const whole = { x: 0, y: 0, width: panel.width / scale, height: panel.height / scale };
  const sheets: Layout['sheets'][number][] = [];
  const sheet = (place: Place, bounds: Rect, focus?: number): Pen => {
    const pen = Object.assign(
      new Pen(bounds, scale, { focus, pressed: pressed?.place === place ? pressed.index : undefined }),
      { place },
    );
    sheets.push(pen);
    return pen;
  };
  const foot = (height: number): Rect => ({ ...whole, y: whole.height - height, height });

  // A note takes room of its own: the row that it would cover may be the host's alarm line.
  const top = notes && !notes.floating ? stripBounds(whole, notes).height : 0;
  const room = { ...whole, y: top, height: whole.height - top - (dialog?.height ?? (bar ? BAR_HEIGHT : 0)) };
  const { area } = new Pen(room, scale);
  // The picture gives up height, but not width: narrower columns would be harder to read.
  const fitted = letterbox(panel, scene.aspect);
  const height = Math.min(fitted.height, area.height);
  // Marks go in the black beside the picture. Only where there is none does it give up a little width for them.
  const marksWidth = oldRows.length > 0 ? Math.ceil(MARKS_WIDTH * scale) : 0;
  const x = Math.max(fitted.x, marksWidth);
  const picture = {
    x,
    y: area.y + ((area.height - height) >> 1),
    width: Math.min(fitted.width, panel.width - x),
    height,
  };

  if (!dialog || dialog.height) {
    if (marksWidth > 0) {
      const bounds = {
        x: (x - marksWidth) / scale,
        y: picture.y / scale,
        width: marksWidth / scale,
        height: height / scale,
      };
      drawRowMarks(sheet('marks', bounds), scale, picture, screen, oldRows);
    }
    if (notes) drawStrip(sheet('notes', stripBounds(whole, notes)), notes);
    if (bar && !dialog) bar.keys.draw(sheet('bar', foot(BAR_HEIGHT)), bar.buttons);
    if (notice) drawNotice(sheet('notice', noticeBounds(room, notice)), notice, dialog ? [] : notice.buttons);
  }
  if (keyboard && !dialog) {
    // It keeps to the half that the cursor is not in, and is a row short of filling it.
    const cursor = cellRect(picture, screen, screen.cursor);
    const tall = Math.min(4 * (TARGET + GAP), room.height / 2 - cursor.height / scale);
    const above = centreOf(cursor).y > centreOf(area).y;
    const pen = sheet('keyboard', { ...room, y: above ? room.y : room.y + room.height - tall, height: tall });
    pen.box(pen.bounds, COLOUR.page);
    keyboard.draw(pen, inset(pen.bounds, GAP / 2), screen.numericField ?? false);
  }
  dialog?.draw(sheet('dialog', foot(dialog.height ?? whole.height), scene.showFocus ? (dialog.focus ?? 0) : undefined));
  return { picture, sheets };
}
