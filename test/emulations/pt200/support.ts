// A PT200 run headless. In what the host sends here, `«` stands for ESC, so that sequences read as the manual prints them.

import { bare, bytes, rig } from '../../support/rig.ts';

export const esc = (text) => text.replaceAll('«', '\x1b');
const readable = (text) => text.replaceAll('\x1b', '«');

export function pt200(start = '', settings = {}) {
  const base = rig('pt200', settings);
  const { host, sent, printed } = base;
  return Object.assign(base, {
    host: (text) => host(esc(text)),
    sent: () => readable(sent()),
    printed: () => readable(printed()),
    /** As the manual gives it: from 1. */
    position: () => base.cursor().map((value) => value + 1),
    attrs: (row, col) => base.cell(row - 1, col - 1).attrs,
    line: (row) => base.screen().lines[row - 1].trimEnd(),
    /** The status line's last field. */
    message: () => base.ui.screen().status.text().slice(-13).trim(),
  }).host(start);
}

/** With no link, for what only the ports can show. */
export function alone(settings = {}, ports = {}) {
  const made = bare('pt200', settings, ports);
  return { ...made, host: (text) => made.terminal.receive(bytes(esc(text))) };
}

export const numbered = (count) => Array.from({ length: count }, (_, i) => `«[${i + 1};1HL${i + 1}`).join('');

/** A name at (1,7), a number at (2,7) and a note at (3,7), each five long, with the cursor in the first. */
export const form = (types = ['2', '3', '2']) =>
  `«[>2h«?${['Name', 'Size', 'Note'].map((label, i) => `«[${i + 1};1H${label}:«[${i + 1};7H«[${types[i]}o«[5C«[>0o`).join('')}«[>3h«$B\t`;
