// `afterglow compile`: starts each terminal, so that the launcher can keep the compiled code for later starts.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Appliance } from '../appliance/appliance.ts';
import { emulations } from '../emulations/registry.ts';
import { withValues } from '../settings/toml-edit.ts';
import { SETTINGS_FILE } from '../state/folders.ts';
import { SettingsSource } from '../state/settings-source.ts';
import { readArguments } from './arguments.ts';

export async function main(args: string[]): Promise<void> {
  readArguments({ args, options: {} });
  const state = mkdtempSync(join(tmpdir(), 'afterglow-compile-'));
  const folders = { state, volatile: state, recordings: state };
  try {
    for (const { name } of emulations) {
      writeFileSync(
        join(state, SETTINGS_FILE),
        withValues('', { terminal: name, display: `file:${state}/display,640x480`, 'sound.device': 'none' }),
      );
      const appliance = new Appliance({
        source: new SettingsSource({ folders, config: undefined, given: [], keepGoing: false }),
        folders,
        onQuit: () => undefined,
      });
      await appliance.start(false);
      await appliance.stop();
    }
  } finally {
    rmSync(state, { recursive: true });
  }
}
