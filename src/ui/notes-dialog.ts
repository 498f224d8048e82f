// The notes in full, with a button for each thing that can be done about them.

import type { Dialogs } from './dialog.ts';
import type { Action } from './pen.ts';

interface Shown {
  readonly title: string;
  readonly detail?: string;
  readonly actions?: readonly Action[];
}

export function showNotes(dialogs: Dialogs, notes: readonly Shown[]): void {
  const paragraphs = notes.map(({ title, detail }) => (detail ? `${title}. ${detail}` : title));
  const all = notes.flatMap(({ actions = [] }) => actions);
  // A shared button goes where its last note has it, so that an earlier note does not move it.
  const labels = all.map(({ label }) => label).filter((label, i, each) => each.lastIndexOf(label) === i);
  const buttons = labels.map((label) => ({
    label,
    press: () => all.forEach((action) => action.label === label && action.press()),
  }));
  dialogs.tell('Notes', paragraphs.length > 0 ? paragraphs : ['There are none.'], buttons, 'OK');
}
