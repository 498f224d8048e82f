// What a HID device's reports mean, from its report descriptor (Device Class Definition for HID 1.11, 6.2.2).

/** One value in a report. A usage has its page in the high 16 bits. */
export interface HidField {
  readonly output: boolean;
  /** 0 on a device that does not number its reports. */
  readonly report: number;
  /** In bits, from the start of the report, its number included. */
  readonly offset: number;
  readonly size: number;
  readonly min: number;
  readonly max: number;
  readonly relative: boolean;
  /** Fields of one collection, such as one finger's, share this. */
  readonly collection: number;
  /** The collection that holds that one. */
  readonly outer?: number;
  /** The usage of the outermost collection, which says what kind of device this part is. */
  readonly application?: number;
  /** What it measures; or for a slot of an array, the usage that each value from `min` stands for. */
  readonly usage: number | readonly number[];
}

const [INPUT, OUTPUT, FEATURE, COLLECTION, END_COLLECTION] = [0x80, 0x90, 0xb0, 0xa0, 0xc0];
const [PAGE, MIN, MAX, SIZE, REPORT, COUNT, PUSH, POP] = [0x04, 0x14, 0x24, 0x74, 0x84, 0x94, 0xa4, 0xb4];
const [USAGE, USAGE_MIN, USAGE_MAX] = [0x08, 0x18, 0x28];
const [CONSTANT, VARIABLE, RELATIVE] = [1, 2, 4];
const LONG_ITEM = 0xfe;
const FIRST_VENDOR_USAGE = 0xff000000;
const MAX_FIELDS = 4096;
const MAX_USAGES = 1024;

function* items(bytes: Buffer): Generator<{ tag: number; length: number; value: number; signed: number }> {
  for (let at = 0; at < bytes.length;) {
    const prefix = bytes[at++]!;
    const length = prefix === LONG_ITEM ? 2 + (bytes[at] ?? 0) : [0, 1, 2, 4][prefix & 3]!;
    if (at + length > bytes.length) throw new Error('its report descriptor is cut short');
    const [value, signed] =
      length && prefix !== LONG_ITEM ? [bytes.readUIntLE(at, length), bytes.readIntLE(at, length)] : [0, 0];
    yield { tag: prefix & 0xfc, length, value, signed };
    at += length;
  }
}

const withPage = (page: number, usage: number): number => (usage > 0xffff ? usage : page * 0x10000 + usage);

/** Whether the device has a feature report with this usage. */
export function hasFeature(bytes: Buffer, wanted: number): boolean {
  let [page, named] = [0, false];
  for (const { tag, value } of items(bytes)) {
    if (tag === FEATURE && named) return true;
    if (tag === PAGE) page = value;
    else if (tag === USAGE) named ||= withPage(page, value) === wanted;
    else if ((tag & 0x0c) === 0) named = false;
  }
  return false;
}

export function parseDescriptor(bytes: Buffer): HidField[] {
  const fields: HidField[] = [];
  const ends = new Map<number, number>();
  let globals = { page: 0, min: 0, max: 0, signedMax: 0, size: 0, report: 0, count: 0 };
  const pushed: (typeof globals)[] = [];
  const open: number[] = [];
  let collections = 0;
  let application = 0;
  let usages: number[] = [];
  let firstUsage = 0;

  const addFields = (tag: number, flags: number): void => {
    const { page, min, size, report, count } = globals;
    const start = ends.get(tag + 256 * report) ?? (report === 0 ? 0 : 8);
    ends.set(tag + 256 * report, start + size * count);
    if (usages.length === 0 || size === 0 || size > 32 || (flags & (CONSTANT | VARIABLE)) === CONSTANT) return;
    const full = usages.map((usage) => withPage(page, usage));
    // Nothing reads a vendor's own data, of which N-trig's panels declare thousands of bytes.
    if (full.every((usage) => usage >= FIRST_VENDOR_USAGE)) return;
    if (fields.length + count > MAX_FIELDS) throw new Error(`its reports have more than ${MAX_FIELDS} fields`);
    for (let i = 0; i < count; i++) {
      fields.push({
        output: tag === OUTPUT,
        report,
        offset: start + i * size,
        size,
        min,
        max: min < 0 ? globals.signedMax : globals.max,
        relative: (flags & RELATIVE) !== 0,
        collection: open.at(-1) ?? 0,
        outer: open.at(-2),
        application,
        usage: flags & VARIABLE ? (full[i] ?? full.at(-1)!) : full,
      });
    }
  };

  for (const { tag, value, signed } of items(bytes)) {
    if (tag === COLLECTION && open.length === 0) application = withPage(globals.page, usages[0] ?? 0);
    if (tag === INPUT || tag === OUTPUT) addFields(tag, value);
    else if (tag === COLLECTION) open.push(++collections);
    else if (tag === END_COLLECTION) open.pop();
    else if (tag === PAGE) globals.page = value;
    else if (tag === MIN) globals.min = signed;
    else if (tag === MAX) [globals.max, globals.signedMax] = [value, signed];
    else if (tag === SIZE) globals.size = value;
    else if (tag === REPORT) globals.report = value;
    else if (tag === COUNT) globals.count = value;
    else if (tag === PUSH) pushed.push({ ...globals });
    else if (tag === POP) globals = pushed.pop() ?? globals;
    else if (tag === USAGE) usages.push(value);
    else if (tag === USAGE_MIN) firstUsage = value;
    else if (tag === USAGE_MAX)
      for (let usage = firstUsage; usage <= value && usages.length < MAX_USAGES; usage++) usages.push(usage);
    // Every main item uses up the usages before it.
    if ((tag & 0x0c) === 0) usages = [];
  }
  return fields;
}

/** Whether this report holds the field. */
export function holds(report: Uint8Array, field: HidField): boolean {
  const numbered = field.report === 0 || field.report === report[0];
  return !field.output && numbered && field.offset + field.size <= 8 * report.length;
}

export function valueOf(report: Uint8Array, { offset, size, min }: HidField): number {
  let value = 0;
  for (let at = offset + size - 1; at >= offset; at--) value = 2 * value + ((report[at >> 3]! >> (at & 7)) & 1);
  return min < 0 && value >= 2 ** (size - 1) ? value - 2 ** size : value;
}

/** One interface of a raw HID device, as a keyboard or locator driver sees it. */
export interface HidDevice {
  readonly fields: readonly HidField[];
  /** Those of the device's other interfaces, as they are now. */
  otherFields?(): readonly HidField[];
  /** The report's number comes first, even if it is 0. */
  write(report: Uint8Array): void;
}

export interface HidDecoder {
  report(bytes: Uint8Array): void;
  close(): void;
}
