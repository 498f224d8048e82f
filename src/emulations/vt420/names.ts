// The name of a function or a character set at the start of a control string's data.

/** Intermediates and a final. Controls among them, and whatever follows, do not count. */
export function leadingName(data: string): string {
  return /^[ -/]*[0-~]/.exec(data.replace(/[\0-\x1f]/g, ''))?.[0] ?? '';
}
