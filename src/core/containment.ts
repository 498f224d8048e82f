// A fault inside an emulation costs the bytes that caused it, and never the appliance.

import type { Schema, Values } from '../terminal/setting.ts';
import type { Terminal } from '../terminal/terminal.ts';

/** With this many faults and no sound input between them, its state is taken to be beyond use. */
const FAULTS_BEFORE_RESTART = 3;

/**
 * A terminal whose methods report what they would have thrown. `restore` still throws: its caller has other options.
 * @param create Makes the terminal, and makes it again, with any newer settings, if it must be restarted.
 */
export function contained(
  create: (settings?: Values<Schema>) => Terminal,
  report: (error: unknown, restarted: boolean) => void,
): Terminal {
  let latest: Values<Schema> | undefined;
  let inner = create();
  let faults = 0;
  function guard<Result>(call: () => Result, otherwise: () => Result, fatal = false): Result {
    try {
      return call();
    } catch (error) {
      const restart = fatal || ++faults >= FAULTS_BEFORE_RESTART;
      if (restart) [inner, faults] = [create(latest), 0];
      report(error, restart);
      return otherwise();
    }
  }
  const safely = (call: () => void): void => guard(call, () => undefined);
  const ask = <Result>(call: () => Result): Result => guard(call, call, true);
  const receive = (bytes: Uint8Array, line?: number): number => {
    const taken = inner.receive(bytes, line);
    faults = 0;
    return taken;
  };
  return {
    receive: (bytes, line) =>
      guard(
        () => receive(bytes, line),
        () => bytes.length,
      ),
    oneRequest: (open) => safely(() => inner.oneRequest?.(open)),
    receiveFromPrinter: (bytes) => safely(() => inner.receiveFromPrinter?.(bytes)),
    key: (event) => safely(() => inner.key(event)),
    pointer: (event) => safely(() => inner.pointer?.(event)),
    elapse: (ms) => safely(() => inner.elapse?.(ms)),
    lineMode: (change) => safely(() => inner.lineMode?.(change)),
    programEnded: (code) => safely(() => inner.programEnded?.(code)),
    connected: (line) => safely(() => inner.connected?.(line)),
    lineError: (line) => safely(() => inner.lineError?.(line)),
    reconfigure: (settings) => safely(() => inner.reconfigure((latest = settings))),
    nextDue: () => ask(() => inner.nextDue?.() ?? Infinity),
    busy: () => ask(() => inner.busy?.() ?? false),
    paused: () => ask(() => inner.paused?.() ?? false),
    flowBytes: (line) => ask(() => inner.flowBytes?.(line)),
    ignoresBit7: () => ask(() => inner.ignoresBit7?.() ?? false),
    ignoresIdleXoff: () => ask(() => inner.ignoresIdleXoff?.() ?? false),
    screen: () => ask(() => inner.screen()),
    save: (withoutSecrets) => ask(() => inner.save(withoutSecrets)),
    restore: (saved) => inner.restore(saved),
  } satisfies Required<Terminal>;
}
