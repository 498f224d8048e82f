// What each code looks like in each language, and which code a typed character has.

import { DEL } from '../../terminal/controls.ts';
import { outsideAscii } from '../../terminal/glyphs.ts';
import { G1 } from './codes.ts';

/** By the value of configuration item F. */
export const LANGUAGES = {
  ascii: 0,
  'french-azerty-7': 1,
  'french-qwerty-7': 2,
  'german-7': 3,
  'spanish-7': 4,
  'uk-7': 5,
  'swedish-7': 6,
  'danish-7': 7,
  'norwegian-7': 8,
  em3270: 10,
  graphics: 11,
  'swiss-german-8': 12,
  'swiss-french-8': 13,
  'native-g1': 14,
  'danish-8': 19,
  'belgian-7': 20,
  'belgian-8': 21,
  'french-8': 22,
  'german-8': 23,
  'italian-8': 24,
  'norwegian-8': 25,
  'spanish-8': 26,
  'swedish-8': 27,
  'uk-8': 29,
  'cyrillic-8': 30,
  'portuguese-7': 31,
  'portuguese-8': 32,
} as const;

export type Language = keyof typeof LANGUAGES;

const REPLACED = '#$@[\\]^`{|}~';
const FRENCH = '£$à°ç§^`éùè¨';
const NATIONAL: Partial<Record<Language, string>> = {
  'french-azerty-7': FRENCH,
  'french-qwerty-7': FRENCH,
  'belgian-7': FRENCH,
  'german-7': '#$§ÄÖÜ^`äöüß',
  'spanish-7': '#$@¡Ñ¿°`{ñ}~',
  'uk-7': '£$@[\\]^`{|}~',
  'swedish-7': '#¤ÉÄÖÅÜéäöåü',
  'danish-7': '#$@ÆØÅ^`æøåü',
  'norwegian-7': '£$@ÆØÅ^`æøåü',
  'portuguese-7': '#$@ÃÇÕ^`ãçõ~',
};

const FIRST_G1 = 0xa0;
/** Code page 437, from A0. */
const PC_G1 =
  'áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀' + 'αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';
/** ISO 8859-5 is a run of Unicode, but for these. */
const CYRILLIC_EXCEPTIONS: Record<number, number> = { 0xa0: 0xa0, 0xad: 0xad, 0xf0: 0x2116, 0xfd: 0xa7 };
const CYRILLIC_OFFSET = 0x360;
const DEL_SYMBOL = 0x2421;

function upperGlyph(language: Language, code: number): number {
  if (language === 'cyrillic-8') return CYRILLIC_EXCEPTIONS[code] ?? code + CYRILLIC_OFFSET;
  return language.endsWith('-8') || language === 'em3270' ? code : PC_G1.charCodeAt(code - FIRST_G1);
}

const languageOf = (value: number): Language =>
  (Object.keys(LANGUAGES) as Language[]).find((name) => LANGUAGES[name] === value) ?? 'ascii';

const tables = new Map<number, Uint16Array>();

/** The Unicode glyph of each of the 256 codes. */
export function glyphsOf(value: number): Uint16Array {
  let table = tables.get(value);
  if (table) return table;
  const language = languageOf(value);
  table = Uint16Array.from({ length: 256 }, (_, code) => (code < FIRST_G1 ? code : upperGlyph(language, code)));
  table[DEL] = DEL_SYMBOL;
  const national = NATIONAL[language] ?? REPLACED;
  for (let i = 0; i < REPLACED.length; i++) table[REPLACED.charCodeAt(i)] = national.charCodeAt(i);
  tables.set(value, table);
  return table;
}

/** An ASCII character that the language has replaced keeps its code, so that a US keyboard can type every one. */
export function codeOf(language: number, character: string): number | undefined {
  const glyph = character.charCodeAt(0);
  const code = glyphsOf(language).indexOf(glyph);
  if (code < 0) return glyph < G1 ? glyph : undefined;
  return (code & ~G1) < 0x20 ? undefined : code;
}

/** An 8-bit language has its whole upper half, after the letters of its 7-bit form. */
export function nationalCharacters(value: number): string {
  const [language, glyphs] = [languageOf(value), glyphsOf(value)];
  if (!language.endsWith('-8')) return outsideAscii(glyphs.subarray(0, DEL));
  const sevenBit = Object.entries(NATIONAL).find(([name]) => name.startsWith(language.slice(0, -1)))?.[1] ?? '';
  return outsideAscii([...Array.from(sevenBit, (each) => each.charCodeAt(0)), ...glyphs.subarray(FIRST_G1)]);
}
