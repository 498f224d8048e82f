// Turns a cell's style into the colour for each level of glyph coverage.

import type { Screen } from '../terminal/screen.ts';
import { backgroundOf, BLINK, BOLD, DIM, foregroundOf, REVERSE } from '../terminal/style.ts';
import { lightened } from './blue.ts';

/** A style flag of the renderer's own: a block cursor is on this cell. */
export const UNDER_BLOCK_CURSOR = 1 << 29;

const WHITE = 0xffffff;
/** Blue has little light to lose, so it dims less. */
const BRIGHTNESS = { bold: 1.25, dim: 0.62, dimBlue: 0.8, blinkOff: 0.35 };
/** Mixing in something near linear light keeps a slanted stroke as heavy as an upright one. */
const GAMMA = 1.6;
const MAX_RAMPS = 512;

function eachChannel(value: (shift: number) => number): number {
  const channel = (shift: number): number => Math.min(255, Math.round(value(shift))) << shift;
  return channel(16) | channel(8) | channel(0);
}

function scaled(colour: number, factor: number): number {
  return eachChannel((shift) => ((colour >> shift) & 0xff) * factor);
}

function blendChannel(paper: number, ink: number, coverage: number): number {
  if (paper === ink) return ink;
  return Math.round(((paper ** GAMMA * (255 - coverage) + ink ** GAMMA * coverage) / 255) ** (1 / GAMMA));
}

export function blend(paper: number, ink: number, coverage: number): number {
  let colour = 0;
  for (let shift = 0; shift < 24; shift += 8)
    colour |= blendChannel((paper >> shift) & 0xff, (ink >> shift) & 0xff, coverage) << shift;
  return colour;
}

/** A colour that shows on this paper. */
export function cursorColour(ink: number, paper: number): number {
  return ink === paper ? paper ^ WHITE : ink;
}

export class Inks {
  private readonly ramps = new Map<number, Uint32Array>();
  private readonly trueInks = new Map<number, number>();

  constructor(private readonly screen: Pick<Screen, 'palette' | 'blinkLook' | 'reverse' | 'lightBlue'>) {}

  /** 256 colours from paper to ink. `BLINK` in the style means that the blink is in its off phase. */
  ramp(style: number): Uint32Array {
    let ramp = this.ramps.get(style);
    if (ramp) return ramp;
    if (this.ramps.size >= MAX_RAMPS) this.ramps.clear();
    const [ink, paper] = this.coloursOf(style, this.screen.lightBlue);
    ramp = new Uint32Array(256);
    for (let coverage = 0; coverage < 256; coverage++) ramp[coverage] = blend(paper, ink, coverage);
    this.ramps.set(style, ramp);
    return ramp;
  }

  /** The ink's colour with no blue lightened. */
  trueInk(style: number): number {
    let ink = this.trueInks.get(style);
    if (ink !== undefined) return ink;
    if (this.trueInks.size >= MAX_RAMPS) this.trueInks.clear();
    [ink] = this.coloursOf(style);
    this.trueInks.set(style, ink);
    return ink;
  }

  private coloursOf(style: number, lightBlue = false): [ink: number, paper: number] {
    const { palette, blinkLook, reverse = false } = this.screen;
    let ink = palette[foregroundOf(style)] ?? WHITE;
    let paper = palette[backgroundOf(style)] ?? 0;
    const lighter = lightBlue && paper === 0 ? lightened(ink) : undefined;
    ink = lighter ?? ink;
    if (style & BOLD) ink = scaled(ink, BRIGHTNESS.bold);
    if (style & DIM) ink = scaled(ink, lighter === undefined ? BRIGHTNESS.dim : BRIGHTNESS.dimBlue);
    if (style & BLINK && blinkLook === 'dim') ink = scaled(ink, BRIGHTNESS.blinkOff);
    if (style & BLINK && blinkLook === 'black') ink = 0;
    if (((style & REVERSE) !== 0) !== reverse) [ink, paper] = [paper, ink];
    if (style & BLINK && blinkLook === 'hidden') ink = paper;
    return style & UNDER_BLOCK_CURSOR ? [paper, cursorColour(ink, paper)] : [ink, paper];
  }
}
