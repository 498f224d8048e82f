// `afterglow run`: puts parts round the core, and starts each afresh when its settings change.

import { checkUsable } from '../core/check-settings.ts';
import { Core } from '../core/core.ts';
import { isDemo } from '../core/line-settings.ts';
import { Presenter } from '../core/presenter.ts';
import { emulations } from '../emulations/registry.ts';
import { type Settings, settingsOf } from '../settings/settings.ts';
import type { Folders } from '../state/folders.ts';
import { loadFonts } from '../state/font-files.ts';
import { log } from '../state/log.ts';
import { Persistence } from '../state/persistence.ts';
import type { SettingsSource } from '../state/settings-source.ts';
import type { KeyEvent } from '../terminal/input.ts';
import { changed } from '../terminal/setting.ts';
import { applianceApi } from './appliance-api.ts';
import { Faults } from './faults.ts';
import type { PartContext } from './part.ts';
import { PARTS } from './part-list.ts';
import { PartRunner } from './part-runner.ts';
import { displayPart } from './parts/display.ts';
import { linesPart } from './parts/lines/index.ts';
import { systemResources } from './resources.ts';
import { systemClock as clock } from './system-clock.ts';
import { logToJournal } from './systemd/journal.ts';

export interface ApplianceOptions {
  readonly source: SettingsSource;
  readonly folders: Folders;
  /** Nobody watches it start, so it waits for a display that is missing. */
  readonly keepGoing?: boolean;
  /** The operator asked to quit. */
  readonly onQuit: () => void;
}

export class Appliance {
  readonly core: Core;
  private readonly presenter: Presenter;
  private readonly persistence: Persistence;
  private readonly faults = new Faults(() => this.core.notes);
  private readonly parts: PartRunner = new PartRunner(PARTS, () => this.partContext());
  private lineListener: ((text: string) => void) | undefined;
  private replayed: Uint8Array | undefined;
  private started = false;
  /** The settings whose new values are being tried. */
  private onTrial: readonly string[] = [];

  constructor(private readonly options: ApplianceOptions) {
    const { source, folders, onQuit } = options;
    const { parts } = this;
    const session = {
      clock,
      realTime: true,
      framing: 'line',
      resources: systemResources(folders.state),
      bell: () => this.ring(),
      printers: () => parts.lastOffered.printing,
    } as const;
    const api = applianceApi({
      source,
      stateDir: folders.state,
      parts,
      settings: () => this.core.settings,
      apply: (choices, heard) => parts.inTurn(() => this.apply(settingsOf(emulations, choices), heard)),
      save: (choices) => {
        source.save(choices);
        this.core.notes.set('settings');
      },
      quit: onQuit,
    });
    this.core = new Core(source.settings, session, api, {
      activity: () => this.persistence.changed(),
      keyPressed: () => parts.tell('keyPressed'),
      reset: () => {
        this.persistence.terminalReset();
        // A demonstration paints its background only when its line comes up.
        if (isDemo(this.core.settings)) void parts.whileStopped([linesPart], () => Promise.resolve());
      },
      fault: (error, restarted) =>
        this.faults.report(
          error,
          restarted ? 'The terminal was reset after a fault' : 'The terminal skipped something after a fault',
        ),
    });
    this.core.notes.onNews = ({ title, detail }, source) =>
      log([title, detail].filter(Boolean).join(': '), 'warning', { source });
    this.presenter = new Presenter(this.core);
    this.persistence = new Persistence(this.core, folders);
  }

  /** Settles once each line has been tried. */
  get linesTried(): Promise<unknown> | undefined {
    return this.parts.offered('lines')?.tried;
  }

  async start(withGuide: boolean): Promise<void> {
    const { core, persistence, parts } = this;
    core.notes.set('settings', this.options.source.note);
    persistence.resume();
    // The first frame waits for nothing else.
    await parts.start({ only: [displayPart] });
    this.started = true;
    await logToJournal();
    persistence.restart();
    await parts.inTurn(() => parts.start());
    if (withGuide) core.ui.openGuide();
    if (this.quitKeyWorks) log('Ctrl+Alt+Backspace quits');
    this.faults.watch();
  }

  /** Tells the listener the state of the lines in a few words, now and whenever it changes. */
  reportLinesTo(listener: ((text: string) => void) | undefined): void {
    this.lineListener = listener;
    const lines = this.parts.offered('lines')?.status() ?? [];
    listener?.(lines.map(({ description, up }) => `${description}: ${up ? 'open' : 'not open'}`).join('; '));
  }

  async stop(): Promise<void> {
    this.faults.close();
    this.core.ui.close();
    // Closing the lines now is no outage.
    this.core.trust.close();
    await this.parts.inTurn(() => this.parts.stop());
    await this.persistence.close();
    this.presenter.close();
    this.core.close();
  }

  private get quitKeyWorks(): boolean {
    const { general } = this.core.settings;
    const local = this.parts.offered('display')?.local === true;
    return general['keyboard.quit_key'] && (local || general['keyboard.devices'].length > 0);
  }

  private partContext(): PartContext<Settings> {
    const { core, presenter, faults, parts } = this;
    return {
      settings: core.settings,
      stateDir: this.options.folders.state,
      clock,
      notes: core.notes,
      core,
      presenter,
      recorder: this.persistence,
      faults,
      panelInput: { key: (event) => this.keyFromPanel(event), panel: (event) => core.ui.touch(event) },
      offered: (name) => parts.offered(name),
      linesChanged: () => this.reportLinesTo(this.lineListener),
      resized: () => void parts.inTurn(() => this.resize()),
      screenCame: () => void parts.inTurn(() => this.reopenDisplay()),
      waitsFor: (key) => (this.started ? !this.onTrial.includes(key) : this.options.keepGoing === true),
    };
  }

  private keyFromPanel(event: KeyEvent): void {
    if (event.code === 'Backspace' && event.ctrl && event.alt && this.quitKeyWorks) this.options.onQuit();
    else this.core.key(event);
  }

  private ring(): void {
    this.parts.tell('bell');
    if (this.core.settings.general['screen.visual_bell']) this.presenter.flash();
  }

  private async resize(): Promise<void> {
    const { parts } = this;
    await parts.stop(parts.affectedBy([], ['panel size']));
    this.presenter.setDisplay(parts.offered('display')?.display);
    await parts.start();
  }

  private async reopenDisplay(): Promise<void> {
    const { parts } = this;
    // The appliance has stopped meanwhile.
    if (!parts.offered('display')) return;
    const only = parts.affectedBy(['display']);
    await parts.stop(only);
    await parts.start({ only });
  }

  private async adopt(settings: Settings, heard: Uint8Array | undefined, lenient: boolean): Promise<void> {
    const { core, persistence, parts } = this;
    const keys = Object.keys(changed(core.settings.choices, settings.choices));
    const fresh = core.needsNewSession(settings);
    const affected = parts.affectedBy(keys, fresh ? ['session'] : []);
    await persistence.flush();
    await parts.stop(affected.filter((part) => !parts.reconfigures(part)));
    core.adopt(settings);
    await parts.reconfigure(affected);
    // With the line closed, any replies to it go nowhere: the host stopped waiting for them long ago.
    if (heard && !parts.offered('lines') && (fresh || heard !== this.replayed)) core.receive((this.replayed = heard));
    if (keys.length > 0) persistence.restart();
    this.onTrial = lenient ? [] : keys;
    await parts.start({ needed: lenient ? [] : affected });
    this.onTrial = [];
    // A printer that was being reopened said that it was busy.
    core.session.nudge();
  }

  private async apply(settings: Settings, heard?: Uint8Array): Promise<void> {
    const before = this.core.settings;
    checkUsable(settings, { loadFonts });
    try {
      await this.adopt(settings, heard, false);
    } catch (error) {
      await this.adopt(before, undefined, true);
      throw error;
    }
  }
}
