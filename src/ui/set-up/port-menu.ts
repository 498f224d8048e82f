// The menu of the serial ports that are there. Every port that set-up offers is offered by it.

import { type Item, Menu } from '../menu.ts';
import type { OfferedPort, UnusableAdapter } from './api.ts';
import type { Context } from './draft.ts';
import { backButton } from './items.ts';

interface PortMenuOptions {
  readonly title: string;
  readonly help: string;
  /** The port that the setting names now. */
  present?(): string | undefined;
  take(path: string): void;
  /** What follows the ports. */
  others?(): Item[];
}

export function openPortMenu({ dialogs, api }: Context, options: PortMenuOptions): Menu {
  let ports: readonly OfferedPort[] = [];
  let unusable: readonly UnusableAdapter[] = [];
  const portItem = ({ path, aliases, description }: OfferedPort): Item => {
    const present = options.present?.() ?? '';
    // A socket's name lasts too, and a site may prefer it so that a spare adapter needs no change.
    const mayChange = aliases.includes(present) && path.startsWith('/dev/serial/') && !present.includes('/by-path/');
    return {
      label: description,
      value: mayChange ? 'Touch to give it a name that lasts.' : path,
      chosen: [path, ...aliases].includes(present),
      press: () => options.take(path),
    };
  };
  const items = (): Item[] => [
    ...ports.map(portItem),
    ...unusable.map(({ subject, detail, problem, fix }) => ({
      label: `${subject}: ${detail}`,
      value: 'It cannot be used. Touch to see why.',
      press: () => dialogs.tell(detail, [problem, fix]),
    })),
    ...(options.others?.() ?? []),
  ];
  const look = (): void =>
    dialogs.attempt('Cannot list the ports', async () => {
      [ports = [], unusable = []] = await Promise.all([api.ports?.(), api.unusableAdapters?.()]);
    });
  const menu = new Menu({
    title: options.title,
    help: options.help,
    items,
    buttons: () => [{ label: 'Look again', look: 'quiet', press: look }, backButton(dialogs)],
  });
  dialogs.open(menu);
  look();
  return menu;
}
