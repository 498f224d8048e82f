// Makes the driver for a printer port. Each is loaded only when it is wanted.

import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { showCaution } from '../../../core/cautions.ts';
import { PrinterPause, type PrinterPort } from '../../../print/port.ts';
import type { PrinterSpec } from '../../../settings/printer-spec.ts';
import type { GeneralSettings } from '../../../settings/schema.ts';
import { writeAtomic } from '../../../state/atomic-files.ts';
import { pdfFolder } from '../../../state/folders.ts';
import type { Reading } from '../../part.ts';

export interface PrinterOptions {
  readonly spec: PrinterSpec;
  readonly flowControl: GeneralSettings['printer.flow_control'];
  readonly ignoreStatus: boolean;
  readonly received: (bytes: Uint8Array) => void;
}

const PDF_NAME = /^(\d{6,15})-.*\.pdf$/;
const BLOCK_BYTES = 512;

/** Both printers may share a folder, and must not pick the same number. */
let lastFiled: Promise<unknown> = Promise.resolve();

/** Files are numbered, not dated, since a board's clock may say anything. */
async function filePdf(folder: string, quota: number, title: string, pdf: Uint8Array): Promise<void> {
  let [last, used] = [0, 0];
  for (const name of await readdir(folder).catch(() => [])) {
    const number = PDF_NAME.exec(name)?.[1];
    if (number === undefined) continue;
    last = Math.max(last, Number(number));
    used += BLOCK_BYTES * ((await stat(join(folder, name)).catch(() => undefined))?.blocks ?? 0);
  }
  if (used >= quota) throw new PrinterPause('folder is full', 'Move some PDFs away, or raise printer.pdf_quota_mib.');
  const name = `${String(last + 1).padStart(6, '0')}-${title.toLowerCase().replace(/\W+/g, '-')}.pdf`;
  try {
    writeAtomic(join(folder, name), pdf);
  } catch (error) {
    throw new PrinterPause('folder cannot be written', (error as Error).message);
  }
}

export async function createPrinterPort(
  { settings: { general }, stateDir, notes }: Reading<'printer.*'>,
  { spec, flowControl, ignoreStatus, received }: PrinterOptions,
): Promise<PrinterPort> {
  const paper = general['printer.paper'];
  switch (spec.kind) {
    case 'device':
      return (await import('../../../../drivers/printer/device.ts')).devicePrinter(spec.path, ignoreStatus);
    case 'usb':
      return (await import('../../../../drivers/printer/usb.ts')).usbPrinter(spec.id, ignoreStatus);
    case 'tcp': {
      const { tcpPrinter } = await import('../../../../drivers/printer/tcp.ts');
      return tcpPrinter({ ...spec, xonXoff: flowControl === 'xon-xoff', received });
    }
    case 'serial': {
      const { serialHost } = await import('../../../../drivers/host/serial.ts');
      const { serialPrinter } = await import('../../../../drivers/printer/serial.ts');
      const line = serialHost({ ...spec, rtsCts: flowControl === 'ready-busy' });
      return serialPrinter({
        line,
        xonXoff: flowControl === 'xon-xoff',
        received,
        caution: (topic, caution) =>
          showCaution(notes, `printer ${spec.path} ${topic}`, `The printer on ${line.description}`, caution),
      });
    }
    case 'cups': {
      const { queue } = spec;
      const { cupsPrinter, describeQueue, submit } = await import('../../../../drivers/printer/cups.ts');
      if (!spec.pdf) return cupsPrinter(queue);
      return (await import('../../../print/pdf.ts')).pdfPrinter({
        description: describeQueue(queue),
        paper,
        deliver: (title, pdf, signal) => submit({ queue, title, raw: false, signal }, pdf),
      });
    }
    case 'pdf': {
      const folder = pdfFolder(spec.folder, stateDir);
      const deliver = (title: string, pdf: Uint8Array): Promise<void> => {
        const filed = lastFiled.then(() => filePdf(folder, 2 ** 20 * general['printer.pdf_quota_mib'], title, pdf));
        lastFiled = filed.catch(() => undefined);
        return filed;
      };
      return (await import('../../../print/pdf.ts')).pdfPrinter({ description: folder, paper, deliver });
    }
  }
}
