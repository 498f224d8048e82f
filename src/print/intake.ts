// Divides what a terminal prints into the spool's jobs, and decides what becomes of one that the host does not finish.

import { type PrinterSwitches, sameSwitches } from '../terminal/printer-switches.ts';
import type { Feeder, FeederOptions } from './feeder.ts';
import { Job } from './job.ts';
import { beginsWithLabel, endsWhole, halfLabelAt, nextLabelAt } from './labels.ts';
import { cutShort } from './losses.ts';
import type { JobTicket } from './port.ts';
import type { Spool } from './spool.ts';

const MAX_JOBS = 1000;
/** A terminal finishes the command that it has begun, and an operator's key cannot wait. This much more is taken. */
const RESERVE = { bytes: 1 << 20, jobs: 24 };
/** A host may stay in pass-through print for good, and a job must still end. */
const LONGEST_OPEN_MS = 600_000;
export const HALF_LABEL = 'The host did not finish it, so it was kept from the printer.';

export interface IntakeSettings {
  readonly quota: number;
  /** A silence this long ends a job. */
  readonly gapMs: number;
  /** While the terminal knows that the job is open, it takes a silence this long. */
  readonly openGapMs: number;
  /** Each print, and each label in one, is a job of its own. */
  readonly jobPerPrint: boolean;
}

export interface IntakeOptions extends FeederOptions, IntakeSettings {
  readonly nextId: () => number;
}

const textTicket = (switches: PrinterSwitches | undefined): JobTicket =>
  sameSwitches(switches, undefined) ? { title: 'Text' } : { title: 'Text', switches };

export class Intake {
  /** Data has been turned away for want of room. */
  refused = false;
  private readonly spool: Spool;
  /** The job that the host's bytes are going to, or that they would be going to had it not been cancelled. */
  private incoming: Job | 'cancelled' | undefined;
  private firstWrite = 0;
  private lastWrite = 0;
  /** The terminal's last word on whether its host is in the middle of a job. */
  private open = false;
  /** The host has sent some of a print, and has not closed it. */
  private midPrint = false;
  private cancelGap: (() => void) | undefined;

  /** @param options Its settings may change, which `reviewGap` must be told of. */
  constructor(
    private readonly options: IntakeOptions,
    private readonly feeder: Feeder,
    private readonly announce: () => void,
  ) {
    this.spool = options.spool;
    for (const job of this.spool.jobs.filter(({ unfinished }) => unfinished)) this.settleUnfinished(job);
  }

  get full(): boolean {
    return this.spool.bytes >= this.options.quota || this.spool.jobs.length >= MAX_JOBS;
  }

  write(bytes: Uint8Array, switches?: () => PrinterSwitches): void {
    if (bytes.length === 0) return;
    if (this.switchesChanged(switches)) this.endIncoming();
    this.lastWrite = this.options.clock.now();
    this.cancelGap ??= this.options.clock.after(this.options.gapMs, () => this.checkGap());
    for (let rest = bytes; rest.length > 0 && this.incoming !== 'cancelled';) {
      const cut = this.cutIn(rest);
      if (cut !== 0) this.take(rest.subarray(0, cut), switches);
      if (cut !== undefined) this.endIncoming();
      rest = rest.subarray(cut ?? rest.length);
    }
    this.midPrint = this.open;
    this.reviewOpen();
  }

  /** The host's own command has opened or closed a print. */
  jobCommand(open: boolean): void {
    this.open = open;
    if (open || !this.midPrint) return;
    this.midPrint = false;
    if (this.receiving) this.spool.setUnfinished(this.receiving, false);
    // Some hosts open and close for each line, so the job ends only with the pause that follows.
    this.lastWrite = this.options.clock.now();
    this.reviewOpen();
  }

  /** How the terminal stands. Where that is news, no command of the host's brought it about. */
  setJobOpen(open: boolean): void {
    this.open = open;
    if (!open) this.breakOff();
  }

  /** Adds a job that is already whole. */
  submit(ticket: JobTicket, bytes: Uint8Array): void {
    if (!this.admits(bytes)) return;
    if (this.incoming !== 'cancelled' && !this.incoming?.open) this.endIncoming();
    const job = new Job(this.options.nextId(), ticket);
    job.ended = true;
    this.append(job, bytes);
  }

  /** If the job is still arriving, the rest of it is discarded. */
  cancel(job: Job): void {
    if (job === this.incoming) this.incoming = 'cancelled';
  }

  reviewGap(): void {
    if (!this.cancelGap) return;
    this.cancelGap();
    this.checkGap();
  }

  /** Ends the incoming job without waiting for a pause, unless the host is in the middle of it. */
  endIfWhole(): void {
    if (this.receiving && (!this.midPrint || endsWhole(this.receiving.bytes))) this.timeOut();
  }

  close(): void {
    this.cancelGap?.();
    this.breakOff();
    this.endIncoming();
  }

  private get receiving(): Job | undefined {
    return this.incoming instanceof Job ? this.incoming : undefined;
  }

  private switchesChanged(switches: (() => PrinterSwitches) | undefined): boolean {
    const { incoming, options } = this;
    if (!options.port.readsSwitches || !(incoming instanceof Job)) return false;
    return !sameSwitches(incoming.ticket.switches, switches?.());
  }

  private admits({ length }: Uint8Array): boolean {
    const { bytes, jobs } = this.spool;
    const fits = bytes + length <= this.options.quota + RESERVE.bytes && jobs.length < MAX_JOBS + RESERVE.jobs;
    // The refusal stays on show until the spool has emptied and printing has begun afresh.
    this.refused = !fits || (this.refused && jobs.length > 0);
    this.announce();
    return fits;
  }

  private take(bytes: Uint8Array, switches: (() => PrinterSwitches) | undefined): void {
    if (!this.admits(bytes)) return;
    // The rest of a held label stays with it, but the next label does not.
    if (this.receiving?.hold !== undefined && !this.receiving.open) this.endIncoming();
    let job = this.receiving;
    if (!job || !this.spool.jobs.includes(job)) {
      this.incoming = job = new Job(this.options.nextId(), textTicket(switches?.()));
      this.firstWrite = this.lastWrite;
    } else {
      job.several ||= !job.open;
      if (!this.midPrint) job.beginPrint();
    }
    this.append(job, bytes);
    this.spool.setUnfinished(job, this.open);
  }

  /**
   * Whether a job of this size should end at the next chance. With half of the spool left for the job that follows,
   * there is always a whole one to print and make room, and none has to be cut wherever the spool happens to fill.
   */
  private isLongEnough(size: number): boolean {
    const { jobPerPrint, quota } = this.options;
    return (jobPerPrint || size >= quota / 2) && this.spool.jobs.length < MAX_JOBS + RESERVE.jobs / 2;
  }

  /** How many of these bytes the incoming job should have before another begins, if not all. */
  private cutIn(bytes: Uint8Array): number | undefined {
    const before = this.receiving?.bytes ?? new Uint8Array();
    if (!this.isLongEnough(before.length)) return undefined;
    // Some hosts open and close for each line of a label.
    if (before.length > 0 && !this.midPrint && halfLabelAt(before) === undefined) return 0;
    const at = nextLabelAt(before, bytes);
    // A long picture has every pair of bytes in it somewhere, so only a job that begins with labels is taken for them.
    return at !== undefined && (this.options.jobPerPrint || beginsWithLabel(before)) ? at : undefined;
  }

  /** The print that the host had open is over, and it was not the host that closed it. */
  private breakOff(): void {
    const job = this.receiving;
    if (!this.midPrint) return;
    this.midPrint = false;
    if (!this.incoming) this.options.lost(cutShort(undefined));
    this.incoming = undefined;
    if (job) this.settleUnfinished(Object.assign(job, { ended: true, open: false }));
    this.feeder.wake();
    this.announce();
  }

  /** Half a label would run into the next, so it is held if the printer has yet to get it. Whole ones are printed. */
  private settleUnfinished(job: Job): void {
    const { spool, feeder, options } = this;
    if (endsWhole(job.bytes) || job.damage !== undefined) return spool.setUnfinished(job, false);
    if (job.hold !== undefined) return;
    const at = halfLabelAt(job.bytes);
    if (at === undefined || !spool.jobs.includes(job) || feeder.hasReached(job, at)) {
      spool.setUnfinished(job, false);
      return options.lost(cutShort(job));
    }
    const half = at === 0 ? job : new Job(options.nextId(), job.ticket);
    if (half !== job) {
      spool.setUnfinished(job, false);
      spool.split(job, at, half);
    }
    Object.assign(half, { ended: true, unfinished: true, hold: HALF_LABEL });
    feeder.reconsider(half);
  }

  /** A pause has ended the job. Some hosts never close one, so it counts as whole unless there is a sign that it is not. */
  private timeOut(): void {
    const job = this.receiving;
    const tooLong = job !== undefined && job.size >= this.options.quota && !endsWhole(job.bytes);
    this.midPrint &&= tooLong || (job !== undefined && halfLabelAt(job.bytes) !== undefined);
    // On a wire the rest can still follow as if nothing had happened.
    if (this.midPrint && this.options.port.takes !== 'wire') {
      this.options.lost(cutShort(job));
      this.midPrint = false;
    }
    this.endIncoming();
    this.announce();
  }

  private append(job: Job, bytes: Uint8Array): void {
    this.spool.append(job, bytes);
    this.feeder.wake();
  }

  private checkGap(): void {
    const { clock, gapMs } = this.options;
    // A host that has been stopped is not at the end of its job, so long as there are earlier ones to make room.
    if (this.full && this.spool.jobs.some(({ ended, damage }) => ended && !damage)) this.lastWrite = clock.now();
    const left = this.lastWrite + gapMs - clock.now();
    const wait = left > 0 ? left : this.reviewOpen();
    this.cancelGap = wait > 0 ? clock.after(Math.min(wait, gapMs), () => this.checkGap()) : undefined;
    if (wait <= 0) this.timeOut();
  }

  /** Returns for how much longer the terminal's word keeps the incoming job open. */
  private reviewOpen(): number {
    const { incoming, options } = this;
    const until = Math.min(this.lastWrite + options.openGapMs, this.firstWrite + LONGEST_OPEN_MS);
    // A job that fills the spool by itself must end, or there would never be room for the rest.
    const fills = incoming instanceof Job && incoming.size >= options.quota;
    const left = this.midPrint && !fills ? until - options.clock.now() : 0;
    if (incoming instanceof Job && incoming.open !== left > 0) {
      incoming.open = left > 0;
      this.feeder.wake();
    }
    return left;
  }

  private endIncoming(): void {
    const job = this.receiving;
    if (job) this.spool.setUnfinished(Object.assign(job, { ended: true, open: false }), false);
    this.incoming = undefined;
    this.feeder.wake();
  }
}
