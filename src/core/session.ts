// One terminal at work: joins an emulation to its links and its clock.

import { join } from 'node:path';
import { Programs } from '../appliance/programs.ts';
import type { Cancel, Clock } from '../link/clock.ts';
import { Link } from '../link/link.ts';
import type { Settings } from '../settings/settings.ts';
import { FolderStorage, MemoryStorage } from '../state/folder-storage.ts';
import { loadFonts } from '../state/font-files.ts';
import type { KeyEvent, PointerEvent } from '../terminal/input.ts';
import type { LineControl, LineMode, Ports, Terminal } from '../terminal/terminal.ts';
import { hostsFor, isWire, linkOptionsFor } from './line-settings.ts';

/** A few bytes can ask for a fill or a disk write. After this long the rest waits, so that keys and frames get a turn. */
const TURN_MS = 10;
const SLICE_BYTES = 64;

export type Printers = Pick<Ports, 'printer' | 'secondPrinter'>;

export interface SessionOptions extends Pick<Ports, 'bell' | 'framing'>, Partial<Pick<Ports, 'unrecognised'>> {
  /** Asked each time the terminal wants a printer. */
  readonly printers?: () => Printers | undefined;
  readonly clock: Clock;
  /** Where the terminal's stored data goes. Without one it is kept in memory. */
  readonly stateDir?: string;
  /** The clock is real, so long work must be broken up. */
  readonly realTime?: boolean;
}

export class Session {
  readonly terminal: Terminal;
  readonly links: readonly Link[];
  /** Called whenever the screen may have changed. */
  onChange: (() => void) | undefined;
  private readonly clock: Clock;
  private readonly programs = new Programs((code) => this.step(() => this.terminal.programEnded?.(code)));
  private readonly fonts: Ports['fonts'];
  private lastTick: number;
  private cancelTimer: Cancel | undefined;
  /** The lines whose last delivery ran out of time, not out of appetite. */
  private readonly interrupted = new Set<number>();

  constructor(
    private settings: Settings,
    { clock, printers, stateDir, realTime, ...ports }: SessionOptions,
  ) {
    const { emulation, own, general } = settings;
    const quota = 1024 * general['storage.quota_kib'];
    this.clock = clock;
    this.fonts = loadFonts(settings);
    this.lastTick = clock.now();
    this.links = hostsFor(settings).map((host, line) => {
      const deliver = (bytes: Uint8Array): number =>
        realTime ? this.deliverInSlices(bytes, line) : this.terminal.receive(bytes, line);
      const options = {
        ...linkOptionsFor(settings, host, realTime === true && isWire(host)),
        flowBytes: () => this.terminal.flowBytes?.(line),
        ignoresBit7: () => this.terminal.ignoresBit7?.() ?? false,
        ignoresIdleXoff: () => this.terminal.ignoresIdleXoff?.() ?? false,
        lineMode: (change: LineMode) => this.terminal.lineMode?.(change),
      };
      return new Link(options, clock, deliver);
    });
    const first = this.links[0]!;
    const line: LineControl = {
      get telnet() {
        return first.telnet;
      },
      format: () => first.format,
      change: (change) => first.change(change),
      hangUp: (line = 0) => this.links[line]?.hangUp(),
    };
    this.terminal = emulation.create(own, {
      unrecognised: () => undefined,
      ...ports,
      get printer() {
        return printers?.()?.printer;
      },
      get secondPrinter() {
        return printers?.()?.secondPrinter;
      },
      runProgram: (name, args) => this.programs.start(this.settings.general.programs, name, args),
      line,
      lines: this.links.length,
      send: (bytes, line = 0) => this.links[line]?.send(bytes),
      sendAhead: (byte) => this.links[0]?.sendAhead(byte),
      sendBreak: (line = 0) => this.links[line]?.sendBreak(),
      storage:
        stateDir === undefined ? new MemoryStorage(quota) : new FolderStorage(join(stateDir, emulation.name), quota),
      fonts: this.fonts,
    });
  }

  receive(bytes: Uint8Array, line = 0): void {
    this.step(() => this.links[line]?.receive(bytes));
  }

  /** Reaches the terminal once it has taken everything that was received before. */
  lineMode(change: LineMode, line = 0): void {
    this.step(() => this.links[line]?.receiveLineMode(change));
  }

  connected(line: number): void {
    this.step(() => this.terminal.connected?.(line));
  }

  receiveFromPrinter(bytes: Uint8Array): void {
    this.step(() => this.terminal.receiveFromPrinter?.(bytes));
  }

  key(event: KeyEvent): void {
    this.step(() => this.terminal.key(event));
  }

  pointer(event: PointerEvent): void {
    this.step(() => this.terminal.pointer?.(event));
  }

  /** Takes new settings for the same terminal on as many lines. */
  reconfigure(settings: Settings): void {
    for (const key in this.fonts) Reflect.deleteProperty(this.fonts, key);
    Object.assign(this.fonts, loadFonts(settings));
    this.settings = settings;
    this.step(() => this.terminal.reconfigure(settings.own));
  }

  /** Something that the terminal may be waiting for has changed, such as a printer's status. */
  nudge(): void {
    this.step();
  }

  close(): void {
    this.programs.close();
    this.cancelTimer?.();
    for (const link of this.links) link.detach();
  }

  private deliverInSlices(bytes: Uint8Array, line: number): number {
    let taken = 0;
    this.interrupted.delete(line);
    while (taken < bytes.length) {
      const slice = bytes.subarray(taken, taken + SLICE_BYTES);
      const count = this.terminal.receive(slice, line);
      taken += count;
      if (count < slice.length || taken === bytes.length) break;
      if (this.clock.now() - this.lastTick <= TURN_MS) continue;
      this.interrupted.add(line);
      break;
    }
    return taken;
  }

  /** Brings the terminal's time up to date, acts, and then lets it take what it had been refusing. */
  private step(action?: () => void): void {
    const { terminal, clock } = this;
    const now = clock.now();
    terminal.elapse?.(now - this.lastTick);
    this.lastTick = now;
    action?.();
    for (const link of this.links) link.retry();
    this.cancelTimer?.();
    const due = this.interrupted.size > 0 ? 0 : (terminal.nextDue?.() ?? Infinity);
    this.cancelTimer = due === Infinity ? undefined : clock.after(due, () => this.step());
    this.onChange?.();
  }
}
