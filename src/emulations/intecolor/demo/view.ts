import type { Painter } from './painter.ts';
import type { Plant } from './plant.ts';

/** A piece of a screen. It is sent again whenever its bytes change. */
export type Piece = (paint: Painter) => void;

/** One screen. As on a real host, its background is painted once and only values follow. */
export interface View {
  readonly name: string;
  /** Text and plots, which Fastscreen can store. */
  readonly background: Piece;
  pieces(plant: Plant): Piece[];
}

export const figure = (value: number, unit: string): string => `${value.toFixed(1).padStart(5)} ${unit}`;
