// The 6530 as a `Terminal`: joins the line, the screen processor, the keyboard and the view.

import type { KeyEvent, PointerEvent } from '../../terminal/input.ts';
import { leaveModes, unshownModes } from '../../terminal/odd-modes.ts';
import type { Ports, Printer } from '../../terminal/ports.ts';
import { adoptChanges } from '../../terminal/reconfigure.ts';
import type { Screen } from '../../terminal/screen.ts';
import {
  type LineMode,
  openSaved,
  type SavedTerminal,
  type Terminal,
  type TerminalEvents,
  type TerminalTrust,
  type Timers,
} from '../../terminal/terminal.ts';
import { abandonLine } from './abandoned-line.ts';
import { tap } from './block-keys.ts';
import { nationalCharacters } from './charsets.ts';
import { MAX_PAGES } from './codes.ts';
import { echo } from './decoder.ts';
import { hasJobOpen } from './devices.ts';
import { Receiver } from './framing.ts';
import { pressKey } from './keyboard.ts';
import { Machine } from './machine.ts';
import { announce, powerOn, start } from './modes.ts';
import { oddModes } from './odd-modes.ts';
import { drainPrintBuffer } from './printing.ts';
import { restore, save, type Saved } from './saving.ts';
import type { Settings } from './settings.ts';
import { idleLine, initialConfiguration, TRANSMIT_LINE } from './state.ts';
import { assumeHostReads, awaitsHost, withdrawBlocks } from './transmit.ts';
import { untilSaver, View } from './view.ts';

export const NAME = 'tandem6530';
const SAVED_VERSION = 1;

export class Tandem6530 implements Terminal {
  private readonly t: Machine;
  private readonly receiver: Receiver;
  private readonly view: View;

  readonly trust: TerminalTrust = {
    memory: () => {
      const { t } = this;
      const pages = t.inBlockMode ? Array.from({ length: MAX_PAGES }, (_, i) => t.form(i + 1)) : [t.roll];
      return [t.messageLine, ...pages.flatMap(({ lines }) => lines)];
    },
    oddModes: () => unshownModes(oddModes, this.t),
    restart: (normal) => {
      const { t } = this;
      this.receiver.flush();
      Object.assign(t.state, { line: idleLine(), pending: null, waitingFor: null, delayMs: 0, idleMs: 0, error: '' });
      t.state.keyboardShifted = false;
      // The page may have been printed since the snapshot was taken.
      t.state.printBuffer = '';
      t.state.configuration.strings[TRANSMIT_LINE] = t.settings.transmit_line;
      assumeHostReads(t);
      leaveModes(oddModes, t, normal);
    },
    release: () => !(this.t.inBlockMode && this.t.onWire),
    waiting: () => awaitsHost(this.t),
    withdraw: () => withdrawBlocks(this.t),
  };

  readonly timers: Timers = {
    elapse: (ms) => this.elapse(ms),
    nextDue: () => this.nextDue(),
    busy: () => this.busy(),
    paused: () => this.paused(),
  };

  readonly events: TerminalEvents = {
    newLogin: () => start(this.t),
    connected: () => assumeHostReads(this.t),
    lineMode: (change) => this.lineMode(change),
    programEnded: (exitCode) => this.programEnded(exitCode),
  };

  constructor(settings: Settings, ports: Ports) {
    const t: Machine = new Machine(settings, ports, (text) => echo(t, text));
    this.t = t;
    this.receiver = new Receiver(t);
    this.view = new View(t);
    powerOn(t);
  }

  receive(bytes: Uint8Array): number {
    const { t } = this;
    t.followLineFormat();
    drainPrintBuffer(t);
    const taken = this.receiver.receive(bytes);
    if (taken > 0) t.state.idleMs = 0;
    return taken;
  }

  key(event: KeyEvent): void {
    this.t.followLineFormat();
    if (pressKey(this.t, event)) this.receiver.flush();
  }

  pointer({ action, row, col }: PointerEvent): void {
    const { t } = this;
    if (action !== 'up') return;
    const waking = untilSaver(t) === 0;
    t.state.idleMs = 0;
    if (t.inBlockMode && !t.locked && !waking) tap(t, { row, col });
  }

  nationalCharacters(): string {
    return nationalCharacters(this.t.items.F);
  }

  reconfigure(settings: Settings): void {
    const { t } = this;
    const { state } = t;
    adoptChanges(state.configuration, initialConfiguration(t.settings), initialConfiguration(settings));
    if (settings.normal_intensity !== t.settings.normal_intensity) state.lowIntensity = t.items.T === 1;
    t.forgetLineChanges();
    t.settings = settings;
  }

  printJobOpen(printer: Printer): boolean {
    return hasJobOpen(this.t, printer);
  }

  screen(): Screen {
    return this.view.screen();
  }

  save(withoutSecrets = false): SavedTerminal {
    return { terminal: NAME, version: SAVED_VERSION, state: save(this.t, this.receiver, withoutSecrets) };
  }

  restore(saved: SavedTerminal): void {
    restore(this.t, this.receiver, openSaved(saved, NAME, SAVED_VERSION) as Saved);
  }

  private elapse(ms: number): void {
    const { t } = this;
    const { state } = t;
    if (!state.started) announce(t);
    if (ms > 0 && !this.busy()) t.files.forget();
    if (t.items.P > 0) state.idleMs += Math.min(ms, untilSaver(t));
    if (state.responseTime.elapsedMs !== null) state.responseTime.elapsedMs += ms;
    state.delayMs = Math.max(state.delayMs - ms, 0);
    if (this.paused() && state.delayMs === 0) state.waitingFor = null;
    drainPrintBuffer(t);
    this.receiver.resume();
  }

  private nextDue(): number {
    const { t } = this;
    if (!t.state.started) return 0;
    return Math.min(t.state.delayMs || Infinity, untilSaver(t) || Infinity);
  }

  private busy(): boolean {
    return this.t.state.waitingFor === 'rest';
  }

  /** A rest counts, because a block that a delay held up may go on to need one. */
  private paused(): boolean {
    return this.t.state.waitingFor === 'delay' || this.busy();
  }

  private lineMode({ edit, read }: LineMode): void {
    const { typing } = this.t.state;
    if (edit === false && typing.line !== '') this.t.send(typing.line);
    // A read that comes while one is open means that the host gave that one up.
    if (edit === false || (read && typing.limit > 0)) abandonLine(this.t);
    Object.assign(typing, { edit: edit ?? typing.edit }, read);
  }

  private programEnded(exitCode: number): void {
    const { state } = this.t;
    if (state.waitingFor !== 'program') return;
    Object.assign(state, { exitCode, waitingFor: null });
    this.receiver.resume();
  }
}
