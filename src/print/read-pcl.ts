// Hewlett-Packard's PCL. Moves, the page's length and the symbol set are obeyed, and the rest is passed over.

import { LINES_AN_INCH } from './carriage.ts';
import { type Mechanism, passOver, type Reading } from './command-reader.ts';

const DOTS_AN_INCH = 300;
const DECIPOINTS_AN_INCH = 720;
/** By the value of `ESC & k # S`. */
const PITCHES: Partial<Record<number, number>> = { 0: 10, 2: 16.67, 4: 12 };

/** A lower-case letter ends a value, and only a capital ends the command. */
const VALUE = /^([+-]?)(\d*(?:\.\d*)?)([@-^`-~])/;
/** `ESC ( 0` is also ANSI's line drawing, and `ESC ( 5` to `ESC ( 9` are national sets, so only likely names count. */
const SYMBOL_SET = /^([()])(\d{2,4}[A-Z]|[0-48][@-Z]|5[MNT]|6[JMN]|7J|9[ENTU])/;

/** @param signed The value is a distance from where the head is. */
type Action = (mechanism: Mechanism, value: number, signed: boolean) => void;

const across =
  (unitsAnInch?: number): Action =>
  ({ carriage }, value, signed) =>
    carriage.moveAcross((signed ? carriage.col : 0) + (unitsAnInch ? carriage.columnsIn(value / unitsAnInch) : value));

const down =
  (unitsAnInch = LINES_AN_INCH): Action =>
  ({ carriage }, value, signed) =>
    carriage.moveDown((signed ? carriage.row : 0) + (value * LINES_AN_INCH) / unitsAnInch);

const ACTIONS: Partial<Record<string, Action>> = {
  '&aC': across(),
  '&aH': across(DECIPOINTS_AN_INCH),
  '*pX': across(DOTS_AN_INCH),
  '&aR': down(),
  '&aV': down(DECIPOINTS_AN_INCH),
  '*pY': down(DOTS_AN_INCH),
  '&lF': ({ carriage }, rows) => carriage.setLength(rows),
  '&lP': ({ carriage }, rows) => carriage.setLength(rows),
  '&lH': ({ carriage }) => carriage.eject(),
  '&kS': ({ carriage }, mode) => (carriage.pitch = PITCHES[mode] ?? carriage.pitch),
  '(sH': ({ carriage }, pitch) => (carriage.pitch = pitch > 0 ? pitch : carriage.pitch),
};

function* readValues(mechanism: Mechanism, group: string): Reading {
  const { input, carriage } = mechanism;
  mechanism.language = 'pcl';
  for (let match; (match = input.take(VALUE));) {
    const [, sign = '', digits = '', letter = ''] = match;
    const value = Number(sign + digits) || 0;
    const name = group + letter.toUpperCase();
    ACTIONS[name]?.(mechanism, value, sign !== '');
    // These are followed by that many bytes: a row of dots, a font or a pattern.
    if (name === '*bV' || (name.endsWith('W') && name !== '&kW')) input.skip(Math.max(0, Math.trunc(value)));
    if (name === '*bV' || name === '*bW') carriage.lacksGraphics = true;
    if (letter <= '^') return;
    yield;
  }
}

function reset({ carriage, wheel }: Mechanism): void {
  carriage.eject();
  carriage.reset();
  wheel.reset();
}

/** The lines of PJL that may follow the command that leaves a language. */
function* readJobLanguage(mechanism: Mechanism): Reading {
  const { input } = mechanism;
  reset(mechanism);
  do yield;
  while (input.take(/^@PJL[^\n\x1b]*\n?/));
}

export function* readPcl(mechanism: Mechanism): Reading<boolean> {
  const { input, carriage, wheel } = mechanism;
  const [group] = input.take(/^([&*][a-z]|[()][fs])/) ?? [];
  if (group) yield* readValues(mechanism, group);
  else if (mechanism.language === 'pcl' && input.take(/^E/)) reset(mechanism);
  else if (input.take(/^%-12345X/)) yield* readJobLanguage(mechanism);
  else if (input.take(/^%-?\dB/)) {
    // HP-GL, up to the command that returns from it.
    carriage.lacksGraphics = true;
    yield* passOver(input, /^[^\x1b]+/);
  } else {
    const [, font, name] = input.take(SYMBOL_SET) ?? [];
    if (font === '(' && name && !/[@X]$/.test(name)) wheel.pclSymbolSet(name);
    return font !== undefined || input.take(/^%\dA/) !== null;
  }
  return true;
}
