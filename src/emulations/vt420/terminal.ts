// The VT420 as a `Terminal`: one or two sessions, and the screen, keyboard, printer and line that they share.

import { toBytes, toText, XOFF, XON } from '../../terminal/controls.ts';
import type { KeyEvent } from '../../terminal/input.ts';
import { unshownModes } from '../../terminal/odd-modes.ts';
import type { Ports, Printer } from '../../terminal/ports.ts';
import type { Screen } from '../../terminal/screen.ts';
import {
  type FlowQuirks,
  openSaved,
  type SavedTerminal,
  type Terminal,
  type TerminalEvents,
  type TerminalTrust,
  type Timers,
} from '../../terminal/terminal.ts';
import { BUFFER_POINTS } from './buffer-points.ts';
import { encodeCharacter } from './charsets.ts';
import { type Selection, selectionKey, startSelection, withSelection } from './copy-paste.ts';
import { codeForKey, nationalCharacters } from './keyboard.ts';
import { LOCAL, localFunction, SET_UP_KEY, type SharedFunction } from './local-functions.ts';
import type { Chassis, Machine } from './machine.ts';
import { fromVersion1 } from './migration.ts';
import { startLogin } from './new-login.ts';
import { leaveOddModes, oddModes } from './odd-modes.ts';
import { divideMemory, memoryLines, settleWindow } from './pages.ts';
import { mayPassThrough } from './printing.ts';
import { hardReset, PC_TERM_FLOW_BYTES } from './resets.ts';
import { hearLoopback, stopTests } from './self-test.ts';
import { type SavedSession, Session } from './session.ts';
import { sessionSettings, type Settings } from './settings.ts';
import { Ssu, type SsuState } from './ssu.ts';
import { shownModem } from './status-line.ts';
import { expectEcho } from './text.ts';
import { Windows } from './windows.ts';

export const NAME = 'vt420';
const SAVED_VERSION = 2;
/** Nothing tells us when a modem line changes, and the indicator line must not show an old state. */
const MODEM_WATCH_MS = 500;
const MIN_WINDOW_ROWS = 2;

interface Shared {
  active: number;
  /** When the screen is split, how many rows below its middle the border is. */
  split: number | null;
  printerOwner: number | null;
  selection: Selection | null;
  pasteBuffer: string;
}

interface Saved {
  shared: Shared;
  ssu: SsuState;
  sessions: SavedSession[];
}

export class Vt420 implements Terminal {
  private shared: Shared = { active: 0, split: null, printerOwner: null, selection: null, pasteBuffer: '' };
  private readonly windows = new Windows();
  private readonly ssu = new Ssu({
    toLine: (text) => this.ports.send(toBytes(text)),
    toSession: (session, bytes) => this.sessions[session]?.receive(bytes) ?? bytes.length,
    transparent: () => this.sessions[0]!.transparent,
    changed: () => this.arrangeSessions(),
  });
  private readonly sessions: Session[] = [];
  /** The first host has yet to be told that a second line was added. */
  private lineIsNew = false;

  readonly trust: TerminalTrust = {
    memory: (line) => this.sessionsOn(line).flatMap(({ vt }) => [...memoryLines(vt), vt.statusPage.line(0)]),
    oddModes: () => {
      const { split, active } = this.shared;
      return this.sessions.flatMap((session, i) =>
        split !== null || i === active ? unshownModes(oddModes, session) : [],
      );
    },
    restart: (normal) => {
      this.shared.selection = null;
      this.ssu.restart();
      for (const session of this.sessions) {
        const { state } = session.vt;
        session.dropCommand();
        stopTests(session.vt);
        state.charsets.singleShift = 0;
        state.keyboard.held = [];
        leaveOddModes(session, normal);
      }
    },
    release: (line) => {
      for (const session of this.sessions) {
        if (this.sessionsOn(line).includes(session)) session.vt.state.held = false;
        else session.dropCommand();
      }
      return true;
    },
    waiting: () => this.ssu.waiting,
    withdraw: (line) => {
      const paced = this.sessionsOn(line).filter(({ vt }) => vt.state.outbox !== '');
      for (const { vt } of paced) vt.state.outbox = '';
      return this.ssu.withdraw() || paced.length > 0;
    },
  };

  readonly timers: Timers = {
    elapse: (ms) => {
      for (const session of this.sessions) session.elapse(ms);
      this.ssu.pump();
    },
    nextDue: () =>
      Math.min(
        ...this.sessions.map(({ nextDue, vt }) => Math.min(nextDue, shownModem(vt) ? MODEM_WATCH_MS : Infinity)),
      ),
    busy: () => this.sessions.some(({ busy }) => busy),
  };

  readonly flow = {
    standIns: (line) => (this.machines[line]?.state.pcTerm && !this.ssu.on ? PC_TERM_FLOW_BYTES : undefined),
    ignoresBit7: () => this.sessions.every(({ vt }) => !vt.eightBit),
    // Under SSU the host spells XON and XOFF in its data another way.
    passesThrough: (line) => !this.ssu.on && mayPassThrough(this.sessions[line]!.vt),
    bufferPoints: () => BUFFER_POINTS[this.settings.xoff_point],
  } satisfies FlowQuirks;

  readonly events: TerminalEvents = {
    newLogin: (line) => startLogin(this.sessions[line]!, this.ssu, () => this.arrangeSessions()),
    connected: (line) => {
      const { modem_control, auto_answerback, answerback } = this.sessions[line]!.vt.settings;
      if (line === 0 && this.lineIsNew) this.announceSecondSession();
      this.ssu.connected();
      if (modem_control) for (const session of this.sessionsOn(line)) session.clearCommunications();
      if (auto_answerback) this.sessions[line]!.vt.send(answerback);
    },
    lineAdded: () => (this.lineIsNew = true),
    lineError: (line) => {
      for (const { vt } of this.sessionsOn(line)) if (vt.state.integrity === 'good') vt.state.integrity = 'line-error';
    },
    receiveFromPrinter: (bytes) => {
      if (hearLoopback(this.active, 'printer', toText(bytes))) return;
      const listening = this.machines.find(({ state }) => state.printerToHost || state.printerController !== null);
      listening?.send(toText(bytes));
    },
  };

  constructor(
    private settings: Settings,
    private readonly ports: Ports,
  ) {
    this.arrangeSessions();
  }

  receive(bytes: Uint8Array, line = 0): number {
    return this.ssuAllowed ? this.ssu.receive(bytes) : this.sessions[line]!.receive(bytes);
  }

  key(event: KeyEvent): void {
    const { shared, active } = this;
    if (event.action !== 'up') stopTests(active);
    if (shared.selection && event.action !== 'up') return this.selectionKey(shared.selection, event);
    const local = localFunction(active, event);
    if (local === undefined) this.type(codeForKey(active, event));
    else if (local !== 'done') this.perform(local);
    this.timers.elapse(0);
  }

  nationalCharacters(): string {
    return nationalCharacters(this.active);
  }

  printJobOpen(printer: Printer): boolean {
    return printer === this.ports.printer && this.sessions.some(({ vt }) => vt.state.printerController !== null);
  }

  screen(): Screen {
    const { shared, active } = this;
    const screen = {
      ...this.windows.compose(shared.split === null ? [active] : this.machines, active),
      activeLine: this.ports.lines > 1 ? shared.active : 0,
      setUpLocked: active.state.keyboard.localKeys[SET_UP_KEY] !== LOCAL,
    };
    if (!shared.selection) return screen;
    return { ...withSelection(screen, shared.selection), sources: [...screen.lines, screen.status] };
  }

  reconfigure(settings: Settings): void {
    const ready = settings.ssu === 'ready' && this.settings.ssu !== 'ready' && this.sessionCount === 1;
    this.settings = settings;
    if (ready) this.announceSecondSession();
    if (!this.ssuAllowed) this.ssu.disable();
    this.sessions.forEach((session, i) => session.reconfigure(sessionSettings(settings, i)));
    this.shared.selection = null;
    this.setSplit(this.shared.split);
  }

  save(withoutSecrets = false): SavedTerminal {
    const saved: Saved = {
      shared: { ...structuredClone(this.shared), ...(withoutSecrets && { pasteBuffer: '' }) },
      ssu: this.ssu.save(withoutSecrets),
      sessions: this.sessions.map((session) => session.save(withoutSecrets)),
    };
    return { terminal: NAME, version: SAVED_VERSION, state: saved };
  }

  restore(saved: SavedTerminal): void {
    const { shared, ssu, sessions } = openSaved(saved, NAME, SAVED_VERSION, [fromVersion1]) as Saved;
    this.ssu.state = ssu;
    this.sessions.length = 0;
    this.shared = shared;
    sessions.forEach((session, i) => this.addSession(i).restore(session));
    // The second line may have come or gone since.
    if (sessions.length !== this.sessionCount) this.arrangeSessions();
  }

  private get machines(): Machine[] {
    return this.sessions.map(({ vt }) => vt);
  }

  private get active(): Machine {
    return this.sessions[this.shared.active]!.vt;
  }

  private get ssuAllowed(): boolean {
    return this.ports.lines === 1 && this.settings.ssu !== 'off';
  }

  private get sessionCount(): number {
    return this.ssu.on ? 2 : this.ports.lines;
  }

  private sessionsOn(line: number): Session[] {
    return this.sessions.filter((_, session) => this.ssu.on || session === line);
  }

  private addSession(index: number): Session {
    return (this.sessions[index] = new Session(sessionSettings(this.settings, index), this.chassisFor(index)));
  }

  /** Adds or removes the second session, and shares page memory to match. */
  private arrangeSessions(): void {
    const count = this.sessionCount;
    if (count === 1) Object.assign(this.shared, { active: 0, split: null, printerOwner: null });
    this.sessions.splice(count);
    for (const vt of this.machines) divideMemory(vt);
    while (this.sessions.length < count) this.addSession(this.sessions.length);
  }

  /** A connection with two sessions is no longer secure, so the host gets a break. */
  private announceSecondSession(): void {
    this.lineIsNew = false;
    if (this.settings.break_key) this.ports.sendBreak(0);
  }

  private type(text: string): void {
    const { state, settings } = this.active;
    this.active.send(text);
    expectEcho(this.active, text);
    const echoes = !state.modes.noLocalEcho || !settings.on_line;
    if (echoes && !state.pcTerm && !state.modes.keyPosition) this.sessions[this.shared.active]!.echo(text);
  }

  private selectionKey(selection: Selection, event: KeyEvent): void {
    const copied = selectionKey(selection, this.screen(), event);
    if (copied !== undefined) this.shared.selection = null;
    if (typeof copied === 'string') this.shared.pasteBuffer = copied;
  }

  private perform(action: SharedFunction): void {
    const { shared, active } = this;
    const two = this.sessionCount === 2;
    if (action === 'copy') shared.selection = startSelection(this.screen());
    else if (action === 'paste')
      this.type(Array.from(shared.pasteBuffer, (character) => encodeCharacter(active, character) ?? '').join(''));
    else if (action === 'clear-comm' || action === 'recall') this.clearCommunications(action === 'recall');
    else if (action === 'session' && two) this.activate(1 - shared.active);
    else if (action === 'session' && this.ssuAllowed && this.settings.ssu === 'ready') this.ssu.probe();
    else if (action === 'split' && two) this.setSplit(shared.split === null ? 0 : null);
    else if (action.startsWith('border') && shared.split !== null)
      this.setSplit(shared.split + (action === 'border-up' ? -1 : 1));
    else this.ports.bell();
  }

  private clearCommunications(recall: boolean): void {
    const { active, shared } = this;
    this.sessions[shared.active]!.clearCommunications();
    if (recall) hardReset(active);
    active.chassis.flow(true);
  }

  private activate(session: number): void {
    this.shared.active = session;
    if (this.ssu.on) this.ssu.open(session);
    this.setSplit(this.shared.split);
  }

  private setSplit(split: number | null): void {
    const half = this.active.state.screenRows / 2;
    this.shared.split =
      split === null ? null : Math.max(MIN_WINDOW_ROWS - half, Math.min(split, half - 1 - MIN_WINDOW_ROWS));
    this.machines.forEach(settleWindow);
  }

  /** Two windows share the active session's screen, less one row for the border. */
  private windowRows(session: number, wholeScreen: number): number {
    const { split, active } = this.shared;
    if (split === null) return wholeScreen;
    const rows = this.sessions[active]?.vt.state.screenRows ?? wholeScreen;
    const upper = Math.max(MIN_WINDOW_ROWS, Math.min((rows >> 1) + split, rows - 1 - MIN_WINDOW_ROWS));
    return session === 0 ? upper : rows - 1 - upper;
  }

  private hangUp(line: number): void {
    this.ssu.disable();
    this.ports.line.hangUp(line);
  }

  private sendFlow(line: number, go: boolean): void {
    if (this.ports.line.format().flowControl !== 'xon-xoff') return;
    this.ports.send(Uint8Array.of((this.flow.standIns(line) ?? [XOFF, XON])[Number(go)]!), line);
  }

  /** What the settings say comes before what a host has asked for. */
  private get printerOwner(): number | null {
    const { printer_session } = this.settings;
    return printer_session === 'shared' || this.sessionCount === 1
      ? this.shared.printerOwner
      : Number(printer_session) - 1;
  }

  private sessionStatus(): string {
    if (this.ports.lines > 1) return '87';
    if (this.ssu.on) return '80;2';
    return this.settings.ssu === 'ready' ? '81;2' : '83';
  }

  private chassisFor(session: number): Chassis {
    const { ports, ssu } = this;
    const line = (): number => (ssu.on ? 0 : session);
    const other = (): Machine | undefined => this.sessions[1 - session]?.vt;
    return {
      session,
      get printer() {
        return ports.printer;
      },
      clearPath: () => ports.clearPath?.() ?? false,
      unrecognised: (command) => ports.unrecognised(command),
      bell: () => ports.bell(),
      send: (text) => (ssu.on ? ssu.send(session, text) : ports.send(toBytes(text), session)),
      sendBreak: () => (ssu.on ? ssu.sendBreak(session) : ports.sendBreak(session)),
      hangUp: () => this.hangUp(line()),
      flow: (go) => this.sendFlow(line(), go),
      unixHost: () => ports.line.onPty?.(line()) ?? false,
      modem: () => ports.line.modem?.(line()),
      setModemOutputs: (raised) => ports.line.setModemOutputs?.(raised, line()),
      other,
      usesSsu: () => ssu.on,
      twoSessions: () => this.sessionCount === 2,
      sessionStatus: () => this.sessionStatus(),
      isActive: () => this.shared.active === session,
      activate: () => this.activate(session),
      windowRows: (rows) => this.windowRows(session, rows),
      screenLines: () => {
        const { lines, status } = this.screen();
        return status ? [...lines, status] : lines;
      },
      printerTaken: () => {
        if (this.printerOwner === 1 - session) return 'assigned';
        const { autoprint = false, printerController = null } = other()?.state ?? {};
        return autoprint || printerController !== null ? 'busy' : undefined;
      },
      assignPrinter: (assigned) => {
        if (this.printerOwner !== 1 - session) this.shared.printerOwner = assigned ? session : null;
      },
      reset: (kind) => {
        Object.assign(this.shared, { pasteBuffer: '', selection: null });
        if (this.shared.printerOwner === session) this.shared.printerOwner = null;
        const keyboard = other()?.state.keyboard;
        if (kind !== 'secure' && keyboard && !ssu.on) keyboard.userKeys = {};
        if (kind === 'hard' && ssu.on) ssu.announceReset(session);
      },
    };
  }
}
