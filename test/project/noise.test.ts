// A short run of `npm run noise`.

import { describe, expect, test } from 'vitest';
import { HOSTS, noiseFor, trial } from '../../fuzz/noise/trial.ts';
import { emulations } from '../../src/emulations/registry.ts';

describe.each(emulations)('$name', (emulation) => {
  test.each(HOSTS)('%s: clean traffic brings no note', async (host) =>
    expect(await trial(emulation, host)).toEqual({
      stuck: false,
      untold: false,
      noted: false,
      stuckAfterRestart: false,
    }),
  );

  test.each(HOSTS)('%s: no wrong byte leaves it stuck in silence, or after a restart', async (host) => {
    for (const noise of await noiseFor(emulation, host, 2, 40))
      expect(await trial(emulation, host, noise), JSON.stringify(noise)).toMatchObject({
        untold: false,
        stuckAfterRestart: false,
      });
  });
});

test('the trial sees an Intecolor stick when its first ETX becomes SOH', async () =>
  expect(await trial(emulations[0], 'text only', { kind: 'flip', at: 0, value: 1 })).toEqual({
    stuck: true,
    untold: false,
    noted: true,
    stuckAfterRestart: false,
  }));
