// The driver for each kind of host. Each is loaded only when it is wanted.

import { flowControlFor } from '../../src/core/line-settings.ts';
import type { HostPort } from '../../src/link/port.ts';
import type { HostSpec } from '../../src/settings/host-spec.ts';
import type { Settings } from '../../src/settings/settings.ts';
import { toBytes } from '../../src/terminal/controls.ts';
import { DEMO_TICK_MS } from '../../src/terminal/terminal.ts';

/** @param size Asked each time the line opens. */
export async function createHostPort(
  spec: HostSpec,
  settings: Settings,
  size: () => { rows: number; cols: number },
): Promise<HostPort> {
  const { general, emulation } = settings;
  const { pty, telnet } = emulation;
  const rtsCts = flowControlFor(settings, true).endsWith('-cts');
  const onPty = { ...pty, init: toBytes(pty.init), size };
  switch (spec.kind) {
    case 'serial': {
      const direction = general['line.rs485'];
      const rs485 = direction === 'off' ? undefined : { direction, echo: general['line.rs485_echo'] };
      return (await import('./serial.ts')).serialHost({ ...spec, rtsCts, rs485 });
    }
    case 'tcp':
      return (await import('./tcp.ts')).tcpHost(spec);
    case 'telnet':
      return (await import('./telnet.ts')).telnetHost(spec, {
        terminalType: telnet?.terminalType ?? pty.term,
        lineMode: telnet?.lineMode ?? false,
        // A terminal with a telnet convention of its own negotiates as its hosts expect, and no more.
        binary: pty.raw && !telnet,
        size: telnet?.lineMode ? undefined : size,
      });
    case 'rfc2217':
      return (await import('./rfc2217.ts')).rfc2217Host(spec, spec, rtsCts);
    case 'ssh':
      return (await import('./ssh.ts')).sshHost({
        ...onPty,
        ...spec,
        config: general['line.ssh_config'],
      });
    case 'exec':
      return (await import('./exec.ts')).execHost({ ...onPty, command: spec.command });
    case 'demo':
      return (await import('./demo.ts')).demoHost((send) => emulation.createDemoHost(send), DEMO_TICK_MS);
  }
}
