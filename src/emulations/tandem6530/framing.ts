// The line side of reception: mode switches, and in block mode the blocks, their checks and the host's requests.
// On a wire a block is obeyed only once its LRC has proved it. Over telnet, and without framing, text goes straight on.

import { ACK, chars, ENQ, EOT, ETX, NAK, SOH, SP, STX, toBytes, toText } from '../../terminal/controls.ts';
import { TURN } from './command.ts';
import { decode, endOfBlock, takesAnyByte } from './decoder.ts';
import { continuesHeader, isWholeKey } from './header.ts';
import type { Machine } from './machine.ts';
import { switchMode } from './modes.ts';
import { stopTiming } from './response-time.ts';
import type { Mode } from './state.ts';
import { hostAcknowledges, hostReads, hostRejects } from './transmit.ts';

/** A longer block is answered with NAK. */
const MAX_BLOCK = 32_768;
/** A costly block rests for this long after each turn, so that it cannot shut out keys and frames. */
const REST_MS = 1;
const LINE_CONTROLS = [SOH, STX, ETX, EOT, ENQ, ACK, NAK].reduce((bits, code) => bits | (1 << code), 0);
const MODES: Partial<Record<string, Mode>> = { B: 'block', C: 'conversational' };

/** How many bytes are collected singly before the fast path is tried again. */
const BYTEWISE = 16;
const EACH_BYTE = 0x01010101;

/** Only such a byte borrows, and so gains a top bit that it did not have. */
const hasByteBelow = (word: number, limit: number): boolean =>
  ((word - Math.imul(limit, EACH_BYTE)) & ~word & (EACH_BYTE << 7)) !== 0;

export interface SavedBlock {
  text: string;
  proved: boolean;
}

export class Receiver {
  private readonly block = new Uint8Array(MAX_BLOCK + 1);
  private readonly words = new DataView(this.block.buffer);
  private length = 0;
  /** How much of a proved block has been obeyed; -1 if there is none in hand. */
  private obeyed = -1;

  constructor(private readonly t: Machine) {}

  receive(bytes: Uint8Array): number {
    const { t } = this;
    let at = 0;
    while (this.resume() && at < bytes.length) {
      const { line } = t.state;
      const code = bytes[at]! & t.mask;
      const checked = t.inBlockMode && t.onWire;
      if (line.phase === 'text') at = line.opener === SOH ? at + this.takeHeader(code) : this.collect(bytes, at);
      else if (line.phase !== 'idle') {
        this.endBlock(code);
        at++;
      } else if (code <= NAK && (LINE_CONTROLS >> code) & 1 && (checked || !takesAnyByte(t))) {
        this.lineControl(code);
        at++;
      } else if (checked && !t.settings.unframed_text) at++;
      else {
        stopTiming(t, 'data');
        const end = decode(t, bytes, at, bytes.length, LINE_CONTROLS);
        if (end === at) break;
        at = end;
      }
    }
    return at;
  }

  /** Goes on with a block that a rest, a delay, a program or a printer held up. Returns whether more can be taken. */
  resume(): boolean {
    const { t } = this;
    if (this.obeyed >= 0) {
      this.obeyed = decode(t, this.block, this.obeyed, this.length, 0, TURN);
      if (this.obeyed < this.length) {
        if (t.effort >= TURN && t.state.waitingFor === null)
          Object.assign(t.state, { waitingFor: 'rest', delayMs: REST_MS });
        return false;
      }
      this.obeyed = -1;
      endOfBlock(t);
    }
    return t.state.waitingFor === null;
  }

  /** Forgets the rest of a block that was held up. */
  flush(): void {
    this.obeyed = -1;
  }

  save(): SavedBlock {
    const proved = this.obeyed >= 0;
    const length = proved || this.t.state.line.phase !== 'idle' ? this.length : 0;
    return { text: toText(this.block.subarray(Math.max(this.obeyed, 0), length)), proved };
  }

  restore({ text, proved }: SavedBlock): void {
    this.block.set(toBytes(text));
    this.length = text.length;
    this.obeyed = proved ? 0 : -1;
  }

  private lineControl(code: number): void {
    const { t } = this;
    const { line } = t.state;
    if (code === SOH || (code === STX && t.inBlockMode && t.onWire)) {
      Object.assign(line, { phase: 'text', opener: code, lrc: 0, reading: false });
      this.length = 0;
    } else if (!t.inBlockMode) return;
    else if (code === ETX) {
      line.phase = 'unchecked';
      this.length = 0;
    } else if (code === EOT) Object.assign(line, { reading: false, unacknowledged: '', hostSequence: -1 });
    else if (code === ENQ) hostReads(t);
    else if (code === ACK) hostAcknowledges(t);
    else if (code === NAK) hostRejects(t);
  }

  /** Returns how many bytes it took. SOH must not swallow what follows it while it waits for an ETX that never comes. */
  private takeHeader(code: number): 0 | 1 {
    const { t, block, length } = this;
    const { line } = t.state;
    line.lrc ^= code;
    if (code === ETX) line.phase = 'check';
    else if (code >= SP && (length === 0 || (t.inBlockMode && continuesHeader(block[0]!, length, code)))) {
      if (length <= MAX_BLOCK) block[this.length++] = code;
      if (isWholeKey(block[0]!, this.length)) line.phase = 'idle';
    } else {
      line.phase = 'idle';
      // In block mode a control ends an echo, which would spoil the form. Anything else was text.
      if (code >= SP || !t.inBlockMode) this.receive(block.slice(0, length));
      return 0;
    }
    return 1;
  }

  private collect(bytes: Uint8Array, from: number): number {
    const { t, block } = this;
    const { mask } = t;
    const { line } = t.state;
    const to = bytes.length;
    let at = from;
    while (at < to) {
      at = this.collectWords(bytes, at, to);
      for (const end = Math.min(at + BYTEWISE, to); at < end;) {
        const code = bytes[at++]! & mask;
        line.lrc ^= code;
        if (code === ETX || code === EOT) {
          line.phase = code === ETX ? 'check' : 'idle';
          return at;
        }
        if (this.length <= MAX_BLOCK) block[this.length++] = code;
      }
    }
    return at;
  }

  /** The fast path: takes four bytes at a time, while none is as low as ETX or EOT. Returns where it stopped. */
  private collectWords(bytes: Uint8Array, from: number, to: number): number {
    const { words, length } = this;
    const most = Math.min(to - from, MAX_BLOCK - length);
    if (most < BYTEWISE) return from;
    const source = new DataView(bytes.buffer, bytes.byteOffset + from, most);
    const mask = Math.imul(this.t.mask, EACH_BYTE);
    let lrc = 0;
    let count = 0;
    for (; count + 4 <= most; count += 4) {
      const word = source.getInt32(count, true) & mask;
      if (hasByteBelow(word, ENQ)) break;
      words.setInt32(length + count, word, true);
      lrc ^= word;
    }
    this.length += count;
    this.t.state.line.lrc ^= (lrc ^ (lrc >> 8) ^ (lrc >> 16) ^ (lrc >> 24)) & 0xff;
    return from + count;
  }

  /** The byte after ETX is the LRC, whatever control it may look like. */
  private endBlock(lrc: number): void {
    const { t, block, length } = this;
    const { line } = t.state;
    const unchecked = line.phase === 'unchecked';
    line.phase = 'idle';
    if (unchecked) return endOfBlock(t);
    if (t.onWire && (lrc !== line.lrc || length > MAX_BLOCK)) return t.send(chars(NAK));
    if (line.opener === SOH) return this.switchMode();
    t.send(chars(ACK));
    stopTiming(t, 'data');
    const numbered = t.settings.sequence_byte === 'both-ways' && length > 0;
    // The same number again means that the host missed the ACK.
    if (numbered && block[0] === line.hostSequence) return;
    if (numbered) line.hostSequence = block[0]!;
    this.obeyed = Number(numbered);
  }

  private switchMode(): void {
    const { t } = this;
    const header = toText(this.block.subarray(0, Math.min(this.length, 2)));
    const mode = MODES[header];
    if (t.onWire) t.send(chars(mode ? ACK : NAK));
    if (mode) switchMode(t, mode);
    else t.ports.unrecognised(`SOH ${header}`);
  }
}
