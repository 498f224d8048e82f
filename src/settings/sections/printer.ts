// Printers, their spool, and how screen dumps look.

import type { ScreenDump } from '../../terminal/ports.ts';
import { choice, type ChoiceSetting, flag, integer, type Schema, type Values } from '../../terminal/setting.ts';
import { parsedBy } from '../parsing.ts';
import { parsePrinter, PRINTER_FORMS } from '../printer-spec.ts';

/** In the order of their numbers: red is 1, green 2 and blue 4. */
const COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'] as const;
const FLOW_CONTROLS = ['xon-xoff', 'ready-busy', 'none'] as const;

const inkSettings = Object.fromEntries(
  COLOURS.map((colour) => [
    `printer.ink_${colour}`,
    choice(
      `Print ${colour} as`,
      colour === 'black' ? ['background', 'foreground'] : ['foreground', 'background'],
      `Whether ${colour} stands out in a screen dump, or is part of its background.`,
    ),
  ]),
) as Record<`printer.ink_${(typeof COLOURS)[number]}`, ChoiceSetting<'foreground' | 'background'>>;

export const printerSettings = {
  'printer.port': parsedBy(parsePrinter, {
    label: 'Printer port',
    default: '',
    allowed: PRINTER_FORMS,
    help: 'Where the printer is. Empty means that there is none.',
  }),
  'printer.enabled': flag('Printer enabled', true, 'While it is off, jobs are kept in the spool.'),
  'printer.clear_path': flag('Clear path', false, 'For binary labels: print data keeps its NUL, XON, XOFF and bit 7.'),
  'printer.flow_control': choice(
    'Printer flow control',
    FLOW_CONTROLS,
    'For a serial printer. `ready-busy` sends only while CTS is up.',
  ),
  'printer.ignore_status': flag(
    'Ignore printer status',
    false,
    'For a parallel or USB printer that reports no paper, or a fault, when it is ready.',
  ),
  'printer.type': choice('Printer type', ['paintjet', 'deskjet', 'epson'], 'The language of screen dumps.'),
  'printer.orientation': choice('Orientation', ['portrait', 'landscape'], 'Which way up a screen dump is.'),
  'printer.background': choice('Background', ['white', 'black'], 'In a screen dump. White is reverse, and saves ink.'),
  'printer.form_feed': flag('Form feed', true, 'Eject the page after a screen dump.'),
  ...inkSettings,
  'printer.second_port': parsedBy(parsePrinter, {
    label: 'Second printer port',
    default: '',
    allowed: 'the same as printer.port',
    help: 'For a terminal with two auxiliary ports.',
  }),
  'printer.second_flow_control': choice('Second flow control', FLOW_CONTROLS, 'For a second serial printer.'),
  'printer.second_ignore_status': flag('Ignore second status', false, 'For a second parallel or USB printer.'),
  'printer.job_gap_ms': integer('Job gap', 2000, [100, 600_000], 'A pause of this many milliseconds ends a job.'),
  'printer.open_job_gap_ms': integer(
    'Open job gap',
    60_000,
    [0, 600_000],
    'While the host has a job open, as in pass-through print, only a pause of this many milliseconds ends it.',
  ),
  'printer.job_per_print': flag(
    'A job for each print',
    false,
    'For a network printer that takes one label for each connection. No pause is needed to end a job.',
  ),
  'printer.tries': integer(
    'Tries for a job',
    3,
    [1, 10],
    'A job that is cut short this many times is held. With 1, nothing is sent twice unless the operator asks.',
  ),
  'printer.spool_kib': integer('Spool size', 8192, [16, 65_536], 'How many KiB may wait for each printer.'),
  'printer.paper': choice('PDF paper', ['letter', 'a4'], 'The size of the pages of a PDF.'),
  'printer.pdf_quota_mib': integer(
    'PDF quota',
    256,
    [1, 65_536],
    'Jobs wait while the folder has this many MiB of PDFs.',
  ),
} satisfies Schema;

/** @param asked What a host's command asks for. Without it, the settings decide. */
export function dumpOptions(
  settings: Values<typeof printerSettings>,
  asked: ScreenDump = {
    printer: settings['printer.type'],
    landscape: settings['printer.orientation'] === 'landscape',
    reverse: settings['printer.background'] === 'white',
    formFeed: settings['printer.form_feed'],
  },
): ScreenDump & { background: boolean[] } {
  return { ...asked, background: COLOURS.map((colour) => settings[`printer.ink_${colour}`] === 'background') };
}
