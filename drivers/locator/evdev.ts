// Touch screens, tablets, touch pads, mice and trackballs, through evdev.

import type { AttachLocator, Locator, LocatorKind } from '../../src/core/locator-port.ts';
import {
  type Abilities,
  EV_ABS,
  EV_KEY,
  EV_REL,
  EV_SYN,
  type EvdevDecoder,
  type EvdevDevice,
  SYN_REPORT,
} from '../linux/evdev.ts';
import { FirstFinger, fraction, type Point } from './locator.ts';

/** ABS_X and ABS_Y, and equally REL_X and REL_Y. */
const [X, Y] = [0, 1];
const [MT_SLOT, MT_X, MT_Y, MT_TRACKING_ID] = [0x2f, 0x35, 0x36, 0x39];
const [BTN_LEFT, BTN_TOOL_FINGER, BTN_TOUCH] = [0x110, 0x145, 0x14a];
const PROP_POINTER = 0;
const MAX_SLOTS = 64;
/** A stroke across a touch pad moves as far as this many counts of a mouse. */
const PAD_COUNTS = 800;
/** Each button's bit: a mouse's eight, then a finger or pen tip and a pen's two buttons. */
const BUTTON_BITS = new Map([
  ...Array.from({ length: 8 }, (_, i) => [BTN_LEFT + i, 1 << i] as const),
  ...Array.from({ length: 3 }, (_, i) => [BTN_TOUCH + i, 1 << i] as const),
]);

const hasAll = (device: Abilities, type: number, ...codes: number[]): boolean =>
  codes.every((code) => device.has(type, code));
const isMultiTouch = (device: Abilities): boolean => hasAll(device, EV_ABS, MT_SLOT, MT_X, MT_Y);
const isTouchPad = (device: Abilities): boolean =>
  hasAll(device, EV_KEY, BTN_LEFT, BTN_TOOL_FINGER) && hasAll(device, EV_ABS, X, Y);

/** Nothing for a device that is no locator. */
export function locatorKind(device: Abilities): LocatorKind | undefined {
  if (isTouchPad(device)) return 'mouse';
  const presses = device.has(EV_KEY, BTN_LEFT) || device.has(EV_KEY, BTN_TOUCH);
  // Many touch screens pass themselves off as mice with absolute axes, so only a declared tablet is taken for one.
  if (isMultiTouch(device) || (presses && hasAll(device, EV_ABS, X, Y)))
    return device.hasProperty(PROP_POINTER) ? 'tablet' : 'touch';
  return presses && hasAll(device, EV_REL, X, Y) ? 'mouse' : undefined;
}

type Decoder = Omit<EvdevDecoder, 'close'>;

/** The kernel's own single-touch view is of no use here: when the first finger lifts, it jumps to the next. */
function multiTouch(device: EvdevDevice): (locator: Locator) => Decoder {
  const [xAxis, yAxis] = [device.axis(MT_X), device.axis(MT_Y)];
  const count = Math.max(1, Math.min(device.axis(MT_SLOT).max + 1, MAX_SLOTS));
  // The kernel sends a value only when it changes, so a touch may come without a slot or a coordinate.
  const now = () => ({
    slot: device.axis(MT_SLOT).value,
    xs: device.slots(MT_X, count),
    ys: device.slots(MT_Y, count),
  });
  let state = now();
  const ids = new Map<number, number>();
  return (locator) => {
    const finger = new FirstFinger(locator);
    const at = (slot: number): Point => ({
      x: fraction(state.xs[slot] ?? 0, xAxis),
      y: fraction(state.ys[slot] ?? 0, yAxis),
    });
    return {
      event(type, code, value) {
        if (type === EV_SYN && code === SYN_REPORT)
          finger.update(new Map(Array.from(ids, ([slot, id]) => [id, at(slot)])));
        if (type !== EV_ABS) return;
        if (code === MT_SLOT) state.slot = value;
        else if (code === MT_X) state.xs[state.slot] = value;
        else if (code === MT_Y) state.ys[state.slot] = value;
        else if (code === MT_TRACKING_ID && value < 0) ids.delete(state.slot);
        else if (code === MT_TRACKING_ID) ids.set(state.slot, value);
      },
      release() {
        ids.clear();
        finger.cancel();
        state = now();
      },
    };
  };
}

function singlePoint(device: EvdevDevice, kind: LocatorKind): (locator: Locator) => Decoder {
  const pad = isTouchPad(device);
  const axes = kind !== 'mouse' || pad ? [device.axis(X), device.axis(Y)] : [];
  let position = axes.map(({ value }) => value);
  const padScale = pad ? PAD_COUNTS / (axes[X]!.max - axes[X]!.min || 1) : 0;
  const moved = [0, 0];
  let buttons = 0;
  /** On a pad, the jump to where a finger lands is no movement. */
  let stroke: 'none' | 'landing' | 'sliding' = 'none';
  return (locator) => ({
    event(type, code, value) {
      if (type === EV_KEY && pad && code === BTN_TOUCH) stroke = value ? 'landing' : 'none';
      else if (type === EV_KEY) {
        const bit = BUTTON_BITS.get(code) ?? 0;
        buttons = value ? buttons | bit : buttons & ~bit;
      } else if (type === EV_REL && code <= Y) moved[code]! += value;
      else if (type === EV_ABS && code < axes.length) {
        if (stroke === 'sliding') moved[code]! += (value - position[code]!) * padScale;
        position[code] = value;
      } else if (type === EV_SYN && code === SYN_REPORT) {
        if (kind === 'mouse') locator.report({ dx: moved[X]!, dy: moved[Y]!, buttons });
        else locator.report({ x: fraction(position[X]!, axes[X]!), y: fraction(position[Y]!, axes[Y]!), buttons });
        moved.fill(0);
        if (stroke === 'landing') stroke = 'sliding';
      }
    },
    release() {
      buttons = 0;
      locator.cancel();
      position = axes.map((_, code) => device.axis(code).value);
    },
  });
}

export function evdevLocator(device: EvdevDevice, attach: AttachLocator): EvdevDecoder | undefined {
  const kind = locatorKind(device);
  if (!kind) return undefined;
  // Every question is put to the device first, so that one unplugged meanwhile leaves nothing attached.
  const decoder = kind !== 'mouse' && isMultiTouch(device) ? multiTouch(device) : singlePoint(device, kind);
  const locator = attach(`${device.name} (${device.id})`, kind);
  return { ...decoder(locator), close: () => locator.close() };
}
