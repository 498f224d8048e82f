// The printer as a terminal sees it: it takes everything at once, divides it into jobs, and says when it is full.

import type { Printer } from '../terminal/ports.ts';
import { type PrinterSwitches, sameSwitches } from '../terminal/printer-switches.ts';
import { Feeder, type Progress, type Timing } from './feeder.ts';
import { Job, packDots } from './job.ts';
import type { Picture } from './picture.ts';
import type { JobTicket, PrinterPort } from './port.ts';
import type { Spool } from './spool.ts';

export const MAX_JOBS = 1000;
/** A terminal finishes the command that it has begun, and an operator's key cannot wait. This much more is taken. */
const RESERVE = { bytes: 1 << 20, jobs: 24 };

export type JobState = 'receiving' | 'waiting' | 'printing' | 'held' | 'unreadable';

export interface QueueOptions {
  readonly spool: Spool;
  readonly port: PrinterPort;
  readonly clock: Timing;
  readonly quota: number;
  /** A silence this long ends a job. */
  readonly gapMs: number;
  /** Jobs are kept, and not printed. */
  readonly held: boolean;
  readonly progress: Progress | undefined;
  readonly nextId: () => number;
  /** Never called from inside one of the queue's own methods, whose caller may be the terminal. */
  readonly changed: () => void;
}

export interface QueueProblem {
  readonly title: string;
  readonly detail: string;
}

const textTicket = (switches: PrinterSwitches | undefined): JobTicket =>
  sameSwitches(switches, undefined) ? { title: 'Text' } : { title: 'Text', switches };

export class Queue {
  private readonly feeder: Feeder;
  private readonly spool: Spool;
  /** The job that the host's bytes are going to, or that they would be going to had it not been cancelled. */
  private incoming: Job | 'cancelled' | undefined;
  private lastWrite = 0;
  private cancelGap: (() => void) | undefined;
  private cancelNews: (() => void) | undefined;
  /** A dump takes milliseconds and three bytes to ask for. The next must wait until keys and frames have had a turn. */
  private justDumped = false;
  private refused = false;
  private closed = false;

  constructor(private readonly options: QueueOptions) {
    const { spool, port, clock, progress, held } = options;
    this.spool = spool;
    spool.onDiskProblem = () => this.announce();
    this.feeder = new Feeder(spool, port, clock, () => this.announce(), progress);
    if (!held) this.feeder.start();
    this.announce();
  }

  write(bytes: Uint8Array, switches?: () => PrinterSwitches): void {
    if (bytes.length === 0) return;
    if (this.switchesChanged(switches)) this.endIncoming();
    this.lastWrite = this.options.clock.now();
    this.cancelGap ??= this.options.clock.after(this.options.gapMs, () => this.checkGap());
    if (this.incoming === 'cancelled' || !this.admits(bytes)) return;
    if (!this.incoming || this.incoming !== this.spool.jobs.at(-1))
      this.incoming = new Job(this.options.nextId(), textTicket(switches?.()));
    this.append(this.incoming, bytes);
  }

  /** Adds a job that is already whole. */
  submit(ticket: JobTicket, bytes: Uint8Array): void {
    if (!this.admits(bytes)) return;
    if (this.incoming !== 'cancelled') this.endIncoming();
    const job = new Job(this.options.nextId(), ticket);
    job.ended = true;
    this.append(job, bytes);
  }

  submitPicture({ format, dots }: Picture): void {
    this.justDumped = true;
    this.submit({ title: 'Screen', picture: format }, packDots(dots));
  }

  status(): ReturnType<Printer['status']> {
    if (this.full || this.justDumped || this.closed) return 'busy';
    return this.feeder.problem ? 'offline' : 'ready';
  }

  jobs(): { id: number; title: string; bytes: number; state: JobState }[] {
    return this.spool.jobs.map((job) => ({
      id: job.id,
      title: job.ticket.title,
      bytes: job.size,
      state: this.stateOf(job),
    }));
  }

  cancel(id: number): boolean {
    const job = this.spool.jobs.find((each) => each.id === id);
    if (!job) return false;
    if (job === this.incoming) this.incoming = 'cancelled';
    this.spool.remove(job);
    this.feeder.forget(job);
    this.announce();
    return true;
  }

  /** What the operator should know, by kind. Each title follows the printer's name. */
  problems(): Record<string, QueueProblem | undefined> {
    const { jobs, diskProblem } = this.spool;
    const { problem } = this.feeder;
    const damaged = jobs.find(({ damage }) => damage !== undefined);
    const when = (condition: unknown, title: string, detail: string): QueueProblem | undefined =>
      condition ? { title, detail } : undefined;
    return {
      port: problem && { title: problem.message, detail: `${this.options.port.description}: ${problem.advice}` },
      held: when(this.options.held && jobs.length > 0, 'is disabled', 'Its jobs are kept until it is enabled.'),
      full: when(this.full, 'spool is full', 'Print data waits at the host until a job is printed or cancelled.'),
      refused: when(this.refused, 'data was refused', 'The spool had no room for it. Print it again.'),
      disk: when(
        diskProblem,
        'spool cannot be saved',
        `Jobs still print, but would not survive a restart: ${diskProblem ?? ''}`,
      ),
      damage: when(damaged, 'job is unreadable', `Job ${damaged?.id ?? 0} will not print: ${damaged?.damage ?? ''}`),
    };
  }

  /** Resolves to how far the job in hand had got, if it can go on from there. */
  async close(): Promise<Progress | undefined> {
    this.closed = true;
    this.cancelGap?.();
    this.cancelNews?.();
    this.endIncoming();
    await this.feeder.close();
    await this.spool.close();
    return this.feeder.progress;
  }

  private get full(): boolean {
    return this.spool.bytes >= this.options.quota || this.spool.jobs.length >= MAX_JOBS;
  }

  private stateOf(job: Job): JobState {
    if (job.damage !== undefined) return 'unreadable';
    if (this.options.held) return 'held';
    if (job === this.feeder.current && !this.feeder.problem) return 'printing';
    return job.ended ? 'waiting' : 'receiving';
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

  private append(job: Job, bytes: Uint8Array): void {
    this.spool.append(job, bytes);
    this.feeder.wake();
  }

  private checkGap(): void {
    const { clock, gapMs } = this.options;
    // A host that has been stopped is not at the end of its job, so long as there are earlier ones to make room.
    if (this.full && this.spool.jobs.some(({ ended, damage }) => ended && !damage)) this.lastWrite = clock.now();
    const left = this.lastWrite + gapMs - clock.now();
    this.cancelGap = left > 0 ? clock.after(left, () => this.checkGap()) : undefined;
    if (left > 0) return;
    this.endIncoming();
    this.announce();
  }

  private endIncoming(): void {
    if (this.incoming instanceof Job) this.incoming.ended = true;
    this.incoming = undefined;
    this.feeder.wake();
  }

  private announce(): void {
    if (this.closed) return;
    this.cancelNews ??= this.options.clock.after(0, () => {
      this.cancelNews = undefined;
      this.justDumped = false;
      this.options.changed();
    });
  }
}
