// When a VT420 asks its host to stop and to go on.

import type { BufferPoints } from '../../terminal/terminal.ts';

/** By `xoff_point`. The two larger are for SSU, and the manual gives no second point for them. */
export const BUFFER_POINTS: Record<string, BufferPoints> = {
  64: { stop: 64, again: 220, go: 32 },
  128: { stop: 128, again: 220, go: 32 },
  256: { stop: 256, again: 4096, go: 32 },
  1792: { stop: 1792, again: 4096, go: 32 },
};
