// The look of the appliance's own screens. Lengths are in units, of which any panel has at least 800 by 480, either way up.

export const COLOUR = {
  page: 0x0d141c,
  bar: 0x16212d,
  button: 0x243447,
  quiet: 0x1a2735,
  pressed: 0x4a6a8c,
  text: 0xf0f4f8,
  faint: 0x9db0c4,
  accent: 0xffb340,
  onAccent: 0x1a1200,
  good: 0x5fd68b,
  cool: 0x7fd1ff,
  problem: 0xff6b5e,
  problemPage: 0x3a0d0d,
  noticePage: 0x0e2440,
} as const;

/** The heights of text. A character is half as wide. */
export const TEXT = { tiny: 14, small: 18, body: 24, title: 30 } as const;

/** On a 7-inch panel of 800 by 480 this is 12 mm, which a gloved finger can hit. */
export const TARGET = 64;
/** The least that any target takes, with its gap. On a 7-inch panel it is 10 mm, and the face is 9. */
export const LEAST_TARGET = 52;
export const GAP = 4;
export const MARGIN = 12;
export const RADIUS = 8;
