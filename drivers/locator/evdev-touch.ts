// Makes frames of a touch screen's evdev events.

import type { Contact, Locator } from '../../src/core/locator-port.ts';
import {
  type Abilities,
  EV_ABS,
  EV_KEY,
  EV_SYN,
  type EvdevDecoder,
  type EvdevDevice,
  SYN_REPORT,
} from '../linux/evdev.ts';
import { fraction } from './locator.ts';

/** ABS_X and ABS_Y, and equally REL_X and REL_Y. */
export const [X, Y] = [0, 1];
export const [BTN_LEFT, BTN_TOUCH] = [0x110, 0x14a];
/** Each button's bit: a mouse's eight, then a finger or pen tip and a pen's two buttons. */
export const BUTTON_BITS = new Map([
  ...Array.from({ length: 8 }, (_, i) => [BTN_LEFT + i, 1 << i] as const),
  ...Array.from({ length: 3 }, (_, i) => [BTN_TOUCH + i, 1 << i] as const),
]);
const [PRESSURE, BTN_TOOL_PEN] = [0x18, 0x140];
const [MT_SLOT, MT_X, MT_Y, MT_TOOL_TYPE] = [0x2f, 0x35, 0x36, 0x37];
const [MT_TRACKING_ID, MT_PRESSURE, MT_DISTANCE] = [0x39, 0x3a, 0x3b];
const MT_TOOL_PALM = 2;
const MAX_SLOTS = 64;

export type Decoder = Omit<EvdevDecoder, 'close'>;

/** What one kind of touch screen has on its glass. */
interface Glass {
  /** Asks the kernel, which sends a value only when it changes: a touch may come without a slot or a coordinate. */
  query(): void;
  event(type: number, code: number, value: number): void;
  contacts(): Contact[];
  /** Called at the end of each report, for what is no contact. */
  reported?(locator: Locator): void;
}

export const isMultiTouch = (device: Abilities): boolean =>
  [MT_SLOT, MT_X, MT_Y].every((code) => device.has(EV_ABS, code));

function decoding(device: EvdevDevice, glass: Glass): (locator: Locator) => Decoder {
  let queriedAt = device.now();
  glass.query();
  return (locator) => {
    const take = locator.touchScreen(device);
    take({ time: queriedAt, contacts: glass.contacts() });
    return {
      // The kernel keeps as few as 64 events, which is less than one tap on a resistive panel.
      urgent: true,
      event(type, code, value, time) {
        // The kernel's answer was newer than this.
        if (time < queriedAt) return;
        if (type !== EV_SYN || code !== SYN_REPORT) return glass.event(type, code, value);
        take({ time, contacts: glass.contacts() });
        glass.reported?.(locator);
      },
      release() {
        locator.cancel();
        queriedAt = device.now();
        glass.query();
        take({ time: queriedAt, contacts: glass.contacts() });
      },
    };
  };
}

/** The kernel's own single-touch view is of no use here: when the first finger lifts, it jumps to the next. */
export function multiTouch(device: EvdevDevice): (locator: Locator) => Decoder {
  const [xAxis, yAxis] = [device.axis(MT_X), device.axis(MT_Y)];
  const count = Math.max(1, Math.min(device.axis(MT_SLOT).max + 1, MAX_SLOTS));
  const codes = [MT_X, MT_Y, MT_TRACKING_ID, MT_TOOL_TYPE, MT_PRESSURE, MT_DISTANCE];
  let values = new Map<number, number[]>();
  let slot = 0;
  const contactIn = (place: number): Contact[] => {
    const [x = 0, y = 0, id = -1, tool, pressure, distance] = codes.map((code) => values.get(code)?.[place]);
    // A finger at a distance is hovering.
    if (id < 0 || distance) return [];
    return [{ id, x: fraction(x, xAxis), y: fraction(y, yAxis), pressure, palm: tool === MT_TOOL_PALM }];
  };
  return decoding(device, {
    query() {
      slot = device.axis(MT_SLOT).value;
      values = new Map(codes.map((code) => [code, device.slots(code, count)]));
    },
    event(type, code, value) {
      if (type !== EV_ABS) return;
      if (code === MT_SLOT) slot = value;
      else if (values.has(code) && slot >= 0 && slot < count) values.get(code)![slot] = value;
    },
    contacts: () => Array.from({ length: count }, (_, place) => contactIn(place)).flat(),
  });
}

/** Many touch screens pass themselves off as mice with absolute axes, so those are filtered too, and may hover. */
export function singleTouch(device: EvdevDevice): (locator: Locator) => Decoder {
  const [xAxis, yAxis] = [device.axis(X), device.axis(Y)];
  const hovers = device.has(EV_KEY, BTN_TOOL_PEN) || !device.has(EV_KEY, BTN_TOUCH);
  const codes = device.has(EV_ABS, PRESSURE) ? [X, Y, PRESSURE] : [X, Y];
  let values = new Map<number, number>();
  let [buttons, before] = [0, 0];
  const place = () => ({ x: fraction(values.get(X)!, xAxis), y: fraction(values.get(Y)!, yAxis) });
  return decoding(device, {
    query() {
      values = new Map(codes.map((code) => [code, device.axis(code).value]));
      buttons = before = Number(device.isDown(BTN_LEFT) || device.isDown(BTN_TOUCH));
    },
    event(type, code, value) {
      const bit = type === EV_KEY ? (BUTTON_BITS.get(code) ?? 0) : 0;
      buttons = value ? buttons | bit : buttons & ~bit;
      if (type === EV_ABS && values.has(code)) values.set(code, value);
    },
    contacts: () => (buttons & 1 ? [{ id: 0, ...place(), pressure: values.get(PRESSURE) }] : []),
    reported(locator) {
      const hovering = hovers && ((buttons | before) & 1) === 0;
      if (hovering || (buttons ^ before) > 1) locator.report({ ...place(), buttons: buttons & ~1 });
      before = buttons;
    },
  });
}
