// What the `terminal` setting can name: each emulation, and after it the older models that it stands in for.

import type { Emulation } from '../terminal/emulation.ts';

const known = new WeakMap<readonly Emulation[], ReadonlyMap<string, Emulation>>();

/** A model keeps its emulation's `name`, which is what settings, licences and snapshots go by. */
export function terminalsOf(emulations: readonly Emulation[]): ReadonlyMap<string, Emulation> {
  const withModels = (emulation: Emulation): [string, Emulation][] => [
    [emulation.name, emulation],
    ...Object.entries(emulation.models ?? {}).map(([model, differences]): [string, Emulation] => [
      model,
      { ...emulation, ...differences, fixed: { ...differences.fixed, badge: model } },
    ]),
  ];
  const terminals = known.get(emulations) ?? new Map(emulations.flatMap(withModels));
  known.set(emulations, terminals);
  return terminals;
}

export const terminalNames = (emulations: readonly Emulation[]): string[] => [...terminalsOf(emulations).keys()];
