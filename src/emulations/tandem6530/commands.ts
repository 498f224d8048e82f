// The command tables, gathered for the page of supported commands and indexed for each mode.

import { type CommandGroup, CommandIndex, refuseSyntax, syntaxByte } from '../../terminal/command.ts';
import { blockCursorCommands } from './block-cursor.ts';
import type { Command } from './command.ts';
import { configurationCommands } from './configuration.ts';
import { conversationalCommands } from './conversational.ts';
import { editingCommands } from './editing.ts';
import { fieldCommands } from './fields.ts';
import { fileCommands } from './files.ts';
import { generalCommands, timerCommand } from './general.ts';
import { modeCommands, submodeCommands } from './modes.ts';
import { printCommands } from './printing.ts';
import { readCommands } from './reads.ts';
import { reportCommands } from './reports.ts';
import { responseTimeCommands } from './response-time.ts';
import type { Mode } from './state.ts';
import { tabCommands } from './tabs.ts';
import { enhancedColourCommand, videoCommands } from './video.ts';

interface Group extends CommandGroup {
  readonly commands: readonly Command[];
  readonly only?: Mode;
}

export const commandGroups: readonly Group[] = [
  { title: 'General operations', commands: [...generalCommands, ...modeCommands, ...tabCommands] },
  { title: 'Video attributes and colour', commands: videoCommands },
  {
    title: 'Configuration and status',
    commands: [...configurationCommands, ...reportCommands, ...responseTimeCommands],
  },
  { title: 'Device control', commands: [...printCommands, ...fileCommands] },
  { title: 'Conversational mode', commands: conversationalCommands, only: 'conversational' },
  {
    title: 'Block mode: pages and submodes',
    commands: [...submodeCommands, enhancedColourCommand, timerCommand],
    only: 'block',
  },
  { title: 'Block mode: addressing', commands: blockCursorCommands, only: 'block' },
  { title: 'Block mode: fields', commands: fieldCommands, only: 'block' },
  { title: 'Block mode: editing and compression', commands: editingCommands, only: 'block' },
  { title: 'Block mode: reading', commands: readCommands, only: 'block' },
];

/** A control's key is its code. These are added to the last byte of `ESC x` and of `ESC - x`. */
export const ESCAPE_KEY = 0x80;
export const EXTENDED_KEY = 0x100;

/** A command with what its syntax says about the bytes that follow it. Every entry has the same shape, for speed. */
export interface Entry extends Pick<Command, 'mnemonic' | 'syntax' | 'name'> {
  readonly command: Command;
  readonly run: Command['run'];
  readonly endsWithCr: boolean;
  /** How many bytes it takes as arguments, before any that those count; -1 if it takes parameters or data. */
  readonly arity: number;
  readonly counted: Command['counted'];
  readonly effort: number;
}

function indexFor(mode: Mode): CommandIndex<Entry> {
  const index = new CommandIndex<Entry>();
  for (const command of commandGroups.flatMap(({ only = mode, commands }) => (only === mode ? commands : []))) {
    const { mnemonic, syntax, name, run, counted, effort = 1 } = command;
    const words = syntax.split(' ');
    const extended = words[1] === '-';
    const last = extended ? words.findIndex((word) => /^[a-z]$/i.test(word)) : words[0] === 'ESC' ? 1 : 0;
    const endsWithCr = words.length > 1 && words.at(-1) === 'CR';
    const arity = extended || endsWithCr || command.length ? -1 : (counted?.fixed ?? words.length - last - 1);
    // A second literal byte would be taken for an argument, and the command would answer to any byte there.
    if (arity > 0 && words.slice(last + 1).some((word) => syntaxByte(word) !== undefined)) refuseSyntax(command);
    const key = syntaxByte(words[last]!)! + (extended ? EXTENDED_KEY : last * ESCAPE_KEY);
    index.add(key, { mnemonic, syntax, name, command, run, endsWithCr, arity, counted, effort });
  }
  return index;
}

export const conversationalIndex = indexFor('conversational');
export const blockIndex = indexFor('block');
