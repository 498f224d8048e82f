// A table either files a command under exactly its syntax, or refuses it.

import { expect, test } from 'vitest';
import { AnsiCommands } from '../../src/terminal/ansi-commands.ts';
import { AnsiParser } from '../../src/terminal/ansi-parser.ts';
import { ByteCommands } from '../../src/terminal/byte-commands.ts';
import { CommandIndex } from '../../src/terminal/command.ts';
import { bytes } from '../support/rig.ts';

const table = (...syntaxes) => syntaxes.map((syntax) => ({ mnemonic: 'BAD', syntax, name: '' }));
const refusal = (syntax) => `BAD cannot be indexed exactly by its syntax, ${syntax}`;

test.each([
  ['\x1b;', 'ESC ;'],
  ['\x1b7', undefined],
  ['\x1b#;', 'ESC # ;'],
  ['\x1b#7', undefined],
  ['\x1b(B', 'ESC ( Dscs'],
  ['\x1b(%5', 'ESC ( Dscs'],
  ['\x1b)B', undefined],
  ['\x1b[1;2H', 'CSI Pl ; Pc H'],
  ['\x1b[?1;2H', undefined],
  ['\x1b[?1 p', 'CSI ? Ps SP p'],
  ['\x1bP1$qm\x1b\\', 'DCS Ps $ q data ST'],
  ['\x1bP1qm\x1b\\', undefined],
])('%j is %s', (sent, syntax) => {
  const commands = new AnsiCommands(
    table('ESC ;', 'ESC # ;', 'ESC ( Dscs', 'CSI Pl ; Pc H', 'CSI ? Ps SP p', 'DCS Ps $ q data ST'),
  );
  const found = [];
  new AnsiParser({
    escape: (sequence) => found.push(commands.forEscape(sequence)?.syntax),
    control: (sequence) => found.push(commands.forControlSequence(sequence)?.syntax),
    deviceControl: (sequence) => found.push(commands.forDeviceControl(sequence)?.syntax),
  }).feed(bytes(sent), 0, sent.length);
  expect(found).toEqual([syntax]);
});

test.each([
  ...['', 'A', 'BELL', 'BEL x', 'BEL count'],
  ...['ESC', 'ESC Dscs', 'ESC name', 'ESC NUL', 'ESC (', 'ESC [', 'ESC A B', 'ESC name A', 'ESC ( % Dscs'],
  ...['ESC ( Dscs A', 'ESC # # # # 8', 'ESC  A'],
  ...['CSI', 'CSI Pn', 'CSI Pn ;', 'CSI 4 h', 'CSI 29 h', 'CSI Ps ? h', 'CSI $ Ps p', 'CSI A B', 'CSI ( Dscs'],
  ...['DCS data ST', 'DCS q data', 'DCS q data ; ST'],
])('an ANSI table refuses %j', (syntax) => expect(() => new AnsiCommands(table(syntax))).toThrow(refusal(syntax)));

test.each(['', 'A', 'ESC', 'ESC name', 'ESC # 8', 'ESC Y row SI', 'ACK 12', 'ESC €'])(
  'a table of byte commands refuses %j',
  (syntax) => expect(() => new ByteCommands(table(syntax))).toThrow(refusal(syntax)),
);

test.each([NaN, -1, 0.5])('an index refuses the key %d', (key) =>
  expect(() => new CommandIndex().add(key, ...table('ESC name'))).toThrow(refusal('ESC name')),
);
