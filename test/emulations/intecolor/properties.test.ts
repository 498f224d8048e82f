// What must hold whatever the line has carried.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, rig } from '../../support/rig.ts';

/** As on the terminal's page, under "Recovering from noise". */
const RECOVERY = [
  '\0'.repeat(8) + '\xff\0\0\xff\0',
  '\x1b\x1b\x01\x1b\0',
  '\x1b[?3;6l\x1b[2l\x1b[r\x1b[1;11p',
  '\x1b(B\x1bF\x1bX\x1d\x0f\x06\x07\f',
];

/** Ways into each mode, which chance alone would seldom find. */
const TRAPS = [
  ...['\x02', '\x02\xfe', '\x1b]', '\x1bT', '\x1bTP', '\x1bD', '\x1b[', '\x1b', '\x03\xff', '\x01 ', '\x1bB', '\x1bQ'],
  ...[
    '\x1b[2h',
    '\x1b[?3;6h',
    '\x1b[5;9r',
    '\x1b[2;13p',
    '\x1b(D',
    '\x1bL',
    '\x1bJ',
    '\x0e\x1e\x1f',
    '\xff\0',
    '\x1b\x1b',
  ],
];
const piece = fc.oneof(
  fc.constantFrom(...TRAPS).map((trap) => bytes(trap)),
  fc.uint8Array({ maxLength: 12 }),
);

test.each([true, false])(
  'after any noise the recovery gives a working terminal, with protect_mode %s',
  (protect_mode) => {
    const property = fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (noise) => {
      const isc = rig('intecolor', { protect_mode });
      isc.headless.core.receive(Buffer.concat(noise));
      isc.host(...RECOVERY).sent();
      isc.host('ok\r\n\x11go\x1a\x1bC').type('a');
      expect(isc.text()).toBe('ok\ngo');
      expect(isc.sent()).toBe('\x03\x01\x01\x06\x01o\ra');
      expect(isc.ui.screen().setUpLocked).toBe(false);
    });
    fc.assert(property, { seed: 8800, numRuns: 150 });
  },
);
