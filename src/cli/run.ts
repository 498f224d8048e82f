// `afterglow run`: be the terminal until told to stop.

import { Appliance } from '../appliance/appliance.ts';
import { systemClock } from '../appliance/system-clock.ts';
import { startWatchdog, type Watchdog } from '../appliance/systemd/watchdog.ts';
import { foldersFor } from '../state/folders.ts';
import { log } from '../state/log.ts';
import { SettingsSource } from '../state/settings-source.ts';
import { assignmentsFrom, readArguments, SETTINGS_OPTIONS, STATE_OPTIONS, TEXT } from './arguments.ts';

const OPTIONS = {
  ...SETTINGS_OPTIONS,
  ...STATE_OPTIONS,
  host: TEXT,
  display: TEXT,
  control: TEXT,
  'keep-going': { type: 'boolean', default: false },
  'no-guide': { type: 'boolean', default: false },
} as const;

/** Resolves to the function that closes the socket. */
async function openControl(path: string, appliance: Appliance): Promise<() => void> {
  const [{ listenForControl }, { Controller }] = await Promise.all([
    import('../control/socket.ts'),
    import('../control/controller.ts'),
  ]);
  // A client that types as soon as the socket appears must not find the line still opening.
  await appliance.linesTried;
  return listenForControl(path, new Controller(appliance.core), log);
}

export async function main(args: string[]): Promise<void> {
  const { values } = readArguments({ args, options: OPTIONS });
  const folders = foldersFor(values['state-dir']);
  const source = new SettingsSource({
    folders,
    config: values.config,
    given: assignmentsFrom(values),
    keepGoing: values['keep-going'],
  });

  let onQuit!: () => void;
  const quit = new Promise<void>((done) => (onQuit = done));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']) process.on(signal, onQuit);
  const appliance = new Appliance({ source, folders, keepGoing: values['keep-going'], onQuit });
  // Signal handlers alone do not keep a process alive, and a quiet line may have nothing else that does.
  const keepAlive = setInterval(() => undefined, 3_600_000);
  let closeControl: (() => void) | undefined;
  let watchdog: Watchdog | undefined;
  try {
    await appliance.start(source.unconfigured && !values['no-guide']);
    if (values.control !== undefined) closeControl = await openControl(values.control, appliance);
    watchdog = startWatchdog(systemClock);
    appliance.reportLinesTo((text) => watchdog?.status(text));
    await quit;
  } finally {
    watchdog?.close();
    closeControl?.();
    await appliance.stop();
    clearInterval(keepAlive);
  }
}
