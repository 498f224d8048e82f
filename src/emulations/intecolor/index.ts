import type { Emulation } from '../../terminal/emulation.ts';
import { numbered } from '../../terminal/key-legends.ts';
import { commandGroups } from './commands.ts';
import { keyLegends } from './keyboard.ts';
import { oddModes } from './odd-modes.ts';
import { schema } from './settings.ts';
import { Intecolor, NAME } from './terminal.ts';

export const intecolor: Emulation<typeof schema> = {
  name: NAME,
  title: 'ISC 8001 / Intecolor 8800',
  settings: schema,
  aspect: 4 / 3,
  blinkMs: 263,
  flowControl: 'none',
  // They are red and yellow, and columns and rows 17 and 19.
  dc1AndDc3: 'data',
  pausesHostInBand: true,
  // No terminfo entry describes this terminal.
  pty: { term: 'dumb', raw: true, init: '' },
  commands: commandGroups,
  oddModes,
  keyLegends,
  softKeys: ['Enter', ...numbered('F', 1, 12), 'Home', 'Erase Page', 'Erase Line'],
  altLegend: 'Command',
  hasLocator: true,
  menus: {
    host: ['duplex'],
    keyboard: ['programmed_keys', 'function_keys', 'function_key_rate', 'break_key'],
    locator: [
      'locator_device',
      'locator',
      'pick_mode',
      'report_format',
      'locator_cursor_mode',
      'locator_cursor',
      'locator_audio',
    ],
  },
  // An 8001G has none of the 8800's extensions, such as a cursor for the locator.
  presets: {
    '8001G': {
      strict_8001: true,
      graphics: false,
      colour_mapping: false,
      fastscreen: false,
      locator_cursor_mode: 'host',
    },
  },
  signature: [
    // A whole plot; FLAG and a colour, a cursor address, a CCI followed by either, and the start of a plot.
    { pattern: /\x02(?:[\0-\x9f][\0-\xbf])?[\xf0-\xfd][\0-\xbf]{8,}\xff/g, weight: 2 },
    {
      pattern:
        /[\x1d\x1e][\x10-\x17]|\x03[\0-O][\0-/](?=[\x02\x06\x0b\x0e-~][\0-~]{2})|\x06[^][\x02\x03\x0c\x0e]|\x02[\xf0-\xfe]/g,
      weight: 2,
    },
    { pattern: /[\x10\x12\x14-\x17][ -~]{4}/g, weight: 0.5 },
  ],
  create: (settings, ports) => new Intecolor(settings, ports),
  createDemoHost: async (send) => new (await import('./demo/host.ts')).IntecolorDemo(send),
};
