// The Intecolor as a `Terminal`: routes the host's bytes to the right decoder, and composes the screen.

import { AnsiParser, type SavedParser } from '../../terminal/ansi-parser.ts';
import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { escapeKey } from '../../terminal/byte-commands.ts';
import { ACK, DLE, ESC, ETX, GS, NUL, RS, SP, US } from '../../terminal/controls.ts';
import type { SoftGlyphs } from '../../terminal/glyphs.ts';
import type { KeyEvent, PointerEvent } from '../../terminal/input.ts';
import { leaveModes, unshownModes } from '../../terminal/odd-modes.ts';
import { Page, type SavedPage } from '../../terminal/page.ts';
import { PixelPlane, type SavedPixelPlane } from '../../terminal/pixel-plane.ts';
import type { Ports } from '../../terminal/ports.ts';
import { adoptChanges } from '../../terminal/reconfigure.ts';
import type { Screen } from '../../terminal/screen.ts';
import {
  openSaved,
  type SavedTerminal,
  type Terminal,
  type TerminalTrust,
  type Timers,
} from '../../terminal/terminal.ts';
import { nextDue, runTimers } from '../../terminal/timers.ts';
import { feedBlock } from './block.ts';
import { COLS, PALETTE, WHITE_ON_BLACK } from './cells.ts';
import { softGlyphs, spreadCharset } from './charsets.ts';
import { alphaCommands, ansiCommands } from './commands.ts';
import { LAST_VISIBLE_X, positionVisible } from './cursor.ts';
import { feedFastscreen } from './fastscreen.ts';
import { sendNextSlowCode } from './function-keys.ts';
import { awaitsRawByte, endNumber, feedGraphics, GraphicsView } from './graphics/mode.ts';
import { pressKey } from './keyboard.ts';
import { active, continuousPick, cursors, endTouch, touch } from './locator.ts';
import { type ExtendedCommand, Machine } from './machine.ts';
import { fromVersion1 } from './migration.ts';
import { oddModes } from './odd-modes.ts';
import { dropHalfPoint, feedPlot, feedPlotRun, toggleBlock } from './plot.ts';
import { awaitsPrinter } from './printing.ts';
import { MAX_PROGRAMMED } from './programmed-keys.ts';
import { fieldCommands, leaveForm, writeInField } from './protect.ts';
import type { Settings } from './settings.ts';
import { initialState, leaveBlindAndColourPad, type State } from './state.ts';
import { monitorByte, setCci, writeCharacter, writeRun } from './text.ts';

export const NAME = 'intecolor';
const SAVED_VERSION = 2;
const CSI_BYTE = '['.charCodeAt(0);
const SCS_BYTE = '('.charCodeAt(0);
const COLOUR_CODES = Array.from({ length: 8 }, (_, colour) => DLE + colour);
/** Padding, and the commands that only change how text looks. */
const KEEP_INSERTING = new Set([NUL, ACK, GS, RS, US, ...COLOUR_CODES]);
const TIMERS = { continuousPick, slowKey: sendNextSlowCode };

interface Saved {
  state: State;
  pages: SavedPage[];
  planes: (SavedPixelPlane | null)[];
  parser: SavedParser;
}

export class Intecolor implements Terminal {
  private readonly isc: Machine;
  private readonly parser: AnsiParser;
  private readonly graphics = new GraphicsView();
  private softGlyphs: SoftGlyphs;

  readonly trust: TerminalTrust = {
    memory: () => [
      ...this.isc.pages.flatMap(({ lines }) => lines),
      ...this.isc.planes.filter((plane) => plane !== null),
    ],
    oddModes: () => unshownModes(oddModes, this.isc),
    // Its prints are pictures of the real screen, which a copy cannot make.
    release: () => {
      this.isc.state.held = false;
      return false;
    },
    restart: (normal) => {
      const { state } = this.isc;
      this.parser.cancel();
      Object.assign(state, { escaped: false, pending: null, inserting: false });
      Object.assign(state.graphics, { command: '', args: [], number: '', polygon: null });
      state.fastscreen.line = '';
      dropHalfPoint(state.plot);
      const left = leaveModes(oddModes, this.isc, normal);
      // Meanwhile the host's addresses and data may have been taken for colours.
      if (left.some(({ hinders }) => hinders === 'text')) state.visible.cci = WHITE_ON_BLACK;
    },
    withdraw: () => {
      endTouch(this.isc);
      return this.isc.state.keyboard.queue.splice(0).length > 0;
    },
  };

  readonly timers: Timers = {
    elapse: (ms) => runTimers(this.isc.state.timers, ms, (name) => TIMERS[name](this.isc)),
    nextDue: () => nextDue(this.isc.state.timers),
  };

  constructor(settings: Settings, ports: Ports) {
    const isc = (this.isc = new Machine(settings, ports, (code) => this.take(code)));
    this.softGlyphs = softGlyphs(ports.fonts);
    const run = (command: ExtendedCommand | undefined, introducer: string, sequence: Sequence): void =>
      command ? command.run(isc, sequence) : ports.unrecognised(introducer + sequence.name);
    this.parser = new AnsiParser(
      {
        escape: (sequence) => run(ansiCommands.forEscape(sequence), '\x1b', sequence),
        control: (sequence) => run(ansiCommands.forControlSequence(sequence), '\x1b[', sequence),
      },
      { maxParameters: 1 + MAX_PROGRAMMED },
    );
    this.parser.mask = 0x7f;
  }

  receive(bytes: Uint8Array): number {
    const { isc } = this;
    if (isc.state.held) return 0;
    let at = 0;
    while (at < bytes.length && !awaitsPrinter(isc)) {
      const end = this.takeSeveral(bytes, at);
      if (end > at) at = end;
      else this.take(bytes[at++]!);
    }
    return at;
  }

  key(event: KeyEvent): void {
    pressKey(this.isc, event);
  }

  pointer(event: PointerEvent): void {
    touch(this.isc, event);
  }

  reconfigure(settings: Settings): void {
    const { isc } = this;
    const { state } = isc;
    adoptChanges(state, initialState(isc.settings), initialState(settings));
    isc.settings = settings;
    state.held &&= settings.hold_screen;
    if ((state.mode === 'graphics' || state.mode === 'fastscreen') && !settings[state.mode]) state.mode = 'alpha';
    if (!settings.protect_mode) leaveForm(isc);
    spreadCharset(isc);
    this.softGlyphs = softGlyphs(isc.ports.fonts);
  }

  screen(): Screen {
    const { isc } = this;
    const { displayedPage, keyboard, setUpLocked, held } = isc.state;
    return {
      lines: isc.pages[displayedPage]!.lines,
      cols: COLS,
      ...cursors(isc),
      palette: PALETTE,
      blinkLook: 'black',
      graphics: this.graphics.current(isc),
      softGlyphs: this.softGlyphs,
      locked: keyboard.locked,
      setUpLocked,
      held,
      locating: active(isc),
    };
  }

  save(withoutSecrets = false): SavedTerminal {
    const { pages, planes } = this.isc;
    const state = structuredClone(this.isc.state);
    if (withoutSecrets) {
      // The rest of a half-sent key must not reach the host after a restart.
      Object.assign(state.keyboard, { queue: [], altDigits: '' });
      delete state.timers.slowKey;
    }
    const saved: Saved = {
      state,
      pages: pages.map((page) => page.save()),
      planes: planes.map((plane) => plane?.save() ?? null),
      parser: this.parser.save(),
    };
    return { terminal: NAME, version: SAVED_VERSION, state: saved };
  }

  restore(saved: SavedTerminal): void {
    const { state, pages, planes, parser } = openSaved(saved, NAME, SAVED_VERSION, [fromVersion1]) as Saved;
    this.isc.state = state;
    this.isc.pages = pages.map((page) => Page.restore(page));
    this.isc.planes = planes.map((plane) => plane && PixelPlane.restore(plane));
    this.parser.restore(parser);
  }

  /** A short cut for most of what hosts send: text, its place and colours, and plots. Returns where it stopped. */
  private takeSeveral(bytes: Uint8Array, at: number): number {
    const { isc } = this;
    const { state } = isc;
    if (state.pending || state.escaped || !this.parser.idle || isc.settings.line_monitor) return at;
    if (state.mode === 'plot') return feedPlotRun(isc, bytes, at);
    if (state.mode !== 'alpha') return at;
    const code = bytes[at]! & 0x7f;
    if (code >= SP) return writeRun(isc, bytes, at);
    if (code === ACK && at + 1 < bytes.length) {
      setCci(isc, bytes[at + 1]!);
      return at + 2;
    }
    if (code === ETX && at + 2 < bytes.length && bytes[at + 1]! <= LAST_VISIBLE_X && !state.inserting) {
      positionVisible(isc, bytes[at + 1]!, bytes[at + 2]!);
      return at + 3;
    }
    return at;
  }

  /** Arguments and data are eight bits wide; commands and text drop bit 7. */
  private take(byte: number): void {
    const { isc } = this;
    const { state } = isc;
    const code = byte & 0x7f;
    if (isc.settings.line_monitor) monitorByte(isc, byte);
    else if (state.pending) {
      state.pending.args.push(byte);
      state.pending = alphaCommands.advance(isc, state.pending);
    } else if (state.escaped) this.takeEscape(code);
    else if (!this.parser.idle) this.takeAnsi(code);
    else if (state.mode === 'plot') feedPlot(isc, byte);
    else if (state.mode === 'block-receive') feedBlock(isc, byte);
    else if (code === ESC && !awaitsRawByte(isc)) state.escaped = true;
    else if (state.mode === 'graphics') feedGraphics(isc, byte);
    else if (state.mode === 'fastscreen') feedFastscreen(isc, code);
    // With bit 7 set, a colour code is a colour even on the colour pad.
    else if (state.colourPad && COLOUR_CODES.includes(byte)) toggleBlock(isc, byte - DLE);
    else this.takeAlpha(code);
  }

  private takeAlpha(code: number): void {
    const { isc } = this;
    const { state } = isc;
    const inForm = state.fillCharacter !== null;
    if (code < SP) {
      if (state.inserting && !KEEP_INSERTING.has(code)) state.inserting = false;
      const commands = inForm && fieldCommands.has(code) ? fieldCommands : alphaCommands;
      state.pending = commands.start(isc, code);
    } else if (state.blindMode) writeCharacter(isc, state.blind, code);
    else if (inForm) writeInField(isc, code);
    else writeCharacter(isc, state.visible, code);
  }

  private takeEscape(code: number): void {
    const { isc } = this;
    const { state } = isc;
    state.escaped = state.inserting = false;
    leaveBlindAndColourPad(state);
    if (state.mode === 'graphics') endNumber(isc);
    if (!isc.settings.strict_8001 && (code === CSI_BYTE || code === SCS_BYTE)) {
      this.parser.feed(Uint8Array.of(ESC, code), 0, 2);
      return;
    }
    // Where only the low five bits name the command, ESC j and ESC LF are both ESC J.
    const low = code & 0x1f;
    const exact = isc.settings.escape_byte === 'exact' && !isc.settings.strict_8001;
    const key = escapeKey(exact ? code : low === ESC ? ESC : low | 0x40);
    if (alphaCommands.has(key)) state.pending = alphaCommands.start(isc, key);
    else isc.ports.unrecognised(String.fromCharCode(ESC, code));
  }

  private takeAnsi(code: number): void {
    const { parser } = this;
    if (code === NUL) return;
    if (code >= SP) parser.feed(Uint8Array.of(code), 0, 1);
    else {
      // A control abandons the sequence: it may be ETX or STX, whose data is no part of it.
      parser.cancel();
      this.take(code);
    }
  }
}
