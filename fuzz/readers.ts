// What reads a file. A damaged one is read, or refused with a reason: a TypeError or a RangeError is neither.

import assert from 'node:assert/strict';
import { createPrivateKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Headless } from '../src/core/headless.ts';
import { openLicence, publicKeyOf, Refusal, signLicence } from '../src/licence/licence.ts';
import { ENCODERS, parseBitmapFont } from '../src/render/font-files/formats.ts';
import { UsageError } from '../src/settings/error.ts';
import { withValues } from '../src/settings/toml-edit.ts';
import { Playback } from '../src/state/playback.ts';
import { encodeEntry, RECORDING_HEADER } from '../src/state/recording.ts';
import { checkSettingsText } from '../src/state/settings-file.ts';
import { encodeSnapshot, snapshotContents } from '../src/state/snapshot.ts';
import { settingsFor } from '../test/support/rig.ts';
import { mutationsOf, pieces } from './mutations.ts';

/** @param use Gets what `read` made, and must not throw. */
const readOrRefused = (input, Reason, read, use) =>
  fc.property(input, (bytes) => {
    let result;
    try {
      result = read(bytes);
    } catch (error) {
      if (error.constructor === Reason) return;
      throw error;
    }
    use(result);
  });

function font() {
  const glyphs = new Map(
    [0, 65, 255].map((code) => [
      code,
      { width: 8, height: 10, pixels: Uint8Array.from({ length: 80 }, (_, i) => ((i + code) % 3) & 1) },
    ]),
  );
  const input = mutationsOf(
    ...Object.values(ENCODERS).map((encode) => encode(glyphs)),
    Buffer.concat([Buffer.of(0x36, 4, 0, 2), Buffer.alloc(512)]),
  );
  return readOrRefused(input, Error, parseBitmapFont, (read) =>
    assert.deepEqual(parseBitmapFont(ENCODERS.bdf(read)), read),
  );
}

function recording() {
  const newHeadless = () => new Headless(settingsFor('vt420'), 'line');
  const contents = snapshotContents(newHeadless().core);
  const file = (snapshot) =>
    Buffer.concat([
      RECORDING_HEADER,
      ...[
        ['snapshot', snapshot],
        ['received', Buffer.from('\x1b[2Jtext\r\n\x1b[L')],
      ].map(([kind, bytes], time) => encodeEntry({ kind, time, bytes })),
    ]);
  const input = fc.oneof(
    mutationsOf(file(encodeSnapshot(contents, 0))),
    mutationsOf(Buffer.from(contents)).map((json) => file(encodeSnapshot(json.toString(), 0))),
  );
  const play = (bytes) => {
    const headless = newHeadless();
    const playback = new Playback(headless, (settings) => settings);
    for (const piece of pieces(bytes, 500)) playback.take(piece);
    playback.end();
    return headless;
  };
  return readOrRefused(input, UsageError, play, ({ ui }) => ui.screen());
}

function licence() {
  const key = createPrivateKey({
    format: 'der',
    type: 'pkcs8',
    key: Buffer.from(`302e020100300506032b657004220420${'07'.repeat(32)}`, 'hex'),
  });
  const terms = {
    licensee: 'Mill',
    terminals: ['vt420'],
    expires: '2030-01-01',
    dongle: { kind: 'usb', vendor: 1, product: 2, serial: 'A' },
  };
  return readOrRefused(
    mutationsOf(Buffer.from(signLicence(terms, key))),
    Refusal,
    (bytes) => openLicence(bytes, publicKeyOf(key)),
    (read) => assert.deepEqual(read, terms),
  );
}

function settings() {
  const changes = { terminal: 'pt200', 'line.flow_control': 'none', 'setup.pin': '1234' };
  const save = ({ text, choices }) =>
    assert.deepEqual(checkSettingsText(withValues(text, changes), '').choices, { ...choices, ...changes });
  return readOrRefused(
    mutationsOf(
      readFileSync('config/vt420.toml'),
      Buffer.from('line = { flow_control = "auto" }\nscreen.blink = true\n[setup]\n'),
    ),
    UsageError,
    (bytes) => checkSettingsText(bytes.toString(), ''),
    save,
  );
}

export const readerTargets = { font, recording, licence, settings };
