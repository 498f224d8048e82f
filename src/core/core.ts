// The appliance without its hardware: the settings in force, the session, the notes and the operator's interface.
// `run` puts parts round it. `script` and `replay` run it headless.

import { emulations } from '../emulations/registry.ts';
import type { Clock } from '../link/clock.ts';
import type { Settings } from '../settings/settings.ts';
import type { Emulation } from '../terminal/emulation.ts';
import type { InputSink, KeyEvent } from '../terminal/input.ts';
import { changed } from '../terminal/setting.ts';
import type { SetUpApi, ApplianceApi } from '../ui/set-up/api.ts';
import { notingBrokenPrint } from './broken-print.ts';
import { contained } from './containment.ts';
import { keyMapper } from './key-map.ts';
import { LateMessages } from './late-messages.ts';
import { hostIdentities, isDemo } from './line-settings.ts';
import { Notes } from './notes.ts';
import { type InterfaceOwner, OperatorInterface } from './operator-interface.ts';
import { Session, type SessionOptions } from './session.ts';
import { Traffic } from './traffic.ts';
import { Trust } from './trust/trust.ts';

export interface CoreEvents {
  /** The terminal may have changed. */
  activity?(): void;
  keyPressed?(): void;
  /** The operator or a new login has reset the terminal. */
  reset?(): void;
  /** Given where a fault in the emulation must be contained, not thrown. */
  readonly fault?: (error: unknown, restarted: boolean) => void;
}

export class Core implements InterfaceOwner {
  session: Session;
  trust: Trust;
  readonly clock: Clock;
  readonly notes = new Notes();
  readonly traffic: Traffic;
  readonly setUpApi: SetUpApi;
  readonly ui: OperatorInterface;
  private readonly late = new LateMessages(this);
  private keys: InputSink;

  constructor(
    public settings: Settings,
    private readonly options: SessionOptions,
    appliance: ApplianceApi,
    private readonly events: CoreEvents = {},
  ) {
    const clock = (this.clock = options.clock);
    this.traffic = new Traffic(clock);
    this.setUpApi = {
      ...appliance,
      emulations,
      current: () => this.settings.choices,
      now: () => clock.now(),
      after: (ms, action) => clock.after(ms, action),
      monitor: this.traffic,
      resetTerminal: () => this.resetTerminal(),
    };
    this.session = this.newSession(settings);
    this.trust = this.newTrust();
    this.ui = new OperatorInterface(this);
    this.keys = this.mapKeys();
    this.notes.onChange = () => this.ui.onChange?.();
  }

  /** Whether these settings need a new terminal, which starts with a blank screen. */
  needsNewSession(settings: Settings): boolean {
    const identity = (each: Settings): string =>
      [each.general.terminal, each.general['storage.quota_kib'], ...hostIdentities(each)].join();
    return identity(settings) !== identity(this.settings);
  }

  /** Puts settings in force. If it throws, nothing has changed. */
  adopt(settings: Settings): void {
    if (this.needsNewSession(settings)) {
      const session = this.newSession(settings);
      const sameFirstLine =
        settings.general.terminal === this.settings.general.terminal &&
        settings.general.host === this.settings.general.host;
      if (sameFirstLine && session.links.length > this.session.links.length) session.terminal.events?.lineAdded?.();
      this.closeSession();
      this.session = session;
      this.trust = this.newTrust();
    } else this.session.reconfigure(settings);
    const remapped = Object.keys(changed(this.settings.choices, settings.choices)).some((key) =>
      key.startsWith('keyboard.'),
    );
    this.settings = settings;
    if (remapped) this.keys = this.mapKeys();
    this.trust.changed();
    this.ui.onChange?.();
  }

  receive(bytes: Uint8Array, line = 0): void {
    this.ui.notices.awaited = undefined;
    this.traffic.add('received', bytes);
    this.trust.heard(line);
    this.session.receive(bytes, line);
  }

  /** A host line has come up or gone down. */
  lineChanged(line: number): void {
    if (!this.session.links[line]!.up) {
      this.late.lineDown(line);
      this.session.disconnected();
    }
    this.trust.lineChanged(line);
  }

  /** As if it were switched off and on with nothing to resume from. The lines stay up. */
  resetTerminal(): void {
    notingBrokenPrint(this, () => this.session.reset());
    this.events.reset?.();
  }

  /** A key of a PC keyboard, before the site's remapping and macros. */
  key(event: KeyEvent): void {
    this.keys.key(event);
  }

  keyPressed(): void {
    this.events.keyPressed?.();
  }

  close(): void {
    this.ui.close();
    this.closeSession();
  }

  private closeSession(): void {
    this.late.close();
    this.trust.close();
    this.session.close();
  }

  private newTrust(): Trust {
    const { session, notes, clock } = this;
    return new Trust({
      session,
      notes,
      clock,
      settings: () => this.settings,
      date: this.options.resources?.date,
      startAfresh: () => this.resetTerminal(),
      offerReset: () => this.ui.offerReset(),
      makeNormal: (names, done) => this.ui.makeNormal(names, done),
    });
  }

  private mapKeys(): InputSink {
    return keyMapper(this.settings, {
      key: (event) => void this.ui.key(event),
      panel: (event) => this.ui.touch(event),
    });
  }

  private newSession(settings: Settings): Session {
    // The demonstration must not touch what a real host has stored.
    const resources = { ...this.options.resources, ...(isDemo(settings) && { openStorage: undefined }) };
    const { fault } = this.events;
    const { emulation } = settings;
    const create: Emulation['create'] = (own, ports) =>
      fault ? contained((latest = own) => emulation.create(latest, ports), fault) : emulation.create(own, ports);
    const session = new Session(
      { ...settings, emulation: { ...emulation, create } },
      { ...this.options, resources, unrecognised: (command) => this.traffic.addUnrecognised(command) },
    );
    // A reset reopens a demonstration's lines, which would start the other line's login again.
    if (!isDemo(settings)) session.onNewLogin = () => this.events.reset?.();
    session.onChange = () => {
      this.trust.changed();
      this.late.changed();
      this.ui.viewport.screenChanged();
      this.events.activity?.();
      this.ui.onChange?.();
    };
    return session;
  }
}
