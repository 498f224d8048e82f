// Reading sysfs and checking device nodes, under a root that a test can make up.

import { accessSync, constants, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from './finding.ts';

export class DeviceTree {
  constructor(readonly root: string) {}

  /** In the order of their numbers. */
  names(folder: string, pattern: RegExp): string[] {
    try {
      const names = readdirSync(join(this.root, folder)).filter((name) => pattern.test(name));
      return names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    } catch {
      return [];
    }
  }

  /** Empty if it cannot be read. */
  text(path: string): string {
    try {
      return readFileSync(join(this.root, path), 'utf8').trim();
    } catch {
      return '';
    }
  }

  /** What keeps this user from reading and writing a node, if anything does. */
  problem(path: string, group: string): Problem {
    try {
      accessSync(join(this.root, path), constants.R_OK | constants.W_OK);
      return {};
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EACCES')
        return { problem: 'It does not exist.', fix: 'Plug it in, or correct its name in the settings.' };
      return {
        problem: 'This user may not use it.',
        fix: `Add the user to the "${group}" group, give that group the device with a udev rule if need be, and log in again.`,
      };
    }
  }
}
