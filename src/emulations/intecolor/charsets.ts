// Choosing a character set, and a site's own glyphs for it.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { type Bitmap, FIRST_SOFT_GLYPH, isMosaic, MOSAIC, type SoftGlyphs } from '../../terminal/glyphs.ts';
import type { Ports } from '../../terminal/ports.ts';
import { COLS } from './cells.ts';
import { CHARSET_NAMES, charsetOf, codeOf, firstPlaceOf, glyphOf, GLYPHS } from './code-tables.ts';
import type { ExtendedCommand, Machine } from './machine.ts';

const BLANK: Bitmap = { width: 1, height: 1, pixels: Uint8Array.of(0) };

export function softGlyphs(fonts: Ports['fonts']): SoftGlyphs {
  const glyphs = new Map<number, Bitmap>();
  for (const charset of CHARSET_NAMES) {
    const font = fonts[`font_${charset.replace('-', '_')}`];
    for (let code = 0; code < 128; code++) {
      const glyph = glyphOf(charset, code);
      const bitmap = font?.get(code) ?? (glyph >= FIRST_SOFT_GLYPH ? BLANK : undefined);
      if (bitmap && charsetOf(glyph) === charset) glyphs.set(glyph, bitmap);
    }
  }
  for (const [pattern, bitmap] of fonts.font_plot ?? []) glyphs.set(MOSAIC | pattern, bitmap);
  return glyphs;
}

function selectCharset(isc: Machine, sequence: Sequence): void {
  const charset = sequence.name.length === 2 ? CHARSET_NAMES[sequence.final - 'B'.charCodeAt(0)] : undefined;
  if (!charset || charset === isc.state.charset) return;
  isc.state.charset = charset;
  spreadCharset(isc);
}

/** Where the set belongs to the whole screen, this shows what is already there in the present one. */
export function spreadCharset({ state, settings, pages }: Machine): void {
  if (settings.character_set_scope === 'cell') return;
  const first = firstPlaceOf(state.charset);
  for (const line of pages.flatMap((page) => page.lines)) {
    const { glyphs } = line;
    for (let col = 0; col < COLS; col++)
      if (!isMosaic(glyphs[col]!)) glyphs[col] = GLYPHS[first + codeOf(glyphs[col]!)]!;
    line.damage();
  }
}

export const charsetCommands: ExtendedCommand[] = [
  {
    mnemonic: 'SCS',
    syntax: 'ESC ( Dscs',
    name: 'Select Lowercase (B), Process (C), Forms (D) or Custom 1-4 (E-H)',
    run: selectCharset,
  },
];
