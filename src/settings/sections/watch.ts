// What the operator is warned of: a silent host, and a terminal that stays in an odd mode.

import type { Emulation } from '../../terminal/emulation.ts';
import { listOf, type Schema } from '../../terminal/setting.ts';
import { UsageError } from '../error.ts';
import { parsedBy, wholeNumber } from '../parsing.ts';

const SILENCE_SECONDS = { min: 1, max: 604_800 };

/** A number is in seconds. */
export function parseSilence(text: string): 'auto' | 'off' | number {
  const word = text.trim().toLowerCase();
  return word === 'auto' || word === 'off' ? word : wholeNumber(text, 'the number of seconds', SILENCE_SECONDS);
}

export function watchSettings(emulations: readonly Emulation[]) {
  const names = [...new Set(emulations.flatMap(({ oddModes }) => oddModes.map(({ name }) => name)))].sort();
  const checkMode = (name: string): void => {
    if (!names.includes(name)) throw new UsageError('no terminal has a mode of that name');
  };
  return {
    'watch.silence': parsedBy(parseSilence, {
      label: 'Silence warning',
      default: 'auto',
      numeric: true,
      allowed: `auto, off, or ${SILENCE_SECONDS.min} to ${SILENCE_SECONDS.max} seconds`,
      help: 'How long the host may be silent before a note says so. `auto` learns it from a host that talks regularly.',
    }),
    'watch.normal_modes': listOf(
      parsedBy(checkMode, {
        label: 'Modes that are normal here',
        default: '',
        allowed: `any of ${names.join(', ')}`,
        help: 'The terminal may stay in these without a note. "Normal here", on that note, adds to the list.',
      }),
    ),
  } satisfies Schema;
}
