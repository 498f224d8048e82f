// Which keys may go to the terminal. None may that would reach the host late, or that went down while it could not go.

import { parseChord } from '../settings/keystrokes.ts';
import type { Emulation } from '../terminal/emulation.ts';
import { isChord, type KeyEvent } from '../terminal/input.ts';

/** A scanner's characters come closer together than this. */
const SCAN_GAP_MS = 100;

export class KeyGate {
  /** The keys that went down without reaching the terminal, so their repeats and release must not either. */
  private readonly swallowed = new Set<string>();
  private last = { at: -Infinity, passed: false };

  /**
   * @param shut `all`: the key is not the terminal's. `host`: the host cannot take it now, so only a rescue key goes.
   * Half a barcode or half a macro would mean something else, so each goes or stays as its first key did.
   */
  passes(event: KeyEvent, shut: 'all' | 'host' | undefined, { rescueKeys = [] }: Emulation, now: number): boolean {
    const { action, code, chained, scanned } = event;
    if (action === 'up') return !this.swallowed.delete(code);
    const follows = chained ?? (scanned && now - this.last.at < SCAN_GAP_MS);
    const open = follows ? this.last.passed : !shut || rescueKeys.some((name) => isChord(event, parseChord(name)));
    const passed = shut !== 'all' && open && (action === 'down' || !this.swallowed.has(code));
    if (action === 'down' && passed) this.swallowed.delete(code);
    else if (action === 'down') this.swallowed.add(code);
    this.last = { at: now, passed };
    return passed;
  }
}
