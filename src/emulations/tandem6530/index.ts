import type { Emulation } from '../../terminal/emulation.ts';
import { numbered } from '../../terminal/key-legends.ts';
import { commandGroups } from './commands.ts';
import { keyLegends } from './keyboard.ts';
import { oddModes } from './odd-modes.ts';
import { schema } from './settings.ts';
import { NAME, Tandem6530 } from './terminal.ts';

export const tandem6530: Emulation<typeof schema> = {
  name: NAME,
  title: 'Tandem 6530',
  settings: schema,
  aspect: 4 / 3,
  blinkMs: 400,
  flowControl: 'none',
  // They set the buffer and cursor addresses.
  dc1AndDc3: 'data',
  telnet: {
    terminalType: 'TN6530-8',
    lineMode: true,
    inSsh: ({ ssh_host }) => (ssh_host === 'auto' ? 'auto' : ssh_host === 'nonstop'),
  },
  pty: { term: 'tandem653', raw: false, init: '' },
  commands: commandGroups,
  oddModes,
  keyLegends,
  softKeys: [
    // By custom F16 leaves a screen.
    ...['Tab', 'Back Tab', 'Return', ...numbered('F', 1, 5), 'F16', ...numbered('F', 6, 15)],
    ...['Next Page', 'Prev Page', 'Erase Line', 'Home', 'Left', 'Right', 'Up', 'Down', 'Break'],
  ],
  menus: {
    host: [
      'duplex',
      'announce',
      'wait_for_enq',
      'sequence_byte',
      'retries',
      'end_with_eot',
      'unframed_text',
      'telnet_reads',
      'ssh_host',
    ],
    keyboard: ['return_function', 'scanner'],
    printer: ['print_form_feed', 'print_line_terminator'],
  },
  signature: [
    // Mode switches, the start of a field, and a cell of attributes.
    {
      pattern: /\x01[BC]\x03[@A\0]|\x1d[ -?][@-\x7f](?=[ -~\x11\x1b])|\x1b6[ -_]|\x1b`[ -?][@-\x7f]{2}0[\d]/g,
      weight: 3,
    },
    // Addresses, which could be an Intecolor's colours and text.
    { pattern: /[\x11\x13][ -7][ -o]|\x1b[IWbco]/g, weight: 1 },
  ],
  create: (settings, ports) => new Tandem6530(settings, ports),
  createDemoHost: async (send) => new (await import('./demo/host.ts')).TandemDemo(send),
};
