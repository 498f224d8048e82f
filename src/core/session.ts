// One terminal at work: joins an emulation to its links and its clock.

import type { Cancel, Clock } from '../link/clock.ts';
import { Link } from '../link/link.ts';
import type { Settings } from '../settings/settings.ts';
import type { KeyEvent, PointerEvent } from '../terminal/input.ts';
import type { LineControl, Ports } from '../terminal/ports.ts';
import type { LineMode, Terminal } from '../terminal/terminal.ts';
import { LastPrints } from './last-prints.ts';
import { hostsFor, isWire, linkOptionsFor, startsLogins } from './line-settings.ts';
import { MemoryStorage } from './memory-storage.ts';
import type { Programs, Resources } from './resources.ts';

/** A few bytes can ask for a fill or a disk write. After this long the rest waits, so that keys and frames get a turn. */
const TURN_MS = 10;
const SLICE_BYTES = 64;

export type Printers = Pick<Ports, 'printer' | 'secondPrinter'>;

export interface SessionOptions extends Pick<Ports, 'bell' | 'framing'>, Partial<Pick<Ports, 'unrecognised'>> {
  /** Asked each time the terminal wants a printer. */
  readonly printers?: () => Printers | undefined;
  readonly clock: Clock;
  readonly resources?: Resources;
  /** The clock is real, so long work must be broken up. */
  readonly realTime?: boolean;
}

export class Session {
  terminal: Terminal;
  readonly links: readonly Link[];
  /** Called whenever the screen may have changed. */
  onChange: (() => void) | undefined;
  /** Called when a new login has changed the terminal, which no traffic accounts for. */
  onNewLogin: (() => void) | undefined;
  private readonly clock: Clock;
  private readonly resources: Resources;
  private readonly programs: Programs | undefined;
  private readonly printers: SessionOptions['printers'];
  private readonly fonts: Ports['fonts'];
  private readonly ports: Ports;
  private readonly create: (ports?: Ports) => Terminal;
  private readonly realTime: boolean;
  /** Whether a telnet host has asked for local editing. */
  private editing = false;
  private sends = 0;
  /** What the terminal sends just now is not for the host that is on the line. */
  private muted = false;
  private lastTick: number;
  private cancelTimer: Cancel | undefined;
  /** The lines whose last delivery ran out of time, not out of appetite. */
  private readonly interrupted = new Set<number>();
  /** The lines on which anything has come since their backlog was last dropped. */
  private readonly heard = new Set<number>();
  private finished = false;

  constructor(
    private settings: Settings,
    { clock, printers, resources = {}, realTime = false, ...ports }: SessionOptions,
  ) {
    const { emulation, general } = settings;
    const quota = 1024 * general['storage.quota_kib'];
    this.clock = clock;
    this.resources = resources;
    this.realTime = realTime;
    this.printers = printers;
    this.programs = resources.openPrograms?.((code) => this.step(() => this.terminal.events?.programEnded?.(code)));
    this.fonts = resources.loadFonts?.(settings) ?? {};
    this.lastTick = clock.now();
    const clearPath = (): boolean => this.settings.general['printer.clear_path'];
    this.links = hostsFor(settings).map((host, line) => {
      const deliver = (bytes: Uint8Array): number =>
        realTime ? this.deliverInSlices(bytes, line) : this.terminal.receive(bytes, line);
      const options = {
        ...linkOptionsFor(settings, host, realTime && isWire(host)),
        line,
        quirks: () => this.terminal.flow,
        clearPath,
        lineMode: (change: LineMode) => {
          this.editing = change.edit ?? this.editing;
          this.terminal.events?.lineMode?.(change);
        },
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
      onPty: (line) => ['exec', 'ssh'].includes(hostsFor(this.settings)[line]!.kind),
      modem: (line) => this.links[line]?.modem(),
      setModemOutputs: (raised, line) => this.links[line]?.setModemOutputs(raised),
    };
    this.ports = {
      unrecognised: () => undefined,
      ...ports,
      get printer() {
        return printers?.()?.printer;
      },
      get secondPrinter() {
        return printers?.()?.secondPrinter;
      },
      clearPath,
      runProgram: (name, args) => this.programs?.start(this.settings.general.programs, name, args) ?? false,
      line,
      lines: this.links.length,
      send: (bytes, line = 0) => {
        this.sends++;
        if (!this.muted) this.links[line]?.send(bytes);
      },
      sendAhead: (byte) => this.links[0]?.sendAhead(byte),
      sendBreak: (line = 0) => this.links[line]?.sendBreak(),
      storage: resources.openStorage?.(emulation.name, quota) ?? new MemoryStorage(quota),
      fonts: this.fonts,
    };
    this.create = (given = this.ports) => emulation.create(this.settings.own, given);
    this.terminal = this.create();
  }

  /** As in `--terminal`. */
  get terminalName(): string {
    return this.settings.emulation.name;
  }

  /** Whether an `ssh:` host is spoken to by telnet, as the terminal's own settings now have it. */
  get telnetInSsh(): 'auto' | boolean {
    return this.settings.emulation.telnet?.inSsh?.(this.settings.own) ?? false;
  }

  receive(bytes: Uint8Array, line = 0): void {
    this.heard.add(line);
    this.step(() => this.links[line]?.receive(bytes));
  }

  /** Reaches the terminal once it has taken everything that was received before. */
  lineMode(change: LineMode, line = 0): void {
    this.step(() => this.links[line]?.receiveLineMode(change));
  }

  connected(line: number): void {
    const host = hostsFor(this.settings)[line]!;
    if (startsLogins(host)) this.startLogin(line, host.kind === 'exec');
    this.step(() => this.terminal.events?.connected?.(line));
  }

  disconnected(): void {
    this.tellPrinters();
  }

  /** The size that a new login will have, whatever the last host made of it. */
  loginSize(): { rows: number; cols: number } {
    const { lines, cols } = this.create().screen();
    return { rows: lines.length, cols };
  }

  lineError(line: number): void {
    this.terminal.events?.lineError?.(line);
  }

  oneRequest(open: boolean): void {
    this.terminal.events?.oneRequest?.(open);
  }

  receiveFromPrinter(bytes: Uint8Array): void {
    this.step(() => this.terminal.events?.receiveFromPrinter?.(bytes));
  }

  /** Returns, like `pointer`, whether that sent the host anything or left something for it to fetch. */
  key(event: KeyEvent): boolean {
    return this.operate(() => this.terminal.key(event));
  }

  pointer(event: PointerEvent): boolean {
    return this.operate(() => this.terminal.pointer?.(event));
  }

  /** Takes new settings for the same terminal on as many lines. */
  reconfigure(settings: Settings): void {
    for (const key in this.fonts) Reflect.deleteProperty(this.fonts, key);
    Object.assign(this.fonts, this.resources.loadFonts?.(settings));
    this.settings = settings;
    this.step(() => this.terminal.reconfigure(settings.own));
  }

  /** Drops all that has yet to leave on a line, in the terminal and in the link. Returns whether there was any. */
  withdraw(line: number): boolean {
    return [this.terminal.trust.withdraw?.(line), this.links[line]?.discard()].includes(true);
  }

  /** A terminal as it is at power-on takes this one's place. The lines stay up. */
  reset(): void {
    this.links.forEach((_, line) => this.printBacklog(line));
    this.interrupted.clear();
    for (const link of this.links) link.reset();
    this.replaceTerminal();
    this.step(() => {
      const { trust, events } = this.terminal;
      trust.restart([]);
      if (this.editing) events?.lineMode?.({ edit: true });
      this.links.forEach(({ up }, line) => up && events?.connected?.(line));
    });
  }

  /** Something that the terminal may be waiting for has changed, such as a printer's status. */
  nudge(): void {
    this.step();
  }

  /** The printers get the last of what the hosts have sent, and the terminal takes no more. */
  finish(): void {
    this.links.forEach((_, line) => this.printBacklog(line));
    this.finished = true;
    this.tellPrinters();
  }

  close(): void {
    if (!this.finished) this.finish();
    this.programs?.close();
    this.cancelTimer?.();
    for (const link of this.links) link.detach();
  }

  private replaceTerminal(): void {
    this.programs?.close();
    this.terminal = this.create();
    this.lastTick = this.clock.now();
  }

  /** @param local What a terminal says on starting is for a host, and would reach a local program as typing. */
  private startLogin(line: number, local: boolean): void {
    this.printBacklog(line);
    // The line modes in the backlog still reach the old terminal, which may then send the line that it had in hand.
    this.muted = true;
    this.links[line]!.reset();
    this.interrupted.delete(line);
    if (!this.settings.emulation.secondLine) this.replaceTerminal();
    this.muted = local;
    this.terminal.events?.newLogin?.(line);
    this.muted = false;
    this.onNewLogin?.();
  }

  /** Call it just before a line's backlog, and what the terminal has in hand from that line, are dropped. */
  private printBacklog(line: number): void {
    const { terminal, ports } = this;
    if (!this.heard.delete(line) || !(ports.printer ?? ports.secondPrinter)?.dataDropped) return;
    const last = new LastPrints(ports);
    try {
      this.terminal = this.create(last.ports);
      last.run(this.terminal, terminal, this.links[line]!, line, this.clock);
    } finally {
      this.terminal = terminal;
    }
  }

  private operate(action: () => void): boolean {
    const { sends } = this;
    this.step(action);
    return this.sends > sends || (this.terminal.trust.waiting?.() ?? false);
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

  /** The terminal is asked afresh each time, so that no way of ending a job, such as a reset, can be missed. */
  private tellPrinters(): void {
    const { printer, secondPrinter } = this.printers?.() ?? {};
    for (const each of [printer, secondPrinter])
      each?.setJobOpen?.((this.terminal.printJobOpen?.(each) ?? false) && this.mayHearMore());
  }

  /** A login that has ended will never close its job. */
  private mayHearMore(): boolean {
    const goesOn = ({ up, backlog }: Link, line: number): boolean =>
      up || backlog > 0 || !startsLogins(hostsFor(this.settings)[line]!);
    return !this.finished && this.links.some(goesOn);
  }

  /** Brings the terminal's time up to date, acts, and then lets it take what it had been refusing. */
  private step(action?: () => void): void {
    if (this.finished) return;
    const { terminal, clock } = this;
    const now = clock.now();
    terminal.timers?.elapse(now - this.lastTick);
    this.lastTick = now;
    // After a stall, one read brings all that the host sent meanwhile. On a virtual clock nothing ever stalls.
    if (this.realTime) terminal.events?.catchingUp?.(true);
    action?.();
    for (const link of this.links) link.retry();
    if (this.realTime && this.links.every(({ backlog }) => backlog === 0)) terminal.events?.catchingUp?.(false);
    this.tellPrinters();
    this.cancelTimer?.();
    const due = this.interrupted.size > 0 ? 0 : (terminal.timers?.nextDue() ?? Infinity);
    this.cancelTimer = due === Infinity ? undefined : clock.after(due, () => this.step());
    this.onChange?.();
  }
}
