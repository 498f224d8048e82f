// One printer at work: joins its spool, its queue and its driver, and tells the operator what is wrong.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Progress } from '../../../print/feeder.ts';
import { DROPPED } from '../../../print/losses.ts';
import { pictureOf } from '../../../print/picture.ts';
import { Queue, type QueueSettings } from '../../../print/queue.ts';
import { jobIds, Spool, UNFINISHED } from '../../../print/spool.ts';
import { testPage } from '../../../print/test-page.ts';
import { dumpOptions } from '../../../settings/sections/printer.ts';
import { removeSynced, writeAtomic } from '../../../state/atomic-files.ts';
import { spoolFolder } from '../../../state/folders.ts';
import { log } from '../../../state/log.ts';
import type { Printer } from '../../../terminal/ports.ts';
import type { Screen } from '../../../terminal/screen.ts';
import type { Printing } from '../../offers.ts';
import type { Reading } from '../../part.ts';
import { LossNotes } from './loss-notes.ts';
import { createPrinterPort, type PrinterOptions } from './printer-ports.ts';

export interface PrintingEvents {
  readonly screen: () => Screen;
  /** A printer's status or its queue has changed. Never called from inside a call to a printer. */
  readonly changed: () => void;
  /** The first printer, a serial or network one, has sent these. */
  readonly received: (bytes: Uint8Array) => void;
  /** The operator wants to decide about this held job. */
  readonly askAbout: (id: number) => void;
}

export interface SpooledPrinter extends Printer, Pick<Printing, 'jobs' | 'cancel' | 'sendAgain' | 'printTestPage'> {
  /** Takes the settings that its driver does not depend on. */
  reconfigure(context: Reading<'printer.*'>): Promise<void>;
  close(): Promise<void>;
}

interface Options extends PrintingEvents, PrinterOptions {
  readonly number: 1 | 2;
  /** Shared by both printers. */
  readonly ids: { last: number };
}

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const SavedProgress = v.object({ version: v.literal(1), port: v.string(), id: count, sent: count });

/** It is good for one start, on the port that had the first part of the job. Without it the job is held. */
async function takeProgress(path: string, port: string, spool: Spool): Promise<Progress | undefined> {
  try {
    const text = readFileSync(path, 'utf8');
    const saved = v.safeParse(v.pipe(v.string(), v.parseJson(), SavedProgress), text);
    const job = spool.jobs.find(({ id, damage }) => saved.success && id === saved.output.id && damage === undefined);
    if (job) {
      job.hold = UNFINISHED;
      await spool.mark(job, true);
    }
    removeSynced(path);
    if (!saved.success) throw new Error(saved.issues[0].message);
    if (!job || saved.output.port !== port) return undefined;
    job.hold = undefined;
    return saved.output;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT' && code !== 'ENOTDIR') log(`${path}: ${message}`);
    return undefined;
  }
}

const queueSettings = ({ settings: { general } }: Reading<'printer.*'>): QueueSettings => ({
  quota: 1024 * general['printer.spool_kib'],
  gapMs: general['printer.job_gap_ms'],
  openGapMs: general['printer.open_job_gap_ms'],
  jobPerPrint: general['printer.job_per_print'],
  tries: general['printer.tries'],
  held: !general['printer.enabled'],
});

export async function openSpooledPrinter(context: Reading<'printer.*'>, options: Options): Promise<SpooledPrinter> {
  const { settings, stateDir, clock, notes } = context;
  let { general } = settings;
  const { number, ids } = options;
  const folder = spoolFolder(stateDir, number);
  const progressFile = join(folder, 'progress.json');
  const port = await createPrinterPort(context, options);
  const spool = new Spool(folder, (ms, action) => clock.after(ms, action));
  await spool.load();
  // The other printer may have jobs even while it has no port.
  const taken = await Promise.all([1, 2].map((each) => jobIds(spoolFolder(stateDir, each)).catch(() => [])));
  ids.last = Math.max(ids.last, ...taken.flat());
  const progress = await takeProgress(progressFile, port.description, spool);
  const name = number === 1 ? 'Printer' : 'Second printer';
  const losses = new LossNotes(join(folder, 'losses.json'), name, notes);
  const showProblems = (shown: boolean): void => {
    for (const [kind, problem] of Object.entries(queue.problems())) {
      const id = problem?.job;
      const actions = id === undefined ? undefined : [{ label: `Job ${id}`, press: () => options.askAbout(id) }];
      const note = problem && { title: `${name} ${problem.title}`, detail: problem.detail, actions };
      notes.set(`printer ${number} ${kind}`, shown ? note : undefined);
    }
  };
  const queue: Queue = new Queue({
    spool,
    port,
    clock,
    ...queueSettings(context),
    progress,
    lost: (loss) => losses.add(loss),
    nextId: () => ++ids.last,
    changed() {
      showProblems(true);
      losses.show();
      // What waits behind a full spool is only in memory. The fear lasts until it empties, to spare the flash.
      if (queue.intake.full) losses.fear(DROPPED);
      else if (spool.jobs.every(({ hold, damage }) => hold ?? damage)) losses.fear(undefined);
      options.changed();
    },
  });
  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    const reached = await queue.close();
    showProblems(false);
    losses.close();
    if (spool.diskProblem && spool.jobs.length > 0)
      log(`print jobs that could not be saved are lost: ${spool.diskProblem}`);
    try {
      if (reached?.sent) writeAtomic(progressFile, JSON.stringify({ version: 1, port: port.description, ...reached }));
    } catch (error) {
      log(`${progressFile}: ${(error as Error).message}`);
    }
  };
  return {
    write: (bytes, switches) => queue.intake.write(bytes, switches),
    dump: (asked) => queue.submitPicture(pictureOf(options.screen(), dumpOptions(general, asked))),
    jobCommand: (open) => queue.intake.jobCommand(open),
    dataDropped: () => queue.dataDropped(),
    setJobOpen: (open) => queue.intake.setJobOpen(open),
    status: () => queue.status(),
    jobs: () => queue.jobs().map((job) => ({ ...job, printer: number })),
    cancel: (id) => queue.cancel(id),
    sendAgain: (id) => queue.sendAgain(id),
    printTestPage: () => queue.intake.submit({ title: 'Test page' }, testPage(port.description)),
    reconfigure(next) {
      ({ general } = next.settings);
      return queue.reconfigure(queueSettings(next));
    },
    close: () => (closing ??= close()),
  };
}
