// A setting that names a port, taken apart into the items of a terminal's own menus: port, speed, bits and parity.

import { Entry } from '../entry.ts';
import type { Item, Menu } from '../menu.ts';
import type { Context } from './draft.ts';
import { choiceItem, editText, type Option, optionsOf, withShortSocket } from './items.ts';
import { openPortMenu } from './port-menu.ts';

const RATES =
  '50 75 110 134.5 150 200 300 600 1200 1800 2400 4800 7200 9600 19200 38400 57600 115200 230400 460800 921600';
const PARITIES = Object.entries({ N: 'none', E: 'even', O: 'odd', M: 'mark', S: 'space' }).map(([value, label]) => ({
  value,
  label,
}));
/** `exec:` is not offered: whoever can open set-up must not get a shell by it. */
const NETWORK_HOSTS = [
  { kind: 'tcp', label: 'TCP', form: 'HOST:PORT' },
  { kind: 'telnet', label: 'Telnet', form: 'HOST:PORT' },
  { kind: 'rfc2217', label: 'Serial server (RFC 2217)', form: 'HOST:PORT' },
  { kind: 'ssh', label: 'SSH', form: 'USER@HOST' },
];
const WITH_FORMAT = /^\s*((?:serial|rfc2217):[^,]*)(?:,([^,]*))?(?:,\s*(\d)(\w)(\d)\s*)?$/i;

const isHost = (key: string): boolean => key === 'host' || key === 'second_host';

function partsOf(
  spec: string,
): { place: string; rate: string; bits: string; parity: string; stop: string } | undefined {
  const [, place, rate = '9600', bits = '8', parity = 'N', stop = '1'] = WITH_FORMAT.exec(spec) ?? [];
  return place === undefined ? undefined : { place, rate: rate.trim(), bits, parity: parity.toUpperCase(), stop };
}

export function serialPathOf(spec: string): string | undefined {
  return /^\s*serial:([^,]*)/i.exec(spec)?.[1]?.trim();
}

/** Lists the serial ports that are there, and the other kinds of connection. */
export function choosePort(
  context: Context,
  key: string,
  options: { title?: string; help?: string; then?: () => void } = {},
): Menu {
  const { dialogs, draft } = context;
  const setting = draft.schema[key]!;
  const { title = setting.label, help = setting.help, then = () => dialogs.close(menu) } = options;
  const take = (spec: string): void => {
    draft.set(key, spec);
    then();
  };
  const serial = (path: string): string => {
    const { rate = '9600', bits = '8', parity = 'N', stop = '1' } = partsOf(draft.text(key)) ?? {};
    return `serial:${path},${rate},${bits}${parity}${stop}`;
  };
  const typed = (label: string, kind: string, form: string, spec: (text: string) => string): Item => {
    const now = draft.text(key).startsWith(`${kind}:`) ? draft.text(key).slice(kind.length + 1) : undefined;
    const initial = kind === 'serial' ? (serialPathOf(draft.text(key)) ?? '/dev/') : now;
    const entry = {
      title: label,
      help: form,
      initial,
      check: (text: string) => void draft.checked(key, spec(text)),
      accept: (text: string) => take(spec(text)),
    };
    return { label, press: () => dialogs.open(new Entry(dialogs, entry)) };
  };
  const others = (): Item[] => [
    typed('Serial port by name', 'serial', 'The path of the port.', serial),
    ...(isHost(key)
      ? NETWORK_HOSTS.map(({ kind, label, form }) => typed(label, kind, form, (text) => `${kind}:${text}`))
      : [{ label: 'Something else', press: () => editText(context, key) }]),
    key === 'host' ? { label: 'Demonstration', press: () => take('demo') } : { label: 'None', press: () => take('') },
  ];
  const menu = openPortMenu(context, {
    title,
    help,
    present: () => serialPathOf(draft.text(key)),
    take: (path) => take(serial(path)),
    others,
  });
  return menu;
}

export function portItems(context: Context, key: string): Item[] {
  const { dialogs, draft } = context;
  const { label, help } = draft.schema[key]!;
  const parts = partsOf(draft.text(key));
  const where = {
    label,
    help,
    value: withShortSocket(parts?.place ?? (draft.text(key) || 'none')),
    press: () => choosePort(context, key),
  };
  if (!parts) return [where];
  const part = (name: 'rate' | 'bits' | 'parity' | 'stop', title: string, options: readonly Option[]): Item =>
    choiceItem(
      dialogs,
      {
        label: key === 'host' ? title : `${label}: ${title.toLowerCase()}`,
        help: 'It must be the same at both ends of the line.',
      },
      options,
      parts[name],
      (value) => {
        const next: typeof parts = { ...parts, [name]: value };
        const { place, rate, bits, parity, stop } = next;
        dialogs.attempt('The port cannot be set so', () => draft.set(key, `${place},${rate},${bits}${parity}${stop}`));
      },
    );
  return [
    where,
    part('rate', 'Data rate', optionsOf(RATES.split(' '))),
    part('bits', 'Data bits', optionsOf(['7', '8'])),
    part('parity', 'Parity', PARITIES),
    part('stop', 'Stop bits', optionsOf(['1', '2'])),
  ];
}

/** Whether a setting is one that `portItems` can take apart. */
export function namesPort({ draft }: Context, key: string): boolean {
  const setting = draft.schema[key]!;
  return isHost(key) || (setting.type === 'text' && /(^|[ `])serial:PATH/.test(setting.allowed));
}
