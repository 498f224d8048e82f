// A command is one table entry. Dispatch is derived from its syntax, so the documented form is the one that runs.

import { C0_NAMES, SP } from './controls.ts';

export interface CommandInfo {
  readonly mnemonic: string;
  /**
   * Words with a space between them. A control's name, `SP` or a single character stands for that byte;
   * a longer word in lower case, or one that starts with `P`, for an argument.
   */
  readonly syntax: string;
  readonly name: string;
}

/** One table on a terminal's page of supported commands. */
export interface CommandGroup {
  readonly title: string;
  readonly commands: readonly CommandInfo[];
}

/** The byte that a word of a syntax stands for; nothing for an argument. */
export function syntaxByte(word: string): number | undefined {
  if (word.length === 1) return word.charCodeAt(0);
  if (word === 'SP') return SP;
  const control = C0_NAMES.indexOf(word);
  return control < 0 ? undefined : control;
}

/** The words of a syntax that stand for an argument, as the source of a pattern. */
export const ARGUMENT = String.raw`(?:P[\w.]+|[a-z][\w.-]+)`;

/** A command filed under less than its syntax says would also run for sequences that are not its own. */
export function refuseSyntax({ mnemonic, syntax }: CommandInfo): never {
  throw new Error(`${mnemonic} cannot be indexed exactly by its syntax, ${syntax}`);
}

/** Commands by numeric key. Small keys, which the busiest commands have, skip the hash look-up. */
export class CommandIndex<Command extends CommandInfo> {
  private readonly small = new Array<Command | undefined>(256).fill(undefined);
  private readonly large = new Map<number, Command>();

  add(key: number, command: Command): void {
    if (!Number.isInteger(key) || key < 0) refuseSyntax(command);
    const rival = this.get(key);
    if (rival) throw new Error(`${command.mnemonic} and ${rival.mnemonic} are both ${command.syntax}`);
    if (key < 256) this.small[key] = command;
    else this.large.set(key, command);
  }

  get(key: number): Command | undefined {
    return key < 256 ? this.small[key] : this.large.get(key);
  }
}
