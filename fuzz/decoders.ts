// What reads a wire: telnet, the kernel's error marks, and serial locators and keyboards.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ErrorMarks } from '../drivers/host/error-marks.ts';
import { terminalTelnet } from '../drivers/host/telnet-terminal.ts';
import { SerialKeys } from '../drivers/keyboard/serial.ts';
import { PROTOCOLS } from '../drivers/locator/serial/driver.ts';
import { MICE, TOUCH_SCREENS } from '../test/support/serial-locators.ts';
import { mutationsOf, pieces } from './mutations.ts';

/** @param decode Makes a decoder, gives it the pieces, and returns all that came of them. */
const sameInAnyPieces = (input, decode) => () =>
  fc.property(input, fc.integer({ min: 1, max: 9 }), (bytes, size) =>
    assert.deepEqual(decode([...pieces(Buffer.from(bytes), size)]), decode([Buffer.from(bytes)])),
  );

const madeOf = (alphabet) =>
  fc.array(fc.oneof(fc.constantFrom(...alphabet), fc.nat(255)), { maxLength: 400, size: 'max' });

function telnet(parts) {
  const [sent, heard] = [[], []];
  const ends = {
    send: (bytes) => sent.push(...bytes),
    data: (bytes) => heard.push(...bytes),
    lineMode: (change) => heard.push(change),
  };
  const protocol = terminalTelnet({ terminalType: 'tn6530-8', lineMode: true, binary: false }, ends);
  for (const part of parts) protocol.receive(part);
  return { sent, heard };
}

function errorMarks(parts) {
  const marks = new ErrorMarks();
  const results = parts.map((part) => marks.remove(part)).map(({ data, damaged }) => ({ data: [...data], damaged }));
  return [results.flatMap(({ data }) => data), results.reduce((sum, { damaged }) => sum + damaged, 0)];
}

function serialKeys(parts) {
  const keys = new SerialKeys(true);
  return [...parts.flatMap((part) => keys.decode(part)), ...keys.flush()];
}

/** They take a byte at a time. After any noise, a run of sound reports is read again. */
function locator(name) {
  const sound = name in MICE ? MICE[name].report(5, -5, 0) : TOUCH_SCREENS[name].report(0.25, 0.5, 'move');
  const run = Buffer.from(Array(8).fill(sound).flat());
  const decode = (protocol, bytes) => [...bytes].flatMap((byte) => protocol.take(byte));
  return () =>
    fc.property(fc.oneof(mutationsOf(run), fc.uint8Array({ maxLength: 300, size: 'max' })), (noise) => {
      const protocol = PROTOCOLS[name]();
      for (const { x = 0, y = 0 } of decode(protocol, noise))
        assert.ok(Number.isFinite(x) && Number.isFinite(y), `a touch at ${x}, ${y}`);
      assert.deepEqual(decode(protocol, run).at(-1), decode(PROTOCOLS[name](), run).at(-1));
    });
}

export const decoderTargets = {
  telnet: sameInAnyPieces(madeOf([255, 255, 255, 250, 240, 251, 252, 253, 254, 0, 1, 3, 4, 13, 24, 31, 34]), telnet),
  'error-marks': sameInAnyPieces(madeOf([255, 0]), errorMarks),
  'serial-keys': sameInAnyPieces(madeOf([...Buffer.from('\x1b\x1b[O1;~A\r\n')]), serialKeys),
  ...Object.fromEntries(Object.keys(PROTOCOLS).map((name) => [name, locator(name)])),
};
