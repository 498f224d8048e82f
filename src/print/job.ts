// A print job, and its file in the spool: one line of JSON, then the bytes as they came or a picture's deflated dots.

import { deflateSync, inflateSync } from 'node:zlib';
import * as v from 'valibot';
import { LF, toText } from '../terminal/controls.ts';
import { countLabels } from './labels.ts';
import type { Picture } from './picture.ts';
import type { JobTicket } from './port.ts';

const VERSION = 1;
const MAX_HEADER = 1024;
const KEPT_STARTS = 1000;
const EXCERPT = { start: 120, end: 60 };

const side = v.pipe(v.number(), v.minValue(8), v.maxValue(1056), v.multipleOf(8));
const Versioned = v.object({ version: v.number() });
const Header = v.object({
  title: v.string(),
  switches: v.optional(v.object({ letters: v.optional(v.string()), returnFeeds: v.optional(v.boolean()) })),
  picture: v.optional(
    v.object({
      printer: v.picklist(['epson', 'paintjet', 'deskjet']),
      width: side,
      height: side,
      formFeed: v.boolean(),
    }),
  ),
});

const wordsOf = (bytes: Uint8Array): string =>
  toText(bytes)
    .replace(/[^!-~]+/g, ' ')
    .trim();

export class Job {
  /** Nothing more will be added. */
  ended = false;
  /** The terminal knows that the host is in the middle of it. */
  open = false;
  /** The host has not closed its last print. Unlike `open`, this outlasts the job's end and a restart. */
  unfinished = false;
  /** How many prints it came as. A job that is read from the disk counts as one. */
  prints = 1;
  /** Where the latest of them begin. */
  readonly printStarts: number[] = [];
  /** More was added after a point at which it may have been whole. */
  several = false;
  /** Some of it may have been printed. */
  begun = false;
  /** How many times its sending has been cut short. */
  cuts = 0;
  /** Why it waits for the operator to send it again or drop it. */
  hold: string | undefined;
  /** Why its file cannot be printed. */
  damage: string | undefined;
  /** How many of its bytes are on the disk. Undefined while it has no file. */
  saved: number | undefined;
  private buffer = Buffer.alloc(0);
  private length = 0;
  private counted = { length: 0, labels: 0 };

  constructor(
    readonly id: number,
    readonly ticket: JobTicket,
  ) {}

  get size(): number {
    return this.length;
  }

  /** Stays valid as the job grows. */
  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  get header(): Buffer {
    return Buffer.from(`${JSON.stringify({ version: VERSION, ...this.ticket })}\n`);
  }

  /** Its first and last words, for an operator to know it by. */
  get excerpt(): string {
    if (this.ticket.picture) return '';
    const left = this.length - EXCERPT.start - EXCERPT.end;
    if (left <= 1) return wordsOf(this.bytes);
    return `${wordsOf(this.bytes.subarray(0, EXCERPT.start))} [... ${left} bytes more ...] ${this.lastWords}`;
  }

  get lastWords(): string {
    return wordsOf(this.bytes.subarray(-EXCERPT.end));
  }

  /** "12 labels" or "3 prints", where it is known to have several. */
  get contents(): string | undefined {
    const { length, prints } = this;
    if (this.ticket.picture) return undefined;
    // Set-up asks for each frame.
    if (this.counted.length !== length) this.counted = { length, labels: countLabels(this.bytes) };
    if (this.counted.labels > 0) return this.counted.labels > 1 ? `${this.counted.labels} labels` : undefined;
    return prints > 1 ? `${prints} prints` : undefined;
  }

  append(bytes: Uint8Array): void {
    const length = this.length + bytes.length;
    if (length > this.buffer.length) this.buffer = Buffer.concat([this.bytes], Math.max(length, 2 * this.length));
    this.buffer.set(bytes, this.length);
    this.length = length;
  }

  /** What is added next is another print. */
  beginPrint(): void {
    this.prints++;
    if (this.printStarts.push(this.length) > KEPT_STARTS) this.printStarts.shift();
  }

  /** Only for a job that has ended. */
  truncate(length: number): void {
    this.length = length;
  }

  /** Absent if it is not a screen dump. */
  picture(): Picture | undefined {
    const format = this.ticket.picture;
    if (!format) return undefined;
    const count = format.width * format.height;
    const dots = inflateSync(this.bytes, { maxOutputLength: count });
    if (dots.length !== count) throw new Error('the picture is cut short');
    return { format, dots };
  }
}

export const packDots = (dots: Uint8Array): Uint8Array => deflateSync(dots, { level: 1 });

function parse(id: number, file: Buffer): Job {
  const end = file.subarray(0, MAX_HEADER).indexOf(LF);
  if (end < 0) throw new Error('it has no header');
  const header: unknown = JSON.parse(file.toString('utf8', 0, end));
  const { version } = v.parse(Versioned, header);
  if (version !== VERSION) throw new Error(`it has version ${version}, and this release reads version ${VERSION}`);
  const job = new Job(id, v.parse(Header, header));
  job.append(file.subarray(end + 1));
  job.picture();
  return job;
}

/** A file that cannot be read becomes a job too, so that the operator sees it and can remove it. */
export async function readJob(id: number, read: () => Promise<Buffer>): Promise<Job> {
  let job: Job;
  try {
    job = parse(id, await read());
  } catch (error) {
    job = new Job(id, { title: 'Unreadable' });
    job.damage = (error as Error).message;
  }
  job.ended = true;
  job.saved = job.size;
  return job;
}
