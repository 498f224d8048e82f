// The choice that a held print job leaves to the operator. It is reached from the notes, so it needs no PIN.

import type { Dialogs } from './dialog.ts';
import type { PrintQueue } from './set-up/api.ts';

/** Each button names this job alone, and closes the dialog, so a second press can reach no other. */
export function askAboutHeldJob(
  dialogs: Dialogs,
  queue: Pick<PrintQueue, 'jobs' | 'cancel' | 'sendAgain'>,
  id: number,
): void {
  const job = queue.jobs().find((each) => each.id === id);
  if (!job?.hold) return;
  dialogs.tell(
    `Print job ${id} is held`,
    [
      `${job.hold.reason} All or part of it may have come out, so look at the printer first.`,
      'Send again prints it from its start. Drop removes it.',
      `${job.title}, ${job.bytes} bytes${job.hold.excerpt && `: ${job.hold.excerpt}`}`,
    ],
    [
      { label: 'Drop', press: () => queue.cancel(id) },
      { label: 'Send again', press: () => queue.sendAgain(id) },
    ],
    'Keep it held',
  );
}
