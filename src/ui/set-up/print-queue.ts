// What is waiting to be printed.

import { askAboutHeldJob } from '../held-job.ts';
import { Menu } from '../menu.ts';
import type { Button } from '../pen.ts';
import type { Context } from './draft.ts';
import { backButton } from './items.ts';

export function showPrintQueue({ dialogs, api }: Context): void {
  const jobs = () => api.printing?.()?.jobs() ?? [];
  const cancel = (id: number, title: string): void =>
    dialogs.tell(
      'Remove this job?',
      [`Job ${id}: ${title}`],
      [
        {
          label: 'Remove',
          press: () => dialogs.attempt('It cannot be removed', () => api.printing?.()?.cancel(id)),
        },
      ],
    );
  const print = (label: string, what: 'printTestPage' | 'printScreen'): Button => ({
    label,
    press: () => dialogs.attempt('It cannot be printed', () => api.printing?.()?.[what]()),
  });
  dialogs.open(
    new Menu({
      title: 'Print queue',
      help: 'Jobs print in this order. Choose one to remove it, or to send a held one again.',
      aside: () => `${jobs().length} waiting`,
      items: () =>
        jobs().map(({ id, title, bytes, state, hold }) => ({
          label: `Job ${id}: ${title}`,
          value: [hold?.contents, `${bytes} bytes`, state, hold?.partial && 'unfinished'].filter(Boolean).join(', '),
          press() {
            const queue = api.printing?.();
            if (hold && queue) askAboutHeldJob(dialogs, queue, id);
            else cancel(id, title);
          },
        })),
      buttons: () => [print('Test page', 'printTestPage'), print('Print screen', 'printScreen'), backButton(dialogs)],
    }),
  );
}
