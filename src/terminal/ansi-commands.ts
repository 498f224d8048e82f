// Finds the command for a parsed sequence, from tables whose entries spell their own syntax.

import { appendByte, type Sequence } from './ansi-sequence.ts';
import { ARGUMENT, CommandIndex, type CommandInfo, refuseSyntax, syntaxByte } from './command.ts';
import { SP } from './controls.ts';

/** The syntax starts with `ESC`, `CSI`, `DCS` or a control's name. `ESC ( Dscs` takes whatever follows the `(`. */
export interface AnsiCommand<Target> extends CommandInfo {
  run(target: Target, sequence: Sequence): void;
}

const ANY_FINAL = 0;

const INTERMEDIATE = ' (?:SP|[!-/])';
const ARGUMENTS = `(?: ${ARGUMENT})*`;
const HEAD = `( [<-?])?(?: ${ARGUMENT}| ;)*((?:${INTERMEDIATE}){0,2} [@-~])`;

/** The syntaxes that the parser can tell apart. The groups hold the words that name the command. */
const FORMS = {
  ESC: new RegExp(`^ESC(?:(${INTERMEDIATE} Dscs)|(?! \\[)((?:${INTERMEDIATE}){0,3} [0-~])${ARGUMENTS}(?: ST)?)$`),
  CSI: new RegExp(`^CSI${HEAD}$`),
  DCS: new RegExp(`^DCS${HEAD}${ARGUMENTS} ST$`),
};

function sequenceKey(command: CommandInfo, form: RegExp): number {
  const [, ...groups] = form.exec(command.syntax) ?? refuseSyntax(command);
  const words = groups.join('').trim().split(' ');
  return words.map((word) => (word === 'Dscs' ? ANY_FINAL : syntaxByte(word)!)).reduce(appendByte, 0);
}

function controlKey(command: CommandInfo): number {
  const code = syntaxByte(command.syntax);
  return code !== undefined && code < SP ? code : refuseSyntax(command);
}

export class AnsiCommands<Command extends CommandInfo> {
  private readonly controls = new CommandIndex<Command>();
  private readonly sequences = {
    ESC: new CommandIndex<Command>(),
    CSI: new CommandIndex<Command>(),
    DCS: new CommandIndex<Command>(),
  };

  constructor(commands: readonly Command[]) {
    for (const command of commands) {
      const [introducer = ''] = command.syntax.split(' ');
      if (introducer === 'ESC' || introducer === 'CSI' || introducer === 'DCS')
        this.sequences[introducer].add(sequenceKey(command, FORMS[introducer]), command);
      else this.controls.add(controlKey(command), command);
    }
  }

  forControl(code: number): Command | undefined {
    return this.controls.get(code);
  }

  forEscape({ collected, final }: Sequence): Command | undefined {
    let first = collected;
    while (first > 0x7f) first >>= 7;
    const index = this.sequences.ESC;
    return index.get(appendByte(collected, final)) ?? index.get(appendByte(first, ANY_FINAL));
  }

  forControlSequence({ collected, final }: Sequence): Command | undefined {
    return this.sequences.CSI.get(appendByte(collected, final));
  }

  forDeviceControl({ collected, final }: Sequence): Command | undefined {
    return this.sequences.DCS.get(appendByte(collected, final));
  }
}
