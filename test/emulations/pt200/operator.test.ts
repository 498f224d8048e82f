// The contract's property tests send only host bytes. These mix in keys, taps and new settings.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseKey } from '../../../src/control/requests.ts';
import { pt200 } from '../../../src/emulations/pt200/index.ts';
import { settingsFor } from '../../support/rig.ts';
import { alone, form } from './support.ts';

const number = fc.oneof(fc.nat(4), fc.nat(30), fc.nat(170)).map(String);
const character = fc.integer({ min: 0x20, max: 0x60 }).map((code) => String.fromCharCode(code));
const NAMED = { ESC: '«', CSI: '«[', ST: '«\\', HT: '\t', LF: '\n', BS: '\b', NUL: '\0' };
const word = (text) =>
  /^P./.test(text) ? number : /^[a-z]{2}/.test(text) ? character : fc.constant(NAMED[text] ?? text);
const command = fc.oneof(
  ...pt200.commands
    .flatMap(({ commands }) => commands)
    .map(({ syntax }) => fc.tuple(...syntax.split(' ').map(word)).map((all) => all.join(''))),
);
const SCENES = [
  form(['3;5', '4', '2;>2']),
  '«[>20h«$4«8!a«8 «$N«[2;1s«8%?«$5',
  '«[>20l«$G',
  '«[2N',
  '«[4N',
  '«[2a«[>22h^',
  '«$4',
  '«$T',
];
const SETTINGS = [{}, { size: '132x27' }, { size: '80x48', block_mode: true }, { environment: '8-bit' }].map(
  (each) => settingsFor('pt200', each).own,
);
const key = fc.tuple(
  fc.constantFrom('', 'Shift+', 'Ctrl+'),
  fc.constantFrom(
    'KeyA',
    'Digit1',
    ...Object.values(pt200.keyLegends).filter((name) => !/Ctrl|Shift|Pause|F\d/.test(name)),
  ),
);

const step = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.oneof(command, command, command, fc.constantFrom(...SCENES), fc.string()).map((text) => ({ text })),
  },
  { weight: 3, arbitrary: key.map((parts) => ({ key: parts.join('') })) },
  fc.record({ row: fc.nat(24), col: fc.nat(79) }),
  fc.record({ settings: fc.nat(SETTINGS.length - 1) }),
);

test('whatever host and operator do, the cursor stays in memory and the state can be restored', () => {
  const property = fc.property(fc.array(step, { maxLength: 150, size: 'max' }), (steps) => {
    const { terminal, host } = alone();
    for (const each of steps) {
      if ('text' in each) host(each.text);
      else if ('key' in each) terminal.key(parseKey(each.key));
      else if ('row' in each) terminal.pointer({ action: 'up', ...each });
      else terminal.reconfigure(SETTINGS[each.settings]);
      terminal.timers.elapse(300);
    }
    const saved = terminal.save();
    const { state, memory, systemLine } = saved.state;
    const page = state.away ? systemLine : memory;
    expect([state.cursor.row in page, state.cursor.col >= 0 && state.cursor.col < page[0].cols]).toEqual([true, true]);
    const other = alone().terminal;
    other.restore(JSON.parse(JSON.stringify(saved)));
    const cells = (each) => JSON.stringify(each.screen().lines.map((line) => line.save()));
    expect(cells(other)).toBe(cells(terminal));
  });
  fc.assert(property, { seed: 200, numRuns: 200 });
});
