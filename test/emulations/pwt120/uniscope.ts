// A host's side of UNISCOPE, written apart from the terminal's own code.

import { parseKey } from '../../../src/control/requests.ts';
import { bare, bytes, latin1, rig } from '../../support/rig.ts';

export const c = String.fromCharCode;
export const SYNS = '\x16'.repeat(4);
export const NO_TRAFFIC = `${SYNS}\x04\x04\x03\x03`;
export const ACK = '\x101';

/** The address is RID, SID and DID. */
export function frame(body, address = '!Qp') {
  const checked = `${address}${body}\x03`;
  return `${SYNS}\x01${checked}${c([...checked].reduce((bcc, byte) => bcc ^ byte.charCodeAt(0), 0))}`;
}

export const withOddParity = (text) =>
  text.replace(/./gs, (byte) =>
    byte.charCodeAt(0).toString(2).split('1').length % 2 ? c(byte.charCodeAt(0) | 0x80) : byte,
  );

export const at = (row, col) => `\x1b\x0b${c(32 + row, 32 + col)}\x0f`;
export const fcc = (row, col, characteristics) => `\x1f${c(32 + row, 32 + col)}${characteristics}`;
export const parameter = (entry) => `\x1bo${'\t'.repeat(11)}${entry}\x1bo`;
/** How a transmission that starts here begins. */
export const from = (row, col) => `\x02\x1b\x0b${c(32 + row, 32 + col)}\x00\x0f`;

export const unframed = (settings = {}) => rig('pwt120', settings, 'none');

export function polled(settings = {}) {
  const pwt = rig('pwt120', settings);
  return Object.assign(pwt, {
    /** Returns the answer. */
    say: (body, address) => pwt.host(frame(body, address)).sent(),
  });
}

/** The emulation alone, on ports of the test's own. */
export function alone(settings = {}, ports = {}) {
  const made = bare('pwt120', settings, ports);
  const { terminal, log } = made;
  return {
    ...made,
    host: (text) => terminal.receive(bytes(text)),
    key: (...names) => names.forEach((name) => terminal.key(parseKey(name))),
    row: (row) => terminal.screen().lines[row].text().trimEnd(),
    say(body, address) {
      log.sent = '';
      terminal.receive(bytes(frame(body, address)));
      return log.sent;
    },
  };
}

export function withPrinter(state, settings = {}) {
  const printer = { state, paper: '', status: () => printer.state, write: (data) => (printer.paper += latin1(data)) };
  return [alone(settings, { printer }), printer];
}
