// What set-up may ask of the appliance. A member is absent where there is no such hardware, as under `script`.

import type { Point } from '../../render/geometry.ts';
import type { Emulations } from '../../settings/schema.ts';
import type { Choices } from '../../settings/settings.ts';
import type { Bitmap } from '../../terminal/glyphs.ts';
import type { PointerAction } from '../../terminal/input.ts';

export interface Detection {
  /** Absent if nothing was heard that made sense at any speed. */
  readonly line?: { readonly baudRate: number; readonly format: string };
  /** Absent if the evidence is thin. */
  readonly terminal?: string;
  /** What the host sent, read at that speed. */
  readonly heard: Uint8Array;
}

export interface DetectionOptions {
  /** Send a carriage return at each speed, to wake the host. Without it nothing at all is sent. */
  readonly prompt: boolean;
  readonly signal: AbortSignal;
  readonly progress: (text: string) => void;
}

export interface OfferedPort {
  /** The name to store. */
  readonly path: string;
  /** The other names by which the settings may know it. */
  readonly aliases: readonly string[];
  readonly description: string;
}

/** One that is plugged in, but lacks its firmware. */
export interface UnusableAdapter {
  readonly subject: string;
  readonly detail: string;
  readonly problem: string;
  readonly fix: string;
}

export interface Calibration {
  /** Uncorrected touches go only to the listener, until the function that this returns is called. */
  capture(listener: (touch: Point & { device: string; action: PointerAction }) => void): () => void;
  /** Throws if the points fit no sensible correction. */
  preview(device: string, pairs: { raw: Point; target: Point }[]): void;
  commit(device: string): void;
  revert(device: string): void;
}

export interface Burst {
  readonly direction: 'received' | 'sent';
  readonly bytes: readonly number[];
}

export interface Monitor {
  /** The latest traffic, oldest first. */
  bursts(): Burst[];
  /** Each command that the terminal does not have, and how often it came. */
  unrecognised(): [command: string, count: number][];
  /** What we send may hold passwords, so it is kept only for a while after each call of this. */
  watchSent(): void;
  clear(): void;
}

export interface PrintQueue {
  jobs(): readonly {
    id: number;
    title: string;
    bytes: number;
    state: string;
    hold?: {
      reason: string;
      excerpt: string;
      contents?: string | undefined;
      begun: boolean;
      partial?: 'known' | 'likely' | undefined;
    };
  }[];
  cancel(id: number): void;
  sendAgain(id: number): void;
  printTestPage(): void;
  printScreen(): void;
}

export interface FontStore {
  /** Throws, with the reason, if the file cannot be read. */
  read(path: string): Map<number, Bitmap>;
  /** Keeps the font with the appliance's state, and returns its path. */
  write(key: string, glyphs: ReadonlyMap<number, Bitmap>): string;
}

/** What depends on what the core runs in: its hardware and its settings file. */
export interface ApplianceApi {
  /** The keys that the command line sets again at each start. */
  readonly pinned: ReadonlySet<string>;
  saved(): Choices;
  /**
   * Puts settings in force. If it rejects, the old ones still are.
   * @param heard What the host sent while no terminal was listening.
   */
  apply(choices: Choices, heard?: Uint8Array): Promise<void>;
  save(choices: Choices): void;
  /** A few lines on the state of each host line. */
  lineReport(): string[];
  about(): string[];
  ports?(): Promise<OfferedPort[]>;
  unusableAdapters?(): Promise<UnusableAdapter[]>;
  detect?(path: string, options: DetectionOptions): Promise<Detection>;
  /** Nothing while there is no touch screen. */
  calibration?(): Calibration | undefined;
  printing?(): PrintQueue | undefined;
  readonly fonts?: FontStore;
  quit?(): void;
}

export interface SetUpApi extends ApplianceApi {
  readonly emulations: Emulations;
  readonly monitor: Monitor;
  current(): Choices;
  resetTerminal(): void;
  now(): number;
  /** Returns how to cancel it. */
  after(ms: number, action: () => void): () => void;
}
