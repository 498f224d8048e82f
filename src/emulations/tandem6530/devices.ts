// What a DOS name stands for here: one of the two printers, or a file in the terminal's own storage.

import { toBytes } from '../../terminal/controls.ts';
import type { Printer } from '../../terminal/ports.ts';
import { type PrinterSwitches, switchesFor } from '../../terminal/printer-switches.ts';
import { StorageError } from '../../terminal/storage.ts';
import { glyphsOf } from './charsets.ts';
import { TURN } from './command.ts';
import type { Machine } from './machine.ts';

const PRINTER_PORTS: Record<string, 'printer' | 'secondPrinter'> = {
  PRN: 'printer',
  LPT1: 'printer',
  LPT2: 'secondPrinter',
  AUX: 'secondPrinter',
  COM1: 'secondPrinter',
  COM2: 'secondPrinter',
};
const MAX_NAME = 48;
/** By the line terminator of the configuration. */
export const LINE_ENDS = ['\r', '\n', '\r\n'];

export const canonical = (name: string): string => name.toUpperCase().replace(/:$/, '');
export const isDevice = (name: string): boolean => canonical(name) in PRINTER_PORTS;

export function printerNamed(t: Machine, name: string): Printer | undefined {
  const port = PRINTER_PORTS[canonical(name)];
  return port && t.ports[port];
}

/** A write to an Aux device has not met its terminator, or the host has opened the printer as a file. */
export function hasJobOpen(t: Machine, printer: Printer): boolean {
  const { aux, configuration, openFiles } = t.state;
  const names = [...(aux ? [configuration.auxNames[aux.device]!] : []), ...openFiles.map(({ name }) => name)];
  return names.some((name) => printerNamed(t, name) === printer);
}

/** Call it when the host has opened or closed this name, in either way. */
export function tellPrinter(t: Machine, name: string): void {
  const printer = printerNamed(t, name);
  printer?.jobCommand?.(hasJobOpen(t, printer));
}

/** Storage takes any name as a mere key. One that tries to climb out is refused all the same, so that the host knows. */
export function fileKey(name: string): string {
  const key = canonical(name).replace(/^(C:)?\\?/, '');
  if (!/^[ -~]+$/.test(key) || key.length > MAX_NAME || /\.\.|\//.test(key)) throw new StorageError('not a file name');
  return key;
}

/** The result of something that storage may refuse. */
export function unlessRefused<Result>(action: () => Result, refused: Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof StorageError) return refused;
    throw error;
  }
}

function printerSwitches({ items, state }: Machine): PrinterSwitches {
  const glyphs = glyphsOf(items.F);
  return switchesFor((byte) => glyphs[byte], LINE_ENDS[state.configuration.lineTerminator] === '\r');
}

/** Sends text to a printer, or adds it to a file. Returns whether it was taken. */
export function output(t: Machine, name: string, text: string): boolean {
  if (isDevice(name)) {
    const printer = printerNamed(t, name);
    printer?.write(toBytes(text), () => printerSwitches(t));
    return printer !== undefined && printer.status() !== 'offline';
  }
  t.effort += TURN;
  return unlessRefused(() => {
    t.files.write(fileKey(name), text);
    return true;
  }, false);
}
