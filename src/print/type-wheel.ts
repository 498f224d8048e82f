// The character that each byte prints as: the terminal's own, until the host's commands choose another set.

import { chars, DEL } from '../terminal/controls.ts';
import { CHARSETS, ERROR_GLYPH } from '../terminal/dec-character-sets.ts';
import { PC_CODE_TABLES } from '../terminal/pc-code-tables.ts';
import { isPrintable } from '../terminal/printer-switches.ts';

const HALF = 128;

const tableOf = (glyph: (byte: number) => string): string =>
  Array.from({ length: 2 * HALF }, (_, byte) => glyph(byte)).join('');

const LATIN_1 = tableOf(chars);
const ASCII = LATIN_1.slice(0, HALF);
const VARIABLE = '#$@[\\]^`{|}~';

const national = (letters: string): string => ASCII.replace(/./gs, (each) => letters[VARIABLE.indexOf(each)] ?? each);

/** By the parameter of `ESC R`. */
const EPSON_COUNTRIES = [
  VARIABLE,
  '#$à°ç§^`éùè¨',
  '#$§ÄÖÜ^`äöüß',
  '£$@[\\]^`{|}~',
  '#$@ÆØÅ^`æøå~',
  '#¤ÉÄÖÅÜéäöåü',
  '#$@°\\é^ùàòèì',
  '₧$@¡Ñ¿^`¨ñ}~',
  '#$@[¥]^`{|}~',
  '#¤ÉÆØÅÜéæøåü',
  '#$ÉÆØÅÜéæøåü',
  '#$á¡Ñ¿é`íñóú',
  '#$á¡Ñ¿éüíñóú',
];

const ROMAN_8 = '\u00a0ÀÂÈÊËÎÏ´`^¨~ÙÛ£¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»± ';
const CODE_PAGE_437 = PC_CODE_TABLES['pc-international'].slice(HALF);

/** The lower half of each, and the upper if it has one. */
const PCL_SYMBOL_SETS: Partial<Record<string, string>> = {
  '0U': ASCII,
  '0N': LATIN_1,
  '8U': LATIN_1.slice(0, 0xa0) + ROMAN_8,
  '10U': ASCII + CODE_PAGE_437,
  '12U': ASCII + PC_CODE_TABLES['pc-multilingual'].slice(HALF),
  '0D': national('#$@ÆØÅ^`æøå¯'),
  '1E': national('£$@[\\]^`{|}¯'),
  '1F': national('£$à°ç§^µéùè¨'),
  '1G': national('#$§ÄÖÜ^`äöüß'),
  '0I': national('£$§°çé^ùàòèì'),
  '0S': national('#¤ÉÄÖÅÜéäöåü'),
  '2S': national('£$§¡Ñ¿^`°ñç~'),
};

export class TypeWheel {
  private readonly usual: string;
  /** G0 and G1. Until the host designates G1, SO and SI are an Epson's, and change only the size of the letters. */
  private lower: (string | undefined)[] = [];
  private upper: string | undefined;
  shift: 0 | 1 = 0;

  /** @param letters As in `PrinterSwitches`. */
  constructor(letters = '') {
    const changes = new Map(letters.match(/../gs)?.map((pair) => [pair.charCodeAt(0), pair.charAt(1)]));
    this.usual = tableOf((byte) => changes.get(byte) ?? chars(byte));
  }

  /** Nothing for a control. */
  character(byte: number): string | undefined {
    const chosen = byte < HALF ? (this.lower[this.shift] ?? this.lower[0])?.[byte] : this.upper?.[byte - HALF];
    const character = chosen ?? this.usual.charAt(byte);
    return byte !== DEL && isPrintable(character.charCodeAt(0)) ? character : undefined;
  }

  reset(): void {
    this.lower = [];
    this.upper = undefined;
    this.shift = 0;
  }

  epsonCountry(number: number): void {
    this.lower[0] = national(EPSON_COUNTRIES[number] ?? VARIABLE);
  }

  /** Table 1 is the PC's. */
  epsonTable(number: number): void {
    this.upper = number === 1 ? CODE_PAGE_437 : undefined;
  }

  pclSymbolSet(name: string): void {
    const set = PCL_SYMBOL_SETS[name];
    this.lower[0] = set?.slice(0, HALF) ?? ASCII;
    this.upper = set?.slice(HALF);
  }

  designate(g: 0 | 1, name: string): void {
    const set = Object.values(CHARSETS).find(({ size, names }) => size === 94 && names.includes(name));
    this.lower[g] = set ? chars(...set.glyphs).replaceAll(chars(ERROR_GLYPH), '?') : ASCII;
  }
}
