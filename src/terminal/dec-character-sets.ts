// DEC's character sets, as Unicode, and the names that designate them to a terminal or a printer.

import { DEL, SP } from './controls.ts';

/** The reversed question mark that stands for a substituted or undefined character. */
export const ERROR_GLYPH = 0x2e2e;

export interface Charset {
  /** What follows the first intermediate of an SCS sequence. The first is the one that reports use. */
  readonly names: readonly string[];
  readonly size: 94 | 96;
  /** The glyph of each 7-bit code; 0 for a control, and for DEL in a set of 94. */
  readonly glyphs: Uint16Array;
  readonly national?: true;
  /** The flag that its characters have in their style. */
  readonly mark?: number;
}

/** Style flags. A few characters are in several sets, and a checksum tells which set each came from. */
export const FROM_GRAPHICS = 1 << 23;
export const FROM_TECHNICAL = 1 << 24;

export function codeTable(base: number, size: 94 | 96, changes: Record<number, string> = {}): Uint16Array {
  const table = new Uint16Array(128);
  for (let code = SP; code <= DEL; code++) table[code] = base + code;
  if (size === 94) {
    table[SP] = SP;
    table[DEL] = 0;
  }
  for (const [first, run] of Object.entries(changes)) {
    for (let i = 0; i < run.length; i++) table[Number(first) + i] = run.charCodeAt(i);
  }
  return table;
}

function hardSet(name: string, base: number, size: 94 | 96, changes?: Record<number, string>): Charset {
  return { names: [name], size, glyphs: codeTable(base, size, changes) };
}

/** @param replacements What takes the place of ``#@[\]^_`{|}~``. */
function nationalSet(names: string[], replacements: string): Charset {
  const changes = {
    0x23: replacements.slice(0, 1),
    0x40: replacements.slice(1, 2),
    0x5b: replacements.slice(2, 8),
    0x7b: replacements.slice(8),
  };
  return { names, size: 94, glyphs: codeTable(0, 94, changes), national: true };
}

export const CHARSETS = {
  ascii: hardSet('B', 0, 94),
  'latin-1': hardSet('A', 0x80, 96),
  'dec-supplemental': hardSet('%5', 0x80, 94, {
    0x24: '⸮¥⸮§¤',
    0x2c: '⸮⸮⸮⸮',
    0x34: '⸮µ¶·⸮¹º»¼½⸮',
    0x50: '⸮ÑÒÓÔÕÖŒØÙÚÛÜŸ⸮',
    0x70: '⸮ñòóôõöœøùúûüÿ⸮',
  }),
  'special-graphic': { ...hardSet('0', 0, 94, { 0x5f: ' ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·' }), mark: FROM_GRAPHICS },
  technical: {
    ...hardSet('>', 0, 94, {
      0x21: '⎷┌─⌠⌡│⎡⎣⎤⎦⎛⎝⎞⎠⎨⎬⎲⎳╲╱⌝⌟⟩⸮⸮⸮⸮≤≠≥∫',
      0x40: '∴∝∞÷Δ∇ΦΓ∼≃Θ×Λ⇔⇒≡ΠΨ⸮Σ⸮⸮√ΩΞΥ⊂⊃∩∪∧∨',
      0x60: '¬αβχδεφγηιθκλ⸮ν∂πψρστ⸮ƒωξυζ←↑→↓',
    }),
    mark: FROM_TECHNICAL,
  },
  british: nationalSet(['A'], '£@[\\]^_`{|}~'),
  finnish: nationalSet(['5', 'C'], '#@ÄÖÅÜ_éäöåü'),
  french: nationalSet(['R'], '£à°ç§^_`éùè¨'),
  canadian: nationalSet(['9', 'Q'], '#àâçêî_ôéùèû'),
  german: nationalSet(['K'], '#§ÄÖÜ^_`äöüß'),
  italian: nationalSet(['Y'], '£§°çé^_ùàòèì'),
  norwegian: nationalSet(['`', '6', 'E'], '#@ÆØÅ^_`æøå~'),
  portuguese: nationalSet(['%6'], '#@ÃÇÕ^_`ãçõ~'),
  spanish: nationalSet(['Z'], '£§¡Ñ¿^_`°ñç~'),
  swedish: nationalSet(['7', 'H'], '#ÉÄÖÅÜ_éäöåü'),
  swiss: nationalSet(['='], 'ùàéçêîèôäöüû'),
};

export type HardCharset = keyof typeof CHARSETS;
