// The configuration that a host reads and sets: of the terminal, its line, its Aux devices and its strings.

import { chars, DC2 } from '../../terminal/controls.ts';
import type { LineFormat } from '../../terminal/ports.ts';
import { LANGUAGES } from './charsets.ts';
import { type Args, type Command, parameter } from './command.ts';
import type { Machine } from './machine.ts';
import type { Configuration } from './state.ts';
import { reply } from './transmit.ts';
import { hasColour } from './video.ts';

/** By value. Two of them mean "no change". */
const BAUD_RATES = [50, 75, 110, 134, 150, 0, 300, 600, 0, 1200, 1800, 2000, 2400, 4800, 9600, 19200, 38400];
const PARITIES = [undefined, 'even', 'odd', 'none'] as const;
const EGA = 2;

interface Item {
  read(t: Machine): number;
  /** Ignores a value that is out of range. */
  write?(t: Machine, value: number): void;
}

const fixed = (value: number): Item => ({ read: () => value });

function stored(code: keyof Configuration['items'], allowed: (value: number, t: Machine) => boolean): Item {
  return {
    read: (t) => t.items[code],
    write(t, value) {
      if (allowed(value, t)) t.items[code] = value;
    },
  };
}

const upTo = (most: number) => (value: number) => value <= most;

function onLine(
  read: (format: LineFormat) => number,
  change: (value: number) => Partial<LineFormat> | undefined,
): Item {
  return {
    read: (t) => read(t.ports.line.format()),
    write(t, value) {
      const format = change(value);
      if (format) t.changeLine(format);
    },
  };
}

const ITEMS: Record<string, Item> = {
  A: stored('A', upTo(3)), // cursor type
  B: stored('B', upTo(80)), // bell column
  C: stored('C', upTo(1)), // bell
  D: {
    read: (t) => Number(t.state.keyClick),
    write(t, value) {
      if (value <= 1 && !t.inBlockMode) t.state.keyClick = value === 1;
    },
  },
  E: fixed(0), // status line border
  F: stored('F', (value) => Object.values<number>(LANGUAGES).includes(value)),
  G: { read: (t) => Number(t.settings.power_on_mode === 'block') },
  H: onLine(
    ({ baudRate }) => BAUD_RATES.findLastIndex((rate, value) => value === 0 || (rate > 0 && rate <= baudRate)),
    (value) => (BAUD_RATES[value] ? { baudRate: BAUD_RATES[value] } : undefined),
  ),
  I: onLine(
    ({ parity }) => (parity === 'even' ? 1 : parity === 'odd' ? 2 : 3),
    (value) => PARITIES[value] && { parity: PARITIES[value] },
  ),
  J: stored('J', upTo(1)), // half duplex
  K: fixed(0), // default device
  L: stored('L', upTo(8)), // packet blocking
  M: stored('M', upTo(1)), // Enter is a function key
  N: fixed(0), // single-page submode
  O: fixed(0), // save configuration
  P: stored('P', upTo(20)), // screen saver, in minutes
  S: fixed(0), // screen format
  T: stored('T', upTo(1)), // low normal intensity
  U: stored('U', upTo(80)), // local transmit column
  V: onLine(
    ({ dataBits }) => dataBits - 7,
    (value) => (value <= 1 ? { dataBits: value === 1 ? 8 : 7 } : undefined),
  ),
  W: fixed(0), // single-byte characters
  X: fixed(7), // keyboard
  e: { read: (t) => (hasColour(t) ? EGA : 0) },
  f: stored('f', (value, t) => t.inBlockMode && value <= 2), // outbound compression
  h: fixed(11), // PFKey and EM3270 support
  i: stored('i', upTo(1)), // host-initiated transfer
  j: stored('j', upTo(1)), // response time measurement
  k: stored('k', upTo(2)), // reverse screen
  l: stored('l', upTo(1)), // refresh rate
};

const pair = (code: string, value: number): string => code + `${value}`.padStart(2);

const pairsIn = (text: string): [string, number][] =>
  Array.from(text.matchAll(/([A-Za-z]) *(\d+)/g), ([, code, value]) => [code!, Number(value)]);

const MAX_NAME = 64;
/** The Aux devices are numbered from 2. */
const FIRST_DEVICE = 2;

function readDevice(t: Machine, _: Args, data: string): void {
  const { auxNames, formFeed, lineTerminator } = t.state.configuration;
  const device = Number(data.at(-1)) - FIRST_DEVICE;
  const name = auxNames[device];
  if (!data.startsWith('T') || name === undefined) return;
  reply(t, `!${device === 0 ? pair('G', formFeed) + pair('H', lineTerminator) : ''}I${name}`);
}

function setDevice({ state: { configuration } }: Machine, _: Args, text: string): void {
  const [, number, pairs = '', name] = /^ *T *([23])([^I]*)(?:I(.*))?$/s.exec(text) ?? [];
  const device = Number(number) - FIRST_DEVICE;
  if (name?.trim()) configuration.auxNames[device] = name.trim().slice(0, MAX_NAME);
  for (const [code, value] of device === 0 ? pairsIn(pairs) : []) {
    if (code === 'G' && value <= 2) configuration.formFeed = value;
    if (code === 'H' && value <= 2) configuration.lineTerminator = value;
  }
}

/** Window, resource, host, start-up string, transmit line, device and session. */
const STRING_LENGTHS = [26, 34, 8, 128, 80, 8, 16];
const VTLAUNCH_STRINGS = ['', 'PC6530', 'DOS5.0', '', '', ''];

/** The strings that a parameter names: one, or all of them. */
function chosen(args: Args, count: number): number[] {
  const number = parameter(args, 0, 0);
  return number >= 1 && number <= count ? [number - 1] : [...Array(count).keys()];
}

function replyStrings(t: Machine, args: Args, strings: readonly string[]): void {
  const parts = chosen(args, strings.length).map((index) => strings[index]! + chars(DC2));
  reply(t, `(${parts.join('')}`);
}

function setStrings({ state }: Machine, args: Args, text: string): void {
  const values = text.split(chars(DC2));
  if (values.at(-1) === '') values.pop();
  chosen(args, STRING_LENGTHS.length).forEach((index, i) => {
    const value = values[i];
    if (value !== undefined) state.configuration.strings[index] = value.slice(0, STRING_LENGTHS[index]);
  });
}

export const configurationCommands: Command[] = [
  {
    mnemonic: 'RTC',
    syntax: 'ESC ?',
    name: 'Read terminal configuration',
    run(t) {
      const pairs = Object.entries(ITEMS).map(([code, item]) => pair(code, item.read(t)));
      reply(t, `!${pairs.join('')}`);
    },
  },
  {
    mnemonic: 'STC',
    syntax: 'ESC v pairs CR',
    name: 'Set terminal configuration',
    run(t, _, text) {
      for (const [code, value] of pairsIn(text)) ITEMS[code]?.write?.(t, value);
    },
  },
  {
    mnemonic: 'RDC',
    syntax: 'ESC y T device',
    name: 'Read I/O device configuration',
    length: (_, data) => (data[1] === ' ' ? 3 : 2),
    run: readDevice,
  },
  { mnemonic: 'SDC', syntax: 'ESC x T device pairs CR', name: 'Set I/O device configuration', run: setDevice },
  {
    mnemonic: 'RSC',
    syntax: 'ESC - Pn d',
    name: 'Read string configuration parameter',
    run: (t, args) => replyStrings(t, args, t.state.configuration.strings),
  },
  { mnemonic: 'SSC', syntax: 'ESC - Pn c strings CR', name: 'Set string configuration parameter', run: setStrings },
  {
    mnemonic: 'RVT',
    syntax: 'ESC - Pn g',
    name: 'Read VTLAUNCH configuration parameter',
    run(t, args) {
      if (args.length === 1 && args[0]! <= VTLAUNCH_STRINGS.length) replyStrings(t, args, VTLAUNCH_STRINGS);
    },
  },
];
