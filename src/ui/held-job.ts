// The choice that a held print job leaves to the operator. It is reached from the notes, so it needs no PIN.

import type { Dialogs } from './dialog.ts';
import type { PrintQueue } from './set-up/api.ts';

const PARTIAL = {
  known: 'It ends with only part of a label. The host must print that one again.',
  likely: 'The host had not closed it, so it may be only part of a print.',
};

/** Each button names this job alone, and closes the dialog, so a second press can reach no other. */
export function askAboutHeldJob(
  dialogs: Dialogs,
  queue: Pick<PrintQueue, 'jobs' | 'cancel' | 'sendAgain'>,
  id: number,
): void {
  const job = queue.jobs().find((each) => each.id === id);
  if (!job?.hold) return;
  const { reason, excerpt, contents, begun, partial } = job.hold;
  const size = [job.title, contents, `${job.bytes} bytes`].filter(Boolean).join(', ');
  dialogs.tell(
    `Print job ${id} is held`,
    [
      begun ? `${reason} All or part of it may have come out, so look at the printer first.` : reason,
      ...(partial ? [PARTIAL[partial]] : []),
      `Send again prints ${contents ? `all ${contents}` : 'it from its start'}. Drop removes it.`,
      excerpt ? `${size}: ${excerpt}` : size,
    ],
    [
      { label: 'Drop', press: () => queue.cancel(id) },
      { label: 'Send again', press: () => queue.sendAgain(id) },
    ],
    'Keep it held',
  );
}
