// Real time.

import type { Clock } from '../link/clock.ts';

export const systemClock: Clock = {
  // Unlike `performance`, this needs no module loaded before the first frame.
  now: () => 1000 * process.uptime(),
  after(ms, action) {
    if (ms <= 0) {
      const immediate = setImmediate(action);
      return () => clearImmediate(immediate);
    }
    const timer = setTimeout(action, Math.ceil(ms));
    return () => clearTimeout(timer);
  },
};
