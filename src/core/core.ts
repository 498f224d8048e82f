// The appliance without its hardware: the settings in force, the session and the operator's station.
// `run` puts drivers round it, and `script` and `replay` a bench.

import { emulations } from '../emulations/registry.ts';
import type { Clock } from '../link/clock.ts';
import type { Settings } from '../settings/settings.ts';
import type { InputSink, KeyEvent } from '../terminal/input.ts';
import { changed } from '../terminal/setting.ts';
import type { Emulation } from '../terminal/terminal.ts';
import type { Workshop } from '../ui/set-up/api.ts';
import { contained } from './containment.ts';
import { keyMapper } from './key-map.ts';
import { hostsFor } from './line-settings.ts';
import { Alerts } from './notes.ts';
import { Station, type StationOwner } from './operator-interface.ts';
import { Session, type SessionOptions } from './session.ts';
import { Traffic } from './traffic.ts';

/** The part of the workshop that depends on what is round the core. */
export type Services = Omit<Workshop, 'emulations' | 'current' | 'now' | 'after' | 'monitor'>;

export interface CoreEvents {
  /** The terminal may have changed. */
  activity?(): void;
  keyPressed?(): void;
  /** Given where a fault in the emulation must be contained, not thrown. */
  readonly fault?: (error: unknown, restarted: boolean) => void;
}

export class Core implements StationOwner {
  session: Session;
  readonly clock: Clock;
  readonly alerts = new Alerts();
  readonly traffic: Traffic;
  readonly workshop: Workshop;
  readonly station: Station;
  private keys: InputSink;

  constructor(
    public settings: Settings,
    private readonly options: SessionOptions,
    services: Services,
    private readonly events: CoreEvents = {},
  ) {
    const clock = (this.clock = options.clock);
    this.traffic = new Traffic(clock);
    this.workshop = {
      ...services,
      emulations,
      current: () => this.settings.choices,
      now: () => clock.now(),
      after: (ms, action) => clock.after(ms, action),
      monitor: this.traffic,
    };
    this.session = this.newSession(settings);
    this.station = new Station(this);
    this.keys = this.mapKeys();
    this.alerts.onChange = () => this.station.onChange?.();
  }

  /** Whether these settings need a new terminal, which starts with a blank screen. */
  needsNewSession(settings: Settings): boolean {
    const identity = ({ general }: Settings): string =>
      `${general.terminal} ${general.host === 'demo'} ${general['storage.quota_kib']}`;
    return identity(settings) !== identity(this.settings) || hostsFor(settings).length !== this.session.links.length;
  }

  /** Puts settings in force. If it throws, nothing has changed. */
  adopt(settings: Settings): void {
    if (this.needsNewSession(settings)) {
      const session = this.newSession(settings);
      this.session.close();
      this.session = session;
    } else this.session.reconfigure(settings);
    const remapped = Object.keys(changed(this.settings.choices, settings.choices)).some((key) =>
      key.startsWith('keyboard.'),
    );
    this.settings = settings;
    if (remapped) this.keys = this.mapKeys();
    this.station.onChange?.();
  }

  receive(bytes: Uint8Array, line = 0): void {
    this.station.notices.awaited = undefined;
    this.traffic.add('received', bytes);
    this.session.receive(bytes, line);
  }

  /** A key of a PC keyboard, before the site's remapping and macros. */
  key(event: KeyEvent): void {
    this.keys.key(event);
  }

  keyPressed(): void {
    this.events.keyPressed?.();
  }

  close(): void {
    this.station.close();
    this.session.close();
  }

  private mapKeys(): InputSink {
    return keyMapper(this.settings, {
      key: (event) => this.station.key(event),
      panel: (event) => this.station.touch(event),
    });
  }

  private newSession(settings: Settings): Session {
    // The demonstration must not touch what a real host has stored.
    const stateDir = hostsFor(settings).some(({ kind }) => kind === 'demo') ? undefined : this.options.stateDir;
    const { fault } = this.events;
    const { emulation } = settings;
    const create: Emulation['create'] = (own, ports) =>
      fault ? contained((latest = own) => emulation.create(latest, ports), fault) : emulation.create(own, ports);
    const session = new Session(
      { ...settings, emulation: { ...emulation, create } },
      { ...this.options, stateDir, unrecognised: (command) => this.traffic.addUnrecognised(command) },
    );
    session.onChange = () => {
      this.events.activity?.();
      this.station.onChange?.();
    };
    return session;
  }
}
