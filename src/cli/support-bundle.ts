// `afterglow support-bundle`: one file with what is needed to see a fault again elsewhere.

import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { release, tmpdir } from 'node:os';
import { join } from 'node:path';
import { create } from 'tar';
import { version } from '../appliance/version.ts';
import { Headless } from '../core/headless.ts';
import { panelPng } from '../core/panel-png.ts';
import { emulations } from '../emulations/registry.ts';
import { isSecret } from '../settings/schema.ts';
import { type Choices, resolveSettings } from '../settings/settings.ts';
import { withValues } from '../settings/toml-edit.ts';
import { type Folders, foldersFor, SETTINGS_FILE } from '../state/folders.ts';
import { readLog } from '../state/log-file.ts';
import { restoreSnapshot } from '../state/restore.ts';
import { readSnapshot } from '../state/resume.ts';
import { recoverSettings } from '../state/settings-file.ts';
import { sharedRecording } from '../state/shared-recording.ts';
import { changed } from '../terminal/setting.ts';
import { readArguments, settingsFrom, STATE_OPTIONS, TEXT, writeOutput } from './arguments.ts';

/** A log line that quotes an `exec:` host, as a setting or as the program that it runs. */
const NAMES_A_COMMAND = /^(\S+ \w+ ).*\b(?:exec\s*:|program ").*$/gim;

/** Written afresh, since a comment may hold a password too. A command line often does. */
function settingsWithoutSecrets(choices: Choices): string {
  const set = Object.entries(changed(resolveSettings(emulations, []).choices, choices));
  const secret = ([key, value]: [string, unknown]): boolean =>
    isSecret(key) || (typeof value === 'string' && /^\s*exec\s*:/i.test(value));
  const removed = set.filter(secret).map(([key]) => `# ${key} is set, and was left out\n`);
  return withValues(removed.join(''), Object.fromEntries(set.filter((entry) => !secret(entry))));
}

async function screenshot(folders: Folders): Promise<Buffer> {
  const snapshot = readSnapshot(folders);
  if (!snapshot) throw new Error('there is no snapshot');
  const { core } = new Headless(settingsFrom({ terminal: snapshot.terminal.terminal }), 'line');
  restoreSnapshot(core, snapshot);
  return panelPng(core);
}

/** Files from before it was turned off may still be there, until the terminal next runs. */
const off = (what: string): Promise<never> => Promise.reject(new Error(`${what} is off`));

export async function main(args: string[]): Promise<void> {
  const { values } = readArguments({ args, options: { ...STATE_OPTIONS, out: TEXT } });
  const folders = foldersFor(values['state-dir']);
  const { value: saved, damage } = recoverSettings(values.config ?? join(folders.state, SETTINGS_FILE));
  const choices = saved?.choices ?? {};
  const about = [
    `Afterglow ${version()}`,
    `Node ${process.version} on ${process.arch}, Linux ${release()}`,
    `Made ${new Date().toISOString()}`,
  ];
  if (damage !== undefined) about.push('The settings file is damaged');
  const contents: Record<string, () => Promise<string | Buffer> | string> = {
    'settings.toml': () => settingsWithoutSecrets(choices),
    'log.txt': async () => (await readLog(folders)).replace(NAMES_A_COMMAND, '$1(a command line was left out)'),
    'traffic.rec': () =>
      choices['recorder.size_kib'] === 0 ? off('the recorder') : sharedRecording(folders.recordings, choices),
    'screen.png': () => (choices['resume.enabled'] === false ? off('resume') : screenshot(folders)),
    'about.txt': () => `${about.join('\n')}\n`,
  };
  const folder = await mkdtemp(join(tmpdir(), 'afterglow-bundle-'));
  const out = values.out ?? `afterglow-support-${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}.tar.gz`;
  try {
    const names: string[] = [];
    for (const [name, make] of Object.entries(contents)) {
      try {
        await writeFile(join(folder, name), await make());
        names.push(name);
      } catch (error) {
        about.push(`No ${name}: ${(error as Error).message}`);
      }
    }
    writeOutput(
      out,
      await create({ cwd: folder, gzip: true, portable: true, prefix: 'afterglow-support' }, names).concat(),
      0o600,
    );
  } finally {
    await rm(folder, { recursive: true });
  }
  console.log(out);
}
