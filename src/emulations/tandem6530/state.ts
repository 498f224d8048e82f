// Everything the 6530 remembers but its display memory, as plain data.

import type { LineFormat } from '../../terminal/ports.ts';
import { LANGUAGES } from './charsets.ts';
import { COLS, MAX_PAGES } from './codes.ts';
import type { Settings } from './settings.ts';

export type Mode = 'conversational' | 'block';

/** A command that has not all arrived. */
export interface Pending {
  stage: 'escape' | 'parameters' | 'data';
  key: number;
  args: number[];
  data: string;
}

/** What goes to the host in block mode, without its ETX and LRC. */
export interface Message {
  opener: number;
  body: string;
  /** It has a sequence byte even where other blocks have none. */
  pfKey?: boolean;
}

/** Its place among the configuration's strings. */
export const TRANSMIT_LINE = 4;

/** What the host can configure. */
export function initialConfiguration(settings: Settings) {
  return {
    /** By the manual's letters; configuration.ts says what they mean. */
    items: {
      A: settings.cursor === 'block' ? 3 : 1,
      B: settings.bell_column,
      C: Number(settings.bell),
      F: LANGUAGES[settings.language] as number,
      J: Number(settings.duplex === 'half'),
      L: 0,
      M: Number(settings.return_function),
      P: 0,
      T: Number(settings.normal_intensity === 'low'),
      U: settings.local_transmit_column,
      f: 1,
      i: 0,
      j: 1,
      k: 0,
      l: 0,
    },
    formFeed: ['trailing', 'beginning', 'none'].indexOf(settings.print_form_feed),
    lineTerminator: ['cr', 'lf', 'cr-lf'].indexOf(settings.print_line_terminator),
    auxNames: ['LPT1', 'LPT2'],
    strings: ['', '', '', '', settings.transmit_line, '', ''],
  };
}

export type Configuration = ReturnType<typeof initialConfiguration>;

export function idleLine() {
  return {
    /** Where the next byte falls in a block from the host. */
    phase: 'idle' as 'idle' | 'text' | 'check' | 'unchecked',
    opener: 0,
    lrc: 0,
    /** The host has sent ENQ, and has had nothing yet. */
    reading: false,
    outbox: [] as Message[],
    /** The last block sent, until it is acknowledged. */
    unacknowledged: '',
    retries: 0,
    sequence: 0,
    hostSequence: -1,
  };
}

export function initialState(settings: Settings) {
  const configuration = initialConfiguration(settings);
  return {
    configuration,
    /** What the host has changed on the line, to be changed again on restoring. */
    lineChanges: {} as Partial<LineFormat>,
    started: false,
    statusRead: false,
    mode: 'conversational' as Mode,
    pending: null as Pending | null,
    line: idleLine(),
    /** `rest`: between two turns of a costly block. `delayMs` times it, as it does a delay. */
    waitingFor: null as 'delay' | 'rest' | 'program' | 'printer' | null,
    delayMs: 0,
    idleMs: 0,
    shifted: false,
    tabs: [] as number[],

    /** In conversational mode: the line of memory at the top of the screen, and the cursor on the screen. */
    top: 0,
    row: 0,
    col: 0,
    priorVideo: 0,

    protect: false,
    displayedPage: 1,
    selectedPage: 1,
    maxPages: MAX_PAGES,
    nextMaxPages: MAX_PAGES,
    lineWidth: COLS,
    wideCharacters: false,
    pfKey: false,
    /** The entries that the host has changed, by their place in each table. */
    dataTypes: {} as Partial<Record<number, number>>,
    variableFields: {} as Partial<Record<number, number[]>>,
    colourMap: {} as Partial<Record<number, number>>,
    colourRegisters: {} as Partial<Record<number, number>>,
    enhancedColour: false,
    lowIntensity: configuration.items.T === 1,

    /** `initialising`: by a change of mode, which the status area goes on showing. */
    lock: null as 'initialising' | 'locked' | null,
    keyClick: null as boolean | null,
    keyboardLatch: false,
    keyboardShifted: false,
    inserting: false,
    localLineEditing: true,
    localAction: false,
    enterKey: '\r',
    /** Telnet line mode. A limit of 0 is none. */
    typing: { edit: false, echo: true, limit: 0, line: '' },

    /** Cells, as in display memory. */
    message: [] as number[],
    error: '',
    statusShown: true,

    /** Host data on its way to an Aux device. */
    aux: null as { device: number; terminator: number; unwritten: string } | null,
    auxFailed: [false, false],
    printBuffer: '',
    /** The name of a printer that a write to it has filled. */
    filledPrinter: '',
    openFiles: [] as { name: string; position: number }[],
    binaryFiles: false,
    execCode: ' ',
    exitCode: 0,

    responseTime: {
      recording: false,
      stopsAtUnlock: true,
      partitions: [200, 400, 1000, 2000],
      buckets: [0, 0, 0, 0, 0],
      total: 0,
      /** Since the function key, while an answer is awaited. */
      elapsedMs: null as number | null,
    },
  };
}

export type State = ReturnType<typeof initialState>;
