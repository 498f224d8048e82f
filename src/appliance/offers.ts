// What a running part may offer to the rest of the appliance. Parts know each other only through these.

import type { Calibration, Glass } from '../core/locators.ts';
import type { Printers } from '../core/session.ts';
import type { LineError, ModemLines } from '../link/port.ts';
import type { ListedJob } from '../print/queue.ts';
import type { Display } from '../render/display.ts';
import type { InputSink } from '../terminal/input.ts';
import type { FlowControl, LineFormat } from '../terminal/ports.ts';

export interface Offers {
  readonly display: OpenDisplay;
  readonly lines: Lines;
  readonly printing: Printing;
  /** It gives nothing while no touch screen is plugged in. */
  readonly calibration: () => Calibration | undefined;
  /** Lines for set-up's About page. */
  readonly about: readonly string[];
}

export interface OpenDisplay extends Glass {
  readonly display: Display | undefined;
  /** It is this machine's own screen, so this machine's keyboards belong with it. */
  readonly local: boolean;
  /** What local devices feed. It takes points on the glass, and holds back whatever ends the screen saver. */
  readonly input: InputSink;
}

/** The counts start when the lines are opened, and carry on through reconnections. */
export interface LineStatus {
  readonly description: string;
  readonly flowControl: FlowControl;
  readonly up: boolean;
  /** Where there is a wire: the format in force, which the host may have changed. */
  readonly format?: LineFormat;
  readonly modem?: ModemLines;
  readonly errors: Readonly<Record<LineError, number>>;
  readonly bytesIn: number;
  readonly bytesOut: number;
}

export interface Lines {
  /** Settles once each line has been tried. */
  readonly tried: Promise<unknown>;
  status(): LineStatus[];
}

export interface PrintJob extends ListedJob {
  readonly printer: 1 | 2;
}

export interface Printing extends Printers {
  /** In the order in which each printer will print them. */
  jobs(): PrintJob[];
  /** Returns whether there was such a job. */
  cancel(id: number): boolean;
  /** Lets a held job go. Returns whether there was one. */
  sendAgain(id: number): boolean;
  /** On every printer. */
  printTestPage(): void;
  /** On the first printer, as the settings say. */
  printScreen(): void;
}
