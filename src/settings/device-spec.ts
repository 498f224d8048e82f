// The small languages that name keyboards, locators and sound devices.

import { quoted, UsageError } from './error.ts';
import { parseHost, type SerialSpec } from './host-spec.ts';
import { splitKind, wholeNumber } from './parsing.ts';

export interface HidSpec {
  readonly kind: 'hid';
  /** Vendor and product, as in `04e7:0020`. */
  readonly id: string;
}

/** Each protocol's speed and format, as the device leaves the factory. */
const LOCATOR_LINES = {
  carroll: ['4800', '8O1'],
  elo: ['9600', '8N1'],
  microtouch: ['9600', '8N1'],
  microsoft: ['1200', '7N1'],
  logitech: ['1200', '8O1'],
  'mouse-systems': ['1200', '8N1'],
} as const;

type LocatorProtocol = keyof typeof LOCATOR_LINES;
export const LOCATOR_PROTOCOLS = Object.keys(LOCATOR_LINES);

export type KeyboardSpec = HidSpec | SerialSpec;
export type ScannerSpec = KeyboardSpec | { readonly kind: 'evdev'; readonly path: string };
export type LocatorSpec =
  | (HidSpec & { readonly layout?: Record<'touchByte' | 'touchBit' | 'xByte' | 'yByte' | 'max', number> })
  | (SerialSpec & { readonly protocol: LocatorProtocol });
export interface SoundSpec {
  readonly kind: 'auto' | 'none' | 'speaker' | 'alsa';
  readonly device: string;
}

export const KEYBOARD_FORMS = 'hid:VENDOR:PRODUCT (as in hid:05f3:00ff), serial:PATH,BAUD,FORMAT';
export const LOCATOR_FORMS = `hid:VENDOR:PRODUCT, PROTOCOL:PATH,BAUD,FORMAT (${LOCATOR_PROTOCOLS.join(', ')})`;
export const SOUND_FORMS = 'auto, speaker, speaker:PATH, alsa, alsa:DEVICE, none';

function parseHid(text: string): HidSpec {
  const id = text.trim().toLowerCase();
  if (/^[\da-f]{4}:[\da-f]{4}$/.test(id)) return { kind: 'hid', id };
  throw new UsageError(`${quoted(text)} is not a vendor and a product, each of four hex digits`);
}

function parseLine(text: string): SerialSpec {
  return parseHost(`serial:${text}`) as SerialSpec;
}

export function parseKeyboard(spec: string): KeyboardSpec {
  const [kind, rest] = splitKind(spec);
  if (kind === 'hid') return parseHid(rest);
  if (kind === 'serial') return parseLine(rest);
  throw new UsageError('there is no such kind of device');
}

export function parseScanner(spec: string): ScannerSpec {
  return spec.startsWith('/') ? { kind: 'evdev', path: spec } : parseKeyboard(spec);
}

function parseHidPanel(text: string): LocatorSpec {
  const [id = '', ...layout] = text.split(',');
  if (layout.length === 0) return parseHid(id);
  const [, touch, bit = '', x = '', y = '', max = ''] =
    /^touch=(\d+)\.(\d+),x=(\d+),y=(\d+),max=(\d+)$/.exec(layout.join().replaceAll(' ', '')) ?? [];
  if (touch === undefined) throw new UsageError('the layout of a report is written as in touch=1.0,x=2,y=4,max=4095');
  const byte = (value: string): number => wholeNumber(value, 'the place of a byte', { min: 0, max: 63 });
  return {
    ...parseHid(id),
    layout: {
      touchByte: byte(touch),
      touchBit: wholeNumber(bit, 'the bit', { min: 0, max: 7 }),
      xByte: byte(x),
      yByte: byte(y),
      max: wholeNumber(max, 'the largest coordinate', { min: 1, max: 65535 }),
    },
  };
}

export function parseLocator(spec: string): LocatorSpec {
  const [kind, rest] = splitKind(spec);
  if (kind === 'hid') return parseHidPanel(rest);
  if (!Object.hasOwn(LOCATOR_LINES, kind)) throw new UsageError('there is no such kind of device');
  const protocol = kind as LocatorProtocol;
  const given = rest.split(',');
  return { ...parseLine([...given, ...LOCATOR_LINES[protocol].slice(given.length - 1)].join()), protocol };
}

export function parseSound(spec: string): SoundSpec {
  const [kind, device] = splitKind(spec);
  if (kind === 'speaker' || kind === 'alsa' || ((kind === 'auto' || kind === 'none') && device === ''))
    return { kind, device };
  throw new UsageError('there is no such kind of sound device');
}
