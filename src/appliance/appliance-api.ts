// What set-up may ask of the running appliance: its settings file, its parts and its hardware.

import type { Settings } from '../settings/settings.ts';
import { fontStore } from '../state/font-files.ts';
import type { SettingsSource } from '../state/settings-source.ts';
import type { ApplianceApi } from '../ui/set-up/api.ts';
import type { LineStatus } from './offers.ts';
import type { PartRunner } from './part-runner.ts';
import { linesPart } from './parts/lines/index.ts';
import { version } from './version.ts';

interface Sources extends Pick<ApplianceApi, 'apply' | 'save' | 'quit'> {
  readonly source: SettingsSource;
  readonly stateDir: string;
  readonly parts: PartRunner;
  readonly settings: () => Settings;
}

function lineReport(lines: readonly LineStatus[]): string[] {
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

export function applianceApi({ source, stateDir, parts, settings, ...actions }: Sources): ApplianceApi {
  return {
    ...actions,
    pinned: source.pinned,
    saved: () => source.saved(),
    lineReport: () => lineReport(parts.offered('lines')?.status() ?? []),
    about: () => [
      `Version ${version()}, as a ${settings().emulation.title}`,
      `Settings: ${source.path}`,
      ...parts.allOffered('about').flat(),
    ],
    ports: async () => (await import('../../drivers/host/ports.ts')).listSerialPorts(),
    unusableAdapters: async () => (await import('../doctor/adapter-firmware.ts')).inspectFirmware(),
    // The port can have only one reader, so the lines are closed meanwhile.
    detect: (path, options) =>
      parts.whileStopped([linesPart], async () =>
        (await import('../identify/host.ts')).identifyHost(`serial:${path}`, options),
      ),
    calibration: () => parts.offered('calibration')?.(),
    printing() {
      const printing = parts.offered('printing');
      return printing?.printer && printing;
    },
    fonts: fontStore(stateDir),
  };
}
