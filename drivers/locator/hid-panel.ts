// Where a raw HID touch panel's reports have each contact, and by which rules they are read.

import { hasFeature, type HidField, parseDescriptor } from '../linux/hid-descriptor.ts';
import { type Habit, habitOf } from './hid-habits.ts';

const [X, Y, BUTTON_1] = [0x10030, 0x10031, 0x90001];
const [TIP_PRESSURE, IN_RANGE, TIP_SWITCH, CONFIDENCE] = [0xd0030, 0xd0032, 0xd0042, 0xd0047];
const [CONTACT_ID, CONTACT_COUNT] = [0xd0051, 0xd0054];
/** The feature that holds a panel's certificate for Windows 8. */
const CERTIFICATE = 0xff0000c5;

/** Where a panel whose descriptor says nothing useful puts things. Bytes count from 0, and axes are 16 bits, low first. */
export interface ReportLayout {
  readonly touchByte: number;
  readonly touchBit: number;
  readonly xByte: number;
  readonly yByte: number;
  readonly max: number;
}

/** The room for one contact in a report. */
export interface Entry {
  readonly tip: HidField;
  readonly x: HidField;
  readonly y: HidField;
  readonly id?: HidField;
  readonly inRange?: HidField;
  readonly confidence?: HidField;
  readonly pressure?: HidField;
}

export interface HidPanel {
  readonly entries: readonly Entry[];
  /** How many contacts a frame has, in each report that says. */
  readonly counts: readonly HidField[];
  /** It keeps the rules of Windows 8: a held finger is reported all the time, and Confidence means "not a palm". */
  readonly certified: boolean;
  readonly habit?: Habit;
}

function entriesIn(fields: readonly HidField[]): Entry[] {
  const inputs = fields.filter(({ output, relative }) => !output && !relative);
  return inputs.flatMap((x) => {
    if (x.usage !== X) return [];
    const inReport = inputs.filter(({ report }) => report === x.report);
    // Some panels put a finger's X and Y in a collection of their own, inside the finger's.
    const beside = [x.collection, x.outer].flatMap((wanted) =>
      inReport.filter(({ collection }) => collection === wanted),
    );
    const find = (wanted: number, among = beside): HidField | undefined => among.find(({ usage }) => usage === wanted);
    const [tip, y] = [find(TIP_SWITCH) ?? find(TIP_SWITCH, inReport) ?? find(BUTTON_1, inReport), find(Y)];
    // Some panels give the finger's centre as a second X and Y.
    if (!tip || !y || find(X) !== x) return [];
    const [id, inRange, confidence, pressure] = [CONTACT_ID, IN_RANGE, CONFIDENCE, TIP_PRESSURE].map((each) =>
      find(each),
    );
    return [{ tip, x, y, id, inRange, confidence, pressure }];
  });
}

/**
 * Nothing for a device that is no touch panel.
 * @param id Vendor and product, as in `04e7:0020`.
 */
export function describedPanel(id: string, descriptor: Buffer): HidPanel | undefined {
  const fields = parseDescriptor(descriptor);
  const all = entriesIn(fields);
  if (all.length === 0) return undefined;
  const certified = hasFeature(descriptor, CERTIFICATE);
  return {
    // A multi-touch panel may pose as a mouse too, for systems that know no better, and report each touch both ways.
    entries: all.some((entry) => entry.id) ? all.filter(({ tip }) => tip.usage === TIP_SWITCH) : all,
    counts: fields.filter(({ usage }) => usage === CONTACT_COUNT),
    certified,
    // Makers use one number for many models, and the certified ones have lost the habit.
    habit: certified ? undefined : habitOf(id),
  };
}

export function laidOutPanel({ touchByte, touchBit, xByte, yByte, max }: ReportLayout): HidPanel {
  const common = { output: false, report: 0, min: 0, max, relative: false, collection: 0 };
  const entry = {
    tip: { ...common, usage: TIP_SWITCH, offset: 8 * touchByte + touchBit, size: 1 },
    x: { ...common, usage: X, offset: 8 * xByte, size: 16 },
    y: { ...common, usage: Y, offset: 8 * yByte, size: 16 },
  };
  return { entries: [entry], counts: [], certified: false };
}
