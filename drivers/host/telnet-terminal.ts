// The telnet options of a terminal: its type (RFC 1091), its size (RFC 1073) and local editing (RFC 1184).

import type { LineMode } from '../../src/terminal/terminal.ts';
import { BINARY, DO, ECHO, SUPPRESS_GO_AHEAD, TelnetProtocol, WILL, WONT } from './telnet-protocol.ts';

export const TERMINAL_TYPE = 24;
const [WINDOW_SIZE, LINEMODE] = [31, 34];
const [IS, SEND] = [0, 1];
const [MODE, FORWARD_MASK] = [1, 2];
const [EDIT, MODE_ACK] = [1, 4];
/** Tandem's addition to LINEMODE: four editing characters, a limit of two bytes, and flags. */
const READ = 4;
const READ_ECHOES = 0x40;

export interface TelnetOptions {
  readonly terminalType: string;
  /** The terminal can edit lines itself. */
  readonly lineMode: boolean;
  /** Ask for eight-bit transparency, which is otherwise only agreed to. */
  readonly binary: boolean;
  /** Without it, the host is refused the size of the window. */
  readonly size?: () => { rows: number; cols: number };
}

export interface TelnetOutputs {
  send(bytes: Uint8Array): void;
  data(bytes: Uint8Array): void;
  lineMode(change: LineMode): void;
}

export function terminalTelnet(options: TelnetOptions, outputs: TelnetOutputs): TelnetProtocol {
  const { terminalType, lineMode, binary, size } = options;
  let editing = false;
  const setEditing = (edit: boolean): void => {
    if (edit !== editing) outputs.lineMode({ edit });
    editing = edit;
  };

  function lineModeMessage([kind, ...rest]: readonly number[]): void {
    const [first] = rest;
    // A read is announced even where LINEMODE was refused.
    if (kind === READ && rest.length >= 7) {
      outputs.lineMode({ read: { limit: (rest[4]! << 8) | rest[5]!, echo: (rest[6]! & READ_ECHOES) !== 0 } });
    }
    if (!protocol.uses(LINEMODE) || first === undefined) return;
    if (kind === DO && first === FORWARD_MASK) protocol.subnegotiate(LINEMODE, [WONT, FORWARD_MASK]);
    if (kind !== MODE) return;
    const edit = (first & EDIT) !== 0;
    if (!(first & MODE_ACK) && edit !== editing) protocol.subnegotiate(LINEMODE, [MODE, (first & EDIT) | MODE_ACK]);
    setEditing(edit);
  }

  const protocol: TelnetProtocol = new TelnetProtocol({
    ours: [BINARY, SUPPRESS_GO_AHEAD, TERMINAL_TYPE, ...(size ? [WINDOW_SIZE] : []), ...(lineMode ? [LINEMODE] : [])],
    theirs: [BINARY, ECHO, SUPPRESS_GO_AHEAD],
    send: (bytes) => outputs.send(bytes),
    data: (bytes) => outputs.data(bytes),
    option(option, enabled) {
      if (option === LINEMODE && enabled) protocol.subnegotiate(LINEMODE, [MODE, EDIT]);
      else if (option === LINEMODE) setEditing(false);
      else if (option === WINDOW_SIZE && enabled && size) {
        const { rows, cols } = size();
        protocol.subnegotiate(WINDOW_SIZE, [cols >> 8, cols & 0xff, rows >> 8, rows & 0xff]);
      }
    },
    subnegotiation(option, parameters) {
      if (option === LINEMODE && lineMode) lineModeMessage(parameters);
      else if (option === TERMINAL_TYPE && parameters[0] === SEND && protocol.uses(TERMINAL_TYPE)) {
        protocol.subnegotiate(TERMINAL_TYPE, [IS, ...Buffer.from(terminalType, 'latin1')]);
      }
    },
  });
  if (binary) for (const verb of [WILL, DO] as const) protocol.ask(verb, BINARY);
  return protocol;
}
