// Adding a keyboard, scanner or locator on a serial port by choosing the port: its lasting name is too long to type.

import { LOCATOR_PROTOCOLS } from '../../settings/device-spec.ts';
import { type Item, Menu } from '../menu.ts';
import type { Context } from './draft.ts';
import { backButton, editList, settingItem } from './items.ts';
import { openPortMenu } from './port-menu.ts';

type Complete = (context: Context, path: string, add: (entry: string) => void) => void;

const atUsualSpeed: Complete = (_, path, add) => add(`serial:${path},9600,8N1`);

const askProtocol: Complete = ({ dialogs }, path, add) => {
  const item = (protocol: string): Item => ({
    label: protocol,
    press: () => {
      dialogs.close();
      add(`${protocol}:${path}`);
    },
  });
  const help = 'What the touch screen or mouse speaks. Its factory speed and format are used.';
  dialogs.open(
    new Menu({
      title: 'Protocol',
      help,
      items: () => LOCATOR_PROTOCOLS.map(item),
      buttons: () => [backButton(dialogs)],
    }),
  );
};

/** How each list makes an entry of a port. */
const LISTS: Readonly<Record<string, Complete>> = {
  'keyboard.extra': atUsualSpeed,
  'keyboard.scanners': atUsualSpeed,
  'locator.extra': askProtocol,
};

/** Nothing, unless the setting is a list of devices that may be on serial ports. */
export function deviceListItem(context: Context, key: string): Item | undefined {
  const complete = LISTS[key];
  if (!complete) return undefined;
  const { dialogs, draft } = context;
  const item = settingItem(context, key);
  const addPort = (): void => {
    const add = (entry: string): void => {
      draft.set(key, [...new Set([...(draft.values[key] as readonly string[]), entry])]);
      dialogs.close(menu);
    };
    const help = 'Choose the port that it is plugged into. To change the speed, touch its entry afterwards.';
    const menu = openPortMenu(context, { title: item.label, help, take: (path) => complete(context, path, add) });
  };
  return { ...item, press: () => editList(context, key, [{ label: 'Add a serial port', press: addPort }]) };
}
