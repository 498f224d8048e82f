// Sends a spool's jobs to its printer, oldest first. Whatever goes wrong is reported. It then tries again, or holds
// the job if that might print a label twice.

import { judge, type Pause } from './interruption.ts';
import type { Job } from './job.ts';
import { countLabels } from './labels.ts';
import { leftUnread, type Loss } from './losses.ts';
import { PrinterPause, type PrinterPort, PrinterProblem, STALL_MS, stalled, type Transfer } from './port.ts';
import { encodePicture } from './screen-dump.ts';
import { type After, type Spool, UNFINISHED } from './spool.ts';

const CHUNK_BYTES = 4096;
const BUSY_MS = 20;
const CHECK_MS = 2000;
const RETRY_MS = 1000;
/** Trying again costs a connection, a process or a file on these ports, so the waits grow. */
const LONGEST_RETRY_MS = 16_000;
/** How long a job that is going well may take to finish when the appliance stops. */
const CLOSING_MS = 2000;

export interface Timing {
  now(): number;
  readonly after: After;
}

/** How much of a job the printer has, where the rest can follow it. */
export interface Progress {
  readonly id: number;
  readonly sent: number;
}

export interface FeederOptions {
  readonly spool: Spool;
  readonly port: PrinterPort;
  readonly clock: Timing;
  /** A job that has been cut short this many times is held. */
  readonly tries: number;
  /** Where the last run stopped. */
  readonly progress: Progress | undefined;
  readonly lost: (loss: Loss) => void;
}

interface Attempt {
  readonly job: Job;
  readonly stop: AbortController;
  /** Where in the job it began. */
  readonly from: number;
  /** An earlier attempt may have printed some of the job. */
  readonly repeat: boolean;
  sent: number;
  /** A screen dump, as the port wants it. */
  encoded?: Uint8Array;
  transfer?: Transfer;
  pause?: Pause;
}

export class Feeder {
  problem: PrinterProblem | undefined;
  /** After `stop`, where this run stopped. */
  progress: Progress | undefined;
  private readonly spool: Spool;
  private readonly port: PrinterPort;
  private readonly clock: Timing;
  private attempt: Attempt | undefined;
  private running = Promise.resolve();
  private closing = false;
  private failures = 0;
  private nap: { end: () => void; light: boolean } | undefined;

  constructor(
    private readonly options: FeederOptions,
    private readonly changed: () => void,
  ) {
    ({ spool: this.spool, port: this.port, clock: this.clock, progress: this.progress } = options);
  }

  get current(): Job | undefined {
    return this.attempt?.job;
  }

  start(): void {
    this.closing = false;
    this.running = this.run();
  }

  /** Whether the printer may have, or be about to get, any of a job past this point. */
  hasReached(job: Job, at: number): boolean {
    const { attempt, progress } = this;
    if (attempt?.job === job && attempt.transfer) return attempt.sent + CHUNK_BYTES > at;
    return progress?.id === job.id ? progress.sent > at : job.begun;
  }

  /** A job has begun, grown or ended. */
  wake(): void {
    const { attempt, nap } = this;
    if (!nap?.light) return;
    // By the time that the attempt runs again, the terminal may have gone on to another label.
    if (attempt) attempt.pause = { at: attempt.sent, inside: attempt.job.open };
    nap.end();
  }

  /** The job has been taken out of the spool, held, or let go from being held. */
  reconsider(job: Job): void {
    if (job === this.current && (job.hold !== undefined || !this.spool.jobs.includes(job))) this.attempt?.stop.abort();
    this.nap?.end();
  }

  /** The port stays as it is. */
  async stop(): Promise<void> {
    this.closing = true;
    const cancel = this.clock.after(this.problem ? 0 : CLOSING_MS, () => {
      this.attempt?.stop.abort();
      this.nap?.end();
    });
    this.nap?.end();
    await this.running;
    cancel();
    this.report(undefined);
  }

  private next(): Job | undefined {
    const ready = this.spool.jobs.filter(({ damage, hold }) => damage === undefined && hold === undefined);
    const job = ready.find(({ id }) => id === this.progress?.id) ?? ready[0];
    return job?.ended || this.port.takes !== 'document' ? job : undefined;
  }

  private async run(): Promise<void> {
    while (!this.closing) {
      try {
        const job = this.next();
        await (job ? this.print(job) : this.idle());
      } catch (error) {
        await this.suffer(error);
      }
    }
  }

  private async idle(): Promise<void> {
    await this.port.check?.();
    this.report(undefined);
    if (!this.next() && !this.closing) await this.sleep(CHECK_MS, true);
  }

  private async print(job: Job): Promise<void> {
    const from = this.progress?.id === job.id ? this.progress.sent : 0;
    const attempt: Attempt = (this.attempt = { job, from, sent: from, repeat: job.begun, stop: new AbortController() });
    const { signal } = attempt.stop;
    try {
      attempt.transfer = await this.port.open(job.ticket, signal);
      this.changed();
      await this.send(attempt, attempt.transfer);
      this.checkRead(attempt);
      this.done(job);
    } catch (error) {
      const stopped = signal.aborted;
      attempt.stop.abort();
      const wentWell = this.spool.jobs.includes(job) && (await this.interrupted(attempt, stopped));
      if (!stopped && !wentWell) throw error;
    } finally {
      attempt.stop.abort();
      this.attempt = undefined;
      this.changed();
    }
  }

  private done(job: Job): void {
    this.progress = undefined;
    this.spool.remove(job);
  }

  /** What a printer has acknowledged counts as printed, but one that takes a label a connection has dropped the rest. */
  private checkRead({ job, from, transfer }: Attempt): void {
    const { reset = false, taken = 0 } = transfer?.delivery?.() ?? {};
    if (!reset || job.ticket.picture) return;
    const labels = countLabels(job.bytes.subarray(from, from + taken));
    if (labels > 1) this.options.lost(leftUnread(job, `${labels} labels`));
    else if (labels === 0 && job.printStarts.some((at) => at > from && at < from + taken))
      this.options.lost(leftUnread(job, 'several prints'));
  }

  private async send(attempt: Attempt, transfer: Transfer): Promise<void> {
    const { job, stop } = attempt;
    const picture = job.picture();
    attempt.encoded = picture && (this.port.takesDots ? picture.dots : encodePicture(picture));
    let finishedAt: number | undefined;
    for (;;) {
      const chunk = (attempt.encoded ?? job.bytes).subarray(attempt.sent, attempt.sent + CHUNK_BYTES);
      if (chunk.length > 0) await this.persist(stop.signal, () => this.write(attempt, transfer, chunk));
      else if (finishedAt !== attempt.sent && (job.ended || this.port.takes === 'wire')) {
        await this.persist(stop.signal, () => this.marked(attempt, () => transfer.finish()));
        finishedAt = attempt.sent;
      } else if (finishedAt === attempt.sent && !job.open) {
        // On a wire, what has been printed leaves the spool at once, so that an endless log does not fill it.
        return;
      } else {
        await this.sleep(CHECK_MS, true);
        stop.signal.throwIfAborted();
      }
    }
  }

  private async write(attempt: Attempt, transfer: Transfer, chunk: Uint8Array): Promise<boolean> {
    const { job } = attempt;
    const write = async (bytes: Uint8Array): Promise<boolean> => {
      const taken = await transfer.write(bytes);
      attempt.sent += taken;
      return taken > 0;
    };
    // Only a write shows whether there is a printer on a wire. One byte is no label, so it can go before the mark.
    const probing = this.port.takes === 'wire' && !job.begun && job.saved !== undefined && attempt.sent === 0;
    return probing ? write(chunk.subarray(0, 1)) : this.marked(attempt, () => write(chunk));
  }

  /** Takes a step that may print something. The spool hears of it first, in case the power fails. */
  private async marked(attempt: Attempt, step: () => Promise<boolean>): Promise<boolean> {
    const { job, repeat, from, stop } = attempt;
    let refused = false;
    await this.spool.mark(job, true);
    try {
      stop.signal.throwIfAborted();
      return await step();
    } catch (error) {
      // A document that is refused has not been printed, however much of it was written.
      refused = this.port.takes === 'document' && error instanceof PrinterPause && !stop.signal.aborted;
      throw error;
    } finally {
      if (refused || attempt.sent === from) await this.spool.mark(job, repeat);
    }
  }

  /**
   * Decides what becomes of the job. Returns whether the printer did no more than end it early.
   * @param stopped We ended the attempt ourselves.
   */
  private async interrupted(attempt: Attempt, stopped: boolean): Promise<boolean> {
    const { job, from, sent, pause } = attempt;
    const wire = this.port.takes === 'wire';
    const all = attempt.encoded ?? job.bytes;
    const { left, taken, closed } = attempt.transfer?.delivery?.() ?? { left: sent - from, taken: 0, closed: false };
    if ((closed ? taken : left) === 0) {
      await this.spool.mark(job, attempt.repeat);
      return false;
    }
    // A printer that was unplugged has lost the start of the job. One that ended a connection has printed it.
    const start = wire ? 0 : from;
    const verdict = judge({
      bytes: all.subarray(start),
      left: from - start + left,
      taken,
      closed,
      several: job.several,
      pause: pause && { ...pause, at: pause.at - start },
    });
    const whole = job.ended && from + taken === all.length;
    if (whole || (!stopped && verdict === 'go-on')) this.checkRead(attempt);
    if (whole) this.done(job);
    else if (stopped && wire) this.progress = { id: job.id, sent };
    else if (!stopped && verdict === 'go-on') this.progress = { id: job.id, sent: from + taken };
    else if (!stopped && verdict === 'again' && ++job.cuts < this.options.tries)
      this.progress = { id: job.id, sent: start };
    else {
      this.progress = undefined;
      job.hold = stopped ? UNFINISHED : `Sending it was cut short${job.cuts > 1 ? ` ${job.cuts} times` : ''}.`;
      await this.spool.mark(job, true);
    }
    return verdict === 'go-on';
  }

  /** Repeats a step until it gets somewhere. */
  private async persist(signal: AbortSignal, step: () => Promise<boolean>): Promise<void> {
    const start = this.clock.now();
    for (;;) {
      signal.throwIfAborted();
      try {
        if (await step()) break;
        if (this.clock.now() - start > STALL_MS) this.report(stalled());
        await this.sleep(BUSY_MS);
      } catch (error) {
        if (!(error instanceof PrinterPause) || signal.aborted) throw error;
        await this.suffer(error);
      }
    }
    this.report(undefined);
  }

  private async suffer(error: unknown): Promise<void> {
    this.report(error instanceof PrinterProblem ? error : new PrinterProblem('has failed', (error as Error).message));
    if (this.closing) return this.attempt?.stop.abort();
    const growth = this.port.takes === 'wire' ? 1 : 2 ** this.failures++;
    await this.sleep(Math.min(RETRY_MS * growth, LONGEST_RETRY_MS));
  }

  private report(problem: PrinterProblem | undefined): void {
    // A job that fails part of the way through, time after time, is not a recovery.
    if (!problem && !this.attempt) this.failures = 0;
    if (problem?.message === this.problem?.message && problem?.advice === this.problem?.advice) return;
    this.problem = problem;
    this.changed();
  }

  /** @param light `wake` ends it. */
  private sleep(ms: number, light = false): Promise<void> {
    return new Promise((resolve) => {
      const end = (): void => {
        cancel();
        this.nap = undefined;
        resolve();
      };
      const cancel = this.clock.after(ms, end);
      this.nap = { end, light };
    });
  }
}
