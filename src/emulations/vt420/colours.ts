// ANSI colour, as a VT525 has it. It is a setting, because a VT420 has none.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { backgroundOf, BOLD, colours, foregroundOf } from '../../terminal/style.ts';
import { NORMAL } from './state.ts';

/** The background and the text, as they are by default. */
export const MONOCHROME = [0x000000, 0xd0d0d0];
/** Those; black, red, green, yellow, blue, magenta, cyan and white; and the grey of bold black. */
export const COLOURED = [
  ...MONOCHROME,
  0x000000,
  0xd00000,
  0x00d000,
  0xd0d000,
  0x0000d0,
  0xd000d0,
  0x00d0d0,
  0xd0d0d0,
  0x686868,
];

const FIRST_COLOUR = MONOCHROME.length;
const [BLACK, GREY] = [FIRST_COLOUR, FIRST_COLOUR + 8];
const [FOREGROUND, BACKGROUND] = [30, 40];
/** What is added to either of those, past the eight colours. */
const [EXTENDED, DEFAULT] = [8, 9];
/** How many parameters follow 38 or 48, by the first of them. */
const EXTENDED_LENGTHS: Record<number, number> = { 2: 4, 5: 2 };

export const isColour = (parameter: number): boolean => parameter >= FOREGROUND && parameter <= BACKGROUND + DEFAULT;

export function withColour(style: number, parameter: number): number {
  const [foreground, background] = [foregroundOf(style), backgroundOf(style)];
  const choice = parameter % 10;
  if (choice === EXTENDED) return style;
  const pick = (normal: number): number => (choice === DEFAULT ? normal : FIRST_COLOUR + choice);
  const chosen =
    parameter < BACKGROUND
      ? colours(pick(foregroundOf(NORMAL)), background)
      : colours(foreground, pick(backgroundOf(NORMAL)));
  return style - colours(foreground, background) + chosen;
}

/** Bold makes a colour brighter, which would leave black as it is. Call it after each change of rendition. */
export function withBoldBlack(style: number): number {
  const foreground = foregroundOf(style);
  return foreground === BLACK || foreground === GREY ? style - foreground + (style & BOLD ? GREY : BLACK) : style;
}

export const withoutColours = (style: number): number =>
  withColour(withColour(style, FOREGROUND + DEFAULT), BACKGROUND + DEFAULT);

/** How many parameters after this one belong to it. Those of 256 colours and more must not be taken for renditions. */
export function colourArguments(sequence: Sequence, index: number): number {
  return sequence.get(index) % 10 === EXTENDED ? (EXTENDED_LENGTHS[sequence.get(index + 1)] ?? 0) : 0;
}

/** The SGR parameters that would select the colours of this style. */
export function colourParameters(style: number): number[] {
  const parameter = (base: number, index: number): number[] =>
    index < FIRST_COLOUR ? [] : [base + ((index - FIRST_COLOUR) % 8)];
  return [...parameter(FOREGROUND, foregroundOf(style)), ...parameter(BACKGROUND, backgroundOf(style))];
}

export const isUnreadable = (style: number): boolean => COLOURED[foregroundOf(style)] === COLOURED[backgroundOf(style)];
