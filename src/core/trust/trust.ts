// The one place that works out whether the picture can be trusted: from old rows, silent hosts and odd modes.

import type { Cancel, Clock } from '../../link/clock.ts';
import { parseSilence } from '../../settings/sections/watch.ts';
import type { Settings } from '../../settings/settings.ts';
import type { OddModeInfo } from '../../terminal/odd-modes.ts';
import type { Screen } from '../../terminal/screen.ts';
import type { Notes } from '../notes.ts';
import type { Session } from '../session.ts';
import { type Account, notesFor, type Remedies } from './account.ts';
import { Calendar, EARLIEST_DATE, type Moment, untilReworded } from './age.ts';
import { LineWatch } from './line-watch.ts';
import { OldCells, type SavedAges } from './old-cells.ts';

/** Hosts pass through odd modes all the time. One that lasts this long is worth a note. */
export const ODD_MODE_MS = 10_000;

export interface TrustOwner extends Pick<Remedies, 'startAfresh' | 'offerReset'> {
  /** @param done Called once it is in force, which may take a PIN. */
  readonly makeNormal: (names: readonly string[], done: () => void) => void;
  readonly session: Session;
  readonly notes: Notes;
  readonly clock: Clock;
  readonly settings: () => Settings;
  readonly date: (() => number | undefined) | undefined;
}

/** The ages in a snapshot. A time is how many milliseconds before the snapshot it was, or null if that is unknown. */
export interface SavedTrust {
  /** For each line, when its host was last heard. All that is not marked was right then. */
  readonly heard: readonly (number | null)[];
  /** What each number in the marks stands for, from 1. */
  readonly moments: readonly (number | null)[];
  /** For each line. */
  readonly marks: readonly SavedAges[];
}

/** It lasts as long as its session. */
export class Trust {
  private readonly calendar: Calendar;
  private readonly old = new OldCells();
  private readonly lines: LineWatch[];
  /** When each odd mode began, and whether the rows have been marked for it. */
  private readonly modes = new Map<string, { readonly since: number; marked?: boolean }>();
  private readonly remedies: Remedies;
  private alarm: { readonly at: number; readonly cancel: Cancel } | undefined;
  private closed = false;

  constructor(private readonly owner: TrustOwner) {
    const { clock, session, date = () => undefined } = owner;
    this.calendar = new Calendar(clock, date);
    this.lines = session.links.map((link) => new LineWatch(link, clock.now()));
    this.remedies = {
      ...owner,
      makeNormal: (names) =>
        owner.makeNormal(names, () => this.old.forgive(this.everything(), ({ stuck }) => stuck === true)),
      dismissOldRows: () => {
        this.old.dismiss(session.terminal.screen());
        session.nudge();
      },
      dismissSilence: () => this.lines.forEach((line) => line.excuse()),
    };
  }

  /** The latest time, on this run's clock, at which any host sent anything. */
  get heardAt(): number {
    return Math.max(...this.lines.map(({ heard }) => heard?.at ?? -Infinity));
  }

  /** Call it before the bytes reach the terminal. */
  heard(line: number): void {
    this.lines[line]?.hear(this.owner.clock.now());
  }

  /** The operator has sent the host something, which it may answer. */
  asked(): void {
    for (const { rhythm } of this.lines) rhythm.asked(this.owner.clock.now());
  }

  /** The line has gone down, or come up. What the terminal took from its backlog in between is old too. */
  lineChanged(line: number): void {
    this.markOld(line);
    this.checkLines(this.owner.clock.now());
    this.wakeIn(0);
  }

  /** The terminal may have changed. This is called for every read, so it does not look at the screen. */
  changed(): void {
    const now = this.owner.clock.now();
    const names = this.owner.session.terminal.trust.oddModes();
    for (const name of this.modes.keys()) if (!names.includes(name)) this.modes.delete(name);
    for (const name of names) if (!this.modes.has(name)) this.modes.set(name, { since: now });
    this.checkLines(now);
    if (names.length > 0) this.markIfFrozen(this.lastingModes(now));
  }

  /** Works the account out afresh, and brings the notes into line with it. */
  assess(screen: Screen = this.owner.session.terminal.screen()): Account {
    const { clock, session, notes } = this.owner;
    const now = clock.now();
    this.checkLines(now);
    const oddModes = this.lastingModes(now);
    this.markIfFrozen(oddModes);
    const { rows, moments } = this.old.find(screen);
    const ages = moments.map((moment) => this.calendar.ageOf(moment) ?? Infinity);
    const oldest = Math.max(...ages);
    const account: Account = {
      oldRows: rows,
      ageMs: Number.isFinite(oldest) ? oldest : undefined,
      cause: moments.some(({ at }) => at === undefined)
        ? 'restart'
        : moments.every(({ stuck }) => stuck)
          ? 'mode'
          : 'outage',
      lines: this.lines.map(({ silent, heard }, line) => ({
        up: session.links[line]!.up,
        silent,
        heardMs: heard && this.calendar.ageOf(heard),
      })),
      oddModes,
    };
    if (rows.length > 0) this.wakeIn(untilReworded(account.ageMs));
    for (const { silent, heardMs } of account.lines) if (silent) this.wakeIn(untilReworded(heardMs));
    Object.entries(notesFor(account, this.remedies)).forEach(([source, note], rank) =>
      notes.set(source, this.closed ? undefined : note && { ...note, rank }),
    );
    return account;
  }

  /** For each line, which cells are old. It is the same for as long as they are. */
  marks(): SavedAges[] {
    return this.lines.map((_, line) => this.old.save(this.memory(line)));
  }

  /** @param takenAt The snapshot's date. It cancels out, so it may come from a clock that is wrong. */
  save(takenAt: number): SavedTrust {
    const before = (moment: Moment): number | null => {
      const date = this.calendar.dateOf(moment);
      return date === undefined ? null : Math.round(takenAt - date);
    };
    return {
      heard: this.lines.map((_, line) => before(this.lastRight(line))),
      moments: this.old.moments.map(before),
      marks: this.marks(),
    };
  }

  /** Marks all that the terminal has just been given from a snapshot. One with no ages is as old as it is itself. */
  restore(takenAt: number, saved: SavedTrust | undefined): void {
    const moment = (before: number | null): Moment =>
      before !== null && takenAt - before >= EARLIEST_DATE ? { date: takenAt - before } : {};
    this.old.moments = saved?.moments.map(moment) ?? [];
    this.lines.forEach((_, line) => this.old.restore(this.memory(line), saved?.marks[line] ?? []));
    this.lines.forEach((watch, line) => {
      watch.heard = watch.shown = moment(saved ? (saved.heard[line] ?? null) : 0);
      this.markOld(line);
    });
  }

  /** Takes its notes away. */
  close(): void {
    this.closed = true;
    this.alarm?.cancel();
    this.assess();
  }

  private memory(line: number) {
    return this.owner.session.terminal.trust.memory(line);
  }

  /** With nothing heard, the screen has only what the operator has typed. */
  private lastRight(line: number): Moment {
    return this.lines[line]!.shown ?? { at: this.owner.clock.now() };
  }

  private everything() {
    return this.lines.flatMap((_, line) => this.memory(line));
  }

  private markOld(line: number, moment = this.lastRight(line)): void {
    this.old.mark(this.memory(line), this.everything(), moment);
  }

  /** What the host sends in a mode that hides its text is lost, so the rows are still old when the mode has ended. */
  private markIfFrozen(lasting: readonly OddModeInfo[]): void {
    for (const { name, hinders, keepsText } of lasting) {
      const mode = this.modes.get(name)!;
      if (hinders !== 'text' || keepsText || mode.marked || this.heardAt <= mode.since) continue;
      mode.marked = true;
      this.lines.forEach((_, line) => this.markOld(line, { at: mode.since, stuck: true }));
    }
  }

  /** A silence counts as an outage: what the host sent into a pulled cable is lost, whatever it sends afterwards. */
  private checkLines(now: number): void {
    const setting = parseSilence(this.owner.settings().general['watch.silence']);
    this.lines.forEach((watch, line) => {
      const before = watch.silent;
      this.wakeIn(watch.check(now, setting));
      if (before || !watch.silent) return;
      this.markOld(line);
      this.wakeIn(0);
    });
  }

  /** It also sets the alarm for each that has yet to last. */
  private lastingModes(now: number): OddModeInfo[] {
    const { emulation, general } = this.owner.settings();
    return emulation.oddModes.filter(({ name }) => {
      if (general['watch.normal_modes'].includes(name)) return false;
      const left = (this.modes.get(name)?.since ?? Infinity) + ODD_MODE_MS - now;
      if (left > 0) this.wakeIn(left);
      return left <= 0;
    });
  }

  /** An alarm that is set for sooner stays: whatever is not yet due then sets the next. */
  private wakeIn(ms: number): void {
    const { clock } = this.owner;
    const at = clock.now() + ms;
    if (this.closed || at >= (this.alarm?.at ?? Infinity)) return;
    this.alarm?.cancel();
    const cancel = clock.after(ms, () => {
      this.alarm = undefined;
      this.assess();
    });
    this.alarm = { at, cancel };
  }
}
