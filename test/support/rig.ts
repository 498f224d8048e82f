// A terminal run headless, for tests that read like the manual: bytes in, state out.

import { systemResources } from '../../src/appliance/resources.ts';
import { describeCell, describePanel } from '../../src/control/describe.ts';
import { parseKey } from '../../src/control/requests.ts';
import { Headless } from '../../src/core/headless.ts';
import { MemoryStorage } from '../../src/core/memory-storage.ts';
import { emulations } from '../../src/emulations/registry.ts';
import { resolveSettings } from '../../src/settings/settings.ts';
import { keyForCharacter } from '../../src/terminal/us-layout.ts';

export const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');

/** Numbers are bytes, and strings are runs of them. */
export const bytes = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === 'number' ? Buffer.of(part) : Buffer.from(part, 'latin1'))));

const GENERAL = ['host', 'second_host', 'programs'];

/** Other keys without a dot are the terminal's own settings. */
export function settingsFor(terminal, settings = {}) {
  const given = Object.entries(settings).map(([key, value]) => [
    key.includes('.') || GENERAL.includes(key) ? key : `${terminal}.${key}`,
    value,
  ]);
  return resolveSettings(
    emulations,
    [['terminal', terminal], ...given].map(([key, value]) => ({ key, value, source: 'test' })),
  );
}

export function rig(terminal, settings = {}, framing = 'line') {
  const out = { sent: '', printed: '', second: '' };
  const headless = new Headless(settingsFor(terminal, settings), framing, systemResources(), {
    sent: (data, line) => (out[line === 0 ? 'sent' : 'second'] += latin1(data)),
    printed: (data) => (out.printed += latin1(data)),
  });
  const { ui, core } = headless;
  const take = (kind) => [out[kind], (out[kind] = '')][0];
  const self = {
    ui,
    headless,
    host(...parts) {
      core.receive(bytes(...parts));
      return self;
    },
    secondHost(...parts) {
      core.receive(bytes(...parts), 1);
      return self;
    },
    sentSecond: () => take('second'),
    key(...names) {
      for (const event of names.map(parseKey)) for (const action of ['down', 'up']) core.key({ ...event, action });
      return self;
    },
    type(text) {
      for (const character of text) core.key(keyForCharacter(character));
      return self;
    },
    touch(action, row, col, button = undefined) {
      ui.pointer({ action, row, col, button });
      return self;
    },
    tap: (row, col) => self.touch('down', row, col).touch('up', row, col),
    wait(ms) {
      headless.clock.advance(ms);
      return self;
    },
    screen: () => describePanel(core),
    cell: (row, col) => describeCell(ui.screen(), row, col),
    cursor: () => Object.values(self.screen().cursor),
    /** The rows, each without its trailing spaces, and without the blank rows at the end. */
    text: () =>
      self
        .screen()
        .lines.map((line) => line.trimEnd())
        .join('\n')
        .trimEnd(),
    /** What has gone to the host since the last call. */
    sent: () => take('sent'),
    sentBytes: () => [...bytes(take('sent'))],
    printed: () => take('printed'),
  };
  return self;
}

/** An emulation alone, with no link, and with no printer unless one is passed. */
export function bare(terminal, settings = {}, ports = {}) {
  const { emulation, own } = settingsFor(terminal, settings);
  const log = { sent: '', bells: 0, breaks: 0, hangUps: 0, unrecognised: [] };
  const format = { baudRate: 9600, dataBits: 8, parity: 'none', stopBits: 1, flowControl: 'none' };
  const all = {
    send: (data) => (log.sent += latin1(data)),
    bell: () => log.bells++,
    sendBreak: () => log.breaks++,
    line: {
      telnet: false,
      format: () => ({ ...format }),
      change: (change) => Object.assign(format, change),
      hangUp: () => log.hangUps++,
    },
    unrecognised: (command) => log.unrecognised.push(command),
    runProgram: () => false,
    storage: new MemoryStorage(1 << 20),
    fonts: {},
    lines: 1,
    framing: 'line',
    ...ports,
  };
  return { terminal: emulation.create(own, all), log, storage: all.storage };
}
