// The demonstration's third screen: a schematic and a table, in the Process and Forms character sets.

import { CYAN, GREEN, type Painter, RED, WHITE, YELLOW } from './painter.ts';
import type { Plant } from './plant.ts';
import { figure, type Piece, type View } from './view.ts';

const SCHEMATIC = [
  '   ◢██████◣                    ┏━━━━━━━┓                             ',
  '  ▕        ▏                   ┃       ▼                             ',
  '  ▕        ▏                   ┃    ◜██████◝                         ',
  '  ▕        ▏                   ┃   ▕        ▏                        ',
  '  ▕        ▏                   ┃   ▕        ▏                        ',
  '  ▕        ▏                   ┃   ▕        ▏                        ',
  '  ▕        ▏         Ⓜ         ┃   ▕        ▏                        ',
  '   ◥██████◤         ◜█◝━━━━━━━━┛   ▕        ▏                        ',
  '      ┃             ███             ◟██████◞                         ',
  '      ┗━━━━━⋈━━━━━━━◟█◞                ┣━━━━━━━━━━━━⧓━━━━━━━━━━━━━━━▶',
  '                                       ⧗                             ',
  '                                       ⏚                             ',
];
const [TOP, LEFT] = [7, 4];
const EIGHTHS = ' ▁▂▃▄▅▆▇█';
const TABLE_ROW = 23;

const READINGS = [
  { key: 'feed', tag: 'LI-101', title: 'FEED TANK LEVEL', unit: '%', fullScale: 100 },
  { key: 'inflow', tag: 'FI-101', title: 'FEED FLOW', unit: 'l/min', fullScale: 200 },
  { key: 'level', tag: 'LI-201', title: 'REACTOR LEVEL', unit: '%', fullScale: 100 },
  { key: 'temperature', tag: 'TI-201', title: 'TEMPERATURE', unit: 'C', fullScale: 100 },
  { key: 'outflow', tag: 'FI-201', title: 'PRODUCT FLOW', unit: 'l/min', fullScale: 200 },
] as const;

function background(paint: Painter): void {
  SCHEMATIC.forEach((line, i) => paint.symbols(TOP + i, LEFT, WHITE, 'process', line));
  paint
    .text(5, 8, WHITE, 'T-101')
    .text(18, 23, WHITE, 'P-101')
    .text(5, 41, WHITE, 'R-201')
    .text(14, 54, WHITE, 'V-201');
  const rule = (row: number, [left, bar, joint, right]: string): void => {
    paint.symbols(
      row,
      3,
      CYAN,
      'forms',
      `${left!}${[8, 18, 14, 29].map((width) => bar!.repeat(width)).join(joint)}${right!}`,
    );
  };
  READINGS.forEach(({ tag, title }, i) => {
    const row = TABLE_ROW + 2 * i;
    rule(row, i === 0 ? '╔═╤╗' : '╟─┼╢');
    rule(row + 1, '║ │║');
    paint.text(row + 1, 5, WHITE, tag).text(row + 1, 14, WHITE, title);
  });
  rule(TABLE_ROW + 2 * READINGS.length, '╚═╧╝');
}

function liquid(paint: Painter, bottomRow: number, col: number, rows: number, percent: number): void {
  for (let i = 0; i < rows; i++) {
    const eighths = Math.max(0, Math.min(8, Math.round((percent / 100) * rows * 8) - 8 * i));
    paint.symbols(bottomRow - i, col, CYAN, 'process', EIGHTHS.charAt(eighths).repeat(8));
  }
}

function bar(fraction: number): string {
  const eighths = Math.round(Math.min(fraction, 1) * 27 * 8);
  return ('█'.repeat(eighths >> 3) + ' ▏▎▍▌▋▊▉'.charAt(eighths & 7)).padEnd(28);
}

function pieces(plant: Plant): Piece[] {
  const state = (on: boolean): number => (on ? GREEN : RED);
  return [
    (paint) => liquid(paint, TOP + 6, LEFT + 3, 6, plant.feed),
    (paint) => liquid(paint, TOP + 7, LEFT + 36, 5, plant.level),
    (paint) =>
      ['◜█◝', '███', '◟█◞'].forEach((line, i) =>
        paint.symbols(TOP + 7 + i, LEFT + 20, state(plant.pump), 'process', line),
      ),
    (paint) => paint.symbols(TOP + 9, LEFT + 52, state(plant.valve), 'process', plant.valve ? '⋈' : '⧓'),
    (paint) =>
      paint.symbols(TOP + 5, LEFT + 47, plant.heater ? YELLOW : WHITE, 'process', plant.heater ? '● ∿∿∿' : '○ ∿∿∿'),
    ...READINGS.map(({ key, unit, fullScale }, i): Piece => (paint) => {
      const row = TABLE_ROW + 2 * i + 1;
      paint
        .text(row, 33, YELLOW, figure(plant[key], unit))
        .symbols(row, 48, GREEN, 'process', bar(plant[key] / fullScale));
    }),
  ];
}

export const piping: View = { name: 'PIPING', background, pieces };
