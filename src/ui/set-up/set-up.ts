// Set-up: its first menu, and how its changes are saved, recalled and put in force.

import type { KeyEvent } from '../../terminal/input.ts';
import type { Dialogs } from '../dialog.ts';
import { type Item, Menu } from '../menu.ts';
import type { Button } from '../pen.ts';
import { resetButton } from '../reset-dialog.ts';
import type { SetUpApi } from './api.ts';
import { type Context, Draft } from './draft.ts';
import { offerFactory } from './factory.ts';
import { chooseFont, fontKeys } from './font-editor.ts';
import { backButton } from './items.ts';
import { LineMonitor } from './line-monitor.ts';
import { sectionsOf } from './sections.ts';

const HELP =
  'Arrows move and change, Enter opens, Escape goes back, Alt+Down is the next menu. 1 saves, 2 recalls, 3 offers the factory set-up.';

export class SetUp {
  isOpen = true;
  private readonly context: Context;
  /** What the last of Save, Recall and Factory did, until something else changes. */
  private done: { readonly text: string; readonly values: unknown } | undefined;

  constructor(dialogs: Dialogs, api: SetUpApi) {
    this.context = { dialogs, api, draft: new Draft(api) };
    const home = new Menu({
      title: 'Afterglow set-up',
      help: HELP,
      aside: () => this.state(),
      items: () => this.homeItems(),
      buttons: () => [
        resetButton(dialogs, () => this.resetTerminal()),
        ...this.commands().reverse(),
        { label: 'Close', press: () => this.close() },
      ],
      key: (event) => this.shortcut(event, -1),
      back: () => this.close(),
      closed: () => (this.isOpen = false),
    });
    dialogs.open(home);
  }

  /** Puts the changes in force. If they cannot be, set-up stays open and says why. */
  close(): void {
    const { dialogs, draft, api } = this.context;
    if (!draft.differsFrom(api.current())) return dialogs.closeAll();
    dialogs.attempt('These settings cannot be used', async () => {
      await draft.apply();
      dialogs.closeAll();
    });
  }

  private resetTerminal(): void {
    this.context.api.resetTerminal();
    this.close();
  }

  private state(): string {
    const { draft, api } = this.context;
    if (this.done?.values === draft.values) return this.done.text;
    return draft.differsFrom(api.saved()) ? 'Not saved: a restart would lose the changes' : '';
  }

  /** In the order of the digits that do the same. */
  private commands(): Button[] {
    const { dialogs, draft, api } = this.context;
    const command = (
      label: string,
      text: string,
      action: () => void | Promise<void>,
      look: Button['look'] = 'quiet',
    ): Button => ({
      label,
      look,
      press: () =>
        dialogs.attempt(`${label} failed`, async () => {
          await action();
          this.done = { text, values: draft.values };
        }),
    });
    const save = async (): Promise<void> => {
      await draft.apply();
      api.save(draft.values);
    };
    return [
      command('Save', 'Saved', save, 'primary'),
      command('Recall', 'The saved set-up is back', () => draft.recall()),
      ...Object.entries({ Factory: {}, ...draft.emulation.presets }).map(([label, preset]): Button => {
        const done = (): void => void (this.done = { text: `${label} set-up, not saved`, values: draft.values });
        return { label, look: 'quiet', press: () => offerFactory(this.context, label, preset, done) };
      }),
    ];
  }

  private homeItems(): Item[] {
    const { context } = this;
    const { dialogs, api } = context;
    const fonts = api.fonts && fontKeys(context).length > 0;
    return [
      ...sectionsOf(context).map(({ title, summary }, i) => ({
        label: title,
        value: summary,
        press: () => this.openSection(i),
      })),
      {
        label: 'Line monitor',
        value: 'Bytes, modem lines, errors',
        press: () => dialogs.open(new LineMonitor(context)),
      },
      ...(fonts ? [{ label: 'Font editor', value: 'Custom character sets', press: () => chooseFont(context) }] : []),
    ];
  }

  private openSection(index: number): void {
    const { dialogs } = this.context;
    const section = sectionsOf(this.context)[index]!;
    dialogs.open(
      new Menu({
        title: section.title,
        aside: () => this.state(),
        items: () => section.items(),
        buttons: () => [this.commands()[0]!, backButton(dialogs)],
        key: (event) => this.shortcut(event, index),
      }),
    );
  }

  /** The keys of an Intecolor's own set-up. */
  private shortcut({ code, alt, text, action }: KeyEvent, section: number): boolean {
    const by = alt ? { ArrowUp: -1, ArrowDown: 1 }[code] : undefined;
    const command = /^[1-9]$/.test(text) && action === 'down' ? this.commands()[Number(text) - 1] : undefined;
    command?.press();
    if (by) {
      const count = sectionsOf(this.context).length;
      if (section >= 0) this.context.dialogs.close();
      this.openSection(section < 0 && by < 0 ? count - 1 : (section + by + count) % count);
    }
    return Boolean(by ?? command);
  }
}
