// The 6530's whole state as data, with or without what the screen hides.

import { NUL } from '../../terminal/controls.ts';
import { fieldsOf, markField } from '../../terminal/fields.ts';
import type { Line } from '../../terminal/line.ts';
import { fillFromRuns, toRuns } from '../../terminal/runs.ts';
import { ATTRIBUTE, MAX_PAGES, Video } from './codes.ts';
import type { Form, Registers } from './form.ts';
import type { Receiver, SavedBlock } from './framing.ts';
import type { Machine } from './machine.ts';
import { idleLine, type State, TRANSMIT_LINE } from './state.ts';
import { firstVideo } from './video.ts';

interface SavedForm {
  /** Runs, a row at a time. */
  cells: number[][];
  fields: [start: number, mark: number][];
  registers: Registers;
}

export interface Saved {
  state: State;
  roll: number[][];
  /** From page 1. */
  forms: SavedForm[];
  block: SavedBlock;
}

/** Follows the attributes through one row after another, and erases what they make invisible. */
function censor(first: number): (cell: number) => number {
  let video = first;
  return (cell) => {
    if (cell & ATTRIBUTE) video = cell;
    return video & Video.Invisible && !(cell & ATTRIBUTE) ? NUL : cell;
  };
}

function saveCells(lines: readonly Line[], first: number, withoutSecrets: boolean): number[][] {
  const censored = censor(first);
  return lines.map(({ glyphs }) => toRuns(withoutSecrets ? glyphs.map(censored) : glyphs));
}

function restoreCells(lines: readonly Line[], cells: readonly number[][]): void {
  lines.forEach((line, row) => {
    fillFromRuns(line.glyphs.fill(NUL), cells[row] ?? []);
    line.damage();
  });
}

function saveForm(form: Form, withoutSecrets: boolean): SavedForm {
  return {
    cells: saveCells(form.lines, firstVideo(form), withoutSecrets),
    fields: fieldsOf(form).map(({ start, mark }) => [start, mark]),
    registers: { ...form.registers },
  };
}

export function save(t: Machine, receiver: Receiver, withoutSecrets: boolean): Saved {
  const state = structuredClone(t.state);
  if (withoutSecrets) {
    Object.assign(state, { line: idleLine(), pending: null, message: state.message.map(censor(0)) });
    state.typing.line = state.configuration.strings[TRANSMIT_LINE] = '';
  }
  const pages = t.inBlockMode ? MAX_PAGES : 0;
  return {
    state,
    roll: t.inBlockMode ? [] : saveCells(t.roll.lines, state.priorVideo, withoutSecrets),
    forms: Array.from({ length: pages }, (_, i) => saveForm(t.form(i + 1), withoutSecrets)),
    block: withoutSecrets ? { text: '', proved: false } : receiver.save(),
  };
}

export function restore(t: Machine, receiver: Receiver, { state, roll, forms, block }: Saved): void {
  // No program outlives the appliance, so none will report its end.
  if (state.waitingFor === 'program') state.waitingFor = null;
  // Line mode was agreed with one connection, and only the present one can say.
  if (state.typing.edit !== t.state.typing.edit) state.typing = t.state.typing;
  t.state = state;
  t.forms = [];
  restoreCells(t.roll.lines, roll);
  forms.forEach(({ cells, fields, registers }, i) => {
    const form = t.form(i + 1);
    restoreCells(form.lines, cells);
    for (const [start, mark] of fields) markField(form, start, mark);
    form.registers = registers;
  });
  receiver.restore(block);
  if (Object.keys(state.lineChanges).length > 0) t.changeLine(state.lineChanges);
}
