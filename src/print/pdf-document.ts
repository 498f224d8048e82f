// One PDF, of pages of text or a picture. Its writer is large, so this file is loaded only when there is a job.

import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import PDFDocument from 'pdfkit';
import { encodePng } from '../render/png.ts';
import { PAGE_ROWS, type TextPage } from './carriage.ts';
import { BASELINE, DrawnGlyphs } from './pdf-glyphs.ts';
import type { Picture } from './picture.ts';

/** In points. */
const PAPERS = { letter: { width: 612, height: 792 }, a4: { width: 595, height: 842 } };
const MARGIN = 36;
const FOOTNOTE_SIZE = 8;
const MIN_COLS = 80;
/** A page full of rules and letters by turns is slow to write, and the host line must not wait for it. */
const ROWS_A_TURN = 6;
/** The width of Courier's letters, for a size of 1. */
const ADVANCE = 0.6;
const IN_COURIER = ' -~\xa0-\xffŒœŠšŸƒ—';
const RUNS = new RegExp(`([${IN_COURIER}]+)|[^${IN_COURIER}]+`, 'g');

export type Paper = keyof typeof PAPERS;

export class PdfDocument {
  pages = 0;
  private readonly pdf: PDFKit.PDFDocument;
  private readonly drawn: DrawnGlyphs;
  /** Within the margins. */
  private readonly width: number;
  private readonly height: number;

  constructor(title: string, paper: Paper) {
    const { width, height } = PAPERS[paper];
    this.width = width - 2 * MARGIN;
    this.height = height - 2 * MARGIN;
    const info = { Title: title, Creator: 'Afterglow' };
    this.pdf = new PDFDocument({ size: [width, height], font: 'Courier', autoFirstPage: false, info });
    this.drawn = new DrawnGlyphs(this.pdf);
  }

  async addText({ rows, lacksGraphics }: TextPage): Promise<void> {
    const pdf = this.addPage();
    const cols = Math.max(MIN_COLS, ...rows.flatMap((passes) => passes ?? []).map(({ length }) => length));
    const pitch = this.height / Math.max(PAGE_ROWS, rows.length);
    // A wide page is condensed, as on a printer with a narrow carriage.
    const advance = Math.min(this.width / cols, ADVANCE * pitch);
    const horizontalScaling = Number(((100 * advance) / (ADVANCE * pitch)).toFixed(4));
    const options = { lineBreak: false, baseline: 'alphabetic', horizontalScaling } as const;
    pdf.fontSize(pitch);
    for (const [row, passes] of rows.entries()) {
      if (row % ROWS_A_TURN === 0) await nextTurn();
      const y = MARGIN + (row + BASELINE) * pitch;
      for (const { 0: text, 1: courier, index } of (passes ?? []).flatMap((pass) => [...pass.matchAll(RUNS)])) {
        const x = MARGIN + index * advance;
        if (courier) pdf.text(text, x, y, options);
        else this.drawn.show(text, x, y, { width: advance, height: pitch });
      }
    }
    if (!lacksGraphics) return;
    const foot = MARGIN + this.height + FOOTNOTE_SIZE;
    pdf.fontSize(FOOTNOTE_SIZE).text('Graphics were left out of this page.', MARGIN, foot, { lineBreak: false });
  }

  addPicture({ format: { width, height }, dots }: Picture): void {
    const colours = [0x000000, 0xff0000, 0x00ff00, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff, 0xffffff];
    const pixels = new Uint32Array(dots).map((dot) => colours[dot & 7]!);
    this.addPage().image(encodePng({ width, height, pixels }), MARGIN, MARGIN, { fit: [this.width, this.height] });
  }

  end(): Promise<Uint8Array> {
    this.drawn.embed();
    this.pdf.end();
    return buffer(this.pdf);
  }

  private addPage(): PDFKit.PDFDocument {
    this.pages++;
    return this.pdf.addPage();
  }
}
