// Factory, and a terminal's other factory set-ups. They list what would change, and ask first.

import { isFileOnly } from '../../settings/schema.ts';
import type { Choices } from '../../settings/settings.ts';
import { changed } from '../../terminal/setting.ts';
import { Menu } from '../menu.ts';
import type { Context } from './draft.ts';
import { shownValue } from './items.ts';
import { menuOf } from './sections.ts';

/** Without these a unit would lose its host, its touch screen or its PIN, so the factory settings leave them. */
const NEVER_RESET =
  /^(terminal|host|second_host|screen\.rotation|setup\.pin|locator\.(?!speed).*|\w+\.(devices|extra))$/;
const SERIAL_FORMAT = /^(serial:[^,]*),(?!\s*9600\s*(,\s*8N1\s*)?$).*/i;

/** @param preset The terminal's own settings that differ from the factory's. */
function factoryValues({ draft }: Context, preset: Partial<Choices>): Choices {
  const reset = Object.entries(draft.schema).filter(([key]) => !NEVER_RESET.test(key) && !isFileOnly(key));
  return {
    ...draft.values,
    ...Object.fromEntries(reset.map(([key, setting]) => [key, setting.default])),
    ...Object.fromEntries(Object.entries(preset).map(([key, value]) => [`${draft.emulation.name}.${key}`, value])),
    host: draft.text('host').replace(SERIAL_FORMAT, '$1,9600,8N1'),
  };
}

/** @param then Called if the operator agrees, once the draft has the changes. */
export function offerFactory(context: Context, name: string, preset: Partial<Choices>, then: () => void): void {
  const { dialogs, draft, api } = context;
  const factory = factoryValues(context, preset);
  // The speed, the address and the rest of the Host menu: with those changed, the host would no longer be heard.
  const ofLine = (key: string): boolean => menuOf(context, key) === 'host' && !key.startsWith('watch.');
  const keys = Object.keys(changed(draft.values, factory)).sort((a, b) => Number(ofLine(a)) - Number(ofLine(b)));
  if (keys.length === 0) return dialogs.tell(`${name} set-up`, ['Nothing would change: this is that set-up already.']);
  const kept = new Set(keys.filter(ofLine));
  const keep = (some: readonly string[], wanted: boolean): void => {
    for (const key of some) kept[wanted ? 'add' : 'delete'](key);
  };

  const item = (key: string) => {
    const other = api.emulations.find((each) => each.name !== draft.emulation.name && key.startsWith(`${each.name}.`));
    const [now, after] = [draft.values, factory].map((values) =>
      shownValue(key, values[key]!).replace(/^serial:[^,]*,/i, ''),
    );
    return {
      label: `${draft.schema[key]!.label}${other ? ` (${other.name})` : ''}`,
      value: kept.has(key) ? `stays ${now}` : `${now} → ${after}`,
      press: () => keep([key], !kept.has(key)),
    };
  };
  const agree = (): void => {
    draft.take(Object.fromEntries(keys.filter((key) => !kept.has(key)).map((key) => [key, factory[key]!])));
    dialogs.close();
    then();
  };
  const lineButtons = () => {
    const resets = keys.some((key) => ofLine(key) && !kept.has(key));
    const press = (): void => keep(keys.filter(ofLine), resets);
    return keys.some(ofLine) ? [{ label: resets ? 'Keep the line' : 'Reset the line too', press }] : [];
  };
  const menu = new Menu({
    title: `${name} set-up?`,
    help: 'The line and the address stay unless you say otherwise. Choose a setting to keep it, or to have it changed.',
    aside: () => `${keys.length - kept.size} will change`,
    items: () => keys.map(item),
    buttons: () => [
      ...lineButtons(),
      { label: 'Yes, change', look: 'primary', press: agree },
      { label: 'Cancel', press: () => dialogs.close() },
    ],
  });
  dialogs.open(menu);
}
