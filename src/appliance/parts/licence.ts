// Where the settings require a licence, checks it, and locks keys and touches without one. The host line stays up.

import { pluggedIn } from '../../../drivers/dongle/plugged-in.ts';
import type { Note } from '../../core/notes.ts';
import { plural } from '../../core/trust/age.ts';
import type { Cancel } from '../../link/clock.ts';
import type { Verdict } from '../../state/licence-file.ts';
import { log } from '../../state/log.ts';
import { definePart, type Reading, type RunningPart } from '../part.ts';

const READS = ['terminal', 'licence.*'] as const;
type Context = Reading<(typeof READS)[number]>;

const SOURCE = 'licence';
const CHECK_MS = 2000;
const EXPIRY_WARNING_DAYS = 14;

export async function watchLicence(
  { settings, stateDir, clock, notes }: Context,
  dongles = pluggedIn,
): Promise<RunningPart> {
  if (!settings.general['licence.required']) return { close: () => undefined };
  notes.set(SOURCE, { locks: true, title: 'Checking the licence' });
  const [{ checkLicence }, { daysLeft }] = await Promise.all([
    import('../../state/licence-file.ts'),
    import('../../licence/check.ts'),
  ]);
  /** When input locks, on a clock that setting the date does not move. Undefined while the licence is good. */
  let lockAt: number | undefined = -Infinity;
  let closed = false;
  let cancel: Cancel | undefined;

  function noteFor({ terms, refusal }: Verdict): Note | undefined {
    if (!refusal) {
      if (lockAt !== undefined) log('The licence is accepted');
      lockAt = undefined;
      const days = daysLeft(terms, Date.now());
      if (days > EXPIRY_WARNING_DAYS) return undefined;
      return { title: `The licence has ${plural(days, 'day')} left`, detail: 'Ask your supplier.' };
    }
    lockAt ??= clock.now() + 1000 * settings.general['licence.grace_s'];
    const minutes = Math.ceil((lockAt - clock.now()) / 60_000);
    const { title, message: detail } = refusal;
    if (minutes <= 0) return { locks: true, title, detail };
    return { title: `${title}: input locks within ${plural(minutes, 'minute')}`, detail };
  }

  async function look(): Promise<void> {
    const verdict = await checkLicence(settings, stateDir, dongles);
    if (closed) return;
    cancel = clock.after(CHECK_MS, () => void (looking = look()));
    notes.set(SOURCE, noteFor(verdict));
  }

  // A slow token must not delay the first frame or the host line.
  let looking = look();
  return {
    async close() {
      closed = true;
      cancel?.();
      // Two challenges at once would garble each other.
      await looking;
      notes.set(SOURCE);
    },
  };
}

export const licencePart = definePart({
  name: 'The licence check',
  essential: true,
  reads: READS,
  start: watchLicence,
});
