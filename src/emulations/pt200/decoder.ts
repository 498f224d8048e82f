// Turns bytes into commands. The host and the keyboard have one each, so that typing cannot split the host's sequences.

import { AnsiCommands } from '../../terminal/ansi-commands.ts';
import { type AnsiHandler, AnsiParser, type SavedParser } from '../../terminal/ansi-parser.ts';
import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { CAN, chars, CR, DEL, ESC, HT, NUL, SI, SO, SP } from '../../terminal/controls.ts';
import { allCommands } from './commands.ts';
import { settleAccent } from './dead-keys.ts';
import { KEY_TABLE_LENGTH } from './key-table.ts';
import type { Command, Machine } from './machine.ts';
import { print, showControl } from './text.ts';

const ST = '\x1b\\';
/** More than any string needs. The rest of a longer one is dropped. */
const MAX_STRING = 64;

/** A command, with what its syntax says of its arguments. */
interface Entry extends Required<Command> {
  /** How many numbers it may have; Infinity if they may also have marks. */
  readonly numbers: number;
  readonly characters: number;
  readonly string: boolean;
}

const entries = allCommands.map(({ mnemonic, syntax, name, needs = 0, run }): Entry => {
  const words = syntax.split(' ');
  const count = (pattern: RegExp): number => words.filter((word) => pattern.test(word)).length;
  const numbers = words.includes('Ps...') ? Infinity : count(/^P[a-z]$/);
  return {
    mnemonic,
    syntax,
    name,
    needs,
    run,
    numbers,
    characters: count(/^[a-z]{2,}$/),
    string: words.includes('ST'),
  };
});
const commands = new AnsiCommands(entries);

export interface SavedDecoder {
  parser: SavedParser;
  waiting: string | null;
  escaped: boolean;
}

export class Decoder implements Partial<AnsiHandler> {
  private readonly parser = new AnsiParser(this, {
    markedParameters: true,
    ownStrings: true,
    noC1: true,
    keepMalformed: true,
  });
  /** The command whose characters or string are being read, into the sequence's `data`. */
  private waiting: Entry | undefined;
  /** The string's last byte was ESC. */
  private escaped = false;

  constructor(private readonly pt: Machine) {}

  get idle(): boolean {
    return this.parser.idle && !this.waiting;
  }

  get inString(): boolean {
    return this.waiting?.string ?? false;
  }

  /** Obeys bytes until `end` or until the machine is interrupted. Returns the index of the first byte not taken. */
  feed(bytes: Uint8Array, start: number, end: number): number {
    const { pt, parser } = this;
    const mask = (parser.mask = pt.eightBit ? 0xff : 0x7f);
    let i = start;
    pt.interrupted = false;
    do {
      const showing = pt.state.controlRepresentation;
      const first = bytes[i]! & mask;
      const from = i;
      if (!this.waiting) i = parser.feed(bytes, i, showing ? i + 1 : end);
      else if (this.waiting.string ? this.takeString(this.waiting, first) : this.takeCharacter(this.waiting, first))
        i++;
      if (showing && i > from) showControl(pt, first);
      // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- a command may have set it
    } while (i < end && !pt.interrupted);
    return i;
  }

  cancel(): void {
    this.parser.cancel();
    this.waiting = undefined;
    this.escaped = false;
  }

  save(): SavedDecoder {
    return { parser: this.parser.save(), waiting: this.waiting?.mnemonic ?? null, escaped: this.escaped };
  }

  restore({ parser, waiting, escaped }: SavedDecoder): void {
    this.parser.restore(parser);
    this.waiting = entries.find(({ mnemonic }) => mnemonic === waiting);
    this.escaped = escaped;
  }

  print(bytes: Uint8Array, start: number, end: number): number {
    const { pt } = this;
    if (pt.state.controlRepresentation) return start + 1;
    const next = print(pt, bytes, start, end);
    if (pt.interrupted) this.parser.stop();
    return next;
  }

  execute(code: number): void {
    const { pt } = this;
    if (pt.state.modes.dataTrap && !pt.fromKeyboard && (code === CR || code === HT)) return;
    const command = commands.forControl(code);
    // An accent of the alternate set comes between shifts, which must not part it from its letter.
    if (command) this.run(command, code === SO || code === SI || code === NUL);
  }

  escape(sequence: Sequence): void {
    const command = commands.forEscape(sequence);
    if (!command) return this.unknown(`ESC ${sequence.name}`);
    if (command.characters === 0 && !command.string) return this.run(command);
    this.waiting = command;
    sequence.data = '';
    this.parser.stop();
  }

  control(sequence: Sequence): void {
    const command = commands.forControlSequence(sequence);
    if (!command) this.unknown(`CSI ${sequence.name}`);
    else if (command.numbers === Infinity || (sequence.count <= command.numbers && sequence.marked === 0))
      this.run(command);
    else if (!this.pt.state.controlRepresentation) this.pt.fail();
  }

  private unknown(name: string): void {
    if (!this.pt.state.controlRepresentation) this.pt.unknown(name);
  }

  private run(command: Entry, keepAccent = false): void {
    const { pt, parser } = this;
    // The device control string is obeyed even while it is shown, or a host could never turn the showing off.
    if (pt.state.controlRepresentation && command.mnemonic !== 'DCS') return;
    if (pt.state.accent !== 0 && !keepAccent) settleAccent(pt);
    if (command.needs === 0 || pt.meets(command.needs)) command.run(pt, parser.sequence);
    else pt.fail();
    if (pt.interrupted) parser.stop();
  }

  private finish(command: Entry): void {
    this.cancel();
    this.run(command);
    this.parser.sequence.data = '';
  }

  /** Returns whether the byte was an argument. A control abandons the command, and is then obeyed. */
  private takeCharacter(command: Entry, byte: number): boolean {
    if (byte < SP) {
      this.cancel();
      this.pt.fail();
      return false;
    }
    const { sequence } = this.parser;
    sequence.data += chars(byte);
    if (sequence.data.length === command.characters) this.finish(command);
    return true;
  }

  /** Returns whether the byte belonged to the string. Another escape sequence abandons it. */
  private takeString(command: Entry, byte: number): boolean {
    const { sequence } = this.parser;
    if (this.escaped && byte === ST.charCodeAt(1)) {
      this.finish(command);
    } else if (command.mnemonic === 'LKT' && sequence.data.length <= KEY_TABLE_LENGTH) {
      // A keyboard table is binary, until it is too long: ESC is the number of a key.
      sequence.data += (this.escaped ? chars(ESC) : '') + (byte === ESC ? '' : chars(byte));
      this.escaped = byte === ESC;
    } else if (this.escaped || byte === CAN) {
      const { escaped } = this;
      this.cancel();
      this.pt.fail();
      if (escaped) this.parser.feed(Uint8Array.of(ESC), 0, 1);
      return false;
    } else if (byte === ESC) {
      this.escaped = true;
    } else if (byte >= SP && byte !== DEL && sequence.data.length < MAX_STRING) {
      sequence.data += chars(byte);
    }
    return true;
  }
}
