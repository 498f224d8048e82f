// What the running appliance tells set-up about itself, and where it keeps edited fonts.

import { join, resolve } from 'node:path';
import { encodeBdf } from '../render/font-files/bdf.ts';
import type { Settings } from '../settings/settings.ts';
import { writeAtomic } from '../state/atomic-files.ts';
import { readFontFile } from '../state/font-files.ts';
import type { FontStore } from '../ui/set-up/api.ts';
import type { LineStatus } from './parts/lines/open-lines.ts';

export function version(): string {
  const { createRequire } = process.getBuiltinModule('node:module');
  return (createRequire(import.meta.url)('#package') as { version: string }).version;
}

export function about({ emulation, general }: Settings, settingsFile: string, remoteUrl: string | undefined): string[] {
  const remote = general['remote.token'] === '' ? remoteUrl : remoteUrl?.replace(/token=.*/, 'token=...');
  return [
    `Version ${version()}, as a ${emulation.title}`,
    `Settings: ${settingsFile}`,
    ...(remote ? [`Remote view: ${remote}`] : []),
  ];
}

export function lineReport(lines: readonly LineStatus[]): string[] {
  return lines.flatMap(({ description, flowControl, up, modem, errors, bytesIn, bytesOut }) => {
    const signals = Object.entries<boolean>({ ...modem }).map(
      ([name, on]) => `${name.toUpperCase()} ${on ? '●' : '○'}`,
    );
    const counts = Object.entries<number>({ ...errors }).map(([kind, count]) => `${kind} ${count}`);
    return [
      `${description}: ${up ? 'open' : 'not open'}, flow control ${flowControl}`,
      ...(modem ? [signals.join('   ')] : []),
      `In ${bytesIn}, out ${bytesOut}. Errors: ${counts.join(', ')}`,
    ];
  });
}

export function fontStore(stateDir: string): FontStore {
  return {
    read: readFontFile,
    write(key, glyphs) {
      const bytes = encodeBdf(glyphs);
      // A new name each time, so that the settings change and the saved ones never name a half-chosen font.
      const digest = process.getBuiltinModule('node:crypto').createHash('sha256').update(bytes).digest('hex');
      const path = resolve(join(stateDir, 'fonts', `${key}-${digest.slice(0, 8)}.bdf`));
      writeAtomic(path, bytes);
      return path;
    },
  };
}
