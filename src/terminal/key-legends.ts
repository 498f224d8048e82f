// Rows of numbered keys, for a terminal's table of legends.

/** As in F1 to F12. */
export function numbered(prefix: string, from: number, to: number): string[] {
  return Array.from({ length: to - from + 1 }, (_, i) => `${prefix}${from + i}`);
}

/** The legends of keys that a PC keyboard has under the same names. */
export function sameOnPc(names: readonly string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, name]));
}
