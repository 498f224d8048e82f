// The interface that every printer driver implements.

import type { PrinterSwitches } from '../terminal/printer-switches.ts';

/** How to turn a screen dump's dots into print. */
export interface PictureFormat {
  readonly printer: 'epson' | 'paintjet' | 'deskjet';
  readonly width: number;
  readonly height: number;
  readonly formFeed: boolean;
}

export interface JobTicket {
  readonly title: string;
  /** What the terminal expected of its printer when the job began. Absent for a plain printer. */
  readonly switches?: PrinterSwitches;
  /** Absent for the host's own bytes. */
  readonly picture?: PictureFormat;
}

/** How far the bytes of one transfer have got. */
export interface Delivery {
  /** The most that can have reached the printer. */
  readonly left: number;
  /** How many it is known to have. */
  readonly taken: number;
  /** It closed the connection in good order, so it has read those and will never have the others. */
  readonly closed: boolean;
  /** The connection ended in another way, as it does when a printer closes with data that it has not read. */
  readonly reset?: boolean;
}

/** One attempt at one job. Each call settles soon after the attempt's signal is aborted, if not before. */
export interface Transfer {
  /** Resolves to how many bytes the printer took, which may be none. */
  write(bytes: Uint8Array): Promise<number>;
  /** There is no more. Resolves to whether all of it has left; if not, it is called again. */
  finish(): Promise<boolean>;
  /** Without it, all that was written may have reached the printer, and none is known to have. */
  delivery?(): Delivery;
}

export interface PrinterPort {
  /** For the operator: "/dev/lp0". */
  readonly description: string;
  /**
   * `wire`: the printer cannot tell where one job ends and the next begins.
   * `connection`: it can, and prints a job as it comes. `document`: it wants a job only once it is whole.
   */
  readonly takes: 'wire' | 'connection' | 'document';
  /** It is given a picture as a byte for each dot, not in a printer's language. */
  readonly takesDots?: boolean;
  /** It goes by a job's `switches`, so a change in them must begin another job. */
  readonly readsSwitches?: boolean;
  /** Called now and then between jobs. Like every other call, it rejects with a `PrinterProblem`. */
  check?(): Promise<void>;
  /** @param signal Aborted when the attempt is over, for whatever reason. */
  open(job: JobTicket, signal: AbortSignal): Promise<Transfer>;
  close?(): Promise<void>;
}

/** Why nothing is printing, in words for an operator. It ends the attempt. */
export class PrinterProblem extends Error {
  constructor(
    /** Follows the word "Printer": "is out of paper". */
    message: string,
    /** The cause and the cure. */
    readonly advice: string,
  ) {
    super(message);
  }
}

/** Nothing that was sent has been lost, so the job will go on from where it is. */
export class PrinterPause extends PrinterProblem {}

/** A printer that takes nothing for this long is more than busy. */
export const STALL_MS = 10_000;

export const stalled = (): PrinterPause =>
  new PrinterPause('is not taking data', 'Check that it is switched on, on line and has paper.');
