// Which menu each setting is in, and the tools that go with it.

import { isFileOnly } from '../../settings/schema.ts';
import type { Item } from '../menu.ts';
import { calibrate } from './calibrate.ts';
import { detect } from './detect.ts';
import { deviceListItem } from './device-lists.ts';
import type { Context } from './draft.ts';
import { settingItem } from './items.ts';
import { namesPort, portItems, serialPathOf } from './ports.ts';
import { showPrintQueue } from './print-queue.ts';

export interface Section {
  readonly title: string;
  readonly summary: string;
  items(): Item[];
}

const TABLES = {
  host: /^(terminal|host|second_host|(line|watch)\..*)$/,
  keyboard: /^(keyboard|sound)\./,
  printer: /^printer\./,
  locator: /^(locator|touch)\./,
  display: /^screen\./,
  access: /^(setup|remote)\./,
};

export function menuOf({ draft, api }: Context, key: string): string | undefined {
  const { name, secondLine, menus = {}, fixed = {} } = draft.emulation;
  const [table = '', own = ''] = key.split('.');
  if (isFileOnly(key) || (key === 'second_host' && !secondLine && draft.text(key) === '')) return undefined;
  if (table === name && own in fixed) return undefined;
  if (table === name) return Object.entries(menus).find(([, keys]) => keys.includes(own))?.[0] ?? 'own';
  if (api.emulations.some((other) => other.name === table)) return undefined;
  return Object.entries(TABLES).find(([, pattern]) => pattern.test(key))?.[0] ?? 'system';
}

function toolsFor(context: Context, menu: string): Item[] {
  const { dialogs, draft, api } = context;
  const tool = (when: unknown, label: string, help: string, press: () => void): Item[] =>
    when ? [{ label: `${label} ▶`, help, press }] : [];
  switch (menu) {
    case 'host':
      return tool(
        api.detect && serialPathOf(draft.text('host')),
        'Detect the line',
        'Listens for the speed, the parity and the terminal.',
        () => detect(context, () => undefined),
      );
    case 'locator':
      return tool(api.calibration?.(), 'Calibrate', 'For when touches land beside where you put your finger.', () =>
        calibrate(context),
      );
    case 'printer':
      return tool(
        api.printing?.(),
        'Print queue',
        'See, cancel or send again what is waiting, or print a test page.',
        () => showPrintQueue(context),
      );
    case 'system':
      return [
        ...tool(true, 'About', 'The version, and where the settings are kept.', () =>
          dialogs.tell('About Afterglow', api.about()),
        ),
        ...tool(api.quit && draft.values['keyboard.quit_key'], 'Quit', 'Ends the program.', () =>
          dialogs.tell(
            'Quit?',
            ['The screen goes back to the console.'],
            [{ label: 'Quit', press: () => api.quit?.() }],
          ),
        ),
      ];
    default:
      return [];
  }
}

export function sectionsOf(context: Context): Section[] {
  const { draft } = context;
  const section = (menu: string, title: string, summary: string): Section => ({
    title,
    summary,
    items: () => [
      ...toolsFor(context, menu),
      ...Object.keys(draft.schema)
        .filter((key) => menuOf(context, key) === menu)
        .flatMap((key) =>
          namesPort(context, key)
            ? portItems(context, key)
            : [deviceListItem(context, key) ?? settingItem(context, key)],
        ),
    ],
  });
  return [
    section('host', 'Host', draft.text('host')),
    section('keyboard', 'Keyboard', 'Layout, function keys, sounds'),
    section('printer', 'Printer', 'Port, type, queue'),
    section('locator', 'Locator', 'Touch, soft keys, calibration'),
    section('display', 'Display', 'Shape, colour, screen saver'),
    section('own', 'Options', draft.emulation.title),
    section('access', 'Access', 'PIN, remote view'),
    section('system', 'System', 'Resume, recorder, about'),
  ];
}
