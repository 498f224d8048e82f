// What the contract promises of every emulation, whatever the bytes.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { emulations } from '../../src/emulations/registry.ts';
import { bare, latin1 } from '../support/rig.ts';
import { traffic } from '../support/traffic.ts';

const RUNS = { seed: 8001, numRuns: 150 };

describe.each(emulations)('$name', (emulation) => {
  const create = (framing = 'line') => {
    const printer = {
      write: (data) => (made.log.sent += latin1(data)),
      dump: (options) => (made.log.sent += JSON.stringify(options)),
      status: () => 'ready',
    };
    const made = bare(emulation.name, {}, { printer, framing });
    return made;
  };
  const feed = ({ terminal }, data) => {
    for (let rest = data; (rest = rest.subarray(terminal.receive(rest))).length > 0;)
      terminal.timers.elapse(terminal.timers.nextDue());
  };
  const stateOf = ({ terminal }) => JSON.stringify(terminal.save());

  test('any split of the same bytes gives the same state and replies', () => {
    const property = fc.property(traffic(emulation), fc.integer({ min: 1, max: 9 }), (data, size) => {
      const [whole, split] = [create(), create()];
      feed(whole, data);
      for (let at = 0; at < data.length; at += size) feed(split, data.subarray(at, at + size));
      expect(split.log).toEqual(whole.log);
      expect(stateOf(split) === stateOf(whole)).toBe(true);
    });
    fc.assert(property, RUNS);
  });

  test('saving and restoring at any byte changes nothing', () => {
    const property = fc.property(traffic(emulation), fc.nat(), (data, place) => {
      const at = place % (data.length + 1);
      const [whole, before, after] = [create(), create(), create()];
      feed(whole, data);
      feed(before, data.subarray(0, at));
      for (const name of before.storage.names()) after.storage.write(name, before.storage.read(name));
      after.terminal.restore(JSON.parse(stateOf(before)));
      feed(after, data.subarray(at));
      expect(before.log.sent + after.log.sent).toBe(whole.log.sent);
      expect(stateOf(after) === stateOf(whole)).toBe(true);
    });
    fc.assert(property, RUNS);
  });

  test('a restart sends nothing, and leaves no odd mode, lock or pause', () => {
    const property = fc.property(traffic(emulation), (data) => {
      const { terminal, log } = create();
      terminal.receive(data);
      log.sent = '';
      terminal.trust.restart([]);
      const { locked, setUpLocked = false, held = false } = terminal.screen();
      expect([log.sent, terminal.trust.oddModes(), locked, setUpLocked, held]).toEqual(['', [], false, false, false]);
    });
    fc.assert(property, RUNS);
  });

  test('the cursor stays on the screen', () => {
    const property = fc.property(traffic(emulation), (data) => {
      const made = create();
      feed(made, data);
      const { cursor, lines, status, cols } = made.terminal.screen();
      expect(cursor.row).toBeOneOf([...Array(lines.length + (status ? 1 : 0)).keys()]);
      expect(cursor.col).toBeOneOf([...Array(cols).keys()]);
    });
    fc.assert(property, RUNS);
  });

  test('a state from another terminal or a later release is refused, and nothing changes', () => {
    const made = create('none');
    feed(made, Buffer.from('kept'));
    const saved = create().terminal.save();
    expect(() => made.terminal.restore({ ...saved, terminal: 'other' })).toThrow(/is for other/);
    expect(() => made.terminal.restore({ ...saved, version: 99 })).toThrow(/version 99/);
    expect(made.terminal.screen().lines[0].text().trim()).toBe('kept');
  });
});
