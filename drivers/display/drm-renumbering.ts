// A card that comes back before its last user has let go gets new numbers: card1 is then card2, and VGA-1 is VGA-2.

import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { cardPaths, orNothing, pathsIn } from './local.ts';

interface Names {
  /** Empty for any card. */
  readonly path: string;
  readonly connector?: string;
}

function cards(): { path: string; device: string | undefined; outputs: string[] }[] {
  return cardPaths().map((path) => {
    const folder = `/sys/class/drm/${basename(path)}`;
    const outputs = pathsIn(folder, /^card\d+-/).map((output) => basename(output).replace(/^card\d+-/, ''));
    outputs.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    return { path, device: orNothing(() => realpathSync(`${folder}/device`)), outputs };
  });
}

/** Follows the card and the output that the settings name, by where the card is plugged in. */
export class Renumbering {
  private known: { readonly device: string; readonly outputs: number; readonly output: number } | undefined;

  constructor(private readonly named: Names) {}

  /** Gives `open` the names that they have now. */
  follow<Opened>(open: (names: Names) => Opened): Opened {
    const { named, known } = this;
    if (named.path === '' && named.connector === undefined) return open(named);
    // A card's outputs appear one by one, and can be told by their order only once all are there.
    const same =
      known && cards().find(({ device, outputs }) => device === known.device && outputs.length === known.outputs);
    const connector = same?.outputs[known!.output] ?? named.connector;
    const names = { path: same?.path ?? named.path, connector };
    const opened = open(names);
    const path = orNothing(() => realpathSync(names.path));
    const card = cards().find((each) => (names.path ? each.path === path : each.outputs.includes(connector!)));
    if (card?.device)
      this.known = { device: card.device, outputs: card.outputs.length, output: card.outputs.indexOf(connector ?? '') };
    return opened;
  }
}
