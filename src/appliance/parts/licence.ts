// Holds the operator to the licence, where the settings require one. It never touches the host line.

import type { Alert } from '../../core/notes.ts';
import type { Dongles } from '../../licence/key.ts';
import type { Cancel } from '../../link/clock.ts';
import type { Verdict } from '../../state/licence-file.ts';
import { log } from '../../state/log.ts';
import type { Hub, Part } from '../part.ts';

const SOURCE = 'licence';
const CHECK_MS = 2000;
const EXPIRY_WARNING_DAYS = 14;

const plural = (count: number, unit: string): string => `${count} ${unit}${count === 1 ? '' : 's'}`;

/** @param dongles The real ones, unless given. */
export async function openLicensing({ settings, stateDir, clock, alerts }: Hub, dongles?: Dongles): Promise<Part> {
  if (!settings.general['licence.required']) return { close: () => undefined };
  alerts.set(SOURCE, { kind: 'lock', title: 'Checking the licence' });
  const [{ checkLicence }, { daysLeft }] = await Promise.all([
    import('../../state/licence-file.ts'),
    import('../../licence/check.ts'),
  ]);
  /** When input locks, on a clock that setting the date does not move. Undefined while the licence is good. */
  let lockAt: number | undefined = -Infinity;
  let closed = false;
  let cancel: Cancel | undefined;

  function alertFor({ terms, refusal }: Verdict): Alert | undefined {
    if (!refusal) {
      if (lockAt !== undefined) log('The licence is accepted');
      lockAt = undefined;
      const days = daysLeft(terms, Date.now());
      if (days > EXPIRY_WARNING_DAYS) return undefined;
      return { kind: 'note', title: `The licence has ${plural(days, 'day')} left`, detail: 'Ask your supplier.' };
    }
    lockAt ??= clock.now() + 1000 * settings.general['licence.grace_s'];
    const minutes = Math.ceil((lockAt - clock.now()) / 60_000);
    const { title, message: detail } = refusal;
    if (minutes <= 0) return { kind: 'lock', title, detail };
    return { kind: 'note', title: `${title}: input locks within ${plural(minutes, 'minute')}`, detail };
  }

  async function look(): Promise<void> {
    const verdict = await checkLicence(settings, stateDir, dongles);
    if (closed) return;
    cancel = clock.after(CHECK_MS, () => void (looking = look()));
    alerts.set(SOURCE, alertFor(verdict));
  }

  // A slow token must not delay the first frame or the host line.
  let looking = look();
  return {
    async close() {
      closed = true;
      cancel?.();
      // Two challenges at once would garble each other.
      await looking;
      alerts.set(SOURCE);
    },
  };
}
