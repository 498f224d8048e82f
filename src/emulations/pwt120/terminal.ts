// The PWT 120 as a `Terminal`: routes the host's bytes by framing, and composes the screen.

import type { KeyEvent, PointerEvent } from '../../terminal/input.ts';
import { leaveModes, unshownModes } from '../../terminal/odd-modes.ts';
import type { Ports } from '../../terminal/ports.ts';
import { adoptChanges } from '../../terminal/reconfigure.ts';
import type { Screen } from '../../terminal/screen.ts';
import {
  openSaved,
  type SavedTerminal,
  type Terminal,
  type TerminalEvents,
  type TerminalTrust,
  type Timers,
} from '../../terminal/terminal.ts';
import { nextDue, runTimers } from '../../terminal/timers.ts';
import { nationalCharacters } from './code-tables.ts';
import { Display, type SavedDisplay } from './display.ts';
import { moveToField } from './entry.ts';
import { FrameReader, type SavedFrameReader } from './frames.ts';
import { continueText } from './host-text.ts';
import { pressKey } from './keyboard.ts';
import { Machine } from './machine.ts';
import { ENTRY, NUMERIC_ONLY } from './marks.ts';
import { oddModes } from './odd-modes.ts';
import { takeFrame } from './polled-line.ts';
import { feedPrinter, printerIsBackedUp } from './printing.ts';
import { forgetPrint, hangUp, hasMessage, withdrawMessages } from './replies.ts';
import type { Settings } from './settings.ts';
import { idleStation, initialState, newText, type State } from './state.ts';
import { StatusLine } from './status-line.ts';
import { powerOn, storeParameters } from './stored-parameters.ts';
import { UnframedReader } from './unframed.ts';
import { COLOUR_PALETTE, GREY_PALETTE, View } from './view.ts';

export const NAME = 'pwt120';
const SAVED_VERSION = 2;
const KEY_CLICK: Record<string, boolean> = { ON: true, OF: false };

interface Saved {
  state: State;
  displays: [SavedDisplay, SavedDisplay];
  controlPage: SavedDisplay | null;
  frame: SavedFrameReader;
}

/**
 * Text for the host or the printer may hold a hidden field, and a key must not act long after it was pressed.
 * The operator is left free to send either again.
 */
function forgetMessages(state: State, settings: Settings): void {
  state.printJobs = [];
  state.timers.disconnect = undefined;
  if (state.text.rest !== undefined) {
    // The host repeats a text that is not acknowledged.
    Object.assign(state.stations[state.text.screen]!, { acknowledgementDue: false, locked: false });
    state.text = newText(state.text.screen);
  }
  for (const station of state.stations) {
    withdrawMessages(station, settings);
    forgetPrint(station);
  }
}

/** Version 1 kept nothing by which to know a repeated print. */
function fromVersion1(saved: Saved): void {
  saved.state.hostPolls = false;
  saved.state.stations.forEach(forgetPrint);
}

export class Pwt120 implements Terminal {
  private readonly pwt: Machine;
  private readonly frames = new FrameReader(
    (frame, length) => takeFrame(this.pwt, frame, length),
    () => this.busy(),
  );
  private readonly unframed = new UnframedReader();
  private readonly status = new StatusLine();
  private view: View;

  readonly trust: TerminalTrust = {
    memory: () => this.pwt.displays.flatMap(({ page }) => page.lines),
    oddModes: () => unshownModes(oddModes, this.pwt),
    restart: (normal) => {
      const { pwt } = this;
      const { state } = pwt;
      this.frames.restore({ phase: 'hunting', content: '' });
      forgetMessages(state, pwt.settings);
      Object.assign(state, { text: newText(state.text.screen), fccKeys: null });
      state.timers.polled = undefined;
      leaveModes(oddModes, pwt, normal);
    },
    waiting: () => this.pwt.state.stations.some(hasMessage),
    withdraw: () => this.pwt.state.stations.filter((each) => withdrawMessages(each, this.pwt.settings)).length > 0,
  };

  readonly timers: Timers = {
    elapse: (ms) => {
      feedPrinter(this.pwt);
      runTimers(this.pwt.state.timers, ms, (name) => name !== 'polled' && hangUp(this.pwt));
      continueText(this.pwt);
    },
    nextDue: () => (this.busy() ? 0 : nextDue(this.pwt.state.timers)),
    busy: () => this.busy(),
  };

  readonly events: TerminalEvents = {
    catchingUp: (open) => {
      const { pwt } = this;
      const answer = pwt.lastAnswer;
      pwt.catchingUp = open;
      if (open) return;
      pwt.lastAnswer = undefined;
      // Even the start of another frame means that the host has stopped waiting.
      if (this.frames.idle) answer?.();
    },
    oneRequest: (open) => {
      if (this.pwt.ports.framing === 'none') this.unframed.oneRequest(this.pwt, open);
    },
  };

  constructor(settings: Settings, ports: Ports) {
    this.pwt = new Machine(settings, ports);
    this.view = new View(settings);
    powerOn(this.pwt);
  }

  receive(bytes: Uint8Array): number {
    const { pwt } = this;
    feedPrinter(pwt);
    if (pwt.ports.framing === 'line') return this.busy() ? 0 : this.frames.feed(bytes, pwt.settings.parity);
    if (printerIsBackedUp(pwt)) return 0;
    this.unframed.take(pwt, bytes);
    return bytes.length;
  }

  key(event: KeyEvent): void {
    pressKey(this.pwt, event);
  }

  pointer(event: PointerEvent): void {
    const { pwt } = this;
    if (event.action === 'up' && !this.locked && pwt.state.fccKeys === null) moveToField(pwt.shown, event);
  }

  nationalCharacters(): string {
    return nationalCharacters(this.pwt.settings.character_set);
  }

  reconfigure(settings: Settings): void {
    const { pwt } = this;
    const { hangUpAfter } = pwt.state.inForce;
    adoptChanges(pwt.state, initialState(pwt.settings), initialState(settings));
    pwt.settings = settings;
    if (pwt.state.inForce.hangUpAfter !== hangUpAfter) pwt.noteActivity();
    pwt.controlPage = null;
    this.view = new View(settings);
    this.fitToSettings();
    storeParameters(pwt);
  }

  screen(): Screen {
    const { pwt, view } = this;
    const { shown } = pwt;
    view.show(shown);
    const { coloured } = view;
    return {
      lines: view.lines,
      cols: shown.cols,
      status: this.status.current(pwt),
      sources: shown.page.lines,
      cursor: { row: shown.row, col: shown.col, shape: 'block', blinks: true },
      palette: coloured ? COLOUR_PALETTE : GREY_PALETTE,
      monochrome: !coloured,
      blinkLook: 'dim',
      numericField: (shown.fieldAt().mark & ENTRY) === NUMERIC_ONLY,
      keyClick: KEY_CLICK[pwt.state.parameters.KK],
      locked: this.locked,
    };
  }

  save(withoutSecrets = false): SavedTerminal {
    const { state, displays, controlPage } = this.pwt;
    const saved: Saved = {
      state: structuredClone(state),
      displays: [displays[0].save(withoutSecrets), displays[1].save(withoutSecrets)],
      controlPage: controlPage?.save(false) ?? null,
      frame: this.frames.save(withoutSecrets),
    };
    if (withoutSecrets) forgetMessages(saved.state, this.pwt.settings);
    return { terminal: NAME, version: SAVED_VERSION, state: saved };
  }

  restore(saved: SavedTerminal): void {
    const { state, displays, controlPage, frame } = openSaved(saved, NAME, SAVED_VERSION, [fromVersion1]) as Saved;
    const { pwt } = this;
    pwt.displays = [Display.restore(displays[0]), Display.restore(displays[1])];
    pwt.controlPage = controlPage && Display.restore(controlPage);
    pwt.state = state;
    this.frames.restore(frame);
    this.fitToSettings();
  }

  private get locked(): boolean {
    return this.pwt.shownStation.locked && !this.pwt.controlPage;
  }

  private busy(): boolean {
    return this.pwt.state.text.rest !== undefined;
  }

  /** The width and the number of screens are the operator's, whatever they were when the text arrived. */
  private fitToSettings(): void {
    const { pwt } = this;
    const { state } = pwt;
    const cols = Number(pwt.settings.columns);
    if (pwt.displays[0].cols !== cols) {
      pwt.displays = [pwt.displays[0].resized(cols), pwt.displays[1].resized(cols)];
      pwt.controlPage = null;
    }
    if (pwt.screenCount > 1) return;
    state.shownScreen = state.lastSpeaker = state.text.screen = 0;
    state.stations[1] = idleStation();
  }
}
