// Where each key's code goes: to the host, to the screen, or nowhere while the keyboard is locked.

import { chars, DEL, DLE, SP, toBytes, XOFF, XON } from '../../terminal/controls.ts';
import type { KeyEvent } from '../../terminal/input.ts';
import { usText } from '../../terminal/us-layout.ts';
import { checkEntries } from './area-commands.ts';
import { SO_SI, Speller } from './charsets.ts';
import { codeOf, UPPER_HALF } from './code-tables.ts';
import type { Decoder } from './decoder.ts';
import { reset } from './device.ts';
import { sendAttention } from './dsc.ts';
import { logicalKey } from './key-table.ts';
import { augmentation, ss2, ss3, type Stroke, strokeFor, withEnterStandIn } from './keys.ts';
import type { Machine } from './machine.ts';
import { enter } from './text.ts';

const REPEAT_DELAY_MS = { short: 250, long: 600 };
const BELL_MARGIN = 8;
const PREEMPTIVE = [XON, XOFF, DLE];
const UNLOCK = '\x1b$G';
/** What works even under a hard lock. */
const RESCUES = ['reset', 'hardware-reset'];
/** The PC keys that are Clear and Stop, which work under a soft lock. */
const UNDER_SOFT_LOCK = ['F12', 'Pause'];
const NEVER_REPEATED = ['NumpadEnter', 'Pause', 'Insert', 'NumLock', 'PrintScreen', 'ScrollLock'];

export class Keyboard {
  constructor(
    private readonly pt: Machine,
    private readonly decoder: Decoder,
  ) {}

  /** Returns whether the key reset the terminal. */
  press(physical: KeyEvent): boolean {
    const { pt } = this;
    const { state } = pt;
    const event = withEnterStandIn(logicalKey(pt, physical));
    const stroke = strokeFor(event, state.modes.functionKeypad);
    // A PC's own Num Lock must not turn the numeric keypad off.
    const text = event.code.startsWith('Numpad') ? event.text || usText(event.code, false) : event.text;
    if ((!stroke && text === '') || !this.admits(event, stroke)) return false;
    pt.dismissError();
    if (event.code === 'F1' && !event.alt && state.modes.e2 && state.online) state.f1Light = !state.f1Light;
    if (event.code === 'F12' && !event.alt) this.decoder.cancel();
    if (stroke) this.route(stroke, event);
    else if (event.ctrl) this.control(text);
    else for (const character of text) this.character(character, event.alt);
    return pt.state !== state;
  }

  private admits(event: KeyEvent, stroke: Stroke | undefined): boolean {
    const { state } = this.pt;
    const [rate, delay = 'short'] = state.keyRepeat.split('-') as [string, 'short' | 'long' | undefined];
    if (event.action === 'repeat') {
      if (rate === 'off' || state.timers.repeat !== undefined || NEVER_REPEATED.includes(event.code)) return false;
      state.timers.repeat = Math.floor(1000 / Number(rate));
    } else state.timers.repeat = REPEAT_DELAY_MS[delay];
    if (state.hardLocked) return RESCUES.includes(stroke?.[1] ?? '') || (state.stopped && stroke?.[1] === 'stop');
    return !state.softLocked || (UNDER_SOFT_LOCK.includes(event.code) && (!event.alt || event.code === 'Pause'));
  }

  /** Typing goes to the screen and not to the host. */
  private get isLocal(): boolean {
    return this.pt.state.modes.block || !this.pt.state.online;
  }

  private act(text: string): void {
    const bytes = toBytes(text);
    for (let i = 0; i < bytes.length;) i = this.decoder.feed(bytes, i, bytes.length);
  }

  private route([route, text]: Stroke, event: KeyEvent): void {
    const { pt, isLocal } = this;
    const { modes } = pt.state;
    if (route === 'special') return this.special(text, event);
    if (route === 'function') {
      const terminated = modes.functionTermination && !modes.block && !text.startsWith('\x1b_');
      return pt.send(terminated ? `${text}\r` : text);
    }
    const sent = !isLocal && route !== 'local' && (route !== 'cursor' || modes.sendCursorKeys);
    if (sent) pt.send(text);
    if (!sent || route === 'both' || (route === 'typed' && !modes.noLocalEcho)) this.act(text);
    // The host's message stays through its own unlock, but not through the operator's.
    if (text === UNLOCK) pt.state.message = '';
  }

  private control(text: string): void {
    const code = text === ' ' || text === '2' ? 0 : text.toUpperCase().charCodeAt(0) ^ 0x40;
    if (code >= SP && code !== DEL) return;
    if (PREEMPTIVE.includes(code) && !this.pt.state.modes.transparentData) this.pt.preempt(code);
    else this.type(String.fromCharCode(code));
  }

  private type(text: string): void {
    const { pt } = this;
    if (text === '\x1b' && pt.state.escapeDisabled && !this.isLocal) return pt.fail('ESC DISABLED');
    if (!this.isLocal) pt.send(text);
    if (this.isLocal || !pt.state.modes.noLocalEcho) this.act(text);
  }

  /** @param charSet With the Char Set key, which gives the upper half. */
  private character(character: string, charSet: boolean): void {
    const { pt } = this;
    const { state } = pt;
    const latin1 = character.charCodeAt(0);
    if (latin1 < SP || latin1 > 0xff || (latin1 >= DEL && latin1 < 0xa0)) return pt.ports.bell();
    const byte = pt.tables.bytes[codeOf(character)]! | (charSet ? UPPER_HALF : 0);
    if (state.marginBell && state.cursor.col === pt.page.cols - BELL_MARGIN - 1) pt.ports.bell();
    if (byte < UPPER_HALF || pt.eightBit) return this.type(String.fromCharCode(byte));
    const code = pt.tables.alternate[byte]!;
    const speller = new Speller(pt, SO_SI, state.shift);
    if (!this.isLocal) pt.send(speller.select(byte) + chars(speller.narrow(byte)) + speller.finish(state.shift));
    if (this.isLocal || !state.modes.noLocalEcho) enter(pt, code);
  }

  private enterKey(event: KeyEvent): void {
    const { pt } = this;
    const { modes, dsc } = pt.state;
    if (modes.e2) this.route(ss2('efgh')[augmentation(event)]!, event);
    else if (event.ctrl) return;
    else if (!modes.block) this.special('return', event);
    else if (dsc) sendAttention(pt, event.shift ? '\x1b=' : '\x1bS');
    else if (event.shift) pt.send('\x1b=');
    else checkEntries(pt);
  }

  private special(name: string, event: KeyEvent): void {
    const { pt } = this;
    const { state } = pt;
    const { modes, dsc } = state;
    switch (name) {
      case 'enter':
        return this.enterKey(event);
      case 'return':
        return this.type(modes.autoLineFeed ? '\r\n' : '\r');
      case 'escape':
        return this.type('\x1b');
      case 'insert':
        return this.route(['both', modes.insert ? '\x1b[4l' : '\x1b[4h'], event);
      case 'num-lock':
        return this.route(['both', modes.functionKeypad ? '\x1b[>10l' : '\x1b[>10h'], event);
      case 'scroll-lock':
        return dsc ? this.act('\x1b$d') : this.route(ss2('1')[0]!, event);
      case 'unlabeled':
        return dsc ? undefined : this.route(ss2('5')[0]!, event);
      case 'select':
        return dsc ? this.act('\x1b$e') : undefined;
      case 'set-up-shift':
      case 'set-up-ctrl':
        return dsc ? this.route(ss3(event.ctrl ? '~' : '}')[0]!, event) : undefined;
      case 'bottom-line':
        return void (state.systemLineShown = !state.systemLineShown);
      case 'online':
        return void (state.online = !state.online || dsc !== null);
      case 'stop':
        state.stopped = !state.stopped;
        return pt.preempt(state.stopped ? XOFF : XON);
      case 'break':
        return pt.preempt(DLE);
      case 'line-break':
        return pt.ports.sendBreak();
      default:
        if (state.stopped) pt.preempt(XON);
        return name === 'reset' ? reset(pt) : pt.powerOn();
    }
  }
}
