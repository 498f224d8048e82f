// Pure blue has a contrast of only 2.4 to 1 against black, so on black it is shown lighter.

/** The red and green that are mixed into pure blue. They give it 7 to 1, and leave it far from cyan and white. */
const [RED, GREEN] = [0x70, 0x90];
/** A dark blue has at least this much blue, and at most this much red and green. Those are an EGA's two blues. */
const [LEAST_BLUE, MOST_OTHERS] = [0xaa, 0x55];

/** The colour to show on black in place of a dark blue, or nothing for any other colour. A paler blue stays paler. */
export function lightened(colour: number): number | undefined {
  const [red, green, blue] = [colour >> 16, (colour >> 8) & 0xff, colour & 0xff];
  if (blue < LEAST_BLUE || Math.max(red, green) > MOST_OTHERS) return undefined;
  const raised = (level: number, floor: number): number => Math.round(floor + (level * (255 - floor)) / 255);
  return (raised(red, RED) << 16) | (raised(green, GREEN) << 8) | 0xff;
}
