import type { Emulation } from '../../terminal/emulation.ts';
import { numbered } from '../../terminal/key-legends.ts';
import { commandGroups } from './commands.ts';
import { keyLegends } from './key-legends.ts';
import { AUTOWRAP_ON, modelsFor } from './models.ts';
import { oddModes } from './odd-modes.ts';
import { schema } from './settings.ts';
import { NAME, Vt420 } from './terminal.ts';

const softKeys = [
  ...['Return', 'Up', 'Down', 'Gold', 'Do', 'Help', 'PF2', 'PF3', 'PF4', 'Enter', 'Left', 'Right', 'Tab', 'Escape'],
  ...['Prev Screen', 'Next Screen', 'Find', 'Select', 'Insert Here', 'Remove', 'Hold Screen', 'Break'],
  ...numbered('F', 1, 14),
  ...numbered('F', 17, 20),
];

export const vt420: Emulation<typeof schema> = {
  name: NAME,
  title: 'DEC VT420',
  settings: schema,
  aspect: 4 / 3,
  blinkMs: 500,
  flowControl: 'xon-xoff',
  dc1AndDc3: 'flow-control',
  secondLine: true,
  pty: { term: 'vt420', raw: false, init: AUTOWRAP_ON },
  commands: commandGroups,
  oddModes,
  keyLegends,
  softKeys,
  altLegend: 'Alt',
  rescueKeys: ['Alt+Pause', 'Shift+Pause', 'Ctrl+Alt+End', 'Alt+ScrollLock', 'Ctrl+Alt+ScrollLock'],
  menus: {
    host: [
      'on_line',
      'local_echo',
      'limit_transmit',
      'modem_control',
      'reset_xon',
      'ssu',
      'answerback',
      'second_answerback',
      'answerback_concealed',
      'auto_answerback',
      'xoff_point',
    ],
    keyboard: [
      'keyboard',
      'key_layout',
      'keypad',
      'cursor_keys',
      'backarrow',
      'autorepeat',
      'data_processing_keys',
      'user_keys_locked',
      'hold_key',
      'print_key',
      'session_key',
      'break_key',
      'compose_key',
      'f1_to_f4',
      'lock_key',
      'margin_bell',
      'shifted_comma_period',
      'angle_key',
      'tilde_key',
    ],
    printer: ['auto_print', 'print_extent', 'print_form_feed', 'printed_data', 'printer_to_host', 'printer_session'],
  },
  signature: [
    // DEC's private modes, margins, character sets, line sizes, the keypad and the saved cursor.
    { pattern: /\x1b(?:\[\?[\d;]+[hl]|\[\d+;\d+r|[()][B0<]|#[3-8]|[=>78](?=\x1b))/g, weight: 3 },
    { pattern: /\x1b\[[\d;]*[@A-DHJ-MPXcfmn]|\x9b[\d;]+[HJKm]/g, weight: 1 },
  ],
  models: modelsFor(softKeys),
  create: (settings, ports) => new Vt420(settings, ports),
  createDemoHost: async (send) => new (await import('./demo/host.ts')).Vt420Demo(send),
};
