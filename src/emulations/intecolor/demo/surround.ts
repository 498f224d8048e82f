// What every screen of the demonstration has: tabs at the top, and the alarm line and buttons at the bottom.

import { type Area, BLACK, BLINKING, BLUE, GREEN, on, type Painter, RED, WHITE, YELLOW } from './painter.ts';
import type { Plant } from './plant.ts';
import type { Piece, View } from './view.ts';

export interface Button extends Area {
  readonly label: (plant: Plant) => [text: string, cci: number];
  readonly press: (plant: Plant) => void;
}

function toggle(col: number, key: 'pump' | 'valve' | 'heater', whenOn: string, whenOff: string): Button {
  return {
    ...{ row: 41, col, rows: 6, cols: 17 },
    label: (plant) => (plant[key] ? [whenOn, on(BLACK, GREEN)] : [whenOff, on(WHITE, RED)]),
    press: (plant) => (plant[key] = !plant[key]),
  };
}

export const BUTTONS: Button[] = [
  toggle(3, 'pump', 'PUMP RUNNING', 'PUMP STOPPED'),
  toggle(22, 'valve', 'VALVE OPEN', 'VALVE SHUT'),
  toggle(41, 'heater', 'HEATER ON', 'HEATER OFF'),
  {
    ...{ row: 41, col: 60, rows: 6, cols: 17 },
    label: (plant) => ['ACKNOWLEDGE', plant.alarm && !plant.acknowledged ? on(BLACK, YELLOW) : on(WHITE, BLUE)],
    press: (plant) => (plant.acknowledged = true),
  },
];

function button(paint: Painter, plant: Plant, button: Button, key: string): void {
  const [text, cci] = button.label(plant);
  const centre = (label: string): number => button.col + ((button.cols - label.length) >> 1);
  paint
    .fill(button, cci >> 3)
    .tall(button.row + 1, centre(text), cci, text)
    .text(button.row + 4, centre(key), cci, key);
}

function alarm(paint: Painter, plant: Plant): void {
  const cci = plant.alarm ? on(WHITE, RED) | (plant.acknowledged ? 0 : BLINKING) : on(GREEN, BLACK);
  paint.tall(
    38,
    3,
    cci,
    ` ${plant.alarm ? `ALARM: ${plant.alarm}` : 'No alarms. Touch a button, or press its key.'}`.padEnd(74),
  );
}

export function tabArea(index: number): Area {
  return { row: 0, col: 32 + 16 * index, rows: 3, cols: 16 };
}

export function header(paint: Painter, views: readonly View[], current: View): void {
  paint.fill({ row: 0, col: 0, rows: 3, cols: 80 }, BLUE).text(1, 2, on(YELLOW, BLUE), 'AFTERGLOW DEMO (SIMULATED)');
  views.forEach((view, i) => {
    const cci = view === current ? on(BLACK, WHITE) : on(WHITE, BLUE);
    const label = `F${BUTTONS.length + 1 + i} ${view.name}`;
    paint.fill(tabArea(i), cci >> 3).text(1, tabArea(i).col + ((tabArea(i).cols - label.length) >> 1), cci, label);
  });
}

export function footer(plant: Plant): Piece[] {
  return [
    (paint) => alarm(paint, plant),
    ...BUTTONS.map(
      (entry, i): Piece =>
        (paint) =>
          button(paint, plant, entry, `F${i + 1}`),
    ),
  ];
}
