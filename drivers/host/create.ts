// The driver for each kind of host. Each is loaded only when it is wanted.

import type { HostPort, PortOptions } from '../../src/link/port.ts';
import type { HostSpec } from '../../src/settings/host-spec.ts';
import { toBytes } from '../../src/terminal/controls.ts';
import { DEMO_TICK_MS } from '../../src/terminal/emulation.ts';
import type { TelnetChoice } from './ssh-telnet.ts';

/**
 * @param size Asked each time the line opens.
 * @param inSsh Decides whether a terminal with a telnet convention of its own uses it inside SSH.
 */
export async function createHostPort(
  spec: HostSpec,
  { emulation, rtsCts, carrier, rs485, sshConfig }: PortOptions,
  size: () => { rows: number; cols: number },
  inSsh?: TelnetChoice,
): Promise<HostPort> {
  const { pty, telnet } = emulation;
  const onPty = { ...pty, init: toBytes(pty.init), size };
  const byTelnet = {
    terminalType: telnet?.terminalType ?? pty.term,
    lineMode: telnet?.lineMode ?? false,
    // A terminal with a telnet convention of its own negotiates as its hosts expect, and no more.
    binary: pty.raw && !telnet,
    size: telnet?.lineMode ? undefined : size,
  };
  switch (spec.kind) {
    case 'serial':
      return (await import('./serial.ts')).serialHost({ ...spec, rtsCts, rs485 });
    case 'tcp':
      return (await import('./tcp.ts')).tcpHost(spec);
    case 'telnet':
      return (await import('./telnet.ts')).telnetHost(spec, byTelnet);
    case 'rfc2217':
      return (await import('./rfc2217.ts')).rfc2217Host(spec, spec, rtsCts, carrier);
    case 'ssh': {
      const ssh = { ...onPty, ...spec, config: sshConfig };
      if (inSsh && telnet) return (await import('./ssh-telnet.ts')).sshTelnetHost(ssh, byTelnet, inSsh);
      return (await import('./ssh.ts')).sshHost(ssh);
    }
    case 'exec':
      return (await import('./exec.ts')).execHost({ ...onPty, command: spec.command });
    case 'demo':
      return (await import('./demo.ts')).demoHost((send) => emulation.createDemoHost(send), DEMO_TICK_MS);
  }
}
