// Ranks the terminals by how well some bytes parse as their commands.

import { Headless } from '../core/headless.ts';
import { emulations } from '../emulations/registry.ts';
import { resolveSettings } from '../settings/settings.ts';
import type { Emulation } from '../terminal/emulation.ts';
import type { Reading } from './format.ts';

/** More tells nothing new. */
export const MAX_SAMPLE_BYTES = 1 << 16;
/** What plain text has too. */
const ORDINARY = /[\0\x07-\x0d -\x7f]/g;
const UNRECOGNISED_COST = 2;
/** For bit 7 being set where that is the habit of the terminal's hosts. */
const HABIT = 1.25;
const LEAST_SCORE = 5;
/** Counting each different command once: a screen that is repainted at a wrong speed repeats its accidents. */
const LEAST_VARIETY = 3;
/** Of score to unexplained bytes. Noise has a few well-formed commands by chance, among many that are not. */
const LEAST_DENSITY = 0.3;

export interface Candidate {
  readonly name: string;
  /** Commands of the forms that its hosts use. */
  readonly typical: number;
  /** Absent if it had too few of those to be worth running. */
  readonly unrecognised: number | undefined;
  readonly score: number;
  /** The score is more than chance would give. */
  readonly convincing: boolean;
}

export interface Ranking {
  /** The likeliest first. */
  readonly candidates: readonly Candidate[];
  /** Absent if the evidence is thin. */
  readonly terminal: string | undefined;
}

function unrecognisedBy(name: string, bytes: Uint8Array): number {
  const headless = new Headless(resolveSettings(emulations, [{ key: 'terminal', value: name, source: '' }]), 'line');
  headless.play(bytes);
  return headless.core.traffic.unrecognisedCount;
}

export function rankTerminals({ bytes, format }: Reading): Ranking {
  const text = Buffer.from(bytes).toString('latin1');
  const assess = ({ name, signature, hostSetsBit7 }: Emulation): Candidate => {
    const unexplained = signature.reduce((rest, { pattern }) => rest.replace(pattern, ''), text).replace(ORDINARY, '');
    const enough = Math.max(LEAST_SCORE, LEAST_DENSITY * unexplained.length);
    const found = signature.map(({ pattern, weight }) => ({ weight, commands: text.match(pattern) ?? [] }));
    const weighed = (count: (commands: string[]) => number): number =>
      found.reduce((sum, { weight, commands }) => sum + weight * count(commands), 0);
    const typical = found.reduce((sum, { commands }) => sum + commands.length, 0);
    const varied = weighed((commands) => new Set(commands).size) >= LEAST_VARIETY;
    const evidence = varied ? (hostSetsBit7 && format === '7M1' ? HABIT : 1) * weighed(({ length }) => length) : 0;
    const unrecognised = evidence >= enough ? unrecognisedBy(name, bytes) : undefined;
    const score = Math.max(0, evidence - UNRECOGNISED_COST * (unrecognised ?? 0));
    return { name, typical, unrecognised, score, convincing: score >= enough };
  };
  const candidates = emulations.map(assess).sort((a, b) => b.score - a.score);
  const { name, convincing } = candidates[0]!;
  return { candidates, terminal: convincing ? name : undefined };
}
