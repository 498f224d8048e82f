// The small language of `host`.

import type { LineFormat } from '../terminal/ports.ts';
import { quoted, UsageError } from './error.ts';
import { splitKind, wholeNumber } from './parsing.ts';

type Format = Omit<LineFormat, 'flowControl'>;

export interface SerialSpec extends Format {
  readonly kind: 'serial';
  readonly path: string;
}

interface Address {
  readonly host: string;
  readonly port: number;
}

export type HostSpec =
  | SerialSpec
  | ({ readonly kind: 'tcp' | 'telnet' } & Address)
  | ({ readonly kind: 'rfc2217' } & Address & Format)
  | { readonly kind: 'ssh'; readonly user?: string; readonly host: string; readonly port?: number }
  | { readonly kind: 'exec'; readonly command: string }
  | { readonly kind: 'demo' };

const BAUD = { min: 50, max: 921600 };
/** The speed of the IBM 2741, and the only one in use that is not a whole number. */
const SELECTRIC_BAUD = 134.5;
const PARITIES = { N: 'none', E: 'even', O: 'odd', M: 'mark', S: 'space' } as const;
const TELNET_PORT = 23;
/** Neither a host nor a user may start with "-" or hold anything that `ssh` or a shell in its settings would read. */
const ADDRESS = /^(?:\[([\da-f:.]*:[\da-f:.]*(?:%[\w.-]+)?)\]|(\w[\w.-]{0,252}))(?::([^:]*))?$/i;
const USER = /^\w[\w.-]{0,63}$/;

export const HOST_FORMS =
  'serial:PATH,BAUD,FORMAT (as in serial:/dev/ttyUSB0,9600,8N1), tcp:HOST:PORT, telnet:HOST:PORT, ' +
  'rfc2217:HOST:PORT,BAUD,FORMAT, ssh:USER@HOST:PORT, exec:COMMAND, demo';

/** Splits `PLACE,BAUD,FORMAT`. */
function withFormat(rest: string): [place: string, format: Format] {
  const [place = '', baud = '9600', format = '8N1', ...surplus] = rest.split(',').map((part) => part.trim());
  if (surplus.length > 0) throw new UsageError(`${quoted(surplus.join(','))} follows the format`);
  const [, bits, parity, stop] = /^([78])([NEOMS])([12])$/.exec(format.toUpperCase()) ?? [];
  if (!parity) {
    throw new UsageError(
      `the format is 7 or 8 bits, parity N, E, O, M or S, and 1 or 2 stop bits, not ${quoted(format)}`,
    );
  }
  return [
    place,
    {
      baudRate: baud === '134.5' || baud === '134' ? SELECTRIC_BAUD : wholeNumber(baud, 'the baud rate', BAUD),
      dataBits: bits === '7' ? 7 : 8,
      parity: PARITIES[parity as keyof typeof PARITIES],
      stopBits: stop === '1' ? 1 : 2,
    },
  ];
}

function parseAddress(text: string): { host: string; port?: number } {
  if (text.trim() === '') throw new UsageError('the name of the host is missing');
  const [, bracketed, name, port] = ADDRESS.exec(text.trim()) ?? [];
  const host = bracketed ?? name;
  if (host === undefined) {
    throw new UsageError(`${quoted(text)} is not a host name, an IPv4 address or an IPv6 address in brackets`);
  }
  return port === undefined ? { host } : { host, port: wholeNumber(port, 'the port', { min: 1, max: 65535 }) };
}

function withPort(text: string, usual?: number): Address {
  const { host, port = usual } = parseAddress(text);
  if (port === undefined) throw new UsageError('the port number is missing');
  return { host, port };
}

function parseSsh(rest: string): HostSpec {
  const at = rest.lastIndexOf('@');
  const address = parseAddress(rest.slice(at + 1));
  if (at < 0) return { kind: 'ssh', ...address };
  const user = rest.slice(0, at).trim();
  if (!USER.test(user)) throw new UsageError(`${quoted(user)} is not a user name`);
  return { kind: 'ssh', user, ...address };
}

export function parseHost(spec: string): HostSpec {
  const [kind, rest] = splitKind(spec);
  switch (kind) {
    case 'serial': {
      const [path, format] = withFormat(rest);
      if (path === '') throw new UsageError('the path of the port is missing');
      return { kind, path, ...format };
    }
    case 'tcp':
      return { kind, ...withPort(rest) };
    case 'telnet':
      return { kind, ...withPort(rest, TELNET_PORT) };
    case 'rfc2217': {
      const [address, format] = withFormat(rest);
      return { kind, ...withPort(address), ...format };
    }
    case 'ssh':
      return parseSsh(rest);
    case 'exec':
      if (rest.trim() === '') throw new UsageError('the command is missing');
      return { kind, command: rest };
  }
  if (kind === 'demo' && rest === '') return { kind };
  throw new UsageError('there is no such kind of host');
}
