// One session: routes its host's bytes to the right decoder, runs its macros and timers, and saves it.

import { type AnsiHandler, AnsiParser, type SavedParser } from '../../terminal/ansi-parser.ts';
import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { toBytes, toText } from '../../terminal/controls.ts';
import { Page, type SavedPage } from '../../terminal/page.ts';
import { nextDue, runTimers } from '../../terminal/timers.ts';
import { nextSlideStep } from '../../terminal/sliding.ts';
import { mapCharsets } from './charsets.ts';
import { ansiCommands } from './commands.ts';
import { type Chassis, type Command, Machine } from './machine.ts';
import { feedController, printersTurn, waitsForPrinter } from './printing.ts';
import { powerUp } from './resets.ts';
import { hearLoopback, nextLoopback } from './self-test.ts';
import { adoptSettings } from './set-up.ts';
import type { Settings } from './settings.ts';
import { feedPcSet, showControls } from './shown-controls.ts';
import type { State } from './state.ts';
import { print } from './text.ts';
import { sendNext } from './transmit.ts';
import { feedVt52 } from './vt52.ts';

const TIMERS = { slide: nextSlideStep, transmit: sendNext, macroRest: () => undefined, loopback: nextLoopback };
/** A macro is turned into bytes a little at a time, because decoding may stop after any of them. */
const MACRO_SLICE = 64;
/** Macros rest for a moment after this many bytes, so that a short command cannot shut out keys and frames. */
const MACRO_RUN = 1024;
const MACRO_REST_MS = 1;
const STRING_TERMINATOR = '\\';

export interface SavedSession {
  state: State;
  pages: SavedPage[];
  spareLines: SavedPage;
  statusPage: SavedPage;
  parser: SavedParser;
}

export class Session implements AnsiHandler {
  readonly vt: Machine;
  private readonly parser = new AnsiParser(this);

  constructor(settings: Settings, chassis: Chassis) {
    this.vt = new Machine(settings, chassis, () => this.parser.stop());
    powerUp(this.vt);
  }

  /** No byte is a control that could start an SSU command. */
  get transparent(): boolean {
    const { printerController, pcSet, pcTerm } = this.vt.state;
    return printerController !== null || pcSet !== null || pcTerm;
  }

  get inString(): boolean {
    return this.parser.inString;
  }

  /** It is taking its time, and will go on by itself. */
  get busy(): boolean {
    const { slide, timers, outbox } = this.vt.state;
    return slide !== null || timers.macroRest !== undefined || outbox !== '' || printersTurn(this.vt);
  }

  get nextDue(): number {
    return printersTurn(this.vt) ? 0 : nextDue(this.vt.state.timers);
  }

  /** Returns how many it took. */
  receive(bytes: Uint8Array): number {
    if (this.vt.state.loopback && hearLoopback(this.vt, 'line', toText(bytes))) return bytes.length;
    let i = 0;
    while (this.runMacros() && i < bytes.length) i = this.decode(bytes, i);
    return i;
  }

  /** What the operator typed, which is shown even while the host is being made to wait. */
  echo(text: string): void {
    const bytes = toBytes(text);
    for (let i = 0; i < bytes.length && this.vt.state.printerController === null;) i = this.decode(bytes, i);
  }

  elapse(ms: number): void {
    runTimers(this.vt.state.timers, ms, (name) => TIMERS[name](this.vt));
    this.runMacros();
  }

  /** Gives up whatever is half received or half sent, and unlocks the keyboard. */
  clearCommunications(): void {
    const { state } = this.vt;
    this.dropCommand();
    Object.assign(state, { printerController: null, outbox: '' });
    state.modes.keyboardLocked = false;
  }

  /** Gives up whatever is half received or half obeyed. */
  dropCommand(): void {
    const { state } = this.vt;
    this.parser.cancel();
    Object.assign(state, {
      vt52Command: null,
      pcEscape: false,
      macroStack: [],
      queuedPrint: null,
      awaitingPrinter: false,
    });
    state.printerController &&= '';
  }

  reconfigure(settings: Settings): void {
    const { mode, display_controls } = this.vt.settings;
    if (mode !== settings.mode || display_controls !== settings.display_controls) this.parser.cancel();
    adoptSettings(this.vt, settings);
  }

  save(withoutSecrets: boolean): SavedSession {
    const { pages, spareLines, statusPage } = this.vt;
    const state = structuredClone(this.vt.state);
    if (withoutSecrets) {
      Object.assign(state, { outbox: '', lastGlyph: 0 });
      state.keyboard.compose = null;
    }
    return {
      state,
      pages: pages.map((page) => page.save(withoutSecrets)),
      spareLines: new Page(spareLines).save(withoutSecrets),
      statusPage: statusPage.save(withoutSecrets),
      parser: this.parser.save(),
    };
  }

  restore({ state, pages, spareLines, statusPage, parser }: SavedSession): void {
    const { vt } = this;
    vt.state = state;
    vt.pages = pages.map((page) => Page.restore(page));
    vt.spareLines = Page.restore(spareLines).lines;
    vt.statusPage = Page.restore(statusPage);
    vt.findDisplay();
    mapCharsets(vt);
    this.parser.restore(parser);
  }

  print(bytes: Uint8Array, start: number, end: number): number {
    return print(this.vt, bytes, start, end);
  }

  execute(code: number): void {
    ansiCommands.forControl(code)?.run(this.vt, this.parser.sequence);
  }

  escape(sequence: Sequence): void {
    const command = ansiCommands.forEscape(sequence);
    // The end of a string that the parser has skipped is no command.
    if (command || sequence.name !== STRING_TERMINATOR) this.run('ESC', command, sequence);
  }

  control(sequence: Sequence): void {
    this.run('CSI', ansiCommands.forControlSequence(sequence), sequence);
  }

  deviceControl(sequence: Sequence): void {
    this.run('DCS', ansiCommands.forDeviceControl(sequence), sequence);
  }

  private run(introducer: string, command: Command | undefined, sequence: Sequence): void {
    if (!command) this.vt.chassis.unrecognised(`${introducer} ${sequence.name}`);
    else if ((command.level ?? 1) <= this.vt.state.level) command.run(this.vt, sequence);
  }

  /** Reads what is left of any running macros. Returns whether the session is then free for the host's next byte. */
  private runMacros(): boolean {
    const { vt } = this;
    for (;;) {
      const { macroStack, held, slide, timers } = vt.state;
      if (waitsForPrinter(vt) || held || slide || timers.macroRest !== undefined || !vt.settings.on_line) return false;
      const depth = macroStack.length - 1;
      const text = macroStack[depth];
      if (text === undefined) return true;
      // A finished macro stays on the stack until any that it invoked last have finished, so that they count as nested.
      if (text === '') macroStack.pop();
      else macroStack[depth] = this.readMacro(text);
    }
  }

  /** Returns what is left of it. */
  private readMacro(text: string): string {
    const taken = this.decode(toBytes(text.slice(0, MACRO_SLICE)), 0);
    const { state } = this.vt;
    state.macroRun += taken;
    if (state.macroRun >= MACRO_RUN) {
      state.macroRun = 0;
      state.timers.macroRest = MACRO_REST_MS;
    }
    return text.slice(taken);
  }

  /** Takes at least one byte, and returns where it stopped. */
  private decode(bytes: Uint8Array, start: number): number {
    const { vt, parser } = this;
    const { state } = vt;
    state.testResult = null;
    if (state.printerController !== null) return feedController(vt, bytes, start);
    if (state.modes.displayControls) {
      showControls(vt, bytes[start]!);
      return start + 1;
    }
    if (!state.modes.ansi) return feedVt52(vt, bytes, start, (code) => this.execute(code));
    parser.mask = vt.eightBit ? 0xff : 0x7f;
    return state.pcSet ? feedPcSet(vt, state.pcSet, parser, bytes, start) : parser.feed(bytes, start, bytes.length);
  }
}
