// The recorder's files as one recording that may leave the unit.

import { readFile } from 'node:fs/promises';
import { Headless } from '../core/headless.ts';
import { emulations } from '../emulations/registry.ts';
import { isSecret } from '../settings/schema.ts';
import { type Choices, resolveSettings, settingsOf } from '../settings/settings.ts';
import { recordingFiles } from './recorder.ts';
import { encodeEntry, RECORDING_HEADER, type RecordingEntry, wholeRecords } from './recording.ts';
import { restoreSnapshot } from './restore.ts';
import { decodeSnapshot, encodeSnapshot, snapshotContents } from './snapshot.ts';

/** An earlier release may have kept in a snapshot what this one holds secret. One that cannot be read is left out. */
function withoutSecrets(entry: RecordingEntry): RecordingEntry[] {
  if (entry.kind !== 'snapshot') return [entry];
  try {
    const snapshot = decodeSnapshot(entry.bytes);
    const { terminal } = snapshot.terminal;
    if (!Object.keys(snapshot.settings).some((key) => isSecret(`${terminal}.${key}`))) return [entry];
    const { core } = new Headless(
      resolveSettings(emulations, [{ key: 'terminal', value: terminal, source: '' }]),
      'line',
    );
    let contents = '';
    restoreSnapshot(core, snapshot, core.settings, () => (contents = snapshotContents(core)));
    return [{ ...entry, bytes: encodeSnapshot(contents, snapshot.takenAt) }];
  } catch {
    return [];
  }
}

/** Puts stars over the text wherever it stands in this kind of traffic, even across records, if `ending` follows it. */
function starOut(entries: readonly RecordingEntry[], kind: RecordingEntry['kind'], text: string, ending: string): void {
  const records = entries.filter((entry) => entry.kind === kind).map(({ bytes }) => bytes);
  const whole = Buffer.concat(records);
  for (let at = 0; (at = whole.indexOf(text + ending, at, 'latin1')) >= 0; at += text.length)
    whole.fill('*', at, at + text.length);
  let start = 0;
  for (const bytes of records) bytes.set(whole.subarray(start, (start += bytes.length)));
}

/** @param choices The unit's settings. Those of the terminal's that are secret go to the host, which may echo them. */
export async function sharedRecording(folder: string, choices: Choices): Promise<Buffer> {
  const files = await Promise.all((await recordingFiles(folder)).map((path) => readFile(path)));
  if (files.length === 0) throw new Error('nothing has been recorded');
  const entries = files.flatMap(wholeRecords).flatMap(withoutSecrets);
  const table = `${settingsOf(emulations, choices).emulation.name}.`;
  for (const [key, text] of Object.entries(choices)) {
    if (!key.startsWith(table) || !isSecret(key) || typeof text !== 'string' || !text) continue;
    for (const kind of ['sent', 'sent-second'] as const) starOut(entries, kind, text, '');
    // Only a whole line is taken for an echo: a short word could be anywhere in the host's own text.
    for (const kind of ['received', 'received-second'] as const) starOut(entries, kind, text, '\r');
  }
  return Buffer.concat([RECORDING_HEADER, ...entries.map(encodeEntry)]);
}
