// USB serial chips that QEMU lacks, as far as Linux's drivers for them look. The test is at the far end of the cable.

import { expect } from 'vitest';
import { bytes, latin1 } from '../test/support/rig.ts';
import { BULK, INTERRUPT, plugIn } from './usb-redirection.ts';

const VENDOR_SPECIFIC = [0xff, 0, 0];
const DATA = [
  [0x82, BULK],
  [0x02, BULK],
];
const STATUS = [0x81, INTERRUPT];

/** Plugs a chip in, and waits for its port. `far` becomes what the far end sees and does. */
async function adapter(guest, node, far, device) {
  far.received = '';
  const written = (data) => {
    far.received += latin1(data);
    far.onData?.();
  };
  const usb = await plugIn(guest, node, { deviceClass: 0, ...device, written });
  await expect.poll(() => guest.sh('ls /dev'), { interval: 250 }).toContain(node);
  return Object.assign(far, usb, {
    send: (...parts) => usb.offer(bytes(...parts)),
    /** Waits until exactly this has arrived since the last call. */
    async gets(expected) {
      await expect.poll(() => far.received).toBe(expected);
      far.received = '';
    },
  });
}

/** It sends whatever CTS is, as the chip does unless its driver tells it otherwise. Its modem bits are inverted. */
export function ch340(guest, node) {
  const [VERSION, READ, WRITE, MODEM] = [0x5f, 0x95, 0x9a, 0xa4];
  const [INPUTS, BREAK] = [0x0706, 0x1805];
  let inputs = 0xff;
  const far = {
    breaks: [],
    setCts(up) {
      inputs = up ? 0xfe : 0xff;
      far.interrupt(STATUS[0], [0x08, 0x7d, inputs, 0xee]);
    },
  };
  return adapter(guest, node, far, {
    vendor: 0x1a86,
    product: 0x7523,
    interfaces: [{ kind: VENDOR_SPECIFIC, endpoints: [...DATA, STATUS] }],
    control(request, value, index) {
      if (request === MODEM) Object.assign(far, { dtr: !(value & 0x20), rts: !(value & 0x40) });
      if (request === WRITE && value === BREAK) far.breaks.push(index & 1 ? 'off' : 'on');
      if (request === READ) return value === INPUTS ? [inputs, 0xee] : [0xbf, 0xc3];
      return request === VERSION ? [0x31, 0] : [];
    },
  });
}

/** One of those that refuse the request for a break. */
export function cp2102(guest, node) {
  const [SET_BREAK, VENDOR_REQUEST, CP2102] = [0x05, 0xff, 2];
  const control = (request, _value, _index, length) =>
    request === SET_BREAK ? undefined : Array(length).fill(request === VENDOR_REQUEST ? CP2102 : 0);
  const interfaces = [{ kind: VENDOR_SPECIFIC, endpoints: DATA }];
  return adapter(guest, node, {}, { vendor: 0x10c4, product: 0xea60, interfaces, control });
}

/** It has line coding and modem outputs, but no break. */
export function cdcAcm(guest, node) {
  const SET_CONTROL_LINE_STATE = 0x22;
  const [header, abilities, union] = [
    [5, 0x24, 0, 0x10, 1],
    [4, 0x24, 2, 0x02],
    [5, 0x24, 6, 0, 1],
  ];
  const far = {};
  return adapter(guest, node, far, {
    vendor: 0x0525,
    product: 0xa4a7,
    deviceClass: 2,
    interfaces: [
      { kind: [2, 2, 1], extra: [...header, ...abilities, ...union], endpoints: [STATUS] },
      { kind: [0x0a, 0, 0], endpoints: DATA },
    ],
    control(request, value) {
      if (request === SET_CONTROL_LINE_STATE) Object.assign(far, { dtr: (value & 1) !== 0, rts: (value & 2) !== 0 });
      return [];
    },
  });
}
