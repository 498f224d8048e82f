import type { Emulation } from '../../terminal/emulation.ts';
import { numbered } from '../../terminal/key-legends.ts';
import { textGroups } from './commands.ts';
import { keyLegends } from './keyboard.ts';
import { oddModes } from './odd-modes.ts';
import { lineMessages } from './polled-line.ts';
import { schema } from './settings.ts';
import { NAME, Pwt120 } from './terminal.ts';

export const pwt120: Emulation<typeof schema> = {
  name: NAME,
  title: 'Unisys PWT 120',
  settings: schema,
  aspect: 4 / 3,
  blinkMs: 500,
  // Polling is the only pacing there is. DC1 is a command, and a check character can be any byte.
  flowControl: 'none',
  dc1AndDc3: 'data',
  // No terminfo entry describes this terminal.
  pty: { term: 'dumb', raw: true, init: '' },
  commands: [{ title: 'Messages from the host', commands: lineMessages }, ...textGroups],
  oddModes,
  keyLegends,
  softKeys: [
    ...['Transmit', 'Tab', 'Back Tab', 'Unlock', 'Msg Wait', ...numbered('F', 1, 4), 'Erase to EOF', 'SOE', 'Home'],
    ...['Print', 'Other Screen', ...numbered('F', 5, 22)],
  ],
  menus: {
    host: ['rid', 'sid', 'parity', 'sync_characters', 'automatic_hang_up'],
    keyboard: ['space_bar', 'uppercase', 'function_keys_lock'],
    printer: ['print', 'printer_type', 'print_line_end'],
  },
  signature: [
    // The start of a frame, a cursor position, and field control characters.
    {
      pattern: /\x01[ -~]{2}[p-~](?:[\x02\x03\x05\x07]|\x10[1\x04\x15])|\x1b\x0b[ -7][ -\x7f]{1,2}\0?\x0f/g,
      weight: 3,
    },
    { pattern: /\x1f[ -7][ -o](?:[0-?][0-7]|[ -#]?[@-O`-o][@-_])/g, weight: 1 },
  ],
  create: (settings, ports) => new Pwt120(settings, ports),
  createDemoHost: async (send) => new (await import('./demo/host.ts')).Pwt120Demo(send),
};
