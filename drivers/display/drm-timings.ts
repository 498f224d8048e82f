// Timings at 60 Hz for a panel that cannot say what it wants.

import type { Size } from '../../src/render/display.ts';
import type { Timings } from '../linux/drm.ts';

/** The sizes with timings of their own in VESA DMT or CTA-861, which a monitor knows better than any computed ones. */
const STANDARD: readonly Timings[] = [
  { kHz: 25_175, across: [640, 656, 752, 800], down: [480, 490, 492, 525], sync: '--' },
  { kHz: 40_000, across: [800, 840, 968, 1056], down: [600, 601, 605, 628], sync: '++' },
  { kHz: 65_000, across: [1024, 1048, 1184, 1344], down: [768, 771, 777, 806], sync: '--' },
  { kHz: 74_250, across: [1280, 1390, 1430, 1650], down: [720, 725, 730, 750], sync: '++' },
  { kHz: 108_000, across: [1280, 1328, 1440, 1688], down: [1024, 1025, 1028, 1066], sync: '++' },
  { kHz: 148_500, across: [1920, 2008, 2052, 2200], down: [1080, 1084, 1089, 1125], sync: '++' },
];

const FRAME_US = 1e6 / 60;
const CELL = 8;
/** The back porch is the least that there may be. */
const [FRONT_PORCH_LINES, BACK_PORCH_LINES] = [3, 7];
const CLOCK_STEP_KHZ = 250;
/** The most that a single DVI link carries. With no EDID, an HDMI socket is driven as DVI. */
const MOST_KHZ = 165_000;
/** The length of the vertical sync tells the monitor the picture's shape. */
const SYNC_LINES = [
  [4, 3, 4],
  [16, 9, 5],
  [16, 10, 6],
  [5, 4, 7],
  [15, 9, 7],
] as const;

const floorTo = (step: number, value: number): number => step * Math.floor(value / step);

/** By VESA's Coordinated Video Timings formula, with its reduced blanking where the clock would be too fast. */
function coordinated({ width, height }: Size): Timings {
  const cells = CELL * Math.ceil(width / CELL);
  const syncLines = SYNC_LINES.find(([x, y]) => height % y === 0 && height * x === width * y)?.[2] ?? 10;
  const syncAt = height + FRONT_PORCH_LINES;
  const down = (total: number): Timings['down'] => [height, syncAt, syncAt + syncLines, total];
  const clock = (pixels: number, us: number): number => floorTo(CLOCK_STEP_KHZ, (1000 * pixels) / us);

  // Sync and back porch last at least 550 µs, and a line's blanking is 30% of it, less 0.3% for each µs, down to 20%.
  const lineUs = (FRAME_US - 550) / syncAt;
  const lines = syncAt + Math.max(Math.floor(550 / lineUs) + 1, syncLines + BACK_PORCH_LINES);
  const share = Math.max(0.2, 0.3 - 0.003 * lineUs);
  const blank = floorTo(2 * CELL, (cells * share) / (1 - share));
  const [syncEnd, total] = [cells + blank / 2, cells + blank];
  const syncStart = syncEnd - floorTo(CELL, 0.08 * total);
  const kHz = clock(total, lineUs);
  if (kHz <= MOST_KHZ) return { kHz, across: [width, syncStart, syncEnd, total], down: down(lines), sync: '-+' };

  // Reduced blanking is 160 pixels of each line, and at least 460 µs of each frame.
  const shortUs = (FRAME_US - 460) / height;
  const fewerLines = Math.max(height + Math.floor(460 / shortUs) + 1, syncAt + syncLines + BACK_PORCH_LINES);
  const across = [width, cells + 48, cells + 80, cells + 160] as const;
  return { kHz: clock(across[3], shortUs), across, down: down(fewerLines), sync: '+-' };
}

export function timingsFor(size: Size): Timings {
  return STANDARD.find(({ across, down }) => across[0] === size.width && down[0] === size.height) ?? coordinated(size);
}
