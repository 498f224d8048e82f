// This machine's font files, programs, disk and calendar, in the form that the core takes them.

import { join } from 'node:path';
import type { Resources } from '../core/resources.ts';
import { FolderStorage } from '../state/folder-storage.ts';
import { loadFonts } from '../state/font-files.ts';
import { ListedPrograms } from './programs.ts';
import { systemDate } from './system-date.ts';

/** @param stateDir Without it, nothing is stored on disk. */
export function systemResources(stateDir?: string): Resources {
  return {
    loadFonts,
    date: systemDate,
    openPrograms: (ended) => new ListedPrograms(ended),
    openStorage:
      stateDir === undefined ? undefined : (terminal, quota) => new FolderStorage(join(stateDir, terminal), quota),
  };
}
