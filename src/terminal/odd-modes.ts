// An odd mode is one in which the host's text is not shown as text, or keys do not reach the host. One wrong byte can
// start one. Each terminal has a table of them, for telling the operator and for leaving them at a restart.

export interface OddModeInfo {
  /** As in the `watch.normal_modes` setting. */
  readonly name: string;
  /** For the operator. */
  readonly title: string;
  /** What it keeps from working. */
  readonly hinders: 'text' | 'keys' | 'set-up';
  /** The host's text waits, or goes where it belongs out of sight, so all of it shows once the mode ends. */
  readonly keepsText?: boolean;
  /** It is a lock, a pause or a half-read command, which a restart ends even where it is normal. */
  readonly passing?: boolean;
}

export interface OddMode<Subject> extends OddModeInfo {
  isOn(subject: Subject): boolean;
  /** The terminal's own status line says so just now. */
  isShown?(subject: Subject): boolean;
  leave(subject: Subject): unknown;
}

export function unshownModes<Subject>(modes: readonly OddMode<Subject>[], subject: Subject): string[] {
  return modes.filter((mode) => mode.isOn(subject) && !mode.isShown?.(subject)).map(({ name }) => name);
}

/** Returns those that it left. */
export function leaveModes<Subject>(
  modes: readonly OddMode<Subject>[],
  subject: Subject,
  normal: readonly string[],
): OddModeInfo[] {
  const left: OddModeInfo[] = [];
  for (const mode of modes) {
    if (!mode.isOn(subject) || (normal.includes(mode.name) && !mode.passing)) continue;
    mode.leave(subject);
    left.push(mode);
  }
  return left;
}

// Those that several terminals have.
export const KEYBOARD_LOCK = { name: 'keyboard-lock', title: 'keyboard lock', hinders: 'keys', passing: true } as const;
export const SET_UP_LOCK = { name: 'set-up-lock', title: 'set-up lock', hinders: 'set-up', passing: true } as const;
export const HOLD_SCREEN = {
  name: 'hold-screen',
  title: 'hold screen',
  hinders: 'text',
  keepsText: true,
  passing: true,
} as const;
export const UNFINISHED = {
  name: 'unfinished-command',
  title: 'unfinished command',
  hinders: 'text',
  passing: true,
} as const;
export const BLOCK_RECEIVE = { name: 'block-receive', title: 'block receive', hinders: 'text', passing: true } as const;
export const LOCAL_MODE = { name: 'local', title: 'local mode', hinders: 'keys' } as const;
export const PASS_THROUGH = { name: 'pass-through-print', title: 'pass-through print', hinders: 'text' } as const;
export const SHOWN_CONTROLS = { name: 'shown-controls', title: 'controls shown, not obeyed', hinders: 'text' } as const;
export const SYMBOLS = { name: 'symbols', title: 'symbols in place of letters', hinders: 'text' } as const;
export const INVISIBLE_TEXT = { name: 'invisible-text', title: 'invisible text', hinders: 'text' } as const;
export const HIDDEN_PAGE = { name: 'hidden-page', title: 'text going to a hidden page', hinders: 'text' } as const;
export const INSERT_MODE = { name: 'insert', title: 'insert mode', hinders: 'text' } as const;
