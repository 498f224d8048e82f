import fc from 'fast-check';
import { expect, test } from 'vitest';
import { vt420 } from '../../../src/emulations/vt420/index.ts';
import { bytes, rig } from '../../support/rig.ts';
import { traffic } from '../../support/traffic.ts';

const RESET = '\x18\x1bX\x18\x1b[4i\x1b<\x1b[+p\x1bc';
const TRAPS = [
  '\x1b[5i',
  '\x1b[?2l\x1bW',
  '\x1b[?2l\x1bY',
  '\x1b[3h',
  '\x1bP',
  '\x1b[?1;1r',
  '\x1b[61"p',
  '\x1b[2h',
  '\x14!',
];

test('after any noise, the documented reset gives a working terminal', () => {
  const noise = fc.oneof(traffic(vt420), fc.uint8Array({ maxLength: 2000, size: 'max' }));
  const property = fc.property(noise, fc.constantFrom('', ...TRAPS), (before, trap) => {
    const t = rig('vt420');
    t.headless.deliver(bytes(before, trap, RESET));
    t.sent();
    t.host('\x1b[2;3HOK\x1b[6n').type('a');
    expect([t.text(), t.sent()]).toEqual(['\n  OK', '\x1b[2;5Ra']);
  });
  fc.assert(property, { seed: 420, numRuns: 300 });
});
