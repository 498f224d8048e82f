// The line below the page: blank, the terminal's own indicators, or the host's to write on.

import { Line } from '../../terminal/line.ts';
import type { ModemInputs } from '../../terminal/ports.ts';
import { REVERSE } from '../../terminal/style.ts';
import { selectDisplay } from './displays.ts';
import type { Command, Machine } from './machine.ts';
import { settleWindow } from './pages.ts';
import { initialDisplay, NORMAL } from './state.ts';
import { keyboardWaits } from './transmit.ts';

export const STATUS_LINE_TYPES = ['none', 'indicator', 'host-writable'] as const;

function printerState({ chassis, state }: Machine): string {
  if (!chassis.printer) return 'None';
  const taken = chassis.printerTaken();
  if (taken) return taken === 'busy' ? 'Busy' : 'Assigned';
  if (state.printerController !== null) return 'Controller';
  if (state.autoprint) return 'Auto Print';
  return chassis.printer.status() === 'offline' ? 'Not Ready' : 'Ready';
}

/** The modem lines, if the indicator line is showing them. */
export function shownModem({ state, settings, chassis }: Machine): ModemInputs | undefined {
  return settings.modem_control && state.statusLine === 'indicator' ? chassis.modem() : undefined;
}

function indicatorText(vt: Machine): string {
  const { main, held, cursorPage, keyboard } = vt.state;
  const session = vt.chassis.twoSessions() ? ` S${vt.chassis.session + 1}${vt.chassis.isActive() ? '*' : ' '}` : '';
  const modem = shownModem(vt);
  const locked = keyboard.capsLock && vt.settings.lock_key === 'shift-lock';
  const digits = (index: number): string => String(index + 1).padStart(3, '0');
  return [
    `${session} ${cursorPage + 1} (${digits(main.row)},${digits(main.col)})`.padEnd(modem ? 16 : 20),
    `Printer: ${printerState(vt)}`.padEnd(modem ? 20 : 30),
    modem ? `Modem: ${modem.dsr ? 'DSR' : 'No DSR'}`.padEnd(14) : '',
    (held ? 'Hold Screen' : vt.settings.on_line ? '' : 'Local').padEnd(13),
    (keyboard.compose !== null ? 'Compose' : locked ? 'Lock' : '').padEnd(9),
    keyboardWaits(vt) ? 'Wait' : '',
  ].join('');
}

/** Keeps the indicator line between frames, so that it is damaged only when it changes. */
export class StatusLine {
  private indicator = new Line(0, NORMAL);
  private text = '';

  current(vt: Machine): Line {
    if (vt.state.statusLine !== 'indicator') return vt.statusPage.line(0);
    const text = indicatorText(vt);
    if (text !== this.text || vt.mainPage.cols !== this.indicator.cols) {
      this.text = text;
      if (vt.mainPage.cols !== this.indicator.cols) this.indicator = new Line(vt.mainPage.cols, NORMAL);
      this.indicator.write(0, text.padEnd(this.indicator.cols), NORMAL | REVERSE);
    }
    return this.indicator;
  }
}

export function selectType(vt: Machine, value: number): void {
  const type = STATUS_LINE_TYPES[value];
  if (!type || type === vt.state.statusLine || vt.state.pcTerm) return;
  vt.state.statusLine = type;
  vt.state.status = initialDisplay(1, vt.statusPage.cols);
  vt.statusPage.clearRows(0, 1, NORMAL);
  selectDisplay(vt, false);
  vt.state.idlePen = null;
  if (type === 'host-writable') vt.state.main.pendingWrap = false;
  settleWindow(vt);
}

export function selectActive(vt: Machine, value: number): void {
  if (value <= 1) selectDisplay(vt, value === 1 && vt.state.statusLine === 'host-writable');
}

export const statusLineCommands: Command[] = [
  {
    mnemonic: 'DECSSDT',
    syntax: 'CSI Ps $ ~',
    name: 'Select the status line type',
    level: 4,
    run: (vt, s) => selectType(vt, s.get(0)),
  },
  {
    mnemonic: 'DECSASD',
    syntax: 'CSI Ps $ }',
    name: 'Write to the page (0) or the status line (1)',
    level: 4,
    run: (vt, s) => selectActive(vt, s.get(0)),
  },
];
