// Which notice covers the screen just now, if any.

import type { Cancel, Clock } from '../link/clock.ts';
import type { Link } from '../link/link.ts';
import type { LineProblem } from '../link/port.ts';
import type { Settings } from '../settings/settings.ts';
import { XON } from '../terminal/controls.ts';
import { screenText } from '../terminal/screen.ts';
import { noLine, stoppedByHost, waitingForHost } from '../ui/line-notices.ts';
import type { Notice } from '../ui/notice.ts';
import { MESSAGE_PATIENCE_MS } from './late-messages.ts';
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
    private readonly pressEnter: () => void,
  ) {}

  /** No key or touch may reach the host. */
  get locked(): boolean {
    return this.owner.notes.lock() !== undefined;
  }

  /** The line is down, so what the operator does would be lost, or else kept and sent late. */
  get lineIsDown(): boolean {
    return !this.link.up;
  }

  /** The host has held back what the operator sent for too long for more to be added to it. */
  get paused(): boolean {
    return this.link.blockedMs >= XOFF_PATIENCE_MS;
  }

  discard(): void {
    this.owner.session.withdraw(this.line);
  }

  /** It is what Ctrl+Q does, whatever state the keyboard is in. */
  sendNow(): void {
    if (this.link.stopped) this.link.send(Uint8Array.of(XON));
  }

  current(): Notice | undefined {
    const { session, notes, settings } = this.owner;
    const lock = notes.lock();
    if (lock) return { tone: 'problem', title: lock.title, paragraphs: [lock.detail ?? ''] };
    const problem = this.problems[this.line];
    if (problem) return noLine(problem.message, problem.advice);
    if (this.paused)
      return stoppedByHost(
        MESSAGE_PATIENCE_MS,
        () => this.discard(),
        this.link.stopped ? () => this.sendNow() : undefined,
      );
    // Local echo, or a screen brought back after a restart, can fill the screen before the host says anything.
    if (this.awaited !== undefined && screenText(session.terminal.screen()).some((text) => text.trim() !== ''))
      this.awaited = undefined;
    return this.awaited === undefined
      ? undefined
      : waitingForHost(settings.emulation.title, this.awaited, this.pressEnter);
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

  /** The keyboard's. A problem on the other line must not cover its screen. */
  private get line(): number {
    const { links, terminal } = this.owner.session;
    return links.length > 1 ? (terminal.screen().activeLine ?? 0) : 0;
  }

  private get link(): Link {
    return this.owner.session.links[this.line]!;
  }
}
