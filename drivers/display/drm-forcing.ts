// Which outputs can be driven though they sense no monitor, and how to have the kernel do it. The doctor says the same.

import type { Size } from '../../src/render/display.ts';

/** DisplayPort cannot: it must first agree a link with its monitor. */
export const canBeForced = (connector: string): boolean => /^(HDMI|DVI|VGA|Virtual)-/.test(connector);

/** How to have the kernel turn an output on at this size. `M` asks it to compute the timings. */
export function kernelCure(connector: string, { width, height }: Size): string {
  const force = /^(HDMI|DVI)/.test(connector) ? 'D' : 'e';
  return `add video=${connector}:${width}x${height}M@60${force} to the kernel's command line`;
}
