// The dongles that are plugged in. Each driver is loaded only when it is wanted.

import type { Dongles } from '../../src/licence/key.ts';

export const pluggedIn: Dongles = {
  usbDevices: async () => (await import('./usb.ts')).usbDevices(),
  tokens: async () => (await import('./token.ts')).tokens(),
};
