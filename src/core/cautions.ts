// Shows a port's cautions as notes.

import type { Caution } from '../link/port.ts';
import type { Notes } from './notes.ts';

/** @param port Its description, which tells the operator which line or printer is meant. */
export function showCaution(notes: Notes, source: string, port: string, caution?: Caution): void {
  if (!caution) return notes.set(source);
  const acknowledged = caution.untilRead ? () => notes.set(source) : undefined;
  notes.set(source, { title: caution.title, detail: `${port}: ${caution.detail}`, acknowledged });
}
