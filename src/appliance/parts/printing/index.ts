// The printers that the settings ask for. With none, nothing more is loaded.

import { parsePrinter } from '../../../settings/printer-spec.ts';
import { askAboutHeldJob } from '../../../ui/held-job.ts';
import type { Printing } from '../../offers.ts';
import { definePart, type Reading } from '../../part.ts';
import type { PrintingEvents, SpooledPrinter } from './spooled-printer.ts';

type Context = Reading<'printer.*'>;

export interface OpenPrinting extends Printing {
  /** A printer is opened afresh only if its port must be, so a job in hand, its connection and an XOFF are kept. */
  reconfigure(context: Context): Promise<void>;
  close(): Promise<void>;
}

const PREFIXES = { 1: 'printer.', 2: 'printer.second_' } as const;

/** What a printer's driver is made from. */
function portSettings({ settings: { general } }: Context, number: 1 | 2): string {
  const prefix = PREFIXES[number];
  const port = general[`${prefix}port`];
  const kind = parsePrinter(port)?.kind;
  if (kind === 'serial' || kind === 'tcp') return [port, general[`${prefix}flow_control`]].join();
  if (kind === 'device' || kind === 'usb') return [port, general[`${prefix}ignore_status`]].join();
  return [port, general['printer.paper'], general['printer.pdf_quota_mib']].join();
}

export async function openPrinting(first: Context, events: PrintingEvents): Promise<OpenPrinting> {
  const ids = { last: 0 };
  const printers: Partial<Record<1 | 2, SpooledPrinter>> = {};
  const madeFrom = new Map<1 | 2, string>();
  const open = async (context: Context, number: 1 | 2): Promise<SpooledPrinter | undefined> => {
    const { general } = context.settings;
    const prefix = PREFIXES[number];
    const spec = parsePrinter(general[`${prefix}port`]);
    if (!spec) return undefined;
    const { openSpooledPrinter } = await import('./spooled-printer.ts');
    const received = number === 1 ? events.received : () => undefined;
    const flowControl = general[`${prefix}flow_control`];
    const ignoreStatus = general[`${prefix}ignore_status`];
    return openSpooledPrinter(context, { ...events, received, number, spec, flowControl, ignoreStatus, ids });
  };
  const reconfigure = async (context: Context): Promise<void> => {
    const numbers = [1, 2] as const;
    const moved = numbers.filter((number) => madeFrom.get(number) !== portSettings(context, number));
    // The two may be changing places, so both let go before either is opened.
    await Promise.all(
      numbers.map(async (number) => {
        if (!moved.includes(number)) return printers[number]?.reconfigure(context);
        madeFrom.delete(number);
        await printers[number]?.close();
      }),
    );
    for (const number of moved) {
      printers[number] = await open(context, number);
      madeFrom.set(number, portSettings(context, number));
    }
  };
  await reconfigure(first);
  const all = (): SpooledPrinter[] => [printers[1], printers[2]].filter((each) => each !== undefined);
  return {
    // One that is being reopened says that it is busy, so that the host's data waits for it.
    get printer() {
      return printers[1];
    },
    get secondPrinter() {
      return printers[2];
    },
    jobs: () => all().flatMap((each) => each.jobs()),
    cancel: (id) => all().some((each) => each.cancel(id)),
    sendAgain: (id) => all().some((each) => each.sendAgain(id)),
    printTestPage: () => all().forEach((each) => each.printTestPage()),
    printScreen: () => printers[1]?.dump(),
    reconfigure,
    async close() {
      await Promise.all(all().map((each) => each.close()));
    },
  };
}

export const printingPart = definePart({
  name: 'Printing',
  reads: ['printer.*'],
  async start(context) {
    const { core } = context;
    const printing: OpenPrinting = await openPrinting(context, {
      screen: () => core.ui.screen(),
      changed: () => core.session.nudge(),
      received: (bytes) => core.session.receiveFromPrinter(bytes),
      askAbout: (id) => askAboutHeldJob(core.ui.dialogs, printing, id),
    });
    return {
      offers: { printing },
      reconfigure: (next) => printing.reconfigure(next),
      // Only the appliance's own stop closes it, and the lines are closed by then.
      close() {
        core.session.finish();
        return printing.close();
      },
    };
  },
});
