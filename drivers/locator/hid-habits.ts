// Touch panels whose reports break the usual rules, in ways that their descriptors do not show.
// These are the USB panels for which Linux 6.1 makes the same exceptions.

const PANELS = {
  /** It shows a lift by leaving the finger out, and an entry that is not touching means nothing. */
  'omits lifts': `
    04da:1044 04da:104d 0603:0600 0dfc:0003 0dfc:0100 0dfc:0101 0dfc:0102 0dfc:0106 0dfc:010a 0dfc:e100 0fb8:1109
    1477:1006 1477:1007 1477:100e 1477:1021 1477:1022 1477:1023 1477:1024 1477:1025 1477:1026 1aad:000f 1e5e:0313
    1ff7:0013 222a:0001 2247:0001 227d:0709 227d:0a19 2453:0100 24b8:0020 24b8:0040 2505:0220 25b5:0002`,
  /** Its count of contacts leaves out those that have just lifted. */
  miscounts: '03eb:2118 03fc:05d8 10c4:81b9',
  /** A finger is known by its place in the frame, and an entry that is not in range means nothing. */
  'has no ids': '093a:8001 093a:8002 093a:8003 2087:0a01 2087:0f01',
};

export type Habit = keyof typeof PANELS;

/** @param id Vendor and product, as in `04e7:0020`. */
export const habitOf = (id: string): Habit | undefined =>
  (Object.keys(PANELS) as Habit[]).find((habit) => PANELS[habit].includes(id));
