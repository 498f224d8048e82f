// Connects each keyboard and locator that the settings ask for to its driver, and tells the operator of any that is lost.

import { evdevKeyboard } from '../../../../drivers/keyboard/evdev.ts';
import { isToken } from '../../../../drivers/linux/yubico.ts';
import type { KeyboardOptions } from '../../../../drivers/keyboard/keyboard.ts';
import type { EvdevDecoder } from '../../../../drivers/linux/evdev.ts';
import type { HidPort, HidWatch } from '../../../../drivers/linux/hid-watch.ts';
import type { SerialDriver } from '../../../../drivers/linux/serial-device.ts';
import { evdevLocator } from '../../../../drivers/locator/evdev.ts';
import type { After } from '../../../../drivers/locator/locator.ts';
import type { AttachLocator } from '../../../core/locator-port.ts';
import type { Cancel } from '../../../link/clock.ts';
import { bytesPerSecond, type HostPort } from '../../../link/port.ts';
import {
  type KeyboardSpec,
  type LocatorSpec,
  parseKeyboard,
  parseLocator,
  parseScanner,
} from '../../../settings/device-spec.ts';
import { log } from '../../../state/log.ts';
import type { Reading } from '../../part.ts';
import { keepSerialInput } from './serial-input.ts';

/** A device that no setting names may have been taken away for good. */
const UNPLUGGED_NOTE_MS = 30_000;
const nothing = (): void => undefined;
/** For an event node that must reach neither us nor the console: a token's, or that of a device read as raw HID. */
const MUTED: EvdevDecoder = { event: nothing, release: nothing, close: nothing };

export interface Consumers {
  readonly keyboard: KeyboardOptions;
  readonly scanner: KeyboardOptions;
  readonly locator: AttachLocator;
}

export class InputDevices {
  private readonly closers: (() => void | Promise<void>)[] = [];
  private readonly noted = new Set<string>();

  constructor(
    private readonly context: Reading<'keyboard.*' | 'locator.*'>,
    private readonly consumers: Consumers,
  ) {}

  /** @param local Take every keyboard and locator, unless the settings name some. */
  async open(local: boolean): Promise<void> {
    const { general } = this.context.settings;
    const keyboards = general['keyboard.extra'].map(parseKeyboard);
    const scanners = general['keyboard.scanners'].map(parseScanner);
    const locators = general['locator.extra'].map(parseLocator);
    await this.openEvdev(
      local,
      scanners.flatMap((spec) => (spec.kind === 'evdev' ? [spec.path] : [])),
      [...keyboards, ...scanners, ...locators].flatMap((spec) => (spec.kind === 'hid' ? [spec.id] : [])),
    );
    const isScanner = (spec: KeyboardSpec): boolean =>
      scanners.some((each) => JSON.stringify(each) === JSON.stringify(spec));
    for (const spec of keyboards)
      if (!isScanner(spec)) await this.openKeyboard(spec, 'Keyboard', this.consumers.keyboard);
    for (const spec of scanners)
      if (spec.kind !== 'evdev') await this.openKeyboard(spec, 'Scanner', this.consumers.scanner);
    for (const spec of locators) await this.openLocator(spec);
  }

  async close(): Promise<void> {
    await Promise.all(this.closers.splice(0).map(async (close) => close()));
    for (const source of this.noted) this.note(source);
  }

  private note(source: string, title?: string, detail?: string): void {
    if (title) this.noted.add(source);
    else this.noted.delete(source);
    this.context.notes.set(`input ${source}`, title ? { title, detail } : undefined);
  }

  private problem(role: string, name: string, reason: string | undefined): void {
    if (reason) this.note(`${role} ${name}`, `${role} not working`, `cannot use ${name}: ${reason}`);
    else this.note(`${role} ${name}`);
  }

  private async openEvdev(local: boolean, scanners: readonly string[], rawIds: readonly string[]): Promise<void> {
    const { consumers, context } = this;
    const { 'keyboard.devices': keyboards, 'locator.devices': locators } = context.settings.general;
    const named = [...new Set([...keyboards, ...scanners, ...locators])];
    if (!local && named.length + rawIds.length === 0) return;
    const { watchEvdev } = await import('../../../../drivers/linux/evdev-watch.ts');
    const roles = { Scanner: scanners, Keyboard: keyboards, Locator: locators };
    const roleOf = (path: string): string =>
      Object.entries(roles).find(([, paths]) => paths.includes(path))?.[0] ?? 'Input device';
    let unusable: string[] = [];
    let cancelNote: Cancel = nothing;
    const close = watchEvdev({
      named,
      all: local || rawIds.length > 0,
      attach(device, names) {
        if (rawIds.includes(device.id) || (local && names.length === 0 && isToken(device.id))) return [MUTED];
        const listed = (paths: readonly string[]): boolean => names.some((name) => paths.includes(name));
        const wanted = (paths: readonly string[]): boolean => listed(paths) || (local && paths.length === 0);
        const keys = listed(scanners) ? consumers.scanner : wanted(keyboards) ? consumers.keyboard : undefined;
        const locator = wanted(locators) ? evdevLocator(device, consumers.locator) : undefined;
        try {
          return [locator, keys && evdevKeyboard(device, keys)].filter((decoder) => decoder !== undefined);
        } catch (error) {
          locator?.close();
          throw error;
        }
      },
      plugged: (name, path) => {
        log(`using ${name} at ${path}`);
        this.note('unplugged');
      },
      unplugged: (name) => {
        this.note('unplugged', `${name} was unplugged`);
        cancelNote();
        cancelNote = context.clock.after(UNPLUGGED_NOTE_MS, () => this.note('unplugged'));
      },
      problems: (reasons) => {
        const ours = [...reasons.keys()].filter((path) => local || named.includes(path));
        for (const path of new Set([...unusable, ...ours])) this.problem(roleOf(path), path, reasons.get(path));
        unusable = ours;
      },
    });
    this.closers.push(close, () => cancelNote());
  }

  private async openKeyboard(spec: KeyboardSpec, role: string, options: KeyboardOptions): Promise<void> {
    if (spec.kind === 'serial') {
      const { serialKeyboard } = await import('../../../../drivers/keyboard/serial.ts');
      const { serialHost } = await import('../../../../drivers/host/serial.ts');
      const port = serialHost({ ...spec, rtsCts: false });
      return this.openSerial(role, `serial:${spec.path}`, port, serialKeyboard(options.deliver, options.scanner));
    }
    const { hidKeyboard } = await import('../../../../drivers/keyboard/hid.ts');
    const { openByLibrary } = await import('../../../../drivers/linux/hid-library.ts');
    const { clock } = this.context;
    return this.openHid(role, spec.id, openByLibrary, (device) =>
      hidKeyboard(device, options, (ms, action) => clock.after(ms, action)),
    );
  }

  private async openLocator(spec: LocatorSpec): Promise<void> {
    const attach = this.consumers.locator;
    if (spec.kind === 'serial') {
      const { serialLocator } = await import('../../../../drivers/locator/serial/driver.ts');
      const name = `${spec.protocol}:${spec.path}`;
      const { timedPort } = await import('./timed-port.ts');
      const { port, arrivals } = timedPort(spec);
      const driver = serialLocator(spec.protocol, (kind) => attach(name, kind), arrivals, 1000 / bytesPerSecond(spec));
      return this.openSerial('Locator', name, port, driver);
    }
    const { describedPanel, laidOutPanel } = await import('../../../../drivers/locator/hid-panel.ts');
    const { hidTouch } = await import('../../../../drivers/locator/hid.ts');
    const { openTimed } = await import('../../../../drivers/linux/hid-timed.ts');
    const after: After = (ms, action) => this.context.clock.after(ms, action);
    return this.openHid('Locator', spec.id, openTimed, ({ descriptor, arrivals }) => {
      const panel = spec.layout ? laidOutPanel(spec.layout) : describedPanel(spec.id, descriptor);
      return panel && hidTouch(panel, attach(`hid:${spec.id}`, 'touch'), arrivals, after);
    });
  }

  private async openHid<Port extends HidPort>(
    role: string,
    id: string,
    open: HidWatch<Port>['open'],
    attach: HidWatch<Port>['attach'],
  ): Promise<void> {
    const { watchHid } = await import('../../../../drivers/linux/hid-watch.ts');
    const plugged = (name: string, path: string): void => log(`using ${name} at ${path}`);
    this.closers.push(
      watchHid({ id, open, attach, plugged, problem: (reason) => this.problem(role, `hid:${id}`, reason) }),
    );
  }

  private openSerial(role: string, name: string, port: HostPort, driver: SerialDriver): void {
    const status = (reason?: string): void => {
      if (!reason) log(`using ${name}`);
      this.problem(role, name, reason);
    };
    this.closers.push(keepSerialInput(port, driver, this.context.clock, status));
  }
}
