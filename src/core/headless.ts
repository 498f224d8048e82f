// The core with no hardware, for `script` and `replay`: the caller plays the host, the clock and the printer.

import { emulations } from '../emulations/registry.ts';
import { RECEIVE_CAPACITY } from '../link/link.ts';
import { encodeScreenDump } from '../print/screen-dump.ts';
import { dumpOptions } from '../settings/sections/printer.ts';
import { type Choices, type Settings, settingsOf } from '../settings/settings.ts';
import type { Ports, Printer } from '../terminal/ports.ts';
import { checkSoftKeys, checkUsable } from './check-settings.ts';
import { Core } from './core.ts';
import { hostsFor, linkOptionsFor } from './line-settings.ts';
import type { OperatorInterface } from './operator-interface.ts';
import type { Resources } from './resources.ts';
import type { Session } from './session.ts';
import { VirtualClock } from './virtual-clock.ts';

export interface HeadlessOutputs {
  /** The array is only valid during the call. */
  sent(bytes: Uint8Array, line: number): void;
  printed(bytes: Uint8Array): void;
  /** What is printed now is dropped, so a picture is not worth making. */
  full?(): boolean;
}

export class Headless {
  readonly clock = new VirtualClock();
  readonly core: Core;

  constructor(
    settings: Settings,
    framing: Ports['framing'],
    resources: Resources = {},
    private readonly outputs?: HeadlessOutputs,
  ) {
    checkSoftKeys(settings);
    const printer: Printer = {
      write: (bytes) => outputs?.printed(bytes),
      dump: (options) => outputs?.printed(outputs.full?.() ? new Uint8Array() : this.picture(options)),
      status: () => 'ready',
    };
    const printers = { printer, secondPrinter: printer };
    let saved = settings.choices;
    const apply = (choices: Choices): Promise<void> => {
      const next = settingsOf(emulations, choices);
      checkUsable(next, resources);
      this.core.adopt(next);
      this.attach();
      return Promise.resolve();
    };
    this.core = new Core(
      settings,
      { clock: this.clock, framing, resources, printers: () => printers, bell: () => undefined },
      {
        pinned: new Set(),
        saved: () => saved,
        save: (choices) => (saved = choices),
        apply,
        lineReport: () => ['A script plays the host.'],
        about: () => ['This terminal is run by a script, and keeps its settings only in memory.'],
      },
    );
    this.attach();
    this.session.links.forEach((_, line) => this.session.connected(line));
  }

  get ui(): OperatorInterface {
    return this.core.ui;
  }

  get session(): Session {
    return this.core.session;
  }

  /** The terminal has stopped taking bytes, and its receive buffer has no room for more. */
  isFull(line: number): boolean {
    return this.session.links[line]!.backlog >= RECEIVE_CAPACITY;
  }

  /** Bytes arrive, and time passes for as long as the terminal needs to show them. */
  deliver(bytes: Uint8Array, line = 0): void {
    this.core.receive(bytes, line);
    this.waitWhile('busy');
  }

  /** Like `deliver`, and sits out any delay that the host asks for. */
  play(bytes: Uint8Array, line = 0): void {
    this.deliver(bytes, line);
    this.waitWhile('paused');
  }

  private waitWhile(state: 'busy' | 'paused'): void {
    const { timers } = this.session.terminal;
    while (timers?.[state]?.() && timers.nextDue() < Infinity && this.clock.runNext());
  }

  private picture(options: Parameters<Printer['dump']>[0]): Uint8Array {
    return encodeScreenDump(this.ui.screen(), dumpOptions(this.core.settings.general, options));
  }

  private attach(): void {
    const { settings } = this.core;
    this.session.links.forEach((link, line) => {
      const write = (bytes: Uint8Array): number => {
        this.core.traffic.add('sent', bytes);
        this.outputs?.sent(bytes, line);
        return bytes.length;
      };
      link.detach();
      const host = hostsFor(settings)[line]!;
      link.configure(linkOptionsFor(settings, host, false));
      if (host.kind === 'ssh') link.configure({ telnet: this.session.telnetInSsh !== false });
      link.attach({ write, setReading: () => undefined, close: () => Promise.resolve() });
    });
  }
}
