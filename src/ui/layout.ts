// Shares the panel out between the terminal's picture and the appliance's own sheets, and draws those.

import type { Rect, Size } from '../render/display.ts';
import { centred, letterbox } from '../render/geometry.ts';
import type { Chrome } from '../render/sheet.ts';
import type { Screen } from '../terminal/screen.ts';
import type { Dialog } from './dialog.ts';
import { barRows, type OwnButtons } from './key-bar.ts';
import { drawNotice, drawStrip, type Notice, noticeBounds, type Strip, stripBounds } from './notice.ts';
import { type Button, inset, Pen, rows, scaleFor } from './pen.ts';
import { drawEdges, placePicture } from './picture.ts';
import { drawRowMarks, MARKS_WIDTH } from './row-marks.ts';
import { keyboardRows } from './screen-keyboard.ts';
import { GAP, LEAST_TARGET, TARGET } from './theme.ts';
import type { TouchKeys } from './touch-keys.ts';
import type { Viewport } from './viewport.ts';

export type Place = 'marks' | 'edge' | 'notes' | 'bar' | 'margin' | 'notice' | 'keyboard' | 'more' | 'dialog';

/** How far down the buttons in the margin start: clear of the notes, the corner and the keyboard. */
const MARGIN_BUTTONS_TOP = 132;

/** In pixels. */
const LEAST_COLUMN = 6;

/** What there is to show. */
export interface Scene {
  readonly panel: Size;
  /** Nothing to stretch the picture. */
  readonly aspect: number | undefined;
  readonly screen: Screen;
  readonly viewport: Viewport;
  readonly notes?: Strip;
  /** The rows that may be out of date. */
  readonly oldRows?: readonly number[];
  /** With `inMargin`, Keys and Zoom are in the black beside the picture, and the bar comes only with the keyboard. */
  readonly touch?: { readonly keys: TouchKeys; readonly own: OwnButtons; readonly inMargin: boolean };
  readonly notice?: Notice & { readonly buttons: readonly Button[] };
  readonly dialog?: Dialog;
  readonly showFocus: boolean;
  readonly pressed?: { readonly place: Place; readonly index: number };
}

export interface Layout extends Chrome {
  readonly sheets: readonly (Pen & { readonly place: Place })[];
  /** Where the keyboard is when it is open. */
  readonly keysArea: Rect;
  /** The size of the screen in cells, and the dialog, that this was laid out for. */
  readonly cells: string;
  readonly dialog: Dialog | undefined;
  /** The notice only informs, so a touch that misses its buttons is on the picture beneath. */
  readonly seeThrough: boolean;
}

/** Keeps the tube's shape, unless its columns would then be too narrow for their letters to stand apart. */
function fit(panel: Size, aspect: number | undefined, { cols }: Screen): Rect {
  const { width, height } = letterbox(panel, aspect);
  return centred(panel, Math.min(panel.width, Math.max(width, LEAST_COLUMN * cols)), height);
}

/** Where two buttons go that take nothing from the picture, if it leaves room for them. All in units. */
function marginBounds(whole: Rect, picture: Rect): { beside?: Rect; below?: Rect } {
  const [beside, below] = [whole.width - picture.x - picture.width, whole.height - picture.y - picture.height];
  if (beside >= LEAST_TARGET) {
    const width = Math.min(beside, 1.25 * TARGET);
    return { beside: { x: whole.width - width, y: MARGIN_BUTTONS_TOP, width, height: 2 * TARGET } };
  }
  const across = { x: whole.width / 2 - 2 * TARGET, y: whole.height - TARGET, width: 4 * TARGET, height: TARGET };
  return below >= 2 * TARGET ? { below: across } : {};
}

export function layOut(scene: Scene): Layout {
  const { panel, screen, notes, touch, notice, dialog, pressed, oldRows = [] } = scene;
  const scale = scaleFor(panel);
  const inUnits = ({ x, y, width, height }: Rect): Rect => ({
    x: x / scale,
    y: y / scale,
    width: width / scale,
    height: height / scale,
  });
  const inPixels = (rect: Rect): Rect => new Pen(rect, scale).area;
  const whole = inUnits({ x: 0, y: 0, ...panel });
  const sheets: Layout['sheets'][number][] = [];
  const sheet = (place: Place, bounds: Rect, focus?: number): Pen => {
    const pen = Object.assign(
      new Pen(bounds, scale, { focus, pressed: pressed?.place === place ? pressed.index : undefined }),
      { place },
    );
    sheets.push(pen);
    return pen;
  };
  const foot = (height: number, above = 0): Rect => ({ ...whole, y: whole.height - above - height, height });

  // The keys have their places first, so that nothing the host does can move them.
  const fitted = fit(panel, scene.aspect, screen);
  const open = dialog ? undefined : touch?.keys.open;
  const bar = foot(barRows(whole.width) * LEAST_TARGET);
  const keys = foot(keyboardRows(whole.width) * LEAST_TARGET, bar.height);
  const hasBar = touch !== undefined && !dialog && (!touch.inMargin || open !== undefined);
  const margin = touch?.inMargin && !dialog ? marginBounds(whole, inUnits(fitted)) : {};
  const [beside, below] = [margin.beside, open ? undefined : margin.below];

  // A note takes room of its own: the row that it would cover may be the host's alarm line.
  const strip = notes && stripBounds(whole, notes);
  const top = strip && !notes.floating ? strip.height : 0;
  const roomAbove = (bottom: number): Rect => ({ x: 0, y: top, width: beside?.x ?? whole.width, height: bottom - top });
  const usualRoom = roomAbove(hasBar ? bar.y : whole.height - (dialog?.height ?? 0));
  const room = open ? roomAbove(keys.y) : usualRoom;
  // Marks go in the black beside the picture. Only where there is none does it give up a little width for them.
  const marksWidth = oldRows.length > 0 ? Math.ceil(MARKS_WIDTH * scale) : 0;
  const clearOfMarks = ({ x, y, width, height }: Rect): Rect => {
    const left = Math.max(x, marksWidth);
    return { x: left, y, width: Math.min(width, inPixels(room).width - left), height };
  };
  // The picture gives up height, but not width: narrower columns would be harder to read.
  const area = inPixels(usualRoom);
  const height = Math.min(fitted.height, area.height);
  const usual = clearOfMarks({ ...fitted, y: area.y + ((area.height - height) >> 1), height });
  const space = { room: clearOfMarks(inPixels(below ? roomAbove(below.y) : room)), usual, squeezed: !!open, scale };
  const { picture, panes } = placePicture(space, screen, scene.viewport);

  if (!dialog || dialog.height) {
    const left = panes ? space.room : picture;
    if (marksWidth > 0) {
      const pen = sheet('marks', inUnits({ ...left, x: left.x - marksWidth, width: marksWidth }));
      for (const pane of panes ?? [{ picture, window: picture }]) drawRowMarks(pen, scale, pane, screen, oldRows);
    }
    if (panes) drawEdges((side) => sheet('edge', inUnits(side)), panes[0]!, screen, scale);
    if (strip) drawStrip(sheet('notes', strip), notes);
    if (notice) drawNotice(sheet('notice', noticeBounds(room, notice)), notice, dialog ? [] : notice.buttons);
  }
  if (touch) {
    const buttons = [touch.keys.keysButton, touch.own.Zoom!];
    if (below) sheet('margin', below).buttons(inset(below, GAP / 2), buttons);
    if (beside) {
      const pen = sheet('margin', beside);
      rows(inset(beside, GAP / 2), buttons.length).forEach((place, i) => pen.button(place, buttons[i]!));
    }
    if (hasBar) touch.keys.drawBar(sheet('bar', bar), touch.own);
    if (open) touch.keys.drawOpen(sheet(open, keys), screen.numericField ?? false);
  }
  dialog?.draw(sheet('dialog', foot(dialog.height ?? whole.height), scene.showFocus ? (dialog.focus ?? 0) : undefined));
  const keysArea = inPixels(foot(keys.height + bar.height));
  return {
    picture,
    panes,
    sheets,
    keysArea,
    cells: `${screen.lines.length}x${screen.cols}`,
    dialog,
    seeThrough: notice?.tone === 'information',
  };
}
