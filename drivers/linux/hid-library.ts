// A raw HID node, opened through node-hid.

import type { HidDevice } from './hid-descriptor.ts';
import type { HidEvents, HidPort } from './hid-watch.ts';

export async function openByLibrary(path: string, events: HidEvents): Promise<HidPort & Pick<HidDevice, 'write'>> {
  const { HIDAsync } = await import('node-hid');
  const device = await HIDAsync.open(path);
  device.on('error', () => events.gone());
  device.on('data', (report: Buffer) => events.report(report));
  return {
    write: (report) => void device.write(Buffer.from(report)).catch(() => undefined),
    close: () => device.close().catch(() => undefined),
  };
}
