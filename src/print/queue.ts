// One printer's jobs, between their intake and their feeder: how they stand, and what the operator can do with them.

import type { Printer } from '../terminal/ports.ts';
import { Feeder, type FeederOptions, type Progress } from './feeder.ts';
import { HALF_LABEL, Intake, type IntakeOptions, type IntakeSettings } from './intake.ts';
import { type Job, packDots } from './job.ts';
import { halfLabelAt } from './labels.ts';
import { DROPPED } from './losses.ts';
import type { Picture } from './picture.ts';
import type { Spool } from './spool.ts';

export type JobState = 'receiving' | 'waiting' | 'printing' | 'held' | 'unreadable';

export interface ListedJob {
  readonly id: number;
  readonly title: string;
  readonly bytes: number;
  readonly state: JobState;
  /** It waits for the operator to send it again or drop it. */
  readonly hold?: Hold;
}

export interface Hold {
  readonly reason: string;
  readonly excerpt: string;
  /** "12 labels", where it is known to have several. */
  readonly contents: string | undefined;
  /** Some of it may have come out. */
  readonly begun: boolean;
  /** `known`: it stops inside a label. `likely`: the host had not closed it. */
  readonly partial: 'known' | 'likely' | undefined;
}

/** What can change while a queue is at work. */
export interface QueueSettings extends IntakeSettings, Pick<FeederOptions, 'tries'> {
  /** Jobs are kept, and not printed. */
  readonly held: boolean;
}

export interface QueueOptions extends IntakeOptions, QueueSettings {
  /** Never called from inside one of the queue's own methods, whose caller may be the terminal. */
  readonly changed: () => void;
}

export interface QueueProblem {
  readonly title: string;
  readonly detail: string;
  /** The held job that the operator should decide about. */
  readonly job?: number;
}

function holdOf(job: Job, reason: string): Hold {
  const { excerpt, contents } = job;
  const partial = halfLabelAt(job.bytes) !== undefined ? 'known' : job.unfinished ? 'likely' : undefined;
  const moot = !job.ended || job.ticket.picture !== undefined;
  return { reason, excerpt, contents, begun: reason !== HALF_LABEL, partial: moot ? undefined : partial };
}

export class Queue {
  readonly intake: Intake;
  private readonly feeder: Feeder;
  private readonly spool: Spool;
  private cancelNews: (() => void) | undefined;
  /** A dump takes milliseconds and three bytes to ask for. The next must wait until keys and frames have had a turn. */
  private justDumped = false;
  private closed = false;

  constructor(private readonly options: QueueOptions) {
    const { spool, held } = options;
    this.spool = spool;
    spool.onDiskProblem = () => this.announce();
    this.feeder = new Feeder(options, () => this.announce());
    this.intake = new Intake(options, this.feeder, () => this.announce());
    if (!held) this.feeder.start();
    this.announce();
  }

  dataDropped(): void {
    this.options.lost(DROPPED);
    this.announce();
  }

  /** The job in hand and its connection go on, unless the printer is being disabled. */
  async reconfigure(settings: QueueSettings): Promise<void> {
    const wasHeld = this.options.held;
    Object.assign(this.options, settings);
    this.intake.reviewGap();
    if (settings.held && !wasHeld) {
      this.intake.endIfWhole();
      await this.feeder.stop();
    } else if (wasHeld && !settings.held) this.feeder.start();
    this.announce();
  }

  submitPicture({ format, dots }: Picture): void {
    this.justDumped = true;
    this.intake.submit({ title: 'Screen', picture: format }, packDots(dots));
  }

  status(): ReturnType<Printer['status']> {
    if (this.intake.full || this.justDumped || this.closed) return 'busy';
    return this.feeder.problem ? 'offline' : 'ready';
  }

  jobs(): ListedJob[] {
    return this.spool.jobs.map((job) => ({
      id: job.id,
      title: job.ticket.title,
      bytes: job.size,
      state: this.stateOf(job),
      ...(job.hold !== undefined && { hold: holdOf(job, job.hold) }),
    }));
  }

  cancel(id: number): boolean {
    const job = this.find(id);
    if (!job) return false;
    this.intake.cancel(job);
    this.spool.remove(job);
    this.feeder.reconsider(job);
    this.announce();
    return true;
  }

  /** Lets a held job go, from its start. Returns whether there was one. */
  sendAgain(id: number): boolean {
    const job = this.find(id);
    if (job?.hold === undefined) return false;
    Object.assign(job, { hold: undefined, cuts: 0 });
    void this.spool.mark(job, false);
    if (job.ended) this.spool.setUnfinished(job, false);
    this.feeder.reconsider(job);
    this.announce();
    return true;
  }

  /** What the operator should know, by kind. Each title follows the printer's name. */
  problems(): Record<string, QueueProblem | undefined> {
    const { jobs, diskProblem } = this.spool;
    const { problem } = this.feeder;
    const damaged = jobs.find(({ damage }) => damage !== undefined);
    const [held, ...alsoHeld] = jobs.filter(({ hold }) => hold !== undefined);
    const when = (condition: unknown, title: string, detail: string): QueueProblem | undefined =>
      condition ? { title, detail } : undefined;
    return {
      port: problem && { title: problem.message, detail: `${this.options.port.description}: ${problem.advice}` },
      hold: held && {
        title: alsoHeld.length > 0 ? `has ${alsoHeld.length + 1} held jobs` : 'job is held',
        detail: `Job ${held.id} ${held.hold === HALF_LABEL ? 'is only part of a label' : 'may have come out already'}. Choose it below, to send it again or drop it.`,
        job: held.id,
      },
      held: when(this.options.held && jobs.length > 0, 'is disabled', 'Its jobs are kept until it is enabled.'),
      full: when(
        this.intake.full,
        'spool is full',
        'Print data waits at the host until a job is printed or cancelled.',
      ),
      refused: when(this.intake.refused, 'data was refused', 'The spool had no room for it. Print it again.'),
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
    this.cancelNews?.();
    this.intake.close();
    if (this.intake.refused) this.options.lost(DROPPED);
    await this.feeder.stop();
    await this.options.port.close?.();
    await this.spool.close();
    return this.feeder.progress;
  }

  /** A dialog can outlast this queue, whose files are then another's. */
  private find(id: number): Job | undefined {
    return this.closed ? undefined : this.spool.jobs.find((job) => job.id === id);
  }

  private stateOf(job: Job): JobState {
    if (job.damage !== undefined) return 'unreadable';
    if (this.options.held || job.hold !== undefined) return 'held';
    if (job === this.feeder.current && !this.feeder.problem) return 'printing';
    return job.ended ? 'waiting' : 'receiving';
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
