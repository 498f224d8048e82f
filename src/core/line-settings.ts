// What the settings mean for each line, and which combinations cannot work.

import type { LinkOptions } from '../link/link.ts';
import type { PortOptions, WireFormat } from '../link/port.ts';
import { UsageError } from '../settings/error.ts';
import { type HostSpec, parseHost } from '../settings/host-spec.ts';
import type { SomeSettings } from '../settings/subset.ts';
import type { FlowControl } from '../terminal/ports.ts';

export type LineSettings = SomeSettings<'terminal' | 'host' | 'second_host' | 'line.*'>;

const IN_BAND: Partial<Record<string, string>> = {
  'xon-xoff': 'the XON and XOFF bytes (DC1 and DC3)',
  'ctrl-f-ctrl-g': 'the ^F and ^G bytes (ACK and BEL)',
};

/** The host is on a serial line, here or at a device server. */
export function isWire(host: HostSpec): host is HostSpec & WireFormat {
  return host.kind === 'serial' || host.kind === 'rfc2217';
}

/** Each connection starts a session of its own. At the end of a wire, or of `tcp:`, the old one may be going on. */
export const startsLogins = ({ kind }: HostSpec): boolean => kind === 'telnet' || kind === 'ssh' || kind === 'exec';

function checkFlowControl({ general, emulation }: LineSettings): void {
  const wanted = general['line.flow_control'];
  const refusal = (reason: string): UsageError => new UsageError(`line.flow_control cannot be "${wanted}": ${reason}`);
  if (general['line.rs485'] !== 'off' && wanted !== 'auto' && wanted !== 'none') {
    throw refusal('line.rs485 is on, and a half-duplex line has no way to interrupt the end that is sending');
  }
  const needed = IN_BAND[wanted];
  if (needed && emulation.dc1AndDc3 === 'data' && !emulation.pausesHostInBand) {
    throw refusal(`the ${emulation.title} needs ${needed} for its own protocol. Allowed: auto, none, rts-cts, dtr-cts`);
  }
}

/** The host on each line. Throws a `UsageError` if the settings of the line contradict each other or the terminal. */
export function hostsFor(settings: LineSettings): HostSpec[] {
  const { general, emulation } = settings;
  if (general.second_host !== '' && !emulation.secondLine) {
    throw new UsageError(`second_host is set, but the ${emulation.title} has only one line`);
  }
  checkFlowControl(settings);
  const hosts = [general.host, ...(general.second_host === '' ? [] : [general.second_host])].map(parseHost);
  const rs485 = general['line.rs485'];
  const drivenHere = rs485.startsWith('rts') || (rs485 !== 'off' && general['line.rs485_echo']);
  if (drivenHere && hosts.some(({ kind }) => kind === 'rfc2217')) {
    throw new UsageError(
      'a device server handles RS-485 itself: set line.rs485 to "automatic", without line.rs485_echo',
    );
  }
  return hosts;
}

export const isDemo = (settings: LineSettings): boolean => hostsFor(settings).some(({ kind }) => kind === 'demo');

export function flowControlFor({ general, emulation }: LineSettings, serial: boolean): FlowControl {
  const wanted = general['line.flow_control'];
  if (wanted !== 'auto') return wanted;
  return serial && general['line.rs485'] === 'off' ? emulation.flowControl : 'none';
}

/** @param wired There really is a wire. A headless terminal has none, whatever `host` says. */
export function linkOptionsFor(settings: LineSettings, host: HostSpec, wired: boolean): LinkOptions {
  const { general, emulation } = settings;
  return {
    flowControl: flowControlFor(settings, wired),
    obeysXoff: emulation.dc1AndDc3 === 'flow-control',
    format: isWire(host)
      ? { baudRate: host.baudRate, dataBits: host.dataBits, parity: host.parity, stopBits: host.stopBits }
      : undefined,
    telnet: host.kind === 'telnet',
    characterDelayMs: general['line.character_delay_ms'],
    lineDelayMs: general['line.line_delay_ms'],
  };
}

export function portOptionsFor(settings: LineSettings): PortOptions {
  const { general, emulation } = settings;
  const { 'line.rs485': direction, 'line.carrier': carrier } = general;
  return {
    emulation,
    carrier: carrier === 'ignore' ? undefined : carrier,
    rtsCts: flowControlFor(settings, true).endsWith('-cts'),
    rs485: direction === 'off' ? undefined : { direction, echo: general['line.rs485_echo'] },
    sshConfig: general['line.ssh_config'],
  };
}

function whoIs(host: HostSpec): string {
  if (host.kind === 'exec') return `exec ${host.command}`;
  if (host.kind === 'ssh') return `${host.user ?? ''}@${host.host.toLowerCase()}:${host.port ?? 22}`;
  // There is one cable, whatever its speed and whichever adapter it is on.
  return 'port' in host ? `${host.host.toLowerCase()}:${host.port}` : host.kind;
}

/** For each line, a number that is the same for the same host. It is only a hash: a command line may hold a password. */
export function hostIdentities(settings: LineSettings): number[] {
  const hash = (text: string): number =>
    Array.from(text).reduce((sum, each) => Math.imul(sum ^ each.codePointAt(0)!, 0x01000193) >>> 0, 0x811c9dc5);
  return hostsFor(settings).map((host) => hash(whoIs(host)));
}
