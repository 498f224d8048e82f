// PS/2 and USB keyboards and scanners, through evdev.

import { type Abilities, EV_KEY, EV_LED, type EvdevDecoder, type EvdevDevice } from '../linux/evdev.ts';
import { KEY_NAMES } from './key-names.ts';
import { Keyboard, type KeyboardOptions } from './keyboard.ts';

const ACTIONS = ['up', 'down', 'repeat'] as const;
/** Digit 1, Enter, A, F1, keypad 0 and F13. A device with none of them, such as a power button, is left to the system. */
const TELLTALE_KEYS = [2, 28, 30, 59, 82, 183];

export function isKeyboard(device: Abilities): boolean {
  return TELLTALE_KEYS.some((code) => device.has(EV_KEY, code));
}

export function evdevKeyboard(device: EvdevDevice, options: KeyboardOptions): EvdevDecoder | undefined {
  if (!isKeyboard(device)) return undefined;
  // The kernel does the repeating: it knows that a key has come up even while we are busy.
  if (options.repeat) device.setRepeat(options.repeat.delayMs, options.repeat.periodMs);
  const keyboard = new Keyboard(options, (lamps) =>
    lamps.forEach((lit, led) => device.write(EV_LED, led, Number(lit))),
  );
  return {
    urgent: options.scanner,
    event(type, number, value) {
      const code = type === EV_KEY ? KEY_NAMES.get(number) : undefined;
      const action = ACTIONS[value];
      if (code && action) keyboard.key(action, code);
    },
    release: () => keyboard.releaseAll(),
    close: () => keyboard.close(),
  };
}
