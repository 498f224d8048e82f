// The 256 characters and their national overlays. Display memory holds a character's place in the US set: its "code".

import { DEL, SP } from '../../terminal/controls.ts';
import { outsideAscii } from '../../terminal/glyphs.ts';
import { type PrinterSwitches, switchesFor } from '../../terminal/printer-switches.ts';

export const UPPER_HALF = 0x80;
/** The mark that DSC mode's DUP key leaves. */
export const DUP = 0x80;

/** The upper half is Latin-1, but for these two, which change places. */
const DIAERESIS = 0xa4;
const CURRENCY = 0xa8;

/** Latin-1 to a code, and equally a code to Latin-1. */
export function swapLatin1(value: number): number {
  return value === DIAERESIS ? CURRENCY : value === CURRENCY ? DIAERESIS : value;
}

interface LanguageInfo {
  /** The argument of Set Language. */
  readonly number: number;
  /** An ASCII character and the one that changes places with it. */
  readonly pairs: string;
  /** An accent, the character after it, and what they make. */
  readonly accents?: readonly string[];
}

const NORDIC = '[Æ \\Ø ]Å {æ |ø }å';
const CIRCUMFLEXES = ['^aâ', '^eê', '^iî', '^oô', '^uû'];
const DIAERESES = ['¨aä', '¨eë', '¨iï', '¨oö', '¨uü'];
const SWISS = {
  pairs: '!ç #£ <° >´ @§ [à \\é ]è {ä |ö }ü ~¨',
  accents: ['`iì', '`oò', '`uù', '` `', '´.!', '´ ´', '¨eë', '¨iï', '^ ^', ...CIRCUMFLEXES],
};

const languages = {
  us: { number: 0, pairs: '' },
  uk: { number: 1, pairs: '#£' },
  french: { number: 2, pairs: '#£ @à [º \\ç ]§ {é |ù }è ~¨', accents: [...CIRCUMFLEXES, ...DIAERESES] },
  german: { number: 3, pairs: '@§ [Ä \\Ö ]Ü {ä |ö }ü ~ß' },
  norwegian: { number: 4, pairs: NORDIC },
  'swiss-german': { number: 5, ...SWISS },
  'swiss-french': { number: 6, ...SWISS },
  swedish: { number: 7, pairs: '$¤ @É [Ä \\Ö ]Å ^Ü {ä |ö }å ~ü' },
  danish: { number: 8, pairs: NORDIC },
  spanish: { number: 10, pairs: '\\Ñ ^¢ {¿ |ñ }¡ ~¨', accents: [...DIAERESES, '´aá', '´eé', '´ií', '´oó', '´uú'] },
};

export type Language = keyof typeof languages;
export const LANGUAGES: Readonly<Record<Language, LanguageInfo>> = languages;
export const LANGUAGE_NAMES = Object.keys(languages) as [Language, ...Language[]];

/** What the grave accent's byte becomes, with no exchange. The Swiss sets move the accent to the byte of `<`. */
const OVER_GRAVE: Partial<Record<Language, string>> = {
  spanish: 'º',
  swedish: 'é',
  'swiss-german': '°',
  'swiss-french': '°',
};

export const codeOf = (character: string): number => swapLatin1(character.charCodeAt(0));

/** In the first four, each byte from the host gives a code, or 0 if it is not a graphic character. */
export interface CodeTables {
  readonly normal: Uint8Array;
  readonly alternate: Uint8Array;
  readonly lineGraphics: Uint8Array;
  readonly blockGraphics: Uint8Array;
  /** The 8-bit byte for each code. */
  readonly bytes: Uint8Array;
}

const table = (entry: (byte: number) => number): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => entry(byte));

function build(language: Language, eightBit: boolean): CodeTables {
  const codes = table((byte) => byte);
  for (const pair of LANGUAGES[language].pairs.match(/\S\S/g) ?? []) {
    const [low, high] = [codeOf(pair), codeOf(pair.charAt(1))];
    [codes[low], codes[high]] = [high, low];
  }
  if (language.startsWith('swiss')) codes[codeOf('<')] = codeOf('`');
  codes[codeOf('`')] = codeOf(OVER_GRAVE[language] ?? '`');
  const graphic = (entry: (byte: number) => number): Uint8Array =>
    table((received) => {
      const byte = eightBit ? received : received & DEL;
      return byte < SP ? 0 : entry(byte);
    });
  const normal = graphic((byte) => (byte === DEL ? 0 : codes[byte]!));
  return {
    normal,
    alternate: eightBit ? normal : graphic((byte) => codes[byte | UPPER_HALF]!),
    lineGraphics: graphic((byte) => (byte === DEL ? 0 : byte)),
    blockGraphics: graphic((byte) => byte),
    bytes: table((code) => (codes.includes(code) ? codes.indexOf(code) : code)),
  };
}

const built = new Map<string, CodeTables>();

export function codeTables(language: Language, eightBit: boolean): CodeTables {
  const key = eightBit ? `${language} 8` : language;
  if (!built.has(key)) built.set(key, build(language, eightBit));
  return built.get(key)!;
}

/** What the language has in place of ASCII, and then the rest of the upper half. */
export function nationalCharacters(language: Language): string {
  const { normal } = codeTables(language, true);
  return outsideAscii(normal.map(swapLatin1));
}

export function printerSwitches(language: Language): PrinterSwitches {
  const { normal } = codeTables(language, true);
  return switchesFor((byte) => swapLatin1(normal[byte]!));
}
