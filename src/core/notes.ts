// What the operator should know just now, by source. Any part may set a note without knowing how it is shown.

import type { Action } from '../ui/pen.ts';

export interface Note {
  /** A few words: all that the strip of notes shows. */
  readonly title: string;
  /** The cause and the cure. */
  readonly detail?: string;
  /** It is shown as a notice over the screen, and no key or touch reaches the host. */
  readonly locks?: boolean;
  /** For a note on whether the picture can be trusted. These come first, the lowest rank at the top. */
  readonly rank?: number;
  /** What the operator can do about it. Those of several notes that have one label share a button. */
  readonly actions?: readonly Action[];
  /** Called when the operator has opened the notes, for one that need only be read. */
  acknowledged?(): void;
}

/** A note whose figures have moved on is not news. */
const gist = (note?: Note): string | undefined => note?.title.replace(/\d+/g, '');

export class Notes {
  onChange: (() => void) | undefined;
  /** Called with each note that says something new. */
  onNews: ((note: Note, source: string) => void) | undefined;
  private readonly bySource = new Map<string, Note>();

  /** Replaces what this source said before. With no note, it withdraws it. */
  set(source: string, note?: Note): void {
    const before = this.bySource.get(source);
    if (JSON.stringify(note) === JSON.stringify(before)) return;
    if (note) this.bySource.set(source, note);
    else this.bySource.delete(source);
    if (note && gist(note) !== gist(before)) this.onNews?.(note, source);
    this.onChange?.();
  }

  inStrip(): Note[] {
    const rank = (note: Note): number => note.rank ?? Number.MAX_SAFE_INTEGER;
    return this.all()
      .filter(({ locks }) => !locks)
      .sort((a, b) => rank(a) - rank(b));
  }

  lock(): Note | undefined {
    return this.all().find(({ locks }) => locks);
  }

  acknowledge(): void {
    for (const note of this.all()) note.acknowledged?.();
  }

  all(): Note[] {
    return [...this.bySource.values()];
  }
}
