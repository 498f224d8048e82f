// Everything but the cells, as plain data.

import type { PendingCommand } from '../../terminal/byte-commands.ts';
import type { Countdowns } from '../../terminal/timers.ts';
import type { Settings } from './settings.ts';

export type TransmitMode = 'ALL' | 'VAR' | 'CHAN';
export type PrintMode = 'PRNT' | 'FORM' | 'XPAR';

/** The entries of the control page, by the manual's codes. */
export type Parameters = Record<'RI' | 'SI' | 'SR' | 'ST' | 'SP' | 'KK' | 'CM' | 'UC' | 'TF' | 'AA', string>;

/** What the parameters that need a reset were at the last one. */
export interface InForce {
  rid: number;
  sid: number;
  /** Milliseconds; 0 for never. */
  hangUpAfter: number;
}

export interface Reply {
  did: number;
  body: string;
}

/** One screen's dealings with the host. */
export interface Station {
  locked: boolean;
  messageWaiting: boolean;
  acknowledgementDue: boolean;
  /** After a print command, the host is to be told that the printer is busy, and then that it no longer is. */
  printerReplyDue: 'busy' | 'no-longer-busy' | null;
  /** The last text printed something, and the host has not shown that it knows. */
  printUnconfirmed: boolean;
  /** That text, by which a repeat of it is known. */
  lastText: string;
  /** Bodies that wait for a poll. */
  waiting: string[];
  /** The last reply, until the host acknowledges it. */
  kept: Reply | null;
}

/** The host text that is being obeyed. */
export interface HostText {
  screen: number;
  /** The protection and emphasis that characters get. */
  style: number;
  /** The cell whose emphasis was set for the character to come, or -1. */
  emphasised: number;
  escaped: boolean;
  pending: PendingCommand | null;
  /** A cursor address has just ended, so an SI is its terminator. */
  addressed: boolean;
  locksKeyboard: boolean;
  setsParameters: boolean;
  /** How many transmit and print commands it has held. */
  transfers: number;
  /** While the host control page is open, the entry after each number of tabs. */
  controlPage: string[] | null;
  /** What is still to be obeyed of a frame that is being taken a part at a time. */
  rest?: string;
}

export interface State {
  parameters: Parameters;
  inForce: InForce;
  transmitMode: TransmitMode;
  printMode: PrintMode;
  stations: [Station, Station];
  shownScreen: number;
  /** The station that an acknowledgement in a general poll is for. */
  lastSpeaker: number;
  /** A host that has never polled learns of no loss, so it sends nothing again. */
  hostPolls: boolean;
  text: HostText;
  /** With no framing: where a message has got to, and whether the last one had an address. */
  unframed: { inText: boolean; addressed: boolean };
  /** Print data that the printer has had no room for. */
  printJobs: string[];
  /** The data keys pressed since FCC Generate. */
  fccKeys: string | null;
  /** For the status line, until the next key. */
  notice: string;
  timers: Countdowns<'polled' | 'inactive' | 'disconnect'>;
}

const HANG_UP_OPTIONS = { never: 'NO', '30s': 'Y1', '1min': 'Y2', '3min': 'Y3', '5min': 'Y4' };
const HANG_UP_MS: Record<string, number> = { Y1: 30_000, Y2: 60_000, Y3: 180_000, Y4: 300_000 };

export function parametersOf(settings: Settings): Parameters {
  return {
    RI: settings.rid.toUpperCase(),
    SI: settings.sid.toUpperCase(),
    SR: 'OF',
    ST: 'NO',
    SP: settings.space_bar === 'destructive' ? 'DS' : 'NS',
    // Until it is chosen here, the appliance's own key click applies.
    KK: '--',
    CM: 'MX',
    UC: settings.uppercase ? 'YS' : 'NO',
    TF: settings.expanded_fcc ? 'EF' : 'DF',
    AA: HANG_UP_OPTIONS[settings.automatic_hang_up],
  };
}

export function inForceOf({ RI, SI, AA }: Parameters): InForce {
  return { rid: parseInt(RI, 16), sid: parseInt(SI, 16), hangUpAfter: HANG_UP_MS[AA] ?? 0 };
}

export function idleStation(): Station {
  return {
    locked: false,
    messageWaiting: false,
    acknowledgementDue: false,
    printerReplyDue: null,
    printUnconfirmed: false,
    lastText: '',
    waiting: [],
    kept: null,
  };
}

export function newText(screen: number): HostText {
  return {
    screen,
    style: 0,
    emphasised: -1,
    escaped: false,
    pending: null,
    addressed: false,
    locksKeyboard: false,
    setsParameters: false,
    transfers: 0,
    controlPage: null,
  };
}

export function initialState(settings: Settings, parameters = parametersOf(settings)): State {
  return {
    parameters,
    inForce: inForceOf(parameters),
    transmitMode: settings.transmit.toUpperCase() as TransmitMode,
    printMode: settings.print.toUpperCase() as PrintMode,
    stations: [idleStation(), idleStation()],
    shownScreen: 0,
    lastSpeaker: 0,
    hostPolls: false,
    text: newText(0),
    unframed: { inText: false, addressed: false },
    printJobs: [],
    fccKeys: null,
    notice: '',
    timers: {},
  };
}
