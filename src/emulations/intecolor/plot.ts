// Plot mode: 160 x 192 points, eight to a character cell, with the origin at the bottom left.

import type { CommandInfo } from '../../terminal/command.ts';
import { isMosaic, MOSAIC } from '../../terminal/glyphs.ts';
import { PROTECTED } from '../../terminal/style.ts';
import { A7, CCI_PLOT, PLOT_HEIGHT as HEIGHT, PLOT_WIDTH as WIDTH, ROWS, styleOf } from './cells.ts';
import { advance } from './cursor.ts';
import type { Command, Machine } from './machine.ts';
import { leaveBlindAndColourPad, type PlotState } from './state.ts';

const FIRST_SUBMODE = 240;
const VECTOR_Y = 241;
const VECTOR_X = 242;
const POINT_X = 253;
const CHARACTER_PLOT = 254;
const LEAVE = 255;
const SOLID = MOSAIC | 0xff;

function plotPoint({ page, state }: Machine, x: number, y: number): void {
  const line = page.line(ROWS - 1 - (y >> 2));
  const col = x >> 1;
  const block = 1 << (4 * (x & 1) + 3 - (y & 3));
  const old = line.glyphs[col]!;
  const oldStyle = line.styles[col]!;
  const style = styleOf(state.visible.cci) | (oldStyle & PROTECTED);
  // Text is cleared first, and so is a solid block of another colour, so that a line shows on a filled area.
  const kept = isMosaic(old) && (old !== SOLID || oldStyle === style) ? old : MOSAIC;
  line.put(col, state.flag ? kept ^ block : kept | block, style);
}

/** Colour pad plot: each colour code stands for one block of the cell at the cursor. */
export function toggleBlock(isc: Machine, bit: number): void {
  const address = isc.cursorAddress;
  const old = isc.cellAt(address);
  isc.store(address, (old.cci & CCI_PLOT ? old.character : 0) ^ (1 << bit), isc.state.visible.cci | CCI_PLOT);
}

type Draw = (isc: Machine, plot: PlotState) => void;

const point: Draw = (isc, plot) => {
  plot.pointX = plot.x;
  plotPoint(isc, plot.x, plot.y);
};

/**
 * The firmware draws a bar from its end's cell back to its base, so one that ends short of its base marks only that cell.
 * @param sentX The end as it came, before it wrapped.
 */
function horizontalBar(isc: Machine, plot: PlotState, sentX = plot.x): void {
  const { endX: base, x, y } = plot;
  plot.pointX = x;
  for (let at = sentX === base ? x : Math.min(base, x & ~1); at <= x; at++) plotPoint(isc, at, y);
}

const verticalBar: Draw = (isc, plot) => {
  const { endY: base, x, y } = plot;
  const cellBottom = y & ~3;
  // If the base is above the end and in the same cell, the firmware's mark is taller.
  const overshoots = y < base && base < cellBottom + 4;
  const top = !overshoots ? y : base === cellBottom + 1 ? cellBottom + 3 : y + 1;
  plot.pointX = x;
  for (let at = y < base ? cellBottom : base; at <= top; at++) plotPoint(isc, x, at);
};

/** From the current point to the end. It leaves out its first point, which the vector before it has drawn. */
const vector: Draw = (isc, plot) => {
  const { x: startX, y: startY, endX: x, endY: y } = plot;
  const width = Math.abs(x - startX);
  const height = Math.abs(y - startY);
  const long = Math.max(width, height);
  const stepX = x < startX ? -1 : 1;
  const stepY = y < startY ? -1 : 1;
  let owedX = 0 - (long >> 1);
  let owedY = owedX;
  for (let step = 0, atX = startX, atY = startY; step < long; step++) {
    if ((owedX += width) > 0) {
      owedX -= long;
      atX += stepX;
    }
    if ((owedY += height) > 0) {
      owedY -= long;
      atY += stepY;
    }
    plotPoint(isc, atX, atY);
  }
  plot.startX = startX;
  plot.startY = startY;
  plot.x = x;
  plot.y = y;
  if (long > 0) plot.pointX = x;
};

const movedX = (x: number, nibble: number): number => (x + ((nibble >> 3) & 1) - ((nibble >> 2) & 1) + WIDTH) % WIDTH;
const movedY = (y: number, nibble: number): number => (y + ((nibble >> 1) & 1) - (nibble & 1) + HEIGHT) % HEIGHT;

type Take = (isc: Machine, plot: PlotState, byte: number) => void;

const takeX: Take = (_isc, plot, byte) => {
  plot.x = plot.pointX = byte % WIDTH;
};

const takeY =
  (draw?: Draw): Take =>
  (isc, plot, byte) => {
    plot.y = byte % HEIGHT;
    draw?.(isc, plot);
  };

const takePointY = takeY((isc, { pointX, y }) => plotPoint(isc, pointX, y));

const takeBarX: Take = (isc, plot, byte) => {
  plot.x = byte % WIDTH;
  horizontalBar(isc, plot, byte);
};

const takeEndX: Take = (_isc, plot, byte) => {
  plot.endX = byte % WIDTH;
};

const takeEndY: Take = (_isc, plot, byte) => {
  plot.endY = byte % HEIGHT;
};

/** Each nibble is a step. A low nibble of 0 makes the high one a move that draws nothing. */
const takeSteps =
  (draw: Draw): Take =>
  (isc, plot, byte) => {
    const draws = (byte & 0x0f) !== 0;
    for (const nibble of [byte >> 4, byte & 0x0f]) {
      plot.x = movedX(plot.x, nibble);
      plot.y = movedY(plot.y, nibble);
      if (draws && nibble !== 0) draw(isc, plot);
    }
    if (!draws) return;
    plot.startX = plot.x;
    plot.startY = plot.y;
  };

const takeVectorHalf: Take = (isc, plot, byte) => (plot.yFirst ? takeEndY : takeEndX)(isc, plot, byte);

const takeVectorEnd: Take = (isc, plot, byte) => {
  (plot.yFirst ? takeEndX : takeEndY)(isc, plot, byte);
  if (plot.awaitingStart) {
    Object.assign(plot, { x: plot.endX, y: plot.endY, awaitingStart: false });
    point(isc, plot);
  }
  vector(isc, plot);
};

/** With a nibble of 0 nothing is drawn, and the current point stays at the near end. A step of that end is then forgotten. */
const takeVectorSteps: Take = (isc, plot, byte) => {
  const [near, far] = [byte >> 4, byte & 0x0f];
  plot.x = movedX(plot.startX, near);
  plot.y = movedY(plot.startY, near);
  plot.endX = movedX(plot.endX, far);
  plot.endY = movedY(plot.endY, far);
  if (near === 0 || far === 0) return;
  point(isc, plot);
  vector(isc, plot);
};

/** In double height only the cursor's own row is written, and the height's bit lights the bottom right block. */
const takePattern: Take = (isc, _plot, byte) => {
  const { visible } = isc.state;
  isc.store(isc.cursorAddress, byte | (visible.doubleHeight ? A7 : 0), visible.cci | CCI_PLOT);
  advance(isc, visible);
};

interface Submode {
  readonly data: string;
  readonly name: string;
  readonly take: Take;
  /** The submode for the byte after; the same one if absent. */
  readonly next?: number;
}

const SUBMODES: Record<number, Submode> = {
  254: { data: 'pattern', name: 'Store block patterns at the cursor, until 255', take: takePattern },
  253: { data: 'x', name: 'Point: x', take: takeX, next: 252 },
  252: { data: 'y', name: 'Point: y, and plot it', take: takePointY, next: 253 },
  251: { data: 'steps', name: 'Incremental points', take: takeSteps(point) },
  250: { data: 'x', name: 'Horizontal bars: the base', take: takeEndX, next: 249 },
  249: { data: 'y', name: 'Horizontal bar: its line', take: takeY(), next: 248 },
  248: { data: 'x', name: 'Horizontal bar: its end, and draw it', take: takeBarX, next: 249 },
  247: { data: 'steps', name: 'Incremental horizontal bars', take: takeSteps(horizontalBar) },
  246: { data: 'y', name: 'Vertical bars: the base', take: takeEndY, next: 245 },
  245: { data: 'x', name: 'Vertical bar: its column', take: takeX, next: 244 },
  244: { data: 'y', name: 'Vertical bar: its end, and draw it', take: takeY(verticalBar), next: 245 },
  243: { data: 'steps', name: 'Incremental vertical bars', take: takeSteps(verticalBar) },
  242: { data: 'x', name: 'Vector: the x of its end', take: takeVectorHalf, next: 241 },
  241: { data: 'y', name: 'Vector: the y of its end, and draw it from the last point', take: takeVectorEnd, next: 242 },
  240: { data: 'steps', name: 'Move both ends of the last vector and draw it again', take: takeVectorSteps },
};

/** For each submode that waits for the second of a pair, the one that waits for the first. */
const FIRST_OF_PAIR: Partial<Record<number, number>> = { 252: 253, 248: 249, 244: 245, 241: 242 };

export function dropHalfPoint(plot: PlotState): void {
  plot.submode = FIRST_OF_PAIR[plot.submode] ?? plot.submode;
}

export function feedPlot(isc: Machine, byte: number): void {
  const { state } = isc;
  const { plot } = state;
  if (byte === LEAVE) {
    state.mode = 'alpha';
    state.visible.cci &= ~CCI_PLOT;
  } else if (byte >= FIRST_SUBMODE && plot.submode !== CHARACTER_PLOT) {
    plot.awaitingStart = (byte === VECTOR_X || byte === VECTOR_Y) && isc.settings.vector_form === 'start-point';
    plot.yFirst = plot.awaitingStart && byte === VECTOR_Y;
    plot.submode = plot.yFirst ? VECTOR_X : byte;
  } else {
    const { take, next = plot.submode } = SUBMODES[plot.submode]!;
    take(isc, plot, byte);
    plot.submode = next;
  }
}

/** Takes bytes until plot mode ends, and returns where it stopped. */
export function feedPlotRun(isc: Machine, bytes: Uint8Array, from: number): number {
  const { state } = isc;
  const { plot } = state;
  let at = from;
  while (at < bytes.length && state.mode === 'plot') {
    feedPlot(isc, bytes[at++]!);
    if (plot.submode !== VECTOR_X || bytes[at - 1] === LEAVE) continue;
    // A trend is a long list of vectors.
    for (; at + 1 < bytes.length && bytes[at]! < FIRST_SUBMODE && bytes[at + 1]! < FIRST_SUBMODE; at += 2) {
      takeVectorHalf(isc, plot, bytes[at]!);
      takeVectorEnd(isc, plot, bytes[at + 1]!);
    }
  }
  return at;
}

function enter({ state }: Machine): void {
  state.mode = 'plot';
  state.plot.submode = POINT_X;
  leaveBlindAndColourPad(state);
}

export const plotCommands: Command[] = [
  { mnemonic: 'STX', syntax: 'STX', name: 'Enter plot mode, at 253', run: enter },
  {
    mnemonic: 'ESC B',
    syntax: 'ESC B',
    name: 'Colour pad plot: code 16+n toggles block n at the cursor',
    run: ({ state }) => (state.colourPad = true),
  },
];

export const plotSubmodes: CommandInfo[] = [
  { mnemonic: `${LEAVE}`, syntax: `${LEAVE}`, name: 'Leave plot mode' },
  ...Object.entries(SUBMODES)
    .reverse()
    .map(([code, { data, name }]) => ({ mnemonic: code, syntax: `${code} ${data}`, name })),
];
