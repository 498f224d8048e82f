// The text that `afterglow doctor` prints.

import type { Finding } from './finding.ts';

/** Findings in a row about the same thing share its line. */
export function describeFindings(heading: string, findings: readonly Finding[]): string {
  const lines = findings.flatMap(({ subject, detail, problem, warning, fix }, at) => {
    const repeated = findings[at - 1]?.subject === subject && findings[at - 1]?.detail === detail;
    return [
      !repeated && `  ${subject}: ${detail}`,
      problem && `    Problem: ${problem}`,
      warning && `    Warning: ${warning}`,
      fix && `    Fix: ${fix}`,
    ];
  });
  return [heading, ...(findings.length > 0 ? lines.filter(Boolean) : ['  none found']), ''].join('\n');
}

export function verdict(problems: number): string {
  return problems === 0 ? 'No problems found.' : `${problems} ${problems === 1 ? 'problem' : 'problems'} found.`;
}
