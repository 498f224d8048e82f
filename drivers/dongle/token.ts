// YubiKeys, through hidraw. The slots are behind the interface that looks like a keyboard.

import hid from 'node-hid';
import type { Slot, Token } from '../../src/licence/key.ts';
import { YUBICO } from '../linux/yubico.ts';
import { challengeSlot, REPORT_BYTES } from './slot-protocol.ts';

const KEYBOARD = { usagePage: 1, usage: 6 };
/** The reports have no number, for which hidraw wants a 0 in front. */
const NO_NUMBER = 0;

async function respond(path: string, slot: Slot, challenge: Uint8Array): Promise<Uint8Array> {
  const device = await hid.HIDAsync.open(path).catch(() => {
    throw new Error(`${path} cannot be opened. Give this user access to it.`);
  });
  const reports = {
    get: async () => (await device.getFeatureReport(NO_NUMBER, 1 + REPORT_BYTES)).subarray(1),
    set: (report: Buffer) => device.sendFeatureReport(Buffer.of(NO_NUMBER, ...report)),
  };
  try {
    return await challengeSlot(reports, slot, challenge);
  } finally {
    await device.close();
  }
}

export async function tokens(): Promise<Token[]> {
  return (await hid.devicesAsync()).flatMap(({ vendorId, usagePage, usage, path, product }): Token[] =>
    path && vendorId === YUBICO && usagePage === KEYBOARD.usagePage && usage === KEYBOARD.usage
      ? [{ name: product || 'YubiKey', path, respond: (slot, challenge) => respond(path, slot, challenge) }]
      : [],
  );
}
