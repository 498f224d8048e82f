// An input device made in software, for use inside a guest after `modprobe uinput`. See linux/uinput.h.

import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import { ioctl } from '/app/dist/drivers/linux/libc.js';

const [UI_DEV_CREATE, UI_SET_EVBIT, UI_SET_PROPBIT] = [0x5501, 0x40045564, 0x4004556e];
/** The request that declares a code, by the type of event: keys, relative and absolute axes, lamps and sounds. */
const SET_BIT = { 1: 0x40045565, 2: 0x40045566, 3: 0x40045567, 17: 0x40045569, 18: 0x4004556a };
const EVENT_BYTES = 24;

/** `codes` lists them by type. `maxima` has the top of each absolute axis. `onEvent` gets what programs write to it. */
export function plugInput({ name, vendor = 0, product = 0, codes, maxima = {}, properties = [], onEvent }) {
  const fd = openSync('/dev/uinput', constants.O_RDWR | constants.O_NONBLOCK);
  for (const [type, list] of Object.entries(codes)) {
    ioctl(fd, UI_SET_EVBIT, Number(type));
    for (const code of list) ioctl(fd, SET_BIT[type], code);
  }
  for (const property of properties) ioctl(fd, UI_SET_PROPBIT, property);
  const description = Buffer.alloc(1116);
  description.write(name, 0, 79);
  description.writeUInt16LE(vendor, 82);
  description.writeUInt16LE(product, 84);
  for (const [axis, max] of Object.entries(maxima)) description.writeInt32LE(max, 92 + 4 * axis);
  writeSync(fd, description);
  ioctl(fd, UI_DEV_CREATE, 0);

  const event = Buffer.alloc(EVENT_BYTES);
  const timer = setInterval(() => {
    for (;;) {
      try {
        readSync(fd, event);
      } catch (error) {
        if (error.code === 'EAGAIN') return;
        throw error;
      }
      onEvent?.([event.readUInt16LE(16), event.readUInt16LE(18), event.readInt32LE(20)]);
    }
  }, 50);

  return {
    /** Sends events, each [type, code, value], as one report. */
    input(events) {
      const packed = [...events, [0, 0, 0]].flatMap(([type, code, value]) => [0, 0, 0, 0, type | (code << 16), value]);
      writeSync(fd, Int32Array.from(packed));
    },
    unplug() {
      clearInterval(timer);
      closeSync(fd);
    },
  };
}
