// The national character sets, and the glyph for each of the 256 codes that a cell can hold.

import { DEL, SP } from '../../terminal/controls.ts';
import { outsideAscii } from '../../terminal/glyphs.ts';
import { END_BLINK, SOE, START_BLINK, TAB_MARKER } from './codes.ts';

/** The twelve positions that vary are the ones that `usa` spells. */
const NATIONAL = {
  usa: '#$@[\\]^`{|}~',
  spain: '₧$§¡Ñ¿^`°ñç~',
  'denmark-norway': '#$@ÆØÅ^`æøå¯',
  france: '£$à°ç§^`éùè¨',
  germany: '#$§ÄÖÜ^`äöüß',
  'sweden-finland': '#¤ÉÄÖÅÜéäöåü',
  'united-kingdom': '£$@[\\]^`{|}~',
  italy: '£$§°#é^ùàòèì',
};

export type CharacterSet = keyof typeof NATIONAL;
export const CHARACTER_SETS = Object.keys(NATIONAL) as [CharacterSet, ...CharacterSet[]];

const SYMBOLS: Record<number, string> = {
  [SOE]: '▶',
  [START_BLINK]: '◤',
  [END_BLINK]: '◥',
  [TAB_MARKER]: '∙',
  [DEL]: '▒',
};
const C0_PICTURES = 0x2400;
/** The font's pictures of the codes from 80 to A0. */
const C1_PICTURES = 0xf000;
const LAST_PICTURED = 0xa0;

export function glyphTable(set: CharacterSet): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, code) => {
    const special = SYMBOLS[code] ?? NATIONAL[set][NATIONAL.usa.indexOf(String.fromCharCode(code))];
    if (special) return special.charCodeAt(0);
    if (code < SP) return C0_PICTURES + code;
    return code > DEL && code <= LAST_PICTURED ? C1_PICTURES + code : code;
  });
}

/** The code of a typed character; nothing if the set does not have it. */
export function codeFor(character: string, set: CharacterSet): number | undefined {
  if (character.length !== 1) return undefined;
  const national = NATIONAL[set].indexOf(character);
  if (national >= 0) return NATIONAL.usa.charCodeAt(national);
  const code = character.charCodeAt(0);
  return code >= SP && code < DEL && !NATIONAL.usa.includes(character) ? code : undefined;
}

export function nationalCharacters(set: CharacterSet): string {
  return outsideAscii(glyphTable(set).subarray(SP, DEL));
}
