// `afterglow run`: puts drivers round the core, and starts each part afresh when its settings change.

import { checkUsable } from '../core/check-settings.ts';
import { Core, type Services } from '../core/core.ts';
import { hostsFor } from '../core/line-settings.ts';
import { Presenter } from '../core/presenter.ts';
import { systemClock as clock } from '../core/virtual-clock.ts';
import { emulations } from '../emulations/registry.ts';
import type { Display } from '../render/display.ts';
import { type Settings, settingsOf } from '../settings/settings.ts';
import type { Folders } from '../state/folders.ts';
import { log } from '../state/log.ts';
import { Memory } from '../state/persistence.ts';
import type { SettingsSource } from '../state/settings-source.ts';
import type { InputSink } from '../terminal/input.ts';
import { changed } from '../terminal/setting.ts';
import { about, fontStore, lineReport } from './about.ts';
import { Faults } from './faults.ts';
import type { Hub } from './part.ts';
import { Slot, Slots } from './part-runner.ts';
import { openDisplay } from './parts/display.ts';
import { openInputs } from './parts/inputs/index.ts';
import { openLicensing } from './parts/licence.ts';
import { type LineEvents, openLines } from './parts/lines/open-lines.ts';
import { openPrinting } from './parts/printing/index.ts';
import { openSound } from './parts/sound.ts';
import { logToJournal } from './systemd/journal.ts';

export interface ApplianceOptions {
  readonly source: SettingsSource;
  readonly folders: Folders;
  /** The operator asked to quit. */
  readonly onQuit: () => void;
}

export class Appliance {
  readonly core: Core;
  private readonly presenter: Presenter;
  private readonly memory: Memory;
  private readonly faults = new Faults(() => this.core.alerts);
  private lineListener: ((text: string) => void) | undefined;
  private replayed: Uint8Array | undefined;

  private readonly input: InputSink = {
    key: (event) => this.core.key(event),
    panel: (event) => this.core.station.touch(event),
  };

  private readonly display = new Slot(/^(display|screen\.(?!aspect|blink|phosphor|visual_bell))/, async () => {
    const opened = await openDisplay(this.hub, { ...this.input, key: (event) => this.keyFromPanel(event) });
    const close = (): void => {
      process.off('exit', close);
      this.presenter.show([]);
      opened.display?.close();
    };
    // Even after a crash the console must come back.
    process.once('exit', close);
    if (opened.display) opened.display.onResize = () => void this.slots.inTurn(() => this.resize());
    this.show(opened.display);
    return { ...opened, close };
  });

  private readonly lines = new Slot(/^(host|second_host|line\.)/, async () => {
    const { core } = this;
    core.station.notices.forgetLines();
    const lines = await openLines(this.hub, core.session, this.lineEvents);
    if (hostsFor(core.settings).every(({ kind }) => kind !== 'demo'))
      core.station.notices.awaited = lines
        .status()
        .map(({ description }) => description)
        .join(', and ');
    core.station.onChange?.();
    return lines;
  });

  private readonly licensing = new Slot(/^(licence\.|terminal$)/, () => openLicensing(this.hub));
  private readonly inputs = new Slot(
    /^(keyboard|locator)\./,
    () => openInputs(this.hub, this.display.part!, this.display.part!.input),
    this.display,
  );
  private readonly sound = new Slot(/^(sound|keyboard)\./, () => openSound(this.hub, this.display.part!), this.display);

  private readonly printing = new Slot(/^printer\./, () =>
    openPrinting(this.hub, {
      screen: () => this.core.station.screen(),
      changed: () => this.core.session.nudge(),
      received: (bytes) => this.core.session.receiveFromPrinter(bytes),
    }),
  );

  private readonly remote = new Slot(
    /^remote\./,
    async () => {
      if (this.core.settings.general['remote.listen'] === '') return undefined;
      const mirror = await (
        await import('./parts/remote-view.ts')
      ).openRemote(this.hub, this.core.station.panel, this.input);
      this.show(this.display.part?.display, mirror);
      return { url: mirror.url, close: () => (mirror.close(), this.show(this.display.part?.display)) };
    },
    this.display,
  );

  private readonly metrics = new Slot(/^metrics\./, async () => {
    const { core } = this;
    const spec = core.settings.general['metrics.listen'];
    if (spec === '') return undefined;
    return (await import('./parts/metrics/server.ts')).serveMetrics(spec, () => ({
      terminal: core.settings.emulation.name,
      lines: this.lines.part?.status() ?? [],
      unrecognised: core.traffic.unrecognisedCount,
      faults: this.faults.count,
      alerts: core.alerts.all().length,
      jobs: this.printing.part?.jobs() ?? [],
      latency: this.presenter.latency,
    }));
  });

  private readonly slots: Slots = new Slots(
    [
      [this.display],
      [this.licensing],
      [this.printing, 'Printing'],
      [this.lines],
      [this.inputs, 'Keyboard and touch input'],
      [this.sound, 'Sound'],
      [this.remote, 'Remote view'],
      [this.metrics, 'The metrics endpoint'],
    ],
    () => this.core.alerts,
  );

  private readonly lineEvents: LineEvents = {
    data: (bytes, line) => {
      this.memory.record('received', bytes, line);
      this.presenter.received(bytes.length);
      this.core.receive(bytes, line);
    },
    sent: (bytes, line) => {
      this.memory.record('sent', bytes, line);
      this.core.traffic.add('sent', bytes);
    },
    state: (problem, line) => {
      this.core.station.notices.setLineProblem(problem, line);
      this.reportLinesTo(this.lineListener);
    },
  };

  constructor(private readonly options: ApplianceOptions) {
    const { source, folders } = options;
    const session = {
      clock,
      realTime: true,
      framing: 'line',
      stateDir: folders.state,
      bell: () => this.ring(),
      printers: () => this.printing.latest,
    } as const;
    this.core = new Core(source.settings, session, this.services(), {
      activity: () => this.memory.changed(),
      keyPressed: () => {
        this.memory.keyPressed();
        // Once the terminal has had the key.
        clock.after(0, () => this.inputs.part?.setHeld(this.core.station.screen().held ?? false));
        if (this.core.station.screen().keyClick ?? this.core.settings.general['keyboard.click'])
          this.sound.part?.click();
      },
      fault: (error, restarted) =>
        this.faults.report(
          error,
          restarted ? 'The terminal was reset after a fault' : 'The terminal skipped something after a fault',
        ),
    });
    this.presenter = new Presenter(this.core);
    this.memory = new Memory(this.core, folders);
  }

  /** Settles once each line has been tried. */
  get linesTried(): Promise<unknown> | undefined {
    return this.lines.part?.tried;
  }

  async start(withGuide: boolean): Promise<void> {
    const { core, memory } = this;
    const { source } = this.options;
    core.alerts.set('settings', source.trouble);
    memory.resume();
    await this.display.open();
    await logToJournal();
    memory.restart();
    await this.slots.inTurn(() => this.slots.open());
    if (withGuide) core.station.openGuide();
    if (this.quitKeyWorks) log('Ctrl+Alt+Backspace quits');
    this.faults.watch();
  }

  /** Tells the listener the state of the lines in a few words, now and whenever it changes. */
  reportLinesTo(listener: ((text: string) => void) | undefined): void {
    this.lineListener = listener;
    const lines = this.lines.part?.status() ?? [];
    listener?.(lines.map(({ description, up }) => `${description}: ${up ? 'open' : 'not open'}`).join('; '));
  }

  async stop(): Promise<void> {
    this.faults.close();
    this.core.station.close();
    await this.slots.inTurn(() => this.slots.close());
    await this.memory.close();
    this.presenter.close();
    this.core.close();
  }

  private get hub(): Hub {
    return { settings: this.core.settings, stateDir: this.options.folders.state, clock, alerts: this.core.alerts };
  }

  private get quitKeyWorks(): boolean {
    const { general } = this.core.settings;
    return (
      general['keyboard.quit_key'] && (this.display.part?.local === true || general['keyboard.devices'].length > 0)
    );
  }

  private keyFromPanel(event: Parameters<InputSink['key']>[0]): void {
    if (event.code === 'Backspace' && event.ctrl && event.alt && this.quitKeyWorks) this.options.onQuit();
    else this.core.key(event);
  }

  private ring(): void {
    this.sound.part?.bell();
    if (this.core.settings.general['screen.visual_bell']) this.presenter.flash();
  }

  private show(display: Display | undefined, mirror?: Display): void {
    this.core.station.panelSize = display && { width: display.width, height: display.height };
    this.presenter.show([display, mirror].filter((each) => each !== undefined));
  }

  private async resize(): Promise<void> {
    await this.remote.close();
    this.show(this.display.part?.display);
    await this.slots.open();
  }

  private async adopt(settings: Settings, heard: Uint8Array | undefined, lenient: boolean): Promise<void> {
    const { core, memory } = this;
    const keys = Object.keys(changed(core.settings.choices, settings.choices));
    const fresh = core.needsNewSession(settings);
    const affected = [...this.slots.reading(keys), ...(fresh ? [this.lines] : [])];
    await memory.flush();
    await this.slots.close(affected);
    core.adopt(settings);
    // With the line closed, any replies to it go nowhere: the host stopped waiting for them long ago.
    if (heard && !this.lines.part && (fresh || heard !== this.replayed)) core.receive((this.replayed = heard));
    if (keys.length > 0) memory.restart();
    await this.slots.open(lenient ? [] : affected);
    // A printer that was being reopened said that it was busy.
    core.session.nudge();
  }

  private async apply(settings: Settings, heard?: Uint8Array): Promise<void> {
    const before = this.core.settings;
    checkUsable(settings);
    try {
      await this.adopt(settings, heard, false);
    } catch (error) {
      await this.adopt(before, undefined, true);
      throw error;
    }
  }

  private services(): Services {
    const { source, folders, onQuit } = this.options;
    return {
      pinned: source.pinned,
      saved: () => source.saved(),
      save: (choices) => {
        source.save(choices);
        this.core.alerts.set('settings');
      },
      apply: (choices, heard) => this.slots.inTurn(() => this.apply(settingsOf(emulations, choices), heard)),
      lineReport: () => lineReport(this.lines.part?.status() ?? []),
      about: () => about(this.core.settings, source.path, this.remote.part?.url),
      ports: async () => (await import('../../drivers/host/ports.ts')).listSerialPorts(),
      // The port can have only one reader, so the lines are closed meanwhile.
      detect: (path, options) =>
        this.slots.inTurn(async () => {
          await this.lines.close();
          try {
            return await (await import('../identify/host.ts')).identifyHost(`serial:${path}`, options);
          } finally {
            await this.lines.open();
          }
        }),
      calibration: () => (this.inputs.part?.hasTouch() ? this.inputs.part.calibration : undefined),
      printing: () => (this.printing.part?.printer ? this.printing.part : undefined),
      fonts: fontStore(folders.state),
      quit: onQuit,
    };
  }
}
