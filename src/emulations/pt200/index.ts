import type { Emulation } from '../../terminal/emulation.ts';
import { numbered } from '../../terminal/key-legends.ts';
import { commandGroups } from './commands.ts';
import { keyLegends } from './keys.ts';
import { oddModes } from './odd-modes.ts';
import { schema } from './settings.ts';
import { NAME, Pt200 } from './terminal.ts';

export const pt200: Emulation<typeof schema> = {
  name: NAME,
  title: 'Prime PT200',
  settings: schema,
  aspect: 4 / 3,
  blinkMs: 500,
  flowControl: 'xon-xoff',
  dc1AndDc3: 'flow-control',
  // From the factory Tab and the arrows stay in the terminal, and a shell would never see them.
  pty: { term: 'pt200', raw: false, init: '\x1b[>13h' },
  commands: commandGroups,
  oddModes,
  keyLegends,
  softKeys: [
    ...['Enter', 'Tab', 'Back Tab', 'Clear', 'Help', ...numbered('F', 1, 10), 'Return', 'Cancel', 'Menu', 'Erase'],
    ...[...numbered('PF', 1, 12), ...numbered('PA', 1, 4), 'Break'],
  ],
  rescueKeys: ['Pause', 'Alt+Pause', 'Alt+Shift+Pause', 'Ctrl+Alt+Pause', 'Ctrl+KeyP'],
  menus: {
    host: ['online', 'environment', 'local_echo', 'block_mode'],
    keyboard: ['function_keypad', 'send_cursor_keys', 'dead_keys', 'key_repeat', 'key_numbers'],
    printer: ['print_invisible'],
  },
  hostSetsBit7: true,
  signature: [
    // Prime's private modes and commands, its short cursor address, and its changes of attributes.
    { pattern: /\x1b(?:\[[\d;]*>[\d;>]+[hlmo]|\$[A-Za-z]|0[!-P][!-~]|\?|\[[\d;]*[ovt]|\[r(?<=J\x1b\[r))/g, weight: 3 },
    // A little less than the VT420's for the same, since more hosts speak that.
    { pattern: /\x1b\[[\d;]*[@A-DHJ-MPXcfmn]/g, weight: 0.9 },
  ],
  create: (settings, ports) => new Pt200(settings, ports),
  createDemoHost: async (send) => new (await import('./demo/host.ts')).Pt200Demo(send),
};
