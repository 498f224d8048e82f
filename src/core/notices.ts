// Which notice covers the screen just now, if any.

import type { Cancel, Clock } from '../link/clock.ts';
import type { LineProblem } from '../link/port.ts';
import type { Settings } from '../settings/settings.ts';
import { screenText } from '../terminal/screen.ts';
import { noLine, stoppedByHost, waitingForHost } from '../ui/line-notices.ts';
import type { Notice } from '../ui/notice.ts';
import type { Notes } from './notes.ts';
import type { Session } from './session.ts';

/** A pause shorter than this is ordinary flow control. */
const XOFF_PATIENCE_MS = 2000;

/** A host's touch buttons must not move for a passing note, and its top row must not be hidden by a lasting one. */
const NEW_NOTES_MS = 60_000;

export class Notices {
  /** The host that has not been heard from yet, in words. */
  awaited: string | undefined;
  private problems: (LineProblem | undefined)[] = [];
  private cancelXoffCheck: Cancel | undefined;
  private notes: { readonly since: number; readonly cancel: Cancel } | undefined;

  constructor(
    private readonly owner: {
      readonly settings: Settings;
      readonly session: Session;
      readonly notes: Notes;
      readonly clock: Clock;
    },
    private readonly changed: () => void,
  ) {}

  /** No key or touch may reach the host. */
  get locked(): boolean {
    return this.owner.notes.lock() !== undefined;
  }

  current(): Notice | undefined {
    const { session, notes, settings } = this.owner;
    const lock = notes.lock();
    if (lock) return { tone: 'problem', title: lock.title, paragraphs: [lock.detail ?? ''] };
    // A problem on the other session's line must not cover this one's screen.
    const line = session.links.length > 1 ? (session.terminal.screen().activeLine ?? 0) : 0;
    const problem = this.problems[line];
    if (problem) return noLine(problem.message, problem.advice);
    if (session.links[line]!.blockedMs >= XOFF_PATIENCE_MS) return stoppedByHost();
    // Local echo, or a screen brought back after a restart, can fill the screen before the host says anything.
    if (this.awaited !== undefined && screenText(session.terminal.screen()).some((text) => text.trim() !== ''))
      this.awaited = undefined;
    return this.awaited === undefined ? undefined : waitingForHost(settings.emulation.title, this.awaited);
  }

  /** @param any Whether there are notes now. */
  notesAreNew(any: boolean): boolean {
    const { clock } = this.owner;
    if (!any) this.notes?.cancel();
    this.notes = any
      ? (this.notes ?? { since: clock.now(), cancel: clock.after(NEW_NOTES_MS + 1, this.changed) })
      : undefined;
    return this.notes !== undefined && clock.now() - this.notes.since < NEW_NOTES_MS;
  }

  setLineProblem(problem: LineProblem | undefined, line = 0): void {
    this.problems[line] = problem;
    this.changed();
  }

  forgetLines(): void {
    this.problems = [];
    this.awaited = undefined;
  }

  /** What the operator has just sent may be held up by the host's XOFF. */
  inputSent(): void {
    this.cancelXoffCheck?.();
    this.cancelXoffCheck = this.owner.clock.after(XOFF_PATIENCE_MS, this.changed);
  }

  close(): void {
    this.notes?.cancel();
    this.cancelXoffCheck?.();
  }
}
