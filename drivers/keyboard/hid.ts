// Keyboards and keypads read as raw HID. Each report lists all the keys that are down.

import { type HidDecoder, type HidDevice, type HidField, holds, valueOf } from '../linux/hid-descriptor.ts';
import { USAGE_NAMES } from './key-names.ts';
import { Keyboard, type KeyboardOptions, type Lamps } from './keyboard.ts';

/** Too many keys are down for the keyboard to tell which. */
const ROLL_OVER = 0x70001;
const LED_NUM_LOCK = 0x80001;
const [POINTER, MOUSE, X] = [0x10001, 0x10002, 0x10030];
const [KEYBOARD_PAGE, DIGITIZER_PAGE] = [0x07, 0x0d];
const MODIFIER = /^(Shift|Control|Alt|Meta)/;

function lampReport(fields: readonly HidField[], lamps: Lamps): Uint8Array | undefined {
  const first = fields.find(({ output, usage }) => output && typeof usage === 'number' && usage >> 16 === 8);
  if (!first) return undefined;
  const outputs = fields.filter(({ output, report }) => output && report === first.report);
  const lead = first.report === 0 ? 8 : 0;
  const bits = lead + Math.max(...outputs.map(({ offset, size }) => offset + size));
  const bytes = new Uint8Array(Math.min(Math.ceil(bits / 8), 64));
  bytes[0] = first.report;
  for (const { usage, offset } of outputs)
    if (typeof usage === 'number' && lamps[usage - LED_NUM_LOCK]) bytes[(lead + offset) >> 3]! |= 1 << (offset & 7);
  return bytes;
}

const reports = (field: HidField, wanted: (usage: number) => boolean): boolean =>
  !field.output && [field.usage].flat().some(wanted);
const isRealKey = (field: HidField): boolean => reports(field, (usage) => usage >> 16 === KEYBOARD_PAGE);

/** Leaves out the buttons of a keyboard's touch pad or trackball. A pedal that only poses as a mouse keeps its own. */
function withoutPointer(keys: readonly HidField[], device: HidDevice): readonly HidField[] {
  const moves = (report: number): boolean =>
    device.fields.some((field) => field.report === report && field.usage === X && field.relative);
  const points = ({ application = 0, report }: HidField): boolean =>
    application === POINTER || application === MOUSE || application >> 16 === DIGITIZER_PAGE || moves(report);
  const kept = keys.filter((field) => isRealKey(field) || !points(field));
  if (kept.length === keys.length) return keys;
  return keys.some(isRealKey) || device.otherFields?.().some(isRealKey) ? kept : keys;
}

function usageDown(report: Uint8Array, field: HidField): number {
  const value = valueOf(report, field);
  if (typeof field.usage === 'number') return value === 0 ? 0 : field.usage;
  return field.usage[value - field.min] ?? 0;
}

/** @param after Runs an action later, and returns the function that calls it off. */
export function hidKeyboard(
  device: HidDevice,
  options: KeyboardOptions,
  after: (ms: number, action: () => void) => () => void,
): HidDecoder | undefined {
  const named = device.fields.filter((field) => reports(field, (usage) => USAGE_NAMES.has(usage)));
  if (named.length === 0) return undefined;
  /** Chosen at the first report, since a device's interfaces appear one after another. */
  let keys: readonly HidField[] | undefined;
  const keyboard = new Keyboard(options, (lamps) => {
    const report = lampReport(device.fields, lamps);
    if (report) device.write(report);
  });
  const downByReport = new Map<number, string[]>();
  let repeating: { code: string; cancel: () => void } | undefined;

  const repeatIn = (ms: number, code: string): void => {
    repeating?.cancel();
    // The extra turn of the event loop lets in a release that came while the program was busy.
    const due = (): void => void (repeating = { code, cancel: after(0, again) });
    const again = (): void => {
      repeatIn(options.repeat!.periodMs, code);
      keyboard.key('repeat', code);
    };
    repeating = { code, cancel: after(ms, due) };
  };

  return {
    report(bytes) {
      keys ??= withoutPointer(named, device);
      const fields = keys.filter((field) => holds(bytes, field));
      const usages = fields.map((field) => usageDown(bytes, field));
      if (fields.length === 0 || usages.includes(ROLL_OVER)) return;
      const before = downByReport.get(fields[0]!.report) ?? [];
      const down = usages.flatMap((usage) => USAGE_NAMES.get(usage) ?? []);
      downByReport.set(fields[0]!.report, down);
      for (const code of before.filter((code) => !down.includes(code))) {
        if (code === repeating?.code) repeating.cancel();
        keyboard.key('up', code);
      }
      // A scanner puts Shift and its letter in one report.
      const pressed = down.filter((code) => !before.includes(code));
      for (const code of pressed.filter((code) => MODIFIER.test(code))) keyboard.key('down', code);
      for (const code of pressed.filter((code) => !MODIFIER.test(code))) {
        if (options.repeat) repeatIn(options.repeat.delayMs, code);
        keyboard.key('down', code);
      }
    },
    close() {
      repeating?.cancel();
      keyboard.close();
    },
  };
}
