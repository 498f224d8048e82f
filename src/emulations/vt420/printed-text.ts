// A line of the screen as the printer gets it, in the character sets that the printer has.

import { SP } from '../../terminal/controls.ts';
import { CHARSETS, ERROR_GLYPH } from '../../terminal/dec-character-sets.ts';
import type { Line } from '../../terminal/line.ts';
import { PC_CODE_TABLES } from '../../terminal/pc-code-tables.ts';
import { type PrinterSwitches, switchesFor } from '../../terminal/printer-switches.ts';
import { INVISIBLE } from '../../terminal/style.ts';
import { encodeCharacter, keyboardSet } from './charsets.ts';
import { encode } from './code-tables.ts';
import type { Machine } from './machine.ts';
import { renditionParameters } from './rendition.ts';

const LINE_SIZES = { 'double-top': 3, 'double-bottom': 4, single: 5, 'double-width': 6 };

/** What a VT420 prints in place of the characters that a printer lacks. An accented letter loses its accent. */
const STAND_INS = new Map(
  [
    '◆* ▒# ␉HT ␌FF ␍CR ␊LF °o ±+ ␤NL ␋VT ┘+ ┐+ ┌+ └+ ┼+ ⎺~ ⎻= ─- ⎼= ⎽_ ├+ ┤+ ┴+ ┬+ │| ≤<= ≥>= πPi ≠<> £# ·.',
    '¡! ¢c ¤O ¥Y ¦| §Sc ¨" ©(C) ªa «<< ¬~ \xad- ®(R) ¯- ²2 ³3 ´\' µu ¶Pr ¸, ¹1 ºo »>> ¼1/4 ½1/2 ¾3/4',
    'ÆAE ÐD ×x ØO ÞTh ßss æae ðd ÷- øo þth ŒOE œoe',
    '⎷-v ⌠( ⌡) ⎡[ ⎣[ ⎤] ⎦] ⎛( ⎝( ⎞) ⎠) ⎨{ ⎬} ⎲> ⎳< ╲\\ ╱/ ⟩> ∫S ∴:. ∝a ∞oO ΔD ∇v ΦF ΓG ∼~ ≃~ ΘJ ΛL ⇔<=> ⇒=> ≡=',
    'ΠP ΨQ ΣS √V~ ΩW ΞX ΥY ⊂c ∩^ ∪v ∧& ∨| αa βb χc δd εe φf γg ηh ιi θj κk λl νn ψq ρr σs τt ƒf ωw ξx υy ζz ←<- ↑^ →-> ↓v',
  ]
    .flatMap((pairs) => pairs.split(' '))
    .map((pair) => [pair.charAt(0), pair.slice(1)]),
);

function standIn(character: string): string {
  const letter = character.normalize('NFKD').charAt(0);
  return STAND_INS.get(character) ?? (letter < '\x7f' ? letter : '?');
}

/** The sets that the printer can be shifted into, beyond those that it has in use. */
const OTHER_SETS = {
  text: [],
  national: [],
  'line-drawing': ['special-graphic'],
  attributes: ['special-graphic', 'technical', 'dec-supplemental'],
} as const;

function printedCharacter(vt: Machine, character: string): string {
  const { printed_data } = vt.settings;
  const left = keyboardSet(vt);
  const sevenBit = printed_data === 'national' || printed_data === 'line-drawing';
  const code = sevenBit ? encode(character, left, null) : encodeCharacter(vt, character);
  if (code !== undefined) return code;
  for (const set of OTHER_SETS[printed_data]) {
    const shifted = character === '⸮' ? undefined : encode(character, set, null);
    if (shifted) return `\x1b(${CHARSETS[set].names[0]!}${shifted}\x1b(${CHARSETS[left].names[0]!}`;
  }
  return standIn(character);
}

/** The sets that `printedCharacter` takes the printer to have in use. */
export function printerSwitches(vt: Machine): PrinterSwitches {
  const { pcSet, preferredSet } = vt.state;
  const [left, right] = [CHARSETS[keyboardSet(vt)].glyphs, CHARSETS[preferredSet].glyphs];
  return switchesFor((byte) => {
    if (byte < left.length) return left[byte];
    const glyph = pcSet ? PC_CODE_TABLES[pcSet].charCodeAt(byte) : right[byte - left.length];
    return glyph === ERROR_GLYPH || glyph === SP ? undefined : glyph;
  });
}

export function printable(vt: Machine, line: Line): string {
  const characters = Array.from(line.text().trimEnd(), (character) => printedCharacter(vt, character));
  if (OTHER_SETS[vt.settings.printed_data].length === 0) return characters.join('');
  const rendition = (col: number): string =>
    `\x1b[${renditionParameters((line.styles[col] ?? 0) & ~INVISIBLE).join(';')}m`;
  const text = characters.map((character, col) =>
    rendition(col) === rendition(col - 1) ? character : rendition(col) + character,
  );
  return `\x1b#${LINE_SIZES[line.size]}\x1b[0m${text.join('')}\x1b[0m`;
}
