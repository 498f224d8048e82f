// Programs that a host may start: only those that the settings list, one at a time, and with no shell.

import { parse } from 'node:path';
import type { Programs } from '../core/resources.ts';
import { log } from '../state/log.ts';

const TIME_LIMIT_MS = 60_000;
/** What a shell reports for a program that cannot be run, and for one that was killed. */
const NOT_RUN = 127;
const KILLED = 137;

export class ListedPrograms implements Programs {
  private running: AbortController | undefined;

  constructor(private readonly ended: (exitCode: number) => void) {}

  /** The name is matched with each listed file's, in either case, with or without its extension. */
  start(listed: readonly string[], name: string, args: readonly string[]): boolean {
    const path = listed.find((each) =>
      [parse(each).base, parse(each).name].some((known) => known.toLowerCase() === name.toLowerCase()),
    );
    if (path === undefined || this.running || args.some((arg) => arg.includes('\0'))) return false;
    const { signal } = (this.running = new AbortController());
    const { spawn } = process.getBuiltinModule('node:child_process');
    spawn(path, args, { stdio: 'ignore', signal, timeout: TIME_LIMIT_MS, killSignal: 'SIGKILL' })
      .on('error', (error) => log(`${path}: ${error.message}`))
      .on('close', (code) => {
        this.running = undefined;
        if (!signal.aborted) this.ended(code === null ? KILLED : code < 0 ? NOT_RUN : code);
      });
    return true;
  }

  close(): void {
    this.running?.abort();
  }
}
