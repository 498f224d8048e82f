// Splits a byte stream into text, controls and sequences. It knows the syntax of ANSI X3.64 and no command.

import { appendByte, Sequence } from './ansi-sequence.ts';
import {
  Action,
  buildTransitions,
  DCS_DATA,
  DCS_ESCAPE,
  type Dialect,
  ESCAPE,
  GROUND,
  STRING_IGNORE,
} from './ansi-transitions.ts';

/** A longer control string is dropped whole. */
export const MAX_STRING_LENGTH = 16384;
/** Three bytes of `collected`. A sequence with more matches no command. */
const MAX_COLLECTED = (1 << 21) - 1;

export interface AnsiHandler {
  /**
   * The fast path. `bytes[start]` is a graphic character: take it and as many graphic characters after it as
   * you like, and return the index of the first byte not taken.
   */
  print(bytes: Uint8Array, start: number, end: number): number;
  /** A C0 control. A C1 control arrives as its escape sequence. */
  execute(code: number): void;
  escape(sequence: Sequence): void;
  control(sequence: Sequence): void;
  deviceControl(sequence: Sequence): void;
}

export interface SavedParser {
  state: number;
  collected: number;
  final: number;
  values: number[];
  hasDigits: boolean;
  marked: number;
  data: string;
}

export interface ParserOptions extends Dialect {
  readonly maxParameters?: number;
}

export class AnsiParser {
  /** Applied to each byte but those that `print` takes: 0x7f in a 7-bit environment. */
  mask = 0xff;
  private state = GROUND;
  private stopped = false;
  /** The sequence being read, or the last one. */
  readonly sequence: Sequence;
  private readonly transitions: Uint8Array;

  /** @param handler What it has no method for is discarded. */
  constructor(
    private readonly handler: Partial<AnsiHandler>,
    options: ParserOptions = {},
  ) {
    this.sequence = new Sequence(options.maxParameters);
    this.transitions = buildTransitions(options);
  }

  /** No sequence is in progress. */
  get idle(): boolean {
    return this.state === GROUND;
  }

  /** A control string is in progress, and takes all text until it ends. */
  get inString(): boolean {
    return this.state >= DCS_DATA;
  }

  /** Parses until `end` or until a handler calls `stop`. Returns the index of the first byte not parsed. */
  feed(bytes: Uint8Array, start: number, end: number): number {
    let i = start;
    this.stopped = false;
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- a handler may have called stop()
    while (i < end && !this.stopped) {
      const next = this.state === GROUND ? this.readPlain(bytes, i, end) : i;
      i = next > i ? next : this.step(bytes, i, end);
    }
    return i;
  }

  /** Makes `feed` return once the current command ends: what follows is for another decoder, or must wait. */
  stop(): void {
    this.stopped = true;
  }

  /** Drops the sequence in progress. */
  cancel(): void {
    this.state = GROUND;
  }

  save(): SavedParser {
    const { collected, final, count, values, hasDigits, marked, data } = this.sequence;
    const all = Array.from({ length: count }, (_, i) => values[i] ?? 0);
    return { state: this.state, collected, final, values: all, hasDigits, marked, data };
  }

  restore({ state, values, ...rest }: SavedParser): void {
    this.state = state;
    Object.assign(this.sequence, rest, { count: values.length });
    this.sequence.values.set(values.slice(0, this.sequence.values.length));
  }

  private begin(): void {
    const { sequence } = this;
    sequence.collected = 0;
    sequence.count = 1;
    sequence.values[0] = 0;
    sequence.hasDigits = false;
    sequence.marked = 0;
  }

  /**
   * The fast path for the commonest things: a run of ASCII, or `ESC [`, numbers and a final, all in hand.
   * Returns where it ends, or `start` if the table must read it. The codes are literals, which V8 need not load.
   */
  private readPlain(bytes: Uint8Array, start: number, end: number): number {
    const first = bytes[start]!;
    if (first >= 0x20 && first < 0x7f) return this.handler.print?.(bytes, start, end) ?? start + 1;
    if (first !== 0x1b || start + 1 === end || bytes[start + 1] !== 0x5b) return start;
    const { sequence } = this;
    const { values } = sequence;
    let last = 0;
    let value = 0;
    for (let i = start + 2; i < end; i++) {
      const byte = bytes[i]!;
      if (byte >= 0x40) {
        if (byte >= 0x7f) break;
        values[last] = value;
        sequence.collected = sequence.marked = 0;
        sequence.count = last + 1;
        sequence.hasDigits = i - start > last + 2;
        sequence.final = byte;
        this.handler.control?.(sequence);
        return i + 1;
      }
      // A fifth digit is left to the table, which caps the value.
      if (byte >= 0x30 && byte <= 0x39 && value < 1000) value = value * 10 + (byte & 0x0f);
      else if (byte === 0x3b && last + 1 < values.length) {
        values[last++] = value;
        value = 0;
      } else break;
    }
    return start;
  }

  /** Takes one byte by the table, or a run of text that it starts. Returns where that ends. */
  private step(bytes: Uint8Array, at: number, end: number): number {
    const { handler, sequence, transitions } = this;
    const { values } = sequence;
    let byte = bytes[at]! & this.mask;
    let entry = transitions[(this.state << 8) | byte]!;
    if (entry >> 4 >= Action.Widen) {
      // Whatever ends a device control string also runs it.
      if (this.state === DCS_DATA || this.state === DCS_ESCAPE) this.rareAction(Action.Unhook, byte);
      if (entry >> 4 === Action.Widen) byte -= 0x40;
      this.begin();
      entry = transitions[(ESCAPE << 8) | byte]!;
    }
    this.state = entry & 0x0f;
    switch (entry >> 4) {
      case Action.Execute:
        handler.execute?.(byte);
        break;
      case Action.Print:
        return handler.print?.(bytes, at, end) ?? at + 1;
      case Action.Digit: {
        const last = sequence.count - 1;
        if (last < values.length) values[last] = Math.min(values[last]! * 10 + (byte & 0x0f), 0xffff);
        sequence.hasDigits = true;
        break;
      }
      case Action.Separator:
        if (sequence.count < values.length) values[sequence.count] = 0;
        if (sequence.count <= values.length) sequence.count++;
        break;
      case Action.Begin:
        this.begin();
        break;
      case Action.Control:
        this.finish(byte);
        handler.control?.(sequence);
        break;
      default:
        this.rareAction(entry >> 4, byte);
    }
    return at + 1;
  }

  private finish(final: number): void {
    const { sequence } = this;
    sequence.final = final & 0x7f;
    // The count runs one past the limit while surplus parameters are being dropped.
    if (sequence.count > sequence.values.length) sequence.count--;
  }

  private rareAction(action: number, byte: number): void {
    const { sequence } = this;
    switch (action) {
      case Action.Collect:
        sequence.collected = Math.min(appendByte(sequence.collected, byte & 0x7f), MAX_COLLECTED);
        break;
      case Action.Mark:
        sequence.marked |= 1 << (sequence.count - 1);
        break;
      case Action.Escape:
        this.finish(byte);
        this.handler.escape?.(sequence);
        break;
      case Action.Hook:
        this.finish(byte);
        sequence.data = '';
        break;
      case Action.Put:
        if (sequence.data.length < MAX_STRING_LENGTH) sequence.data += String.fromCharCode(byte);
        else this.state = STRING_IGNORE;
        break;
      case Action.Unhook:
        this.handler.deviceControl?.(sequence);
        sequence.data = '';
        break;
    }
  }
}
