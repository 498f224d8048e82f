// The account of whether the picture can be trusted, and the notes that give it to the operator.

import type { OddModeInfo } from '../../terminal/odd-modes.ts';
import type { Note } from '../notes.ts';
import { inWords } from './age.ts';

export interface Account {
  /** The rows that show something from before a restart, an outage or an odd mode. The status line comes after the last. */
  readonly oldRows: readonly number[];
  /** That of the oldest thing in them, if it is known. */
  readonly ageMs: number | undefined;
  readonly cause: keyof typeof CAUSES;
  /** For each line. `heardMs` is how long ago the host last sent anything, if that is known. */
  readonly lines: readonly { readonly up: boolean; readonly silent: boolean; readonly heardMs: number | undefined }[];
  /** Those that have lasted, and are not normal here. */
  readonly oddModes: readonly OddModeInfo[];
}

export interface Remedies {
  readonly dismissOldRows: () => void;
  readonly dismissSilence: () => void;
  readonly startAfresh: () => void;
  readonly offerReset: () => void;
  readonly makeNormal: (names: readonly string[]) => void;
}

const CAUSES = {
  restart: 'Restored screen',
  outage: 'Screen from before an outage',
  mode: 'Screen from before it stuck',
};

const EFFECTS = {
  text: 'Figures may be frozen or wrong',
  keys: 'Keys may not reach the host',
  'set-up': 'Set-up cannot be opened',
} as const;

export function isTrusted({ oldRows, lines, oddModes }: Account): boolean {
  return oldRows.length + oddModes.length === 0 && lines.every(({ up, silent }) => up && !silent);
}

function modeNote({ oddModes }: Account, { offerReset, makeNormal }: Remedies): Note | undefined {
  const worst = (['text', 'keys', 'set-up'] as const).find((kind) => oddModes.some(({ hinders }) => hinders === kind));
  return (
    worst && {
      title: `${EFFECTS[worst]}: ${oddModes.map(({ title }) => title).join(', ')}`,
      detail: 'Noise on the line can do this, and a reset ends it. If the host means it, say that it is normal here.',
      actions: [
        { label: 'Normal here', press: () => makeNormal(oddModes.map(({ name }) => name)) },
        { label: 'Reset terminal', press: offerReset },
      ],
    }
  );
}

function silenceNote({ lines }: Account, line: number, { dismissSilence }: Remedies): Note | undefined {
  const { silent, heardMs } = lines[line] ?? {};
  if (!silent) return undefined;
  const since = heardMs === undefined ? 'since the start' : `for ${inWords(heardMs)}`;
  return {
    title: `Nothing heard from the ${line === 0 ? '' : 'second '}host ${since}`,
    detail: 'Check the cable and the host.',
    actions: [{ label: 'Dismiss', press: dismissSilence }],
  };
}

function oldRowsNote({ oldRows, ageMs, cause }: Account, { dismissOldRows, startAfresh }: Remedies): Note | undefined {
  if (oldRows.length === 0) return undefined;
  const age = ageMs === undefined ? 'of unknown age' : `${inWords(ageMs)} old`;
  return {
    title: `${CAUSES[cause]}, ${age}: marked rows may be out of date`,
    detail:
      'A mark goes once the host has sent its whole row again. Dismiss takes the marks off. Start afresh clears the screen.',
    actions: [
      { label: 'Start afresh', press: startAfresh },
      { label: 'Dismiss', press: dismissOldRows },
    ],
  };
}

/** By source, the most pressing first. */
export function notesFor(account: Account, remedies: Remedies): Record<string, Note | undefined> {
  return {
    mode: modeNote(account, remedies),
    silence: silenceNote(account, 0, remedies),
    'second silence': silenceNote(account, 1, remedies),
    resume: oldRowsNote(account, remedies),
  };
}
