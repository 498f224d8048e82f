// The host's access to files and programs. Files are in the terminal's storage, and programs are those the settings list.

import { chars, SP, toText } from '../../terminal/controls.ts';
import { fromHex, hexPair } from './codes.ts';
import { type Command, MAX_TEXT, TURN } from './command.ts';
import { canonical, fileKey, isDevice, output, printerNamed, unlessRefused, tellPrinter } from './devices.ts';
import type { Machine } from './machine.ts';
import { reply } from './transmit.ts';

const Status = {
  Done: ' ',
  NotFound: '"',
  TooManyOpen: '$',
  AccessDenied: '%',
  InvalidAccess: ',',
  InvalidOpcode: '{',
  InvalidDevice: '|',
  NotOpen: '}',
  InvalidFormat: '~',
} as const;

const MAX_OPEN = 8;
const MAX_READ = 255;

/** Gives a status, and after it any data. */
type Operation = (t: Machine, name: string, data: string) => string;

const handleOf = (t: Machine, name: string) => t.state.openFiles.find((file) => file.name === name);
const contentsOf = (t: Machine, name: string) => (isDevice(name) ? undefined : t.files.read(name));

function close(t: Machine, name: string): string {
  t.state.openFiles = t.state.openFiles.filter((file) => file.name !== name);
  tellPrinter(t, name);
  return Status.Done;
}

function open(t: Machine, name: string, create: boolean): string {
  close(t, name);
  if (t.state.openFiles.length === MAX_OPEN) return Status.TooManyOpen;
  if (isDevice(name)) {
    if (!printerNamed(t, name)) return Status.InvalidDevice;
  } else if (create) t.files.create(name);
  else if (!contentsOf(t, name)) return Status.NotFound;
  t.state.openFiles.push({ name, position: 0 });
  tellPrinter(t, name);
  return Status.Done;
}

const write: Operation = (t, name, data) => {
  let text = '';
  for (const part of data.split(/(\x1b[ab])/)) {
    if (/^\x1b[ab]$/.test(part)) t.state.binaryFiles = part.endsWith('b');
    else if (!(t.state.binaryFiles ? /^([\da-f]{2})*$/i : /^[ -~]*$/).test(part)) return Status.InvalidFormat;
    else text += t.state.binaryFiles ? chars(...fromHex(part)) : part;
  }
  if (text === '') return Status.Done;
  if (isDevice(name)) {
    const taken = output(t, name, text);
    if (printerNamed(t, name)?.status() === 'busy')
      Object.assign(t.state, { waitingFor: 'printer', filledPrinter: name });
    return taken ? Status.Done : Status.AccessDenied;
  }
  const handle = handleOf(t, name);
  t.files.write(name, text, handle?.position);
  if (handle) handle.position += text.length;
  return Status.Done;
};

const read: Operation = (t, name) => {
  if (isDevice(name)) return Status.InvalidAccess;
  const handle = handleOf(t, name)!;
  const asDigits = t.state.binaryFiles && t.settings.hex_file_reads;
  const end = handle.position + (asDigits ? MAX_READ >> 1 : MAX_READ);
  const bytes = contentsOf(t, name)?.subarray(handle.position, end) ?? new Uint8Array();
  handle.position += bytes.length;
  return Status.Done + (asDigits ? Array.from(bytes, hexPair).join('') : toText(bytes));
};

const whenOpen =
  (operation: Operation): Operation =>
  (t, name, data) =>
    handleOf(t, name) ? operation(t, name, data) : Status.NotOpen;

const OPERATIONS: Record<string, Operation> = {
  '3C': (t, name) => open(t, name, true),
  '3D': (t, name) => open(t, name, false),
  '3E': whenOpen(close),
  '3F': whenOpen(read),
  '40': whenOpen(write),
  '42': (t, name) => {
    if (isDevice(name)) return Status.AccessDenied;
    return t.files.remove(name) ? close(t, name) : Status.NotFound;
  },
  '43': whenOpen((t, name) => {
    handleOf(t, name)!.position = contentsOf(t, name)?.length ?? 0;
    return Status.Done;
  }),
  '7E': whenOpen((t, name, data) => {
    const status = write(t, name, data);
    return status === Status.Done ? read(t, name, '') : status;
  }),
};

/** With no status to say that a name is not open, a write opens it, adds to it and closes it. */
const UNREPORTED: Record<string, Operation> = { ...OPERATIONS, '40': write };

function operate(t: Machine, text: string, operations = OPERATIONS): string {
  const [, name, opcode = '', data = ''] = /^ *"([^"]+)" *([^ ]{2})(?: (.*))?$/s.exec(text) ?? [];
  if (name === undefined || text.length > MAX_TEXT) return Status.InvalidFormat;
  const operation = operations[opcode.toUpperCase()];
  if (!operation) return Status.InvalidOpcode;
  return unlessRefused(() => operation(t, isDevice(name) ? canonical(name) : fileKey(name), data), Status.AccessDenied);
}

const Exec = { Done: ' ', NoName: '}', SecurityViolation: '~' } as const;

export const execCommand: Command = {
  mnemonic: 'EXEC',
  syntax: 'ESC - V command CR',
  name: 'Run a program that the settings list',
  run({ state, ports }, _, text) {
    const [name, ...args] = text.split(' ').filter(Boolean);
    const started = name !== undefined && ports.runProgram(name.replace(/\.(exe|com)$/i, ''), args);
    state.execCode = started ? Exec.Done : name === undefined ? Exec.NoName : Exec.SecurityViolation;
    state.exitCode = 0;
    if (started) state.waitingFor = 'program';
  },
};

export const fileCommands: Command[] = [
  {
    mnemonic: 'WF',
    syntax: 'ESC { " name " opcode SP data CR',
    name: 'Write to a file or device',
    effort: TURN,
    run: (t, _, text) => operate(t, text, UNREPORTED),
  },
  {
    mnemonic: 'WRF',
    syntax: 'ESC } " name " opcode SP data CR',
    name: 'Write to or read a file or device, and report',
    effort: TURN,
    run: (t, _, text) => reply(t, `%${operate(t, text)}`),
  },
  execCommand,
  {
    mnemonic: 'RERC',
    syntax: 'ESC - W',
    name: 'Report exec return code',
    run(t) {
      const { execCode, exitCode } = t.state;
      reply(t, `$${execCode} ${chars(SP + ((exitCode >> 4) & 15), SP + (exitCode & 15))}`);
    },
  },
  { mnemonic: 'DISC', syntax: 'ESC f', name: 'Disconnect modem', run: (t) => t.ports.line.hangUp() },
];
