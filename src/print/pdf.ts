// A printer whose paper is PDF: text as a line printer would lay it out, and screen dumps as pictures.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { LinePrinter } from './line-printer.ts';
import type { Paper, PdfDocument } from './pdf-document.ts';
import { type PictureFormat, type PrinterPort, PrinterProblem, type Transfer } from './port.ts';

/** A longer job goes on in another document, which bounds the memory and the time that one takes. */
const MAX_PAGES = 50;

export interface PdfOptions {
  readonly description: string;
  readonly paper: Paper;
  /** If it rejects with a `PrinterPause`, it is given the same document again later. */
  readonly deliver: (title: string, pdf: Uint8Array, signal: AbortSignal) => Promise<void>;
}

/** Rejects with a `PrinterProblem` if the installation lacks a part of the writer. */
export function loadPdfWriter(): Promise<typeof PdfDocument> {
  return import('./pdf-document.ts').then(
    (module) => module.PdfDocument,
    (error: unknown) => {
      const [cause = ''] = (error as Error).message.split('\n');
      throw new PrinterProblem('cannot load its PDF writer', `${cause}. Install Afterglow again.`);
    },
  );
}

/** A job's documents, one after another. */
class Documents {
  private document: PdfDocument | undefined;
  private finished: Uint8Array | undefined;

  constructor(
    private readonly create: () => PdfDocument,
    private readonly deliver: (pdf: Uint8Array) => Promise<void>,
  ) {}

  get inHand(): PdfDocument {
    return (this.document ??= this.create());
  }

  /** Hands over the document in hand if it is long enough, or if it is the last. */
  async flush(last: boolean): Promise<void> {
    if (this.document && (last || this.document.pages >= MAX_PAGES)) {
      this.finished = await this.document.end();
      this.document = undefined;
    }
    if (this.finished) await this.deliver(this.finished);
    this.finished = undefined;
  }
}

function textTransfer(documents: Documents, printer: LinePrinter, signal: AbortSignal): Transfer {
  const printPages = async (): Promise<void> => {
    for (;;) {
      await nextTurn();
      signal.throwIfAborted();
      await documents.flush(false);
      const page = printer.nextPage();
      if (!page) return;
      await documents.inHand.addText(page);
    }
  };
  return {
    async write(bytes) {
      await printPages();
      printer.add(bytes);
      return bytes.length;
    },
    async finish() {
      printer.end();
      await printPages();
      await documents.flush(true);
      return true;
    },
  };
}

function pictureTransfer(documents: Documents, format: PictureFormat): Transfer {
  const chunks: Uint8Array[] = [];
  return {
    write(bytes) {
      chunks.push(bytes);
      return Promise.resolve(bytes.length);
    },
    async finish() {
      await nextTurn();
      if (chunks.length > 0) documents.inHand.addPicture({ format, dots: Buffer.concat(chunks.splice(0)) });
      await documents.flush(true);
      return true;
    },
  };
}

export function pdfPrinter({ description, paper, deliver }: PdfOptions): PrinterPort {
  return {
    description,
    takes: 'document',
    takesDots: true,
    readsSwitches: true,
    async open({ title, picture, switches }, signal) {
      const Document = await loadPdfWriter();
      const documents = new Documents(
        () => new Document(title, paper),
        (pdf) => deliver(title, pdf, signal),
      );
      return picture ? pictureTransfer(documents, picture) : textTransfer(documents, new LinePrinter(switches), signal);
    },
  };
}
