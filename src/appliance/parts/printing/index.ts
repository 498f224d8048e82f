// The printers that the settings ask for. With none, nothing more is loaded.

import { parsePrinter } from '../../../settings/printer-spec.ts';
import { askAboutHeldJob } from '../../../ui/held-job.ts';
import type { Printing } from '../../offers.ts';
import { definePart, type Reading } from '../../part.ts';
import type { PrintingEvents, SpooledPrinter } from './spooled-printer.ts';

export async function openPrinting(
  context: Reading<'printer.*'>,
  events: PrintingEvents,
): Promise<Printing & Pick<SpooledPrinter, 'close'>> {
  const { general } = context.settings;
  const ids = { last: 0 };
  const open = async (number: 1 | 2, prefix: 'printer.' | 'printer.second_'): Promise<SpooledPrinter | undefined> => {
    const spec = parsePrinter(general[`${prefix}port`]);
    if (!spec) return undefined;
    const { openSpooledPrinter } = await import('./spooled-printer.ts');
    const received = number === 1 ? events.received : () => undefined;
    const flowControl = general[`${prefix}flow_control`];
    const ignoreStatus = general[`${prefix}ignore_status`];
    return openSpooledPrinter(context, { ...events, received, number, spec, flowControl, ignoreStatus, ids });
  };
  const [printer, secondPrinter] = await Promise.all([open(1, 'printer.'), open(2, 'printer.second_')]);
  const all = [printer, secondPrinter].filter((each) => each !== undefined);
  return {
    printer,
    secondPrinter,
    jobs: () => all.flatMap((each) => each.jobs()),
    cancel: (id) => all.some((each) => each.cancel(id)),
    sendAgain: (id) => all.some((each) => each.sendAgain(id)),
    printTestPage: () => all.forEach((each) => each.printTestPage()),
    printScreen: () => printer?.dump(),
    async close() {
      await Promise.all(all.map((each) => each.close()));
    },
  };
}

export const printingPart = definePart({
  name: 'Printing',
  reads: ['printer.*'],
  async start(context) {
    const { core } = context;
    const printing: Awaited<ReturnType<typeof openPrinting>> = await openPrinting(context, {
      screen: () => core.ui.screen(),
      changed: () => core.session.nudge(),
      received: (bytes) => core.session.receiveFromPrinter(bytes),
      askAbout: (id) => askAboutHeldJob(core.ui.dialogs, printing, id),
    });
    return { offers: { printing }, close: () => printing.close() };
  },
});
