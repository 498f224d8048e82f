// Input devices that a guest makes for itself, with guest-tools/devices.mjs.

import { expect } from 'vitest';

const SND = 18;
/** A touch is ignored just after its device was opened or the layout has moved. */
export const SETTLE_MS = 1500;
/** Far longer than a tap need be, because a busy guest may be late to see it begin. */
export const TAP_MS = 400;

/** Returns the function that gives an order. Its `done` waits until every order has been carried out. */
export function softwareDevices(guest) {
  let started;
  let given = '';
  const device = async (name, order) => {
    await (started ??= guest.sh(
      'modprobe -a uinput uhid; mkfifo /tmp/devices; node /tools/devices.mjs 2>>/tmp/log & renice 10 $!',
    ));
    given += '.';
    await guest.sh(`(echo '${JSON.stringify({ name, ...order })}' >/tmp/devices)`);
    if (order.plug && !order.plug.codes?.[SND])
      await guest.logs(`using ${name} at /dev/${order.plug.codes ? 'input' : 'hidraw'}`);
  };
  const done = () => expect.poll(() => guest.sh('cat /tmp/devices.done'), { interval: 250 }).toBe(given);
  return Object.assign(device, { done });
}
