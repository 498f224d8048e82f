// A fault inside an emulation costs the bytes that caused it, and never the appliance.

import type { Schema, Values } from '../terminal/setting.ts';
import type { FlowQuirks, Terminal, TerminalEvents, TerminalTrust, Timers } from '../terminal/terminal.ts';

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
    key: (event) => safely(() => inner.key(event)),
    pointer: (event) => safely(() => inner.pointer?.(event)),
    nationalCharacters: () => ask(() => inner.nationalCharacters?.() ?? ''),
    printJobOpen: (printer) => ask(() => inner.printJobOpen?.(printer) ?? false),
    reconfigure: (settings) => safely(() => inner.reconfigure((latest = settings))),
    screen: () => ask(() => inner.screen()),
    save: (withoutSecrets) => ask(() => inner.save(withoutSecrets)),
    restore: (saved) => inner.restore(saved),
    trust: {
      memory: (line) => ask(() => inner.trust.memory(line)),
      oddModes: () => ask(() => inner.trust.oddModes()),
      restart: (normal) =>
        guard(
          () => inner.trust.restart(normal),
          () => undefined,
          true,
        ),
      release: (line) => ask(() => inner.trust.release?.(line) ?? false),
      waiting: () => ask(() => inner.trust.waiting?.() ?? false),
      withdraw: (line) => ask(() => inner.trust.withdraw?.(line) ?? false),
    } satisfies Required<TerminalTrust>,
    timers: {
      elapse: (ms) => safely(() => inner.timers?.elapse(ms)),
      nextDue: () => ask(() => inner.timers?.nextDue() ?? Infinity),
      busy: () => ask(() => inner.timers?.busy?.() ?? false),
      paused: () => ask(() => inner.timers?.paused?.() ?? false),
    } satisfies Required<Timers>,
    flow: {
      standIns: (line) => ask(() => inner.flow?.standIns?.(line)),
      ignoresBit7: () => ask(() => inner.flow?.ignoresBit7?.() ?? false),
      passesThrough: (line) => ask(() => inner.flow?.passesThrough?.(line) ?? false),
      ignoresIdleXoff: () => ask(() => inner.flow?.ignoresIdleXoff?.() ?? false),
      bufferPoints: () => ask(() => inner.flow?.bufferPoints?.()),
    } satisfies Required<FlowQuirks>,
    events: {
      newLogin: (line) => safely(() => inner.events?.newLogin?.(line)),
      connected: (line) => safely(() => inner.events?.connected?.(line)),
      lineAdded: () => safely(() => inner.events?.lineAdded?.()),
      lineError: (line) => safely(() => inner.events?.lineError?.(line)),
      lineMode: (change) => safely(() => inner.events?.lineMode?.(change)),
      catchingUp: (open) => safely(() => inner.events?.catchingUp?.(open)),
      oneRequest: (open) => safely(() => inner.events?.oneRequest?.(open)),
      receiveFromPrinter: (bytes) => safely(() => inner.events?.receiveFromPrinter?.(bytes)),
      programEnded: (code) => safely(() => inner.events?.programEnded?.(code)),
    } satisfies Required<TerminalEvents>,
  } satisfies Required<Terminal>;
}
