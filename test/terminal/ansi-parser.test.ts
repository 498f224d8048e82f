import { describe, expect, test } from 'vitest';
import { AnsiCommands } from '../../src/terminal/ansi-commands.ts';
import { AnsiParser, MAX_STRING_LENGTH } from '../../src/terminal/ansi-parser.ts';
import { bytes, latin1 } from '../support/rig.ts';

function parse(input, options = {}) {
  const events = [];
  const marks = (s) => s.all().map((value, i) => `${s.marked & (1 << i) ? '>' : ''}${value}`);
  const handler = {
    print(data, start, end) {
      let i = start + 1;
      while (i < end && (data[i] & 0x7f) >= 0x20) i++;
      events.push(`text ${latin1(data.subarray(start, i))}`);
      return i;
    },
    execute: (code) => events.push(`control ${code}`),
    escape: (s) => events.push(`ESC ${s.name}`),
    control: (s) => events.push(`CSI ${marks(s)} ${s.name}`),
    deviceControl: (s) => events.push(`DCS ${marks(s)} ${s.name} ${s.data}`),
  };
  new AnsiParser(handler, options).feed(bytes(input), 0, input.length);
  return events;
}

test.each([
  [{ ownStrings: true }, '\x1bPab\x1b_', ['ESC P', 'text ab', 'ESC _']],
  [{ noC1: true }, '\x9b5m\x1b[1\x85m', ['text \x9b5m', 'CSI 1 m']],
  [{ keepMalformed: true }, '\x1b[1:2mx', ['CSI 1 :m', 'text x']],
])('the dialect %j', (dialect, input, events) => expect(parse(input, dialect)).toEqual(events));

describe('syntax', () => {
  test.each([
    ['a run of text is one call', 'hello\r\nworld', ['text hello', 'control 13', 'control 10', 'text world']],
    ['escape sequence', '\x1b#6', ['ESC #6']],
    ['parameters', '\x1b[5;20r', ['CSI 5,20 r']],
    ['omitted parameters are 0', '\x1b[;5;H', ['CSI 0,5,0 H']],
    ['private marker and intermediate', '\x1b[?6$p', ['CSI 6 ?$p']],
    ['8-bit controls', '\x9b2J\x84', ['CSI 2 J', 'ESC D']],
    ['a parameter stops at 9999', '\x1b[123456789012A', ['CSI 9999 A']],
    ['parameters after the 16th are dropped', `\x1b[${'1;'.repeat(16)}7;8m`, [`CSI ${Array(16).fill(1)} m`]],
    ['a control acts inside a sequence', '\x1b[2\bC', ['control 8', 'CSI 2 C']],
    ['ESC starts afresh', '\x1b[12\x1b[3A', ['CSI 3 A']],
    ['CAN cancels', '\x1b[1\x18A', ['control 24', 'text A']],
    ['DEL is fill inside a sequence', '\x1b[1\x7f2A', ['CSI 12 A']],
    ['a colon spoils a sequence', '\x1b[1:2mA', ['text A']],
    ['a late marker spoils a sequence', '\x1b[1;?2hA', ['text A']],
    ['device control string', '\x1bP0!u%5\x1b\\A', ['DCS 0 !u %5', 'text A']],
    ['device control string, 8-bit', '\x901;1|17/41\x9c', ['DCS 1,1 | 17/41']],
    ['ESC ends a string and starts a sequence', '\x1bP1|17/41\x1b[2J', ['DCS 1 | 17/41', 'CSI 2 J']],
    ['so does a C1 control after ESC', '\x1bP1|17\x1b\x9b2J', ['DCS 1 | 17', 'CSI 2 J']],
    ['OSC, PM and APC are swallowed', '\x1b]0;a\x1b\\\x1b^b\x9c\x9fc\x9cA', ['ESC \\', 'ESC \\', 'ESC \\', 'text A']],
  ])('%s', (_, input, expected) => expect(parse(input)).toEqual(expected));

  test('a string past the limit is dropped whole', () => {
    expect(parse(`\x1bP|${'x'.repeat(MAX_STRING_LENGTH)}\x9c`)[0]).toHaveLength('DCS 0 | '.length + MAX_STRING_LENGTH);
    expect(parse(`\x1bP|${'x'.repeat(MAX_STRING_LENGTH + 1)}\x9cA`)).toEqual(['ESC \\', 'text A']);
  });

  test("a dialect can mark single parameters, as the PT200's does", () => {
    expect(parse('\x1b[>2;4;>12h', { markedParameters: true })).toEqual(['CSI >2,4,>12 h']);
  });
});

test('two commands cannot claim one sequence', () => {
  const table = [
    { mnemonic: 'ONE', syntax: 'CSI Pn A', name: '' },
    { mnemonic: 'TWO', syntax: 'CSI Pl ; Pc A', name: '' },
  ];
  expect(() => new AnsiCommands(table)).toThrow(/TWO and ONE/);
});
