// The menu item for a setting, made from its schema entry.

import { isSecret } from '../../settings/schema.ts';
import { terminalsOf } from '../../settings/terminals.ts';
import { allowedValues } from '../../settings/values.ts';
import type { SettingValue } from '../../terminal/setting.ts';
import type { Dialogs } from '../dialog.ts';
import { Entry } from '../entry.ts';
import { type Item, Menu } from '../menu.ts';
import type { Button } from '../pen.ts';
import type { Context } from './draft.ts';

export interface Option {
  readonly value: string;
  readonly label: string;
}

export const backButton = (dialogs: Dialogs): Button => ({ label: 'Back', press: () => dialogs.close() });

export const optionsOf = (values: readonly string[]): Option[] => values.map((value) => ({ value, label: value }));

/** An item that opens a list to choose from, and that the arrow keys step through. */
export function choiceItem(
  dialogs: Dialogs,
  { label, help }: Pick<Item, 'label' | 'help'>,
  options: readonly Option[],
  value: string,
  set: (value: string) => void,
): Item {
  const index = options.findIndex((option) => option.value === value);
  const choose = (option: Option): Item => ({
    label: option.label,
    chosen: option.value === value,
    press: () => {
      dialogs.close();
      set(option.value);
    },
  });
  return {
    label,
    help,
    value: options[index]?.label ?? value,
    press: () =>
      dialogs.open(
        new Menu({ title: label, help, items: () => options.map(choose), buttons: () => [backButton(dialogs)] }),
      ),
    step: (by) => set(options.at((index + by) % options.length)!.value),
  };
}

/** The names of USB sockets differ only near the end, which a tile would cut off. */
export const withShortSocket = (text: string): string => text.replace(/\/dev\/serial\/by-path\/[^,]*-(?=usb)/, '..');

/** @param more Other ways to add an entry than typing it. */
export function editList({ dialogs, draft }: Context, key: string, more: readonly Button[] = []): void {
  const setting = draft.schema[key]!;
  const entries = (): readonly string[] => draft.values[key] as readonly string[];
  const edit = (index: number): void => {
    const withText = (text: string): string[] => entries().toSpliced(index, 1, ...(text === '' ? [] : [text]));
    const help = `Leave it empty to remove it. Allowed: ${allowedValues(setting)}`;
    const check = (text: string): void => void draft.checked(key, withText(text));
    dialogs.open(
      new Entry(dialogs, {
        title: setting.label,
        help,
        initial: entries()[index],
        check,
        accept: (text) => draft.set(key, withText(text)),
      }),
    );
  };
  dialogs.open(
    new Menu({
      title: setting.label,
      help: setting.help,
      items: () => entries().map((entry, i) => ({ label: withShortSocket(entry), press: () => edit(i) })),
      buttons: () => [...more, { label: 'Add', press: () => edit(entries().length) }, backButton(dialogs)],
    }),
  );
}

export function editText({ dialogs, draft }: Context, key: string, initial = draft.text(key)): void {
  const setting = draft.schema[key]!;
  dialogs.open(
    new Entry(dialogs, {
      title: setting.label,
      help: `Allowed: ${allowedValues(setting)}. ${setting.help}`,
      initial: draft.conceals(key) ? '' : initial,
      numeric: setting.type === 'integer' || key === 'setup.pin',
      check: (text) => void draft.checked(key, text),
      accept: (text) => draft.set(key, text),
    }),
  );
}

export function shownValue(key: string, value: SettingValue, concealed = isSecret(key)): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  const text = typeof value === 'object' ? value.join(', ') : String(value);
  return text === '' ? 'none' : concealed ? 'set' : text;
}

export function settingItem(context: Context, key: string): Item {
  const { dialogs, draft, api } = context;
  const setting = draft.schema[key]!;
  const value = draft.values[key]!;
  const { label } = setting;
  const help = (api.pinned.has(key) ? 'The command line sets this at each start. ' : '') + setting.help;
  const shown = shownValue(key, value, draft.conceals(key));
  if (typeof value === 'boolean') {
    const toggle = (): void => draft.set(key, !value);
    return { label, help, value: shown, press: toggle, step: toggle };
  }
  if (typeof value === 'object') return { label, help, value: shown, press: () => editList(context, key) };
  if (setting.type === 'choice') {
    const options =
      key === 'terminal'
        ? Array.from(terminalsOf(api.emulations), ([name, { title }]) => ({ value: name, label: title }))
        : optionsOf(setting.values);
    return choiceItem(dialogs, { label, help }, options, String(value), (chosen) => draft.set(key, chosen));
  }
  const item = { label, help, value: shown, press: () => editText(context, key) };
  if (setting.type !== 'integer') return item;
  return { ...item, step: (by) => draft.set(key, Math.max(setting.min, Math.min(Number(value) + by, setting.max))) };
}
