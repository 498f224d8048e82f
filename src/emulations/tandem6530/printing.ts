// The Aux devices: printing a page, and passing the host's data through.

import { chars, CR, DC2, FF, SP, toText } from '../../terminal/controls.ts';
import type { Line } from '../../terminal/line.ts';
import { ATTRIBUTE, COLS, UNDERSCORE, Video } from './codes.ts';
import { type Command, ranged } from './command.ts';
import { isDevice, LINE_ENDS, output, printerNamed, tellPrinter } from './devices.ts';
import type { Form } from './form.ts';
import type { Machine } from './machine.ts';
import { built } from './text-builder.ts';
import { firstVideo } from './video.ts';

const FormFeed = { Trailing: 0, Beginning: 1 } as const;
/** A file is rewritten whole each time, so data for one is gathered first. */
const FILE_CHUNK = 4096;
/** The second pass of the row in hand. */
const underscores = new Uint8Array(COLS);

const nameOf = (t: Machine, device: number): string => t.state.configuration.auxNames[device]!;
const isFull = (t: Machine, device: number): boolean => printerNamed(t, nameOf(t, device))?.status() === 'busy';

export const auxBusy = (t: Machine, device: number): boolean =>
  isFull(t, device) || (device === 0 && t.state.printBuffer !== '');

function writeAux(t: Machine, device: number, text: string): void {
  if (text === '') return;
  const failed = !output(t, nameOf(t, device), text);
  t.state.auxFailed[device] = failed;
  if (failed) t.state.error = `AUX${device + 1} NOT READY`;
}

/** Adds a row's text and, if it may, its underscores. Returns the attribute in force at its end. */
function addRow({ glyphs }: Line, first: number, overprints: boolean): number {
  const { bytes, length: start } = built;
  let video = first;
  let [textEnd, underscoresEnd] = [0, 0];
  for (let col = 0; col < glyphs.length; col++) {
    const cell = glyphs[col]!;
    const isText = !(cell & ATTRIBUTE);
    if (!isText) video = cell;
    const shows = isText && cell > SP && !(video & Video.Invisible);
    const underscored = isText && overprints && video & Video.Underscore;
    bytes[start + col] = shows ? cell : SP;
    underscores[col] = underscored ? UNDERSCORE : SP;
    if (shows) textEnd = col + 1;
    if (underscored) underscoresEnd = col + 1;
  }
  built.length += textEnd;
  if (underscoresEnd > 0) built.add(CR);
  for (let col = 0; col < underscoresEnd; col++) built.add(underscores[col]!);
  return video;
}

function pageImage(t: Machine, form: Form | undefined): string {
  const { formFeed, lineTerminator } = t.state.configuration;
  const lineEnd = LINE_ENDS[lineTerminator]!;
  let video = form ? firstVideo(form) : t.state.priorVideo;
  if (formFeed === FormFeed.Beginning) built.add(FF);
  for (const line of form?.lines ?? t.window) {
    video = addRow(line, video, lineEnd !== '\r');
    built.addText(lineEnd);
  }
  if (formFeed === FormFeed.Trailing) built.add(FF);
  return built.take();
}

/** Hands the waiting page to the printer, and lets a held host go on, once there is room. */
export function drainPrintBuffer(t: Machine): void {
  const { state } = t;
  if (state.printBuffer !== '') {
    if (isFull(t, 0)) return;
    writeAux(t, 0, state.printBuffer);
    state.printBuffer = '';
  }
  if (state.waitingFor !== 'printer' || printerNamed(t, state.filledPrinter)?.status() === 'busy') return;
  Object.assign(state, { waitingFor: null, filledPrinter: '' });
}

export function printForOperator(t: Machine): void {
  if (t.state.printBuffer !== '') return t.complain('PRINT BUSY');
  t.state.printBuffer = pageImage(t, t.inBlockMode ? t.displayed : undefined);
  drainPrintBuffer(t);
}

/** The host is held until its own page has gone, so only the operator's is ever aborted. */
function printForHost(t: Machine): void {
  const { state } = t;
  const aborts = state.printBuffer !== '';
  if (aborts) t.complain('PRINT ABORT');
  state.printBuffer = (aborts ? chars(CR, FF) : '') + pageImage(t, t.inBlockMode ? t.selected : undefined);
  state.waitingFor = 'printer';
  drainPrintBuffer(t);
}

export function endAux(t: Machine): void {
  const { aux } = t.state;
  if (aux) writeAux(t, aux.device, aux.unwritten);
  t.state.aux = null;
  if (aux) tellPrinter(t, nameOf(t, aux.device));
}

/** Passes bytes on, up to the terminator. Returns where it stopped, which is `from` while the printer is full. */
export function passToAux(t: Machine, bytes: Uint8Array, from: number, to: number): number {
  const aux = t.state.aux!;
  if (isFull(t, aux.device)) return from;
  const limit = Math.min(to, from + FILE_CHUNK - aux.unwritten.length);
  let end = from;
  while (end < limit && (bytes[end]! & t.mask) !== aux.terminator) end++;
  aux.unwritten += toText(bytes.subarray(from, end).map((byte) => byte & t.mask));
  if (end < limit) {
    endAux(t);
    return end + 1;
  }
  if (isDevice(nameOf(t, aux.device)) || aux.unwritten.length === FILE_CHUNK) {
    writeAux(t, aux.device, aux.unwritten);
    aux.unwritten = '';
  }
  return end;
}

export const printCommands: Command[] = [
  { mnemonic: 'PP', syntax: 'ESC 0', name: 'Print the screen, or the selected page', run: printForHost },
  {
    mnemonic: 'AUX',
    syntax: 'ESC - Pdevice ; Pterminator O text DC2',
    name: 'Write to Aux1 or Aux2 device',
    run(t, args) {
      const device = args[0] === 2 ? 1 : 0;
      t.state.aux = { device, terminator: ranged(args, 1, [3, 127], DC2), unwritten: '' };
      tellPrinter(t, nameOf(t, device));
    },
  },
];
