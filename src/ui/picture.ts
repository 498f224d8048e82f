// Where the terminal's picture goes in the room that is left for it, and how much of it shows.

import type { Rect } from '../render/display.ts';
import type { Pane } from '../render/sheet.ts';
import type { Screen } from '../terminal/screen.ts';
import { inset, type Pen } from './pen.ts';
import { COLOUR } from './theme.ts';
import type { Viewport } from './viewport.ts';

const ZOOM = 2;
/** Rather than have rows lower than this, in units, it shows only some of them. */
const LEAST_ROW = 8.5;
/** The width, in units, of the border that shows where the picture goes on. */
const EDGE = 6;

/** In pixels, like all its rectangles. */
interface Space {
  /** What the picture may fill. */
  readonly room: Rect;
  /** Where it would be with no keyboard and no zoom. */
  readonly usual: Rect;
  /** The keyboard has taken part of its usual room. */
  readonly squeezed: boolean;
  readonly scale: number;
}

export interface Picture {
  /** The whole of it, of which `panes` may show only a part. */
  readonly picture: Rect;
  /** The part of the text that shows, and then the whole status line if there is one. Absent while all of it shows. */
  readonly panes?: readonly Pane[];
}

export function placePicture({ room, usual, squeezed, scale }: Space, screen: Screen, viewport: Viewport): Picture {
  const { lines, cols, status } = screen;
  const rows = lines.length + (status ? 1 : 0);
  if (!viewport.zoomed && (!squeezed || room.height / rows >= Math.min(LEAST_ROW * scale, usual.height / rows))) {
    viewport.place(screen, undefined);
    if (!squeezed) return { picture: usual };
    // Lower rows are easier to read with wider columns.
    return {
      picture: room.height < usual.height ? room : { ...usual, y: room.y + ((room.height - usual.height) >> 1) },
    };
  }

  const edge = Math.ceil(EDGE * scale);
  const statusHeight = status ? Math.round(usual.height / rows) : 0;
  const free = inset({ ...room, height: room.height - statusHeight }, edge);
  // Cells are all of one size, and only whole ones show: half a digit could be read as another.
  const cell = viewport.zoomed
    ? { width: Math.round((ZOOM * usual.width) / cols), height: Math.round((ZOOM * usual.height) / rows) }
    : { width: Math.floor(free.width / cols), height: Math.round(usual.height / rows) };
  const count = (length: number, each: number, most: number): number =>
    Math.max(1, Math.min(most, Math.floor(length / Math.max(1, each))));
  const shown = { rows: count(free.height, cell.height, lines.length), cols: count(free.width, cell.width, cols) };
  const first = viewport.place(screen, shown);
  const [width, height] = [shown.cols * cell.width, shown.rows * cell.height];
  const window = { x: free.x + ((free.width - width) >> 1), y: free.y + ((free.height - height) >> 1), width, height };
  const picture = {
    x: window.x - first.col * cell.width,
    y: window.y - first.row * cell.height,
    width: cols * cell.width,
    height: rows * cell.height,
  };
  if (!status) return { picture, panes: [{ picture, window }] };
  const foot = { ...room, y: window.y + height + edge, height: statusHeight };
  const whole = { ...foot, y: foot.y - lines.length * statusHeight, height: rows * statusHeight };
  return {
    picture,
    panes: [
      { picture, window },
      { picture: whole, window: foot },
    ],
  };
}

/**
 * A border on each side where the text goes on, so that a figure cut short there does not pass for the whole of it.
 * @param sheet Starts a sheet, on a rectangle in pixels.
 */
export function drawEdges(sheet: (area: Rect) => Pen, { picture, window }: Pane, screen: Screen, scale: number): void {
  const edge = Math.ceil(EDGE * scale);
  const [right, bottom] = [window.x + window.width, window.y + window.height];
  const textHeight = (picture.height * screen.lines.length) / (screen.lines.length + (screen.status ? 1 : 0));
  const sides: [area: Rect, goesOn: boolean][] = [
    [{ ...window, x: window.x - edge, width: edge }, picture.x < window.x],
    [{ ...window, x: right, width: edge }, picture.x + picture.width > right],
    [{ ...window, y: window.y - edge, height: edge }, picture.y < window.y],
    [{ ...window, y: bottom, height: edge }, picture.y + textHeight > bottom],
  ];
  for (const [area, goesOn] of sides) {
    const pen = sheet(area);
    if (goesOn) pen.box(inset(pen.bounds, 1), COLOUR.cool);
  }
}
