// The PC character sets, as Unicode. All 256 codes have a glyph.

const LOW = ` ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼${String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i))}⌂`;

const INTERNATIONAL =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

const MULTILINGUAL =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

/** A national set is the international one with a few codes changed. */
function national(changes: Record<number, string>): string {
  return LOW + Array.from(INTERNATIONAL, (character, i) => changes[0x80 + i] ?? character).join('');
}

/** In the order of their numbers, from 1, in the command that selects them. */
export const PC_CODE_TABLES = {
  'pc-multilingual': LOW + MULTILINGUAL,
  'pc-international': LOW + INTERNATIONAL,
  'pc-danish': national({ 0x9b: 'ø', 0x9d: 'Ø', 0xaf: '¤' }),
  'pc-spanish': national({ 0x86: 'À', 0x8f: 'È', 0x92: 'Í', 0x93: 'Ó', 0x98: 'Á', 0x9f: 'Ï', 0xa9: 'Ò', 0xaa: 'Ú' }),
  'pc-portuguese': national({
    0x84: 'ã',
    0x86: 'Á',
    0x89: 'Ê',
    0x8b: 'Í',
    0x8c: 'Ô',
    0x8e: 'Ã',
    0x8f: 'Â',
    0x91: 'À',
    0x92: 'È',
    0x94: 'õ',
    0x96: 'Ú',
    0x98: 'Ì',
    0x99: 'Õ',
    0x9d: 'Ù',
    0x9f: 'Ó',
    0xa9: 'Ò',
  }),
};

export type PcCharset = keyof typeof PC_CODE_TABLES;
