// Epson's ESC/P and ESC/P2. Moves, the page's length and the character set are obeyed, and the rest is passed over.
// Parameters are bytes of any value, so each command's length has to be known.

import { LINES_AN_INCH } from './carriage.ts';
import type { Input, Mechanism, Reading } from './command-reader.ts';

/** The units of the moves, to the inch. The last two are those of a printer with nine pins. */
const UNITS = { absolute: 60, relative: 120, feed: 216 };
/** A character for a printer with nine pins has an attribute of at least this, and then eleven columns. */
const NINE_PIN = { leastAttribute: 11, columns: 11 };

/** The commands that are only passed over, by how many parameters they have. */
const PASSED_OVER = ['\x0e#012456789<=>EFGHOT', '\x19 %+-/3AINQSUW_aijklmpqrswx', '?ce', ':X'];

/** `ESC ( letter` and a length. The same begins an ANSI designation, but the second byte of text is not NUL. */
const EXTENDED = /^\(([!-/A-~])(?=.\0)/s;

/**
 * A command's name. Some mean other things in ANSI or to a PT200, and count only with parameters that a printer would
 * take: a position or a width that is within its carriage, or a mode that it has.
 */
const NAME =
  /^([$K](?=.[\0-\x03])|[LY](?=.[\0-\x06])|Z(?=.[\0-\x0c])|\\(?=.[\0-\x06\xf9-\xff])|&(?=\0)|\*(?=[\0-(GHI])|\.(?=[\0\x01])|[^$KLYZ\\&*.()])/s;

type Command = (mechanism: Mechanism) => Reading | undefined;

/** A command that is done in one step. */
const simple =
  (obey: (mechanism: Mechanism) => unknown): Command =>
  (mechanism) =>
    void obey(mechanism);

const pitch = (columns: number): Command => simple(({ carriage }) => (carriage.pitch = columns));

const bitImage = (bytesAColumn: (input: Input) => number): Command =>
  simple(({ input, carriage }) => {
    input.skip(bytesAColumn(input) * input.word());
    carriage.lacksGraphics = true;
  });

/** Modes from 32 have 24 dots to a column, and those from 64 have 48. */
const bytesInMode = (mode: number): number => (mode >= 64 ? 6 : mode >= 32 ? 3 : 1);

/** The list ends with NUL, or with any stop that is before the last. */
function readTabStops(input: Input): number[] {
  const stops: number[] = [];
  for (let stop = input.byte(); stop > (stops.at(-1) ?? 0); stop = input.byte()) stops.push(stop);
  return stops;
}

function* readCharacters({ input }: Mechanism): Reading {
  input.skip(1);
  const [first, last] = [input.byte(), input.byte()];
  for (let code = first; code <= last; code++) {
    input.skip(input.byte() >= NINE_PIN.leastAttribute ? NINE_PIN.columns : 3 * input.byte() + 1);
    yield;
  }
}

function* readRaster({ input, carriage }: Mechanism): Reading {
  const compressed = input.byte() === 1;
  input.skip(2);
  let left = input.byte() * Math.ceil(input.word() / 8);
  carriage.lacksGraphics = true;
  if (!compressed) return input.skip(left);
  while (left > 0) {
    const counter = input.byte();
    input.skip(counter < 128 ? counter + 1 : 1);
    left -= counter < 128 ? counter + 1 : 257 - counter;
    yield;
  }
}

const COMMANDS: Partial<Record<string, Command>> = {
  '@': simple((mechanism) => {
    mechanism.language = 'esc/p';
    mechanism.carriage.reset();
    mechanism.wheel.reset();
  }),
  P: pitch(10),
  M: pitch(12),
  g: pitch(15),
  '\x0f': simple(({ carriage }) => (carriage.condensed = true)),
  '!': simple(({ input, carriage }) => {
    const style = input.byte();
    carriage.pitch = style & 1 ? 12 : 10;
    carriage.condensed = (style & 4) !== 0;
  }),
  R: simple(({ input, wheel }) => wheel.epsonCountry(input.byte())),
  // The digit does as well as the number.
  t: simple(({ input, wheel }) => wheel.epsonTable(input.byte() & 0xf)),
  C: simple(({ input, carriage }) => carriage.setLength(input.byte() || LINES_AN_INCH * input.byte())),
  // However short the feed, what follows must not print over what came before.
  J: simple(({ input, carriage }) => {
    const rows = (input.byte() * LINES_AN_INCH) / UNITS.feed;
    if (rows > 0) carriage.feed(Math.max(1, Math.round(rows)));
  }),
  $: simple(({ input, carriage }) => carriage.moveAcross(carriage.columnsIn(input.word() / UNITS.absolute))),
  '\\': simple(({ input, carriage }) =>
    carriage.moveAcross(carriage.col + carriage.columnsIn(((input.word() << 16) >> 16) / UNITS.relative)),
  ),
  f: simple(({ input, carriage }) => {
    const [vertical, count] = [input.byte() & 1, input.byte()];
    if (vertical) carriage.feed(count);
    else carriage.moveAcross(carriage.col + count);
  }),
  D: simple(({ input, carriage }) => (carriage.tabStops = readTabStops(input))),
  B: simple(({ input }) => readTabStops(input)),
  b: simple(({ input }) => {
    input.skip(1);
    readTabStops(input);
  }),
  '&': readCharacters,
  '.': readRaster,
  '*': bitImage((input) => bytesInMode(input.byte())),
  '^': bitImage((input) => {
    input.skip(1);
    return 2;
  }),
  ...Object.fromEntries(Array.from('KLYZ', (name) => [name, bitImage(() => 1)])),
  ...Object.fromEntries(
    PASSED_OVER.flatMap((names, count) =>
      Array.from(names, (name) => [name, simple(({ input }) => input.skip(count))]),
    ),
  ),
};

export function* readEscP(mechanism: Mechanism): Reading<boolean> {
  const { input } = mechanism;
  const [, extended] = input.take(EXTENDED) ?? [];
  if (extended) {
    const length = input.word();
    // The data of `ESC ( ^` is text.
    if (extended !== '^') input.skip(length);
    return true;
  }
  const [name = ''] = input.take(NAME) ?? [];
  yield* COMMANDS[name]?.(mechanism) ?? [];
  return name !== '';
}
