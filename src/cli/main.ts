// The `afterglow` command. Each subcommand is one file, loaded only when it is the one asked for.

import { quoted, UsageError } from '../settings/error.ts';
import { announce, log } from '../state/log.ts';

const COMMANDS = new Map<string, () => Promise<{ main(args: string[]): Promise<void> | void }>>([
  ['run', () => import('./run.ts')],
  ['replay', () => import('./replay.ts')],
  ['script', () => import('./script.ts')],
  ['doctor', () => import('./doctor.ts')],
  ['identify', () => import('./identify.ts')],
  ['settings', () => import('./settings.ts')],
  ['font', () => import('./font.ts')],
  ['support-bundle', () => import('./support-bundle.ts')],
  ['licence', () => import('./licence.ts')],
  ['compile', () => import('./compile.ts')],
]);

async function main([name, ...args]: string[]): Promise<void> {
  if (name === '--version') {
    announce((await import('../appliance/version.ts')).version());
    return;
  }
  if (name === 'help' || [name, ...args].some((arg) => arg === '--help' || arg === '-h')) {
    announce((await import('./help.ts')).HELP);
    return;
  }
  const load = COMMANDS.get(name ?? '');
  if (load) return (await load()).main(args);
  const mistake = name === undefined ? 'a command is needed' : `there is no command ${quoted(name)}`;
  throw new UsageError(`${mistake}. Allowed: ${[...COMMANDS.keys()].join(', ')}. See afterglow --help`);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
  log((error as Error).message, 'error');
  process.exitCode = error instanceof UsageError ? 2 : 1;
});
