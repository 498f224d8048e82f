// What a job's bytes show of where its labels begin and end.

/** The commands that make a label come out: ZPL's, EPL's, SBPL's and DPL's, and then TSPL's and CPCL's. */
const PRINT_COMMAND = String.raw`\^[Xx][Zz]|\nP\d[\d,]{0,11}\r?\n|\x1bZ|\rE\r`;
const PRINT_WORD = String.raw`\nPRINT\b[\d, ]{0,24}`;
const PRINT_LABEL = `${PRINT_COMMAND}|${PRINT_WORD}`;
/** The same, with nothing of the command still to come. */
const WHOLE_PRINT_LABEL = String.raw`${PRINT_COMMAND}|${PRINT_WORD}\r?\n`;
/** ZPL alone shows from its start that it is a label. */
const START_LABEL = String.raw`\^[Xx][Aa]`;
const BLANK = String.raw`\0\x03\n\f\r `;
const BLANKS = `[${BLANK}]{0,16}`;

export const HAS_LABEL = new RegExp(PRINT_LABEL);
export const IS_LABEL = new RegExp(`${START_LABEL}|${PRINT_LABEL}`);
export const ENDS_WITH_LABEL = new RegExp(`(${PRINT_LABEL})${BLANKS}$`);
export const ONLY_BLANKS = new RegExp(`^${BLANKS}$`);
/** More than any of those patterns matches. */
export const LOOK = 64;

/** Epson's reset, PCL's, and the command that leaves PCL. */
const RESET = String.raw`\x1b[@E]|\x1b%-12345X`;
const ENDS_WHOLE = new RegExp(String.raw`(${WHOLE_PRINT_LABEL}|\f)(${BLANKS}(${RESET})){0,2}${BLANKS}$`);
const EACH_LABEL = new RegExp(WHOLE_PRINT_LABEL, 'g');
const BEFORE_NEXT_LABEL = new RegExp(`(${WHOLE_PRINT_LABEL})${BLANKS}(?=[^${BLANK}])`, 'g');
const ZPL_BRACKETS = /\^X[AZ]/gi;
/** A label is looked for this far from the start of a job, and this far from its end. */
const FIRST_LABEL = 2048;
const LONGEST_LABEL = 65_536;

const textOf = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');

export function countLabels(bytes: Uint8Array): number {
  const text = textOf(bytes);
  let count = 0;
  for (EACH_LABEL.lastIndex = 0; EACH_LABEL.test(text);) count++;
  return count;
}

export const beginsWithLabel = (bytes: Uint8Array): boolean => IS_LABEL.test(textOf(bytes.subarray(0, FIRST_LABEL)));

/** Where the label begins that the bytes stop inside, if they show that they do. */
export function halfLabelAt(bytes: Uint8Array): number | undefined {
  const from = Math.max(bytes.length - LONGEST_LABEL, 0);
  const last = [...textOf(bytes.subarray(from)).matchAll(ZPL_BRACKETS)].at(-1);
  return last?.[0].toUpperCase() === '^XA' ? from + last.index : undefined;
}

/** They end with a label's print command or a form feed, and at most a reset of the printer after that. */
export const endsWhole = (bytes: Uint8Array): boolean =>
  ENDS_WHOLE.test(textOf(bytes.subarray(-LOOK))) && halfLabelAt(bytes) === undefined;

/** How many of the bytes that come next belong to a label that then ends, if something follows it. */
export function nextLabelAt(before: Uint8Array, next: Uint8Array): number | undefined {
  const tail = textOf(before.subarray(-LOOK));
  for (const { index, 0: found } of (tail + textOf(next)).matchAll(BEFORE_NEXT_LABEL)) {
    const at = index + found.length - tail.length;
    if (at >= 0) return at;
  }
  return undefined;
}
