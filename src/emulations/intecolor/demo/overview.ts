// The demonstration's first screen: the plant, in plot mode.

import {
  type Area,
  BLACK,
  BLUE,
  CYAN,
  GREEN,
  on,
  type Painter,
  plotBounds,
  type Point,
  RED,
  WHITE,
  YELLOW,
} from './painter.ts';
import type { Plant } from './plant.ts';
import { figure, type Piece, type View } from './view.ts';

const FEED_TANK: Area = { row: 8, col: 4, rows: 13, cols: 11 };
const REACTOR: Area = { row: 8, col: 35, rows: 13, cols: 15 };
const TREND: Area = { row: 28, col: 6, rows: 9, cols: 70 };
/** The plot line along the top of the pipes. */
const PIPE_Y = 114;

function pipe(paint: Painter, left: number, right: number): void {
  paint.span(WHITE, left, right, PIPE_Y).span(WHITE, left, right, PIPE_Y - 1);
}

function background(paint: Painter): void {
  paint.tall(4, 4, WHITE, 'FEED T-101').tall(4, 35, WHITE, 'REACTOR R-201');
  paint.frame(WHITE, FEED_TANK).frame(WHITE, REACTOR).frame(WHITE, TREND);
  pipe(paint, 31, 41);
  pipe(paint, 56, 68);
  pipe(paint, 101, 119);
  pipe(paint, 134, 150);
  paint.line(WHITE, [
    [147, PIPE_Y + 4],
    [152, PIPE_Y - 1],
    [147, PIPE_Y - 5],
  ]);
  paint.text(15, 19, WHITE, 'PUMP P-101').text(15, 58, WHITE, 'VALVE V-201');
  paint.tall(6, 56, CYAN, 'Reactor level').tall(10, 56, YELLOW, 'Temperature');
  paint.text(26, 6, WHITE, 'TREND').text(26, 14, CYAN, 'Level %').text(26, 24, YELLOW, 'Temperature C');
  paint.text(28, 1, WHITE, '100').text(32, 2, WHITE, '50').text(36, 3, WHITE, '0');
}

function pump(paint: Painter, colour: number): void {
  for (let dy = -8; dy <= 7; dy++) {
    const half = Math.round(6.6 * Math.sqrt(1 - ((dy + 0.5) / 8.2) ** 2));
    paint.span(colour, 49 - half, 48 + half, PIPE_Y + dy);
  }
}

function valve(paint: Painter, colour: number): void {
  for (let dx = 0; dx < 14; dx++) {
    const half = Math.ceil(Math.abs(dx - 6.5));
    paint.line(colour, [
      [120 + dx, PIPE_Y - half],
      [120 + dx, PIPE_Y + half - 1],
    ]);
  }
}

/** One row of a tank, with the liquid `height` plot points above the tank's floor. */
function tankRow(paint: Painter, tank: Area, row: number, height: number, colour: number): void {
  const { left, right, bottom } = plotBounds({ ...tank, row, rows: 1 });
  const surface = plotBounds(tank).bottom + height;
  paint.fill({ ...tank, row, rows: 1 }, surface >= bottom + 4 ? colour : BLACK);
  if (surface < bottom + 4) for (let y = bottom; y < surface; y++) paint.span(colour, left, right, y);
}

function trend(paint: Painter, { history }: Plant): void {
  const { left, top, bottom } = plotBounds(TREND);
  const curve = (key: 'level' | 'temperature'): Point[] =>
    history.map((sample, i) => [left + 2 * i + 1, bottom + Math.round((sample[key] / 100) * (top - bottom))]);
  paint.fill(TREND, BLACK).line(CYAN, curve('level')).line(YELLOW, curve('temperature'));
}

function pieces(plant: Plant): Piece[] {
  const tank = (area: Area, percent: number, colour: number) =>
    Array.from({ length: area.rows }, (_, i) => (paint: Painter) => {
      tankRow(paint, area, area.row + i, Math.round((percent / 100) * area.rows * 4), colour);
    });
  return [
    ...tank(FEED_TANK, plant.feed, BLUE),
    ...tank(REACTOR, plant.level, CYAN),
    (paint) => pump(paint, plant.pump ? GREEN : RED),
    (paint) => valve(paint, plant.valve ? GREEN : RED),
    (paint) =>
      paint.text(
        22,
        35,
        plant.heater ? on(BLACK, YELLOW) : on(WHITE, BLUE),
        plant.heater ? '    HEATING    ' : '    COOLING    ',
      ),
    (paint) => paint.tall(22, 5, WHITE, figure(plant.feed, '%')),
    (paint) => paint.tall(22, 19, GREEN, figure(plant.inflow, 'l/min')),
    (paint) => paint.tall(22, 58, GREEN, figure(plant.outflow, 'l/min')),
    (paint) => paint.tall(6, 70, CYAN, figure(plant.level, '%')),
    (paint) => paint.tall(10, 70, YELLOW, figure(plant.temperature, 'C')),
    (paint) => trend(paint, plant),
  ];
}

export const overview: View = { name: 'OVERVIEW', background, pieces };
