// Touch panels read as raw HID.

import type { Locator } from '../../src/core/locator-port.ts';
import { type HidDecoder, type HidField, holds, valueOf } from '../linux/hid-descriptor.ts';
import { FirstFinger, fraction, type Point } from './locator.ts';

const [X, Y, BUTTON_1] = [0x10030, 0x10031, 0x90001];
const [TIP_SWITCH, CONFIDENCE, CONTACT_ID, CONTACT_COUNT] = [0xd0042, 0xd0047, 0xd0051, 0xd0054];

/** Where a panel whose descriptor says nothing useful puts things. Bytes count from 0, and axes are 16 bits, low first. */
export interface ReportLayout {
  readonly touchByte: number;
  readonly touchBit: number;
  readonly xByte: number;
  readonly yByte: number;
  readonly max: number;
}

interface Contact {
  readonly tip: HidField;
  readonly x: HidField;
  readonly y: HidField;
  readonly id?: HidField;
  readonly confidence?: HidField;
}

export function fieldsFor({ touchByte, touchBit, xByte, yByte, max }: ReportLayout): HidField[] {
  const common = { output: false, report: 0, min: 0, max, relative: false, collection: 0 };
  return [
    { ...common, usage: TIP_SWITCH, offset: 8 * touchByte + touchBit, size: 1 },
    { ...common, usage: X, offset: 8 * xByte, size: 16 },
    { ...common, usage: Y, offset: 8 * yByte, size: 16 },
  ];
}

function contactsIn(fields: readonly HidField[]): Contact[] {
  const inputs = fields.filter(({ output, relative }) => !output && !relative);
  return inputs.flatMap((x) => {
    if (x.usage !== X) return [];
    const inReport = inputs.filter(({ report }) => report === x.report);
    const beside = inReport.filter(({ collection }) => collection === x.collection);
    const find = (wanted: number, among = beside): HidField | undefined => among.find(({ usage }) => usage === wanted);
    const [tip, y] = [find(TIP_SWITCH) ?? find(TIP_SWITCH, inReport) ?? find(BUTTON_1, inReport), find(Y)];
    // Some panels give the finger's centre as a second X and Y.
    return tip && y && find(X) === x ? [{ tip, x, y, id: find(CONTACT_ID), confidence: find(CONFIDENCE) }] : [];
  });
}

export function hidTouch(fields: readonly HidField[], attach: () => Locator): HidDecoder | undefined {
  const contacts = contactsIn(fields);
  if (contacts.length === 0) return undefined;
  const counts = fields.filter(({ usage }) => usage === CONTACT_COUNT);
  const locator = attach();
  const finger = new FirstFinger(locator);
  const fingers = new Map<number, Point>();
  /** A frame may take several reports. The first has the count of contacts, and the rest have 0. */
  let awaited = 0;
  return {
    report(bytes) {
      const here = contacts.filter(({ tip, x, y }) => [tip, x, y].every((field) => holds(bytes, field)));
      if (here.length === 0) return;
      const read = (field: HidField | undefined): number | undefined =>
        field && holds(bytes, field) ? valueOf(bytes, field) : undefined;
      const count = read(counts.find((field) => holds(bytes, field))) ?? here.length;
      if (count > 0 || awaited === 0) {
        fingers.clear();
        awaited = count;
      }
      for (const [place, { tip, x, y, id, confidence }] of here.slice(0, awaited).entries()) {
        awaited--;
        if (!read(tip) || read(confidence) === 0) continue;
        fingers.set(read(id) ?? place, { x: fraction(valueOf(bytes, x), x), y: fraction(valueOf(bytes, y), y) });
      }
      if (awaited === 0) finger.update(fingers);
    },
    close: () => locator.close(),
  };
}
