// Macros: stored input, which is read in place of the command that invokes it.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { toBytes } from '../../terminal/controls.ts';
import type { Command, Machine } from './machine.ts';

const MEMORY = 6144;
const MAX_ID = 63;
const MAX_DEPTH = 16;
/** Macros that invoke one another could otherwise run for years on one short command. */
const MAX_EXPANSION = 65536;

const allText = ({ state }: Machine): string => Object.values(state.macros).join('');

export function macroSpace(vt: Machine): number {
  return MEMORY - allText(vt).length;
}

export function macroSum(vt: Machine): number {
  return toBytes(allText(vt)).reduce((sum, byte) => sum + byte, 0);
}

export function fromHex(hex: string): string {
  return hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));
}

/** Hex pairs, and repeats of the form `!count;pairs;`. A last odd digit is dropped. Nothing if it is malformed or cannot fit. */
function expand(data: string): string | undefined {
  const piece = /((?:[\da-f]{2})+)|!(\d*);((?:[\da-f]{2})*)[\da-f]?(?:;|$)|[\da-f]$/iy;
  let text = '';
  while (piece.lastIndex < data.length) {
    const match = piece.exec(data);
    if (!match) return undefined;
    const unit = fromHex(match[1] ?? match[3] ?? '');
    const count = unit === '' ? 0 : Number(match[2]) || 1;
    if (text.length + unit.length * count > MEMORY) return undefined;
    text += unit.repeat(count);
  }
  return text;
}

function define({ state }: Machine, sequence: Sequence): void {
  const [id, deleteAll, hex] = [sequence.get(0), sequence.get(1), sequence.get(2)];
  if (id > MAX_ID || deleteAll > 1 || hex > 1 || state.macroStack.length > 0) return;
  const data = sequence.data.replace(/[\0-\x1f]/g, '');
  const text = hex ? expand(data) : data;
  const macros = { ...(deleteAll ? {} : state.macros), [id]: text ?? '' };
  if (Object.values(macros).join('').length <= MEMORY) state.macros = macros;
}

function invoke(vt: Machine, sequence: Sequence): void {
  const { state } = vt;
  const text = state.macros[sequence.get(0)] ?? '';
  if (state.macroStack.length === 0) state.macroBudget = MAX_EXPANSION;
  if (text === '' || state.macroStack.length >= MAX_DEPTH || text.length > state.macroBudget) return;
  state.macroBudget -= text.length;
  state.macroStack.push(text);
  vt.interrupt();
}

export const macroCommands: Command[] = [
  { mnemonic: 'DECDMAC', syntax: 'DCS Pid ; Pdt ; Pen ! z data ST', name: 'Define a macro', level: 4, run: define },
  { mnemonic: 'DECINVM', syntax: 'CSI Pid * z', name: 'Invoke a macro', level: 4, run: invoke },
];
