// Brings back the last run's picture, as a terminal that has been switched off and on would have it if it could.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { notingBrokenPrint } from '../core/broken-print.ts';
import type { Core } from '../core/core.ts';
import { hostIdentities } from '../core/line-settings.ts';
import { type Folders, SNAPSHOT_FILE } from './folders.ts';
import { log } from './log.ts';
import { restoreSnapshot } from './restore.ts';
import { decodeSnapshot, encodeSnapshot, type Snapshot, snapshotContents } from './snapshot.ts';

export const snapshotPaths = ({ volatile, state }: Folders): string[] =>
  [...new Set([volatile, state])].map((folder) => join(folder, SNAPSHOT_FILE));

/** The newest snapshot that can be read. */
export function readSnapshot(folders: Folders): Snapshot | undefined {
  for (const path of snapshotPaths(folders)) {
    try {
      if (existsSync(path)) return decodeSnapshot(readFileSync(path));
    } catch (error) {
      log(`${path}: ${(error as Error).message}`, 'warning');
    }
  }
  return undefined;
}

export function encodeForResume(core: Core, contents = snapshotContents(core), takenAt = Date.now()): Buffer {
  return encodeSnapshot(contents, takenAt, { hosts: hostIdentities(core.settings), ages: core.trust.save(takenAt) });
}

/** Returns whether it did: a snapshot of another terminal, or of another host's screen, is passed over. */
export function resumeFrom(core: Core, snapshot: Snapshot): boolean {
  const { emulation, general } = core.settings;
  const { terminal, hosts, takenAt, ages } = snapshot;
  // A second line may have come or gone since.
  const sameHosts = hostIdentities(core.settings).every((host, line) => host === (hosts?.[line] ?? host));
  const sameTerminal = terminal.terminal === emulation.name && snapshot.settings.badge === emulation.fixed?.badge;
  if (!sameTerminal || !sameHosts) return false;
  restoreSnapshot(core, snapshot, core.settings, () => {
    core.trust.restore(takenAt, ages);
    notingBrokenPrint(core, () => core.session.terminal.trust.restart(general['watch.normal_modes']));
  });
  return true;
}
