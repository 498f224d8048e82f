// The PT200 as a `Terminal`: it routes the host's bytes to the decoder or the printer, and keys to the keyboard.

import type { KeyEvent, PointerEvent } from '../../terminal/input.ts';
import { Line, type SavedLine } from '../../terminal/line.ts';
import { leaveModes, unshownModes } from '../../terminal/odd-modes.ts';
import { Page, type SavedPage } from '../../terminal/page.ts';
import type { Ports, Printer } from '../../terminal/ports.ts';
import { adoptChanges } from '../../terminal/reconfigure.ts';
import type { Screen } from '../../terminal/screen.ts';
import { nextSlideStep } from '../../terminal/sliding.ts';
import {
  type FlowQuirks,
  openSaved,
  type SavedTerminal,
  type Terminal,
  type TerminalTrust,
  type Timers,
} from '../../terminal/terminal.ts';
import { nextDue, runTimers } from '../../terminal/timers.ts';
import { nationalCharacters } from './code-tables.ts';
import { Decoder, type SavedDecoder } from './decoder.ts';
import { delAsKey } from './del-key.ts';
import { setSize } from './display.ts';
import { endStream } from './dsc.ts';
import { Keyboard } from './keyboard.ts';
import { Machine } from './machine.ts';
import { oddModes } from './odd-modes.ts';
import { tap } from './pointer.ts';
import { copyByte, END_OF_COPY } from './printing.ts';
import type { Settings } from './settings.ts';
import { initialState, type State } from './state.ts';
import { leaveSystemLine } from './system-line.ts';
import { View } from './view.ts';
import { allLines } from './window.ts';

export const NAME = 'pt200';
const SAVED_VERSION = 2;

interface Saved {
  state: State;
  memory: SavedPage;
  locked: (SavedLine | null)[];
  systemLine: SavedPage;
  host: SavedDecoder;
  typed: SavedDecoder;
}

/** Version 1 only counted what a copy was holding back. */
function fromVersion1({ state }: { state: State & { copyEndMatched?: number } }): void {
  state.copyHeld = END_OF_COPY.slice(0, state.copyEndMatched);
  delete state.copyEndMatched;
}

export class Pt200 implements Terminal {
  private readonly pt: Machine;
  private readonly host: Decoder;
  private readonly typed: Decoder;
  private readonly keyboard: Keyboard;
  private readonly view: View;
  /** The screen, until anything happens. */
  private shown: Screen | undefined;

  readonly trust: TerminalTrust = {
    memory: () => [...allLines(this.pt), ...this.pt.systemLine.lines],
    oddModes: () => unshownModes(oddModes, { pt: this.pt, host: this.host }),
    restart: (normal) => {
      const { pt, host } = this;
      this.shown = undefined;
      host.cancel();
      this.typed.cancel();
      pt.state.copyHeld = '';
      if (pt.state.dsc) endStream(pt, pt.state.dsc);
      leaveModes(oddModes, { pt, host }, normal);
    },
    release: () => {
      this.pt.state.stopped = false;
      return true;
    },
  };

  readonly timers: Timers = {
    elapse: (ms) => {
      if (this.pt.state.slide) this.shown = undefined;
      runTimers(this.pt.state.timers, ms, (name) => name === 'slide' && nextSlideStep(this.pt));
    },
    nextDue: () => nextDue(this.pt.state.timers),
    busy: () => this.pt.state.slide !== null,
  };

  readonly flow: FlowQuirks = {
    standIns: () => (this.pt.state.modes.transparentData ? [] : undefined),
    ignoresIdleXoff: () => this.pt.state.modes.transparentData,
    ignoresBit7: () => !this.pt.eightBit,
    passesThrough: () => this.pt.state.copy === 'transparent',
  };

  constructor(settings: Settings, ports: Ports) {
    this.pt = new Machine(settings, ports);
    this.host = new Decoder(this.pt);
    this.typed = new Decoder(this.pt);
    this.keyboard = new Keyboard(this.pt, this.typed);
    this.view = new View(this.pt);
  }

  receive(bytes: Uint8Array): number {
    const { pt } = this;
    let i = 0;
    this.shown = undefined;
    while (i < bytes.length && !this.holding) {
      if (!pt.state.online) return bytes.length;
      const copying = pt.state.copy !== null;
      i = copying ? this.copy(bytes, i) : this.host.feed(bytes, i, bytes.length);
      pt.flushPrinter();
      if (copying !== (pt.state.copy !== null)) pt.ports.printer?.jobCommand?.(!copying);
    }
    return i;
  }

  key(event: KeyEvent): void {
    if (event.action === 'up') return;
    this.asOperator(() => {
      if (this.keyboard.press(delAsKey(event))) this.host.cancel();
    });
  }

  pointer(event: PointerEvent): void {
    if (event.action === 'up') this.asOperator(() => tap(this.pt, event));
  }

  nationalCharacters(): string {
    return nationalCharacters(this.pt.state.language);
  }

  printJobOpen(printer: Printer): boolean {
    return printer === this.pt.ports.printer && this.pt.state.copy !== null;
  }

  screen(): Screen {
    return (this.shown ??= this.view.screen());
  }

  reconfigure(settings: Settings): void {
    const { pt } = this;
    const { state } = pt;
    const [before, after] = [initialState(pt.settings), initialState(settings)];
    const resized = before.size !== after.size;
    pt.settings = settings;
    this.shown = undefined;
    if (before.modes.block !== after.modes.block) leaveSystemLine(pt);
    // DSC mode dictates the modes and the size, so changes to those wait until it ends.
    adoptChanges((state.dsc?.before ?? state).modes, before.modes, after.modes);
    adoptChanges(state, before, { ...after, modes: before.modes, size: before.size });
    state.online ||= state.dsc !== null;
    if (resized && state.dsc) state.dsc.before.size = after.size;
    else if (resized) setSize(pt, after.size);
    pt.selectTables();
  }

  save(withoutSecrets = false): SavedTerminal {
    const { state, memory, locked, systemLine } = this.pt;
    const saved: Saved = {
      state: structuredClone(withoutSecrets ? { ...state, lastCode: 0 } : state),
      memory: memory.save(withoutSecrets),
      locked: locked.map((line) => line?.save(withoutSecrets) ?? null),
      systemLine: systemLine.save(withoutSecrets),
      host: this.host.save(),
      typed: this.typed.save(),
    };
    return { terminal: NAME, version: SAVED_VERSION, state: saved };
  }

  restore(savedTerminal: SavedTerminal): void {
    const { pt } = this;
    const saved = openSaved(savedTerminal, NAME, SAVED_VERSION, [fromVersion1]) as Saved;
    Object.assign(pt, {
      state: saved.state,
      memory: Page.restore(saved.memory),
      locked: saved.locked.map((line) => line && Line.restore(line)),
      systemLine: Page.restore(saved.systemLine),
    });
    this.shown = undefined;
    this.host.restore(saved.host);
    this.typed.restore(saved.typed);
    pt.selectPage();
    pt.selectTables();
  }

  /** The host must wait: for the operator, for a soft scroll, or for the printer. */
  private get holding(): boolean {
    const { pt } = this;
    if (pt.printing || pt.state.copy) pt.printing = pt.ports.printer?.status() === 'busy';
    return pt.state.stopped || pt.state.slide !== null || pt.printing;
  }

  private copy(bytes: Uint8Array, start: number): number {
    const { pt } = this;
    let i = start;
    while (i < bytes.length && pt.state.copy && pt.state.online && !pt.state.slide) {
      const shown = pt.state.copy === 'shown';
      copyByte(pt, bytes[i]!);
      i = shown ? this.host.feed(bytes, i, i + 1) : i + 1;
    }
    return i;
  }

  private asOperator(act: () => void): void {
    const { pt } = this;
    this.shown = undefined;
    pt.fromKeyboard = true;
    act();
    pt.fromKeyboard = false;
    pt.flushPrinter();
  }
}
