// The end of the log, kept for support bundles on systems with no journal. It takes two files, filled in turn.

import fs from 'node:fs';
import { join } from 'node:path';
import type { Folders } from './folders.ts';

const FILE_BYTES = 64 * 1024;

const pathsOf = ({ volatile }: Folders): [older: string, newer: string] => [
  join(volatile, 'log.old.txt'),
  join(volatile, 'log.txt'),
];

export async function appendLog(folders: Folders, lines: readonly string[]): Promise<void> {
  if (lines.length === 0) return;
  const [older, newer] = pathsOf(folders);
  await fs.promises.mkdir(folders.volatile, { recursive: true });
  await fs.promises.appendFile(newer, lines.map((line) => `${line}\n`).join(''), { mode: 0o600 });
  if ((await fs.promises.stat(newer)).size > FILE_BYTES) await fs.promises.rename(newer, older);
}

export async function readLog(folders: Folders): Promise<string> {
  return (await Promise.all(pathsOf(folders).map((path) => fs.promises.readFile(path, 'utf8').catch(() => '')))).join(
    '',
  );
}
