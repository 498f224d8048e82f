// Shorthand for the VT420's tests.

import { bare, bytes, rig, settingsFor } from '../../support/rig.ts';

export const vt = (settings = {}) => rig('vt420', settings);

/** Control sequences, with spaces between them and `_` for a space inside one: csi('2_P 5;3H'). */
export const csi = (list) =>
  list
    .split(' ')
    .map((body) => `\x1b[${body.replace('_', ' ')}`)
    .join('');

export const dcs = (body) => `\x1bP${body}\x1b\\`;

/** Five rows of five letters. */
export const SQUARE = 'abcde\r\nfghij\r\nklmno\r\npqrst\r\nuvwxy';

/** The rows of the screen with `/` between them. */
export const rows = (t) => t.text().replaceAll('\n', '/');

/** What the host is sent in answer to this input alone. */
export function answer(t, input) {
  t.sent();
  return t.host(input).sent();
}

export function setUp(t, settings) {
  t.headless.session.reconfigure(settingsFor('vt420', settings));
  return t;
}

/** What reaches the ports of a terminal that is sent this. */
export function portsAfter(input, settings = {}) {
  const { terminal, log } = bare('vt420', settings);
  terminal.receive(bytes(input));
  return log;
}
