// Opens the keyboards and locators that the settings ask for. Each driver is loaded only when it is wanted.

import type { Keyboard, KeyboardOptions } from '../../../../drivers/keyboard/keyboard.ts';
import { type Layout, US_LAYOUT } from '../../../../drivers/keyboard/layout.ts';
import { standIns } from '../../../core/key-map.ts';
import { type Calibration, Locators } from '../../../core/locators.ts';
import type { Settings } from '../../../settings/settings.ts';
import type { InputSink } from '../../../terminal/input.ts';
import type { Hub, Part } from '../../part.ts';
import type { OpenDisplay } from '../display.ts';

const LAYOUT_ALERT = 'keyboard layout';
const DEVICE_SETTINGS = [
  'keyboard.devices',
  'keyboard.extra',
  'keyboard.scanners',
  'locator.devices',
  'locator.extra',
] as const;

export interface Inputs extends Part {
  /** Lights or puts out the Scroll Lock lamp. */
  setHeld(held: boolean): void;
  readonly calibration: Calibration;
  /** A touch screen is plugged in just now. */
  hasTouch(): boolean;
}

/** Throws an error that says what is missing. */
export async function openLayout({ general }: Settings): Promise<Layout> {
  const { 'keyboard.layout': layout, 'keyboard.variant': variant, 'keyboard.options': options } = general;
  if (['', 'us'].includes(layout + variant + options)) return US_LAYOUT;
  return (await import('../../../../drivers/keyboard/xkb.ts')).openXkb({ layout, variant, options });
}

/**
 * Takes the local keyboards and locators, if any are ours to take.
 * @param input Gets points on the glass, so it is `opened.input` or leads to it.
 */
export async function openInputs(hub: Hub, opened: OpenDisplay, input: InputSink): Promise<Inputs> {
  const { settings, alerts } = hub;
  const { general } = settings;
  const locators = new Locators(hub, opened, input);
  const lamps = { num: general['keyboard.num_lock_lamp'], scroll: false };
  const keyboards = new Set<Keyboard>();
  let layout = US_LAYOUT;
  let devices: Part | undefined;

  if (opened.local || DEVICE_SETTINGS.some((key) => general[key].length > 0)) {
    layout = await openLayout(settings).catch((error: unknown) => {
      alerts.set(LAYOUT_ALERT, {
        kind: 'note',
        title: 'Using the US keyboard layout',
        detail: (error as Error).message,
      });
      return US_LAYOUT;
    });
    const rate = general['keyboard.repeat_rate'];
    const repeat = { delayMs: general['keyboard.repeat_delay_ms'], periodMs: Math.round(1000 / rate) };
    const deliver: KeyboardOptions['deliver'] = (event) => input.key(event);
    const common = { deliver, layout, lamps, open: keyboards };
    const { InputDevices } = await import('./devices.ts');
    const all = new InputDevices(hub, {
      keyboard: { ...common, scanner: false, standIns: standIns(settings), repeat: rate > 0 ? repeat : undefined },
      scanner: {
        ...common,
        scanner: true,
        standIns: new Map(),
        layout: general['keyboard.scanner_layout'] === 'us' ? US_LAYOUT : layout,
      },
      locator: (name, kind) => locators.attach(name, kind),
    });
    await all.open(opened.local);
    devices = all;
  }

  return {
    calibration: locators,
    hasTouch: () => locators.hasTouch(),
    setHeld(held) {
      if (held === lamps.scroll) return;
      lamps.scroll = held;
      for (const keyboard of keyboards) keyboard.showLamps();
    },
    async close() {
      await devices?.close();
      layout.close();
      layout = US_LAYOUT;
      locators.close();
      alerts.set(LAYOUT_ALERT);
    },
  };
}
