// Opens the keyboards and locators that the settings ask for. Each driver is loaded only when it is wanted.

import type { Keyboard, KeyboardOptions } from '../../../../drivers/keyboard/keyboard.ts';
import { US_LAYOUT } from '../../../../drivers/keyboard/layout.ts';
import { openLayout } from '../../../../drivers/keyboard/open-layout.ts';
import { standIns } from '../../../core/key-map.ts';
import { Locators } from '../../../core/locators.ts';
import { calibrationStore } from '../../../state/calibration-file.ts';
import type { OpenDisplay } from '../../offers.ts';
import { definePart, type Reading, type RunningPart } from '../../part.ts';
import type { InputDevices } from './devices.ts';

const READS = ['keyboard.*', 'locator.*', 'screen.size'] as const;
type Context = Reading<(typeof READS)[number]>;

const LAYOUT_NOTE = 'keyboard layout';
const DEVICE_SETTINGS = [
  'keyboard.devices',
  'keyboard.extra',
  'keyboard.scanners',
  'locator.devices',
  'locator.extra',
] as const;

/** Takes the local keyboards and locators, if any are ours to take. */
export async function openInputs(context: Context, opened: OpenDisplay): Promise<RunningPart> {
  const { settings, notes, stateDir, clock, core } = context;
  const { input } = opened;
  const { general } = settings;
  const locators = new Locators(context, calibrationStore(stateDir), opened, input);
  const lamps = { num: general['keyboard.num_lock_lamp'], scroll: false };
  const keyboards = new Set<Keyboard>();
  let layout = US_LAYOUT;
  let devices: InputDevices | undefined;

  if (opened.local || DEVICE_SETTINGS.some((key) => general[key].length > 0)) {
    const { 'keyboard.layout': name, 'keyboard.variant': variant, 'keyboard.options': options } = general;
    layout = await openLayout(name, variant, options).catch((error: unknown) => {
      notes.set(LAYOUT_NOTE, { title: 'Using the US keyboard layout', detail: (error as Error).message });
      return US_LAYOUT;
    });
    const rate = general['keyboard.repeat_rate'];
    const repeat = { delayMs: general['keyboard.repeat_delay_ms'], periodMs: Math.round(1000 / rate) };
    const deliver: KeyboardOptions['deliver'] = (event) => input.key(event);
    const common = { deliver, layout, lamps, open: keyboards };
    const { InputDevices } = await import('./devices.ts');
    const all = new InputDevices(context, {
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

  const showHeld = (): void => {
    const held = core.ui.screen().held ?? false;
    if (held === lamps.scroll) return;
    lamps.scroll = held;
    for (const keyboard of keyboards) keyboard.showLamps();
  };

  return {
    offers: { calibration: () => (locators.hasTouch() ? locators : undefined) },
    // The Scroll Lock lamp follows once the terminal has had the key.
    keyPressed: () => void clock.after(0, showHeld),
    async close() {
      await devices?.close();
      layout.close();
      layout = US_LAYOUT;
      locators.close();
      notes.set(LAYOUT_NOTE);
    },
  };
}

export const inputsPart = definePart({
  name: 'Keyboard and touch input',
  reads: READS,
  dependsOn: ['display'],
  start: (context) => openInputs(context, context.offered('display')!),
});
