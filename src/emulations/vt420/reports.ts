// What the terminal tells the host about itself.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { reportChecksum } from './checksums.ts';
import { KEYBOARDS } from './code-tables.ts';
import { macroSpace, macroSum } from './macros.ts';
import type { Command, Machine } from './machine.ts';
import type { Settings } from './settings.ts';

const PRIMARY_ATTRIBUTES: Record<Settings['terminal_id'], string> = {
  vt100: '1;2',
  vt101: '1;0',
  vt102: '6',
  vt220: '62;1;2;6;7;8;9',
  vt320: '63;1;2;6;7;8;9',
  vt420: '64;1;2;6;7;8;9;15;18;19;21',
};

/** A VT420 with firmware 2.0 and a PC keyboard, or firmware 1.0 of an older model. A VT100 has none. */
const SECONDARY_ATTRIBUTES: Record<string, string> = { vt420: '41;20;1', vt320: '24;10;0', vt220: '1;10;0' };

const KEYBOARD_TYPES = { ansi: 1, pc: 2 };
const INTEGRITY = { good: 70, 'line-error': 71, 'power-up': 73 };

function primaryAttributes(vt: Machine): void {
  vt.report(`?${PRIMARY_ATTRIBUTES[vt.settings.terminal_id]}c`);
}

function cursorPosition({ display, origin }: Machine): string {
  return `${display.row + 1 - origin.row};${display.col + 1 - origin.col}`;
}

function status(vt: Machine, request: number): void {
  if (request === 5) vt.report(vt.state.malfunction ? '3n' : '0n');
  if (request === 6) vt.report(`${cursorPosition(vt)}R`);
}

function printerStatus({ chassis, state }: Machine): number {
  const taken = chassis.printerTaken();
  if (!chassis.printer) return 13;
  if (taken === 'assigned') return state.level === 4 ? 19 : 13;
  if (taken === 'busy') return state.level === 4 ? 18 : 11;
  return chassis.printer.status() === 'offline' ? 11 : 10;
}

function keyboardStatus(vt: Machine): void {
  const { settings, chassis, state } = vt;
  const type = KEYBOARD_TYPES[state.pcTerm ? 'pc' : settings.key_layout];
  const more = state.level === 4 ? `;${chassis.isActive() ? 0 : 8};${type}` : '';
  vt.report(`?27;${KEYBOARDS[settings.keyboard][0]}${more}n`, true);
}

function dataIntegrity(vt: Machine): void {
  vt.report(`?${INTEGRITY[vt.state.integrity]}n`);
  vt.state.integrity = 'good';
}

const PRIVATE_STATUS: Record<number, { level?: 4; answer: (vt: Machine, sequence: Sequence) => void }> = {
  6: { answer: (vt) => vt.report(`?${cursorPosition(vt)};${vt.pageNumber}R`) },
  15: { answer: (vt) => vt.report(`?${printerStatus(vt)}n`) },
  25: { level: 4, answer: (vt) => vt.report(vt.state.keyboard.userKeysLocked ? '?21n' : '?20n') },
  26: { answer: keyboardStatus },
  62: { level: 4, answer: (vt) => vt.report(`${macroSpace(vt) >> 4}*{`) },
  63: { level: 4, answer: (vt, sequence) => reportChecksum(vt, sequence.get(1), macroSum(vt)) },
  75: { level: 4, answer: dataIntegrity },
  85: { level: 4, answer: (vt) => vt.report(`?${vt.chassis.sessionStatus()}n`) },
};

function privateStatus(vt: Machine, sequence: Sequence): void {
  const { level = 1, answer } = PRIVATE_STATUS[sequence.get(0)] ?? {};
  if (level <= vt.state.level) answer?.(vt, sequence);
}

export const reportCommands: Command[] = [
  { mnemonic: 'ENQ', syntax: 'ENQ', name: 'Send the answerback message', run: (vt) => vt.send(vt.settings.answerback) },
  {
    mnemonic: 'DA1',
    syntax: 'CSI Ps c',
    name: 'Primary device attributes',
    run(vt, sequence) {
      if (sequence.get(0) === 0) primaryAttributes(vt);
    },
  },
  {
    mnemonic: 'DA2',
    syntax: 'CSI > Ps c',
    name: 'Secondary device attributes',
    run(vt, sequence) {
      const attributes = SECONDARY_ATTRIBUTES[vt.settings.badge ?? 'vt420'];
      if (sequence.get(0) === 0 && attributes) vt.report(`>${attributes}c`, true);
    },
  },
  {
    mnemonic: 'DA3',
    syntax: 'CSI = Ps c',
    name: 'Tertiary device attributes',
    level: 4,
    run(vt, sequence) {
      if (sequence.get(0) === 0 && !vt.settings.badge) vt.reportString(`!|${vt.settings.unit_id.toUpperCase()}`);
    },
  },
  {
    mnemonic: 'DECID',
    syntax: 'ESC Z',
    name: 'Identify, as DA1; not in VT400 mode',
    run(vt) {
      if (vt.state.level === 1 || vt.settings.badge) primaryAttributes(vt);
    },
  },
  {
    mnemonic: 'DSR',
    syntax: 'CSI Ps n',
    name: 'Report status (5) or cursor position (6)',
    run: (vt, s) => status(vt, s.get(0)),
  },
  {
    mnemonic: 'DSR',
    syntax: 'CSI ? Ps n',
    name: 'Report cursor and page (6), printer (15), key lock (25), keyboard (26), macro space (62), macro checksum (63), data integrity (75) or sessions (85)',
    run: privateStatus,
  },
];
