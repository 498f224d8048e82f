// The demonstration's second screen: dials and a trend, in dot-addressable graphics.

import { BLACK, CYAN, GREEN, type Painter, RED, WHITE, YELLOW } from './painter.ts';
import { HISTORY_LENGTH, type Plant } from './plant.ts';
import { figure, type Piece, type View } from './view.ts';

const DIALS = [
  { key: 'level', title: 'LEVEL', unit: '%', fullScale: 100, colour: CYAN, x: 84 },
  { key: 'temperature', title: 'TEMPERATURE', unit: 'C', fullScale: 100, colour: YELLOW, x: 240 },
  { key: 'inflow', title: 'FEED FLOW', unit: 'l/min', fullScale: 200, colour: GREEN, x: 396 },
] as const;

const DIAL_Y = 266;
const RADIUS = 62;
const CHART = { left: 36, bottom: 96, right: 456, top: 196 };

/** A point on a dial, whose scale runs over the top from west to east. */
function onDial(x: number, fraction: number, radius: number): [number, number] {
  return [x - radius * Math.cos(Math.PI * fraction), DIAL_Y + radius * Math.sin(Math.PI * fraction)];
}

function background(paint: Painter): void {
  for (const { title, x } of DIALS) paint.text(5, x / 6 - (title.length >> 1), WHITE, title);
  paint.text(21, 6, WHITE, 'TREND').text(23, 2, WHITE, '100').text(29, 3, WHITE, '50').text(35, 4, WHITE, '0');
}

function face(paint: Painter, x: number): void {
  paint.graphics(['H', WHITE], ['A', x, DIAL_Y, RADIUS, 0, 180], ['A', x, DIAL_Y, RADIUS - 8, 0, 180]);
  for (let tick = 0; tick <= 10; tick++)
    paint.graphics(['/', ...onDial(x, tick / 10, RADIUS - 9), ...onDial(x, tick / 10, RADIUS + 1)]);
  // The ten segments shade from green to red.
  for (let i = 0; i < 10; i++)
    paint.graphics(
      ['S', Math.min(32, (32 * (9 - i)) / 5), 16, 16],
      ['F', ...onDial(x, (i + 0.5) / 10, RADIUS - 4), WHITE, 2],
    );
}

function needle(paint: Painter, x: number, fraction: number, colour: number): void {
  const corners = [onDial(x, fraction, RADIUS - 14), onDial(x, fraction + 0.5, 4), onDial(x, fraction - 0.5, 4)];
  const inside = Array.from({ length: 13 }, (_, i) => onDial(x, i / 12, RADIUS - 11)).flat();
  paint.graphics(
    ['H', BLACK],
    ['['],
    ['+', ...inside, x + RADIUS - 11, DIAL_Y - 7, x - RADIUS + 11, DIAL_Y - 7],
    [']'],
  );
  paint.graphics(['H', colour], ['['], ['+', ...corners.flat()], [']'], ['H', WHITE], ['(', x, DIAL_Y, 6]);
}

function chart(paint: Painter, { history }: Plant): void {
  const { left, bottom, right, top } = CHART;
  const y = (percent: number): number => bottom + (percent / 100) * (top - bottom);
  const curve = (key: 'level' | 'temperature'): number[] =>
    history.flatMap((sample, i) => [left + (i * (right - left)) / (HISTORY_LENGTH - 1), y(sample[key])]);
  paint.graphics(['S', 64, 16, 4], ['B', left, bottom, (right - left) / 4, (top - bottom) / 4]);
  paint.graphics(['T', 3, 5], ['H', RED], ['/', left, y(90), right, y(90), left, y(10), right, y(10)], ['T', 1, 0]);
  paint.graphics(['H', CYAN], ['+', ...curve('level')], ['H', YELLOW], ['+', ...curve('temperature')]);
  paint.graphics(['H', WHITE], ['<', left, bottom, right, top]);
}

function pieces(plant: Plant): Piece[] {
  return [
    ...DIALS.flatMap(({ key, unit, fullScale, colour, x }): Piece[] => [
      (paint) => face(paint, x),
      (paint) => needle(paint, x, Math.min(plant[key] / fullScale, 1), colour),
      (paint) => paint.tall(16, x / 6 - 4, colour, figure(plant[key], unit)),
    ]),
    (paint) => chart(paint, plant),
  ];
}

export const gauges: View = { name: 'GAUGES', background, pieces };
