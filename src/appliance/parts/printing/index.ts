// The printers that the settings ask for. With none, nothing more is loaded.

import type { JobState } from '../../../print/queue.ts';
import { parsePrinter } from '../../../settings/printer-spec.ts';
import type { Screen } from '../../../terminal/screen.ts';
import type { Printer } from '../../../terminal/terminal.ts';
import type { Hub, Part } from '../../part.ts';
import type { SpooledPrinter } from './spooled-printer.ts';

export interface PrintingEvents {
  readonly screen: () => Screen;
  /** A printer's status or its queue has changed. Never called from inside a call to a printer. */
  readonly changed: () => void;
  /** The first printer, a serial one, has sent these. */
  readonly received: (bytes: Uint8Array) => void;
}

export interface PrintJob {
  readonly id: number;
  readonly printer: 1 | 2;
  readonly title: string;
  readonly bytes: number;
  readonly state: JobState;
}

export interface Printing extends Part {
  readonly printer?: Printer;
  readonly secondPrinter?: Printer;
  /** In the order in which each printer will print them. */
  jobs(): PrintJob[];
  /** Returns whether there was such a job. */
  cancel(id: number): boolean;
  /** On every printer. */
  printTestPage(): void;
  /** On the first printer, as the settings say. */
  printScreen(): void;
  close(): Promise<void>;
}

export async function openPrinting(hub: Hub, events: PrintingEvents): Promise<Printing> {
  const { general } = hub.settings;
  const ids = { last: 0 };
  const open = async (number: 1 | 2, prefix: 'printer.' | 'printer.second_'): Promise<SpooledPrinter | undefined> => {
    const spec = parsePrinter(general[`${prefix}port`]);
    if (!spec) return undefined;
    const { openSpooledPrinter } = await import('./spooled-printer.ts');
    const received = number === 1 ? events.received : () => undefined;
    const flowControl = general[`${prefix}flow_control`];
    return openSpooledPrinter(hub, { ...events, received, number, spec, flowControl, ids });
  };
  const [printer, secondPrinter] = await Promise.all([open(1, 'printer.'), open(2, 'printer.second_')]);
  const all = [printer, secondPrinter].filter((each) => each !== undefined);
  return {
    printer,
    secondPrinter,
    jobs: () => all.flatMap((each) => each.jobs()),
    cancel: (id) => all.some((each) => each.cancel(id)),
    printTestPage: () => all.forEach((each) => each.printTestPage()),
    printScreen: () => printer?.dump(),
    async close() {
      await Promise.all(all.map((each) => each.close()));
    },
  };
}
