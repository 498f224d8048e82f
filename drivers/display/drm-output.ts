// Which monitor to use, and in which mode.

import type { Size } from '../../src/render/display.ts';
import { type Connector, type Mode, modeWith } from '../linux/drm.ts';
import { canBeForced } from './drm-forcing.ts';
import { timingsFor } from './drm-timings.ts';

export interface OutputWish {
  readonly connector?: string;
  readonly size?: Size;
}

export interface Output {
  readonly connector: Connector;
  readonly mode: Mode;
  /** How it falls short of the wish. */
  readonly shortfall?: string;
}

/**
 * Some panels give no hot-plug signal, and no EDID either. The kernel then lists no mode, or only its own guesses, of
 * which none is preferred. It still sets any mode on any output, and that needs no privilege.
 */
export function forcedOutput(
  connectors: readonly Connector[],
  { connector: name, size }: OutputWish,
): Output | undefined {
  const connector = connectors.find((each) => each.name === name);
  if (!connector || !size || !canBeForced(connector.name)) return undefined;
  const known = connector.modes.some(
    ({ width, height, rank }) => rank > 0 || (width === size.width && height === size.height),
  );
  if (known && connector.status !== 'disconnected') return undefined;
  return { connector, mode: modeWith(timingsFor(size)) };
}

/** @param current The connector in use, which keeps the picture when a second monitor is plugged in. */
export function chooseOutput(connectors: readonly Connector[], wish: OutputWish, current?: number): Output | undefined {
  const usable = connectors.filter(({ name, modes }) => modes.length > 0 && name === (wish.connector ?? name));
  const connected = usable.filter(({ status }) => status === 'connected');
  const connector =
    connected.find(({ id }) => id === current) ?? connected[0] ?? usable.find(({ status }) => status === 'unknown');
  if (!connector) return undefined;
  // The kernel lists the largest and fastest first, and the sort keeps that order within a rank.
  const modes = connector.modes.toSorted((a, b) => b.rank - a.rank);
  const { size } = wish;
  const mode = modes.find(({ width, height }) => !size || (width === size.width && height === size.height));
  if (mode) return { connector, mode };
  return { connector, mode: modes[0]!, shortfall: `${connector.name} has no mode of ${size!.width}x${size!.height}` };
}
