// Plays a recording into a headless terminal.

import type { Headless } from '../core/headless.ts';
import { UsageError } from '../settings/error.ts';
import type { Settings } from '../settings/settings.ts';
import { type RecordingEntry, RecordingReader } from './recording.ts';
import { restoreSnapshot, settingsThen } from './restore.ts';
import { decodeSnapshot } from './snapshot.ts';

/** No terminal's timer runs longer, and the clock may have been set between two records. */
const MAX_PAUSE_MS = 600_000;

export class Playback {
  private readonly reader = new RecordingReader();
  private time: number | undefined;
  /** The terminal that the records in hand were made on. */
  private terminal: string | undefined;
  private played = false;

  /** @param override Puts the command line's settings over those in the recording. */
  constructor(
    private readonly headless: Headless,
    private readonly override: (recorded: Settings) => Settings,
  ) {}

  take(chunk: Uint8Array): void {
    try {
      for (const entry of this.reader.take(chunk)) this.play(entry);
    } catch (error) {
      throw new UsageError(`cannot play the recording: ${(error as Error).message}`);
    }
  }

  end(): void {
    if (this.terminal !== undefined && !this.played)
      throw new UsageError(`the recording was made with --terminal ${this.terminal.slice(0, 40)}`);
  }

  private play({ kind, time, bytes }: RecordingEntry): void {
    const { headless } = this;
    const { core } = headless;
    const snapshot = kind === 'snapshot' ? decodeSnapshot(bytes) : undefined;
    this.terminal = snapshot?.terminal.terminal ?? this.terminal;
    if (this.terminal !== undefined && this.terminal !== core.settings.emulation.name) return;
    this.played = true;
    if (snapshot) return restoreSnapshot(core, snapshot, this.override(settingsThen(core.settings, snapshot)));
    headless.clock.advance(Math.max(0, Math.min(time - (this.time ?? time), MAX_PAUSE_MS)));
    this.time = time;
    if (kind === 'received') headless.play(bytes);
    else if (kind === 'received-second') headless.play(bytes, 1);
  }
}
