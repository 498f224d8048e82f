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
import {
  BUTTON_BITS,
  BTN_LEFT,
  BTN_TOUCH,
  type Decoder,
  isMultiTouch,
  multiTouch,
  singleTouch,
  X,
  Y,
} from './evdev-touch.ts';
import { fraction } from './locator.ts';

const BTN_TOOL_FINGER = 0x145;
const PROP_POINTER = 0;
/** A stroke across a touch pad moves as far as this many counts of a mouse. */
const PAD_COUNTS = 800;

const hasAll = (device: Abilities, type: number, ...codes: number[]): boolean =>
  codes.every((code) => device.has(type, code));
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

/** A mouse, a touch pad, or a pen on a desk tablet. These are worked on purpose, and their clicks may be very short. */
function pointer(device: EvdevDevice, kind: LocatorKind): (locator: Locator) => Decoder {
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

function decoderFor(device: EvdevDevice, kind: LocatorKind): (locator: Locator) => Decoder {
  if (kind !== 'mouse' && isMultiTouch(device)) return multiTouch(device);
  return kind === 'touch' ? singleTouch(device) : pointer(device, kind);
}

export function evdevLocator(device: EvdevDevice, attach: AttachLocator): EvdevDecoder | undefined {
  const kind = locatorKind(device);
  if (!kind) return undefined;
  // Every question is put to the device first, so that one unplugged meanwhile leaves nothing attached.
  const decoder = decoderFor(device, kind);
  const locator = attach(`${device.name} (${device.id})`, kind);
  return { ...decoder(locator), close: () => locator.close() };
}
