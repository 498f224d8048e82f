// A sequence that is in none of a terminal's command tables sends nothing and changes nothing, but for its complaint.

import { describe, expect, test } from 'vitest';
import { emulations } from '../../src/emulations/registry.ts';
import { syntaxByte } from '../../src/terminal/command.ts';
import { chars } from '../../src/terminal/controls.ts';
import { bare, bytes, latin1 } from '../support/rig.ts';
import { frame } from './pwt120/uniscope.ts';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => chars(first + i));
const INTERMEDIATES = range(0x20, 0x2f);
const [CSI, DCS, ST] = ['\x1b[', '\x1bP', '\x1b\\'];

// A sequence has the `name` that a table would know it by, and the bytes that are `sent`. The state is compared after
// each batch of them.
const sequence = (name, sent = name) => ({ name, sent });
const singly = (names) => names.map((name) => [sequence(name)]);

const controls = singly(range(0, 0x1f));
const byteEscapes = singly(range(0x20, 0x7e).map((byte) => `\x1b${byte}`));
const escapesAfter = (intermediates) => range(0x30, 0x7e).map((final) => sequence(`\x1b${intermediates}${final}`));
const plainEscapes = escapesAfter('').map((each) => [each]);
const longerEscapes = [...INTERMEDIATES, ...INTERMEDIATES.map((first) => `${first}$`), '$$$$'].map(escapesAfter);
const c1Controls = range(0x40, 0x5f).map((final) => [sequence(`\x1b${final}`, chars(final.charCodeAt(0) + 0x40))]);

function withParameters(introducer, markers, intermediates, end = '') {
  return markers.flatMap((marker) =>
    intermediates.map((middle) =>
      range(0x40, 0x7e).flatMap((final) =>
        ['', '1;2'].map((numbers) =>
          sequence(introducer + marker + middle + final, introducer + marker + numbers + middle + final + end),
        ),
      ),
    ),
  );
}
const ansi = (introducer, end, markers = '<=>?') =>
  withParameters(introducer, ['', ...markers], ['', ...INTERMEDIATES, '$$'], end);

const INTECOLOR = { start: 'ab\r\ncd\x1a', otherTables: /^(Protect|Plot|Graphics|Fastscreen) mode/ };
const TANDEM = {
  settings: { command_error: 'message' },
  // These belong to the line protocol, and `ESC -` opens a command with parameters.
  taken: ['\x01', '\x02', '\x03', '\x04', '\x05', '\x06', '\x15'],
  extended: 'ESC - ',
  batches: [...controls, ...byteEscapes, ...withParameters('\x1b-', [''], [''])],
  complaint: { text: 'COMMAND ERROR', keys: ['error'] },
};
const PT200 = {
  // Its `>` marks a parameter, and is no part of a command's name.
  batches: [...controls, ...plainEscapes, ...longerEscapes, ...ansi(CSI, '', '<=?')],
  complaint: { text: 'INVALID CMD', keys: ['message', 'messageIsError'] },
};

/** For each terminal, the modes in which it reads commands differently. */
const MODES = {
  intecolor: {
    'reading every bit after ESC': {
      ...INTECOLOR,
      settings: { escape_byte: 'exact' },
      batches: [...controls, ...byteEscapes, ...ansi(CSI)],
    },
    'reading five bits after ESC': {
      ...INTECOLOR,
      batches: range(0, 0x7e).map((byte) => [sequence(chars(0x1b, 0x40 | (byte.charCodeAt(0) & 0x1f)), `\x1b${byte}`)]),
    },
  },
  vt420: {
    'in ANSI mode': {
      start: 'ab\r\ncd\b',
      otherTables: /^VT52/,
      // DC4 opens a command of the session protocol, and the others open control strings, which it passes over.
      taken: ['\x14', '\x1bX', '\x1b]', '\x1b^', '\x1b_'],
      batches: [...controls, ...c1Controls, ...plainEscapes, ...longerEscapes, ...ansi(CSI), ...ansi(DCS, `1/2${ST}`)],
    },
    'in VT52 mode': {
      start: 'ab\r\ncd\b\x1b[?2l',
      otherTables: /^(?!VT52)/,
      batches: [...plainEscapes, ...longerEscapes],
    },
  },
  tandem6530: {
    'in conversational mode': { ...TANDEM, start: 'ab\r\ncd\b', otherTables: /^Block mode/ },
    'in block mode': { ...TANDEM, start: '\x01B\x03\x00ab\r\ncd\b', otherTables: /^Conversational/ },
  },
  pt200: {
    'in character mode': { ...PT200, start: 'ab\r\ncd\b' },
    'in block mode': { ...PT200, start: '\x1b[>2hab\r\ncd\b' },
  },
  pwt120: {
    'in a text': {
      start: 'ab\rcd\x1bg',
      framing: 'line',
      wrap: (text) => frame(`\x02${text}`),
      otherTables: /^Messages/,
      // SOH and ETX belong to the frame, and each emphasis command has three spellings that its table leaves out.
      taken: ['\x01', '\x03', ...INTERMEDIATES.map((byte) => `\x1b${byte}`)],
      batches: [...controls, ...byteEscapes, ...singly(range(4, 0x1f).map((control) => `\x1b${control}`))],
    },
  },
};

/** The bytes that name a command. They are worked out here, so that a fault in an index cannot hide itself. */
function nameOf(syntax, extended) {
  const spell = (words) => words.map((word) => (syntaxByte(word) === undefined ? '…' : chars(syntaxByte(word))));
  const opening = { 'CSI ': CSI, 'DCS ': DCS, [extended]: '\x1b-' };
  const introducer = Object.keys(opening).find((each) => syntax.startsWith(each));
  if (!introducer) return spell(syntax.split(' ')).join('').split('…')[0];
  const rest = spell(syntax.slice(introducer.length).split(' ')).join('');
  return opening[introducer] + /^[ -?]*[@-~]/.exec(rest.replace(/[…\d;]/g, ''))[0];
}

describe.each(emulations)('$name', ({ name: terminalName, commands }) => {
  test('has its modes listed here', () => expect(Object.keys(MODES)).toContain(terminalName));

  test.each(Object.entries(MODES[terminalName] ?? {}))('%s, an undefined sequence does nothing', (_, mode) => {
    const { settings, framing = 'none', wrap = (text) => text, taken = [], complaint } = mode;
    const defined = commands
      .filter(({ title }) => !mode.otherTables?.test(title))
      .flatMap((group) => group.commands.map(({ syntax }) => nameOf(syntax, mode.extended)))
      .filter((name) => name !== '')
      .concat(taken);
    const isUndefined = ({ name }) => !defined.some((each) => name.startsWith(each) || each.startsWith(name));
    const batches = mode.batches.map((batch) => batch.filter(isUndefined)).filter((batch) => batch.length > 0);

    const printer = {
      write: (data) => (log.sent += latin1(data)),
      dump: () => (log.sent += 'dump'),
      status: () => 'ready',
    };
    const { terminal, log } = bare(terminalName, settings, { framing, printer });
    const host = (text) => terminal.receive(bytes(wrap(text))) === wrap(text).length;
    // A parser remembers the last sequence that it read, which is no change.
    const lasting = (key, value) =>
      key === 'parser' ? value.state : complaint?.keys.includes(key) ? undefined : value;
    const state = () => JSON.stringify(terminal.save(), lasting);
    host(mode.start);
    const [saved, before] = [terminal.save(), state()];

    const faults = [];
    for (const batch of batches) {
      const [{ sent: first }] = batch;
      // An undefined control is no illegal command, and draws no complaint.
      const complains = complaint !== undefined && first.length > 1;
      terminal.restore(saved);
      for (const { sent } of batch) {
        Object.assign(log, { sent: '', bells: 0 });
        if (!host(sent)) faults.push([sent, 'holds the host']);
        if (log.sent !== '' || log.breaks + log.hangUps > 0) faults.push([sent, 'sends', log.sent]);
        if (log.bells !== Number(complains)) faults.push([sent, 'bells', log.bells]);
      }
      if (complains && !terminal.screen().status.text().includes(complaint.text)) faults.push([first, 'no message']);
      if (state() !== before) faults.push([first, `or one of the next ${batch.length - 1} changes the state`]);
    }
    expect(faults).toEqual([]);
    expect(batches.length).toBeGreaterThan(10);
  });
});
