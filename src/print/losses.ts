// What the operator is told when print data has gone, or may have, and no job is left to hold.

import type { Job } from './job.ts';

export interface Loss {
  readonly kind: 'cut' | 'unread' | 'dropped';
  /** It follows the printer's name. */
  readonly title: string;
  readonly detail: string;
}

const AGAIN = 'Look at the printer, and have the host print what is missing.';

export const cutShort = (job: Job | undefined): Loss => ({
  kind: 'cut',
  title: 'job was cut short',
  detail: `${job ? `Job ${job.id}` : 'A job'} ended before the host had closed it, so its last label or page may be incomplete. ${AGAIN}${job ? ` It ends: ${job.lastWords}` : ''}`,
});

export const leftUnread = (job: Job, contents: string): Loss => ({
  kind: 'unread',
  title: 'may have missed labels',
  detail: `It reset the connection after ${contents} of job ${job.id}, and may have read only the first. ${AGAIN} If it takes one label for each connection, turn on printer.job_per_print.`,
});

export const DROPPED: Loss = {
  kind: 'dropped',
  title: 'data may have been lost',
  detail: `The terminal stopped, was reset or began a new login before it had printed all that the host sent. ${AGAIN}`,
};
