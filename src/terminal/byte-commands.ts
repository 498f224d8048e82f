// Commands in the older manner: a control byte, or ESC and one byte, then a fixed number of raw argument bytes.

import { ARGUMENT, CommandIndex, type CommandInfo, refuseSyntax, syntaxByte } from './command.ts';
import { ESC, SP } from './controls.ts';

export interface ByteCommand<Target> extends CommandInfo {
  /** Gets one byte for each argument in the syntax. */
  run(target: Target, ...args: number[]): void;
  /** How many arguments it takes in all, where that depends on the first of them. */
  arity?(target: Target, args: readonly number[]): number;
}

/** The command that is waiting for its arguments, as plain data for the emulation's state. */
export interface PendingCommand {
  key: number;
  args: number[];
}

/** The key of the command that is ESC and this byte. A lone control's key is its own code. */
export function escapeKey(byte: number): number {
  return (ESC << 8) | byte;
}

const NO_ARGUMENTS: readonly number[] = [];
const ONE_ARGUMENT = new RegExp(`^${ARGUMENT}$`);

export class ByteCommands<Target> {
  private readonly index = new CommandIndex<Required<ByteCommand<Target>>>();

  constructor(commands: readonly ByteCommand<Target>[]) {
    for (const command of commands) {
      const words = command.syntax.split(' ');
      const fixed = words[0] === 'ESC' ? 2 : 1;
      const code = syntaxByte(words[fixed - 1] ?? '');
      if (code === undefined || code >= (fixed === 2 ? 0x100 : SP)) refuseSyntax(command);
      // Only a command that counts its own arguments can tell a fixed byte among them from any other.
      if (!command.arity && !words.slice(fixed).every((word) => ONE_ARGUMENT.test(word))) refuseSyntax(command);
      this.index.add(fixed === 2 ? escapeKey(code) : code, { arity: () => words.length - fixed, ...command });
    }
  }

  has(key: number): boolean {
    return this.index.get(key) !== undefined;
  }

  /** Runs a command that has no arguments, and returns any other. An unknown command does nothing. */
  start(target: Target, key: number): PendingCommand | null {
    const command = this.index.get(key);
    if (command && command.arity(target, NO_ARGUMENTS) > 0) return { key, args: [] };
    command?.run(target);
    return null;
  }

  /** Runs the command if all its arguments are here, and returns it if not. An unknown command does nothing. */
  advance(target: Target, pending: PendingCommand): PendingCommand | null {
    const command = this.index.get(pending.key);
    if (command && pending.args.length < command.arity(target, pending.args)) return pending;
    command?.run(target, ...pending.args);
    return null;
  }
}
