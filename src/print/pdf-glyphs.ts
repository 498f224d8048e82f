// The characters that PDF's own Courier lacks, such as Cyrillic and line drawing, as fonts made from the screen's.

import type { Size } from '../render/display.ts';
import { GlyphCache } from '../render/glyph-cache.ts';

/** In dots: some 400 to the inch. */
const CELL = { width: 40, height: 64 };
/** How far down its row a letter stands. */
export const BASELINE = 0.75;
const HALF_LIT = 128;

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, '0');

/** A font has 256 codes, so there is one for each block of Unicode, and a character's code is its low byte. */
const blockOf = (glyph: number): number => glyph >> 8;

function unicodeMap(glyphs: readonly number[]): string {
  const entries = glyphs.map((glyph) => `1 beginbfchar <${hex(glyph & 0xff, 2)}> <${hex(glyph, 4)}> endbfchar`);
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Afterglow def /CMapType 2 def',
    '1 begincodespacerange <00> <FF> endcodespacerange',
    ...entries,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}

export class DrawnGlyphs {
  private readonly fonts = new Map<number, { ref: PDFKit.PDFKitReference; glyphs: Set<number> }>();

  constructor(private readonly pdf: PDFKit.PDFDocument) {}

  /** Fills a run of cells, whose baseline starts at `x`, `y`. It is text, so it can be searched for and copied. */
  show(text: string, x: number, y: number, cell: Size): void {
    const matrix = [(cell.width * CELL.height) / CELL.width, 0, 0, -cell.height, x, y].map((each) => each.toFixed(4));
    const shown = Array.from(text, (character) => {
      const glyph = character.charCodeAt(0);
      return `/${this.fontWith(glyph)} 1 Tf <${hex(glyph & 0xff, 2)}> Tj`;
    });
    this.pdf.addContent(`BT ${matrix.join(' ')} Tm ${shown.join(' ')} ET`);
  }

  /** Call it before the document ends. */
  embed(): void {
    const masks = new GlyphCache(CELL.width, CELL.height);
    const below = CELL.height * (1 - BASELINE);
    const box = [0, -below, CELL.width, CELL.height - below];
    const procedure = (glyph: number): string => {
      const dots = Array.from(masks.get(glyph).coverage, (amount) => Number(amount >= HALF_LIT)).join('');
      return [
        `${CELL.width} 0 ${box.join(' ')} d1 ${CELL.width} 0 0 ${CELL.height} 0 ${-below} cm`,
        `BI /IM true /W ${CELL.width} /H ${CELL.height} /BPC 1 /D [1 0] /F /AHx ID`,
        `${dots.replace(/.{4}/g, (bits) => hex(parseInt(bits, 2), 1))}> EI`,
      ].join('\n');
    };
    const name = (glyph: number): string => `uni${hex(glyph, 4)}`;
    for (const { ref, glyphs: used } of this.fonts.values()) {
      const glyphs = [...used];
      Object.assign(ref.data, {
        Type: 'Font',
        Subtype: 'Type3',
        FontBBox: box,
        FontMatrix: [1 / CELL.height, 0, 0, 1 / CELL.height, 0, 0],
        FirstChar: 0,
        LastChar: 0xff,
        Widths: Array<number>(0x100).fill(CELL.width),
        Encoding: { Type: 'Encoding', Differences: glyphs.flatMap((glyph) => [glyph & 0xff, name(glyph)]) },
        CharProcs: Object.fromEntries(glyphs.map((glyph) => [name(glyph), this.stream(procedure(glyph))])),
        ToUnicode: this.stream(unicodeMap(glyphs)),
      });
      ref.end(undefined);
    }
  }

  /** Returns the font's name on this page. */
  private fontWith(glyph: number): string {
    const block = blockOf(glyph);
    const font = this.fonts.get(block) ?? { ref: this.pdf.ref({}), glyphs: new Set() };
    this.fonts.set(block, font);
    font.glyphs.add(glyph);
    (this.pdf.page.fonts as Record<string, unknown>)[`Drawn${block}`] = font.ref;
    return `Drawn${block}`;
  }

  private stream(text: string): PDFKit.PDFKitReference {
    const ref = this.pdf.ref({});
    ref.end(text);
    return ref;
  }
}
