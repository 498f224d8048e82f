// What is wrong just now, by source. Any part may tell the operator something without knowing how it is shown.

import { log } from '../state/log.ts';

export interface Alert {
  /** A `note` takes one line at the edge of the screen. A `lock` covers it, and no key or touch reaches the host. */
  readonly kind: 'note' | 'lock';
  /** A few words: all that a note shows. */
  readonly title: string;
  /** The cause and the cure. */
  readonly detail?: string;
  /** Called when the operator has opened the notes, for one that need only be read. */
  acknowledged?(): void;
}

/** An alert whose figures have moved on is not logged again. */
const gist = (alert?: Alert): string | undefined => alert?.title.replace(/\d+/g, '');

export class Alerts {
  onChange: (() => void) | undefined;
  private readonly bySource = new Map<string, Alert>();

  /** Replaces what this source said before. With no alert, it withdraws it. */
  set(source: string, alert?: Alert): void {
    const before = this.bySource.get(source);
    if (JSON.stringify(alert) === JSON.stringify(before)) return;
    if (alert) this.bySource.set(source, alert);
    else this.bySource.delete(source);
    if (alert && gist(alert) !== gist(before))
      log([alert.title, alert.detail].filter(Boolean).join(': '), 'warning', { source });
    this.onChange?.();
  }

  notes(): Alert[] {
    return this.all().filter(({ kind }) => kind === 'note');
  }

  lock(): Alert | undefined {
    return this.all().find(({ kind }) => kind === 'lock');
  }

  acknowledge(): void {
    for (const alert of this.all()) alert.acknowledged?.();
  }

  all(): Alert[] {
    return [...this.bySource.values()];
  }
}
