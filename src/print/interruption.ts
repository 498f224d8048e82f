// What becomes of a job whose sending was cut short. Sending it again must not bring out a second label.

import { toText } from '../terminal/controls.ts';
import { ENDS_WITH_LABEL, HAS_LABEL, IS_LABEL, LOOK, ONLY_BLANKS } from './labels.ts';
import type { Delivery } from './port.ts';

/** The host had sent only this much for a while. */
export interface Pause {
  readonly at: number;
  /** The terminal knew that more was to come. */
  readonly inside: boolean;
}

export interface Interruption extends Delivery {
  /** The job as it now stands, from where the printer would have it again. The counts start there too. */
  readonly bytes: Uint8Array;
  readonly pause: Pause | undefined;
  /** It came as more than one print, and each may have been a label. */
  readonly several: boolean;
}

/**
 * `go-on`: what the printer took is printed, and any more follows it. `again`: it cannot have had a whole job or label.
 * `ask`: only someone who looks at the printer can tell.
 */
export function judge({ bytes, left, taken, closed, pause, several }: Interruption): 'go-on' | 'again' | 'ask' {
  const text = (from: number, to: number): string => toText(bytes.subarray(Math.max(from, 0), to));
  if (taken > 0 && ONLY_BLANKS.test(text(taken, taken + LOOK))) return 'go-on';
  // The printer ended the connection while it was waiting for more.
  const waiting = taken > 0 && taken === pause?.at;
  if (waiting && !pause.inside) return 'go-on';
  if ((closed || waiting) && ENDS_WITH_LABEL.test(text(taken - LOOK, taken))) return 'go-on';
  const reached = closed ? taken : left;
  if (several || HAS_LABEL.test(text(0, reached))) return closed && waiting ? 'go-on' : 'ask';
  if (reached === bytes.length) return 'ask';
  // The command that prints the label has yet to be sent, so the label can go again in one piece.
  if (!waiting || IS_LABEL.test(text(0, bytes.length))) return 'again';
  return closed ? 'go-on' : 'ask';
}
