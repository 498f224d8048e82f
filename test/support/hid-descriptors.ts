// Report descriptors for the tests of raw HID.

const hex = (text) => [...Buffer.from(text.replace(/\s/g, ''), 'hex')];

/** The boot keyboard of HID 1.11, appendix E.6: modifiers, a spare byte and six keys in; five lamps out. */
export const BOOT_KEYBOARD = hex(`
  0501 0906 a101 0507 19e0 29e7 1500 2501 7501 9508 8102 9501 7508 8101
  9505 7501 0508 1901 2905 9102 9501 7503 9101
  9506 7508 1500 2565 0507 1900 2965 8100 c0`);

/** The boot mouse of HID 1.11, appendix E.10: three buttons, then steps in x and y. */
export const BOOT_MOUSE = hex(`
  0501 0902 a101 0901 a100 0509 1901 2903 1500 2501 9503 7501 8102 9501 7505 8101
  0501 0930 0931 1581 257f 7508 9502 8106 c0 c0`);

/** The same descriptor, with a number in front of its reports. */
export const numbered = (descriptor, number) => descriptor.toSpliced(6, 0, 0x85, number);

const FINGER = `
  050d 0922 a102 0942 1500 2501 7501 9501 8102 9507 8103 0951 257f 7508 9501 8102
  0501 0930 0931 26e803 7510 9502 8102 c0`;

/** Report 1 has two fingers, each a tip switch, an id, and x and y up to 1000; then the count of contacts. */
export const TOUCH_PANEL = hex(`050d 0904 a101 8501 ${FINGER} ${FINGER} 050d 0954 257f 7508 9501 8102 c0`);

/** Each finger is [touching, id, x, y]. */
export function touchReport(count, ...fingers) {
  const two = [...fingers, [0, 0, 0, 0], [0, 0, 0, 0]].slice(0, 2);
  return [1, ...two.flatMap(([tip, id, x, y]) => [tip, id, x & 255, x >> 8, y & 255, y >> 8]), count];
}

const SURE_FINGER = `
  050d 0922 a102 0942 0947 1500 2501 7501 9502 8102 9506 8103 0951 0930 26ff00 7508 9502 8102
  a100 0501 0930 0931 26e803 7510 9502 8102 c0 c0`;

/** The feature by which a panel shows that it is certified for Windows 8: 256 bytes of vendor usage C5. */
export const CERTIFICATE = hex('8502 0600ff 09c5 7508 960001 b102');

/** As `TOUCH_PANEL`, but a finger also has Confidence and a pressure, and its x and y have a collection of their own. */
export const PRESSURE_PANEL = hex(`050d 0904 a101 8501 ${SURE_FINGER.repeat(2)} 050d 0954 257f 7508 9501 8102 c0`);

/** The reports of one frame of `PRESSURE_PANEL`. */
export function pressureReports(fingers) {
  const entry = ({ id = 0, x = 0, y = 0, pressure = 0, lifted = false, palm = false } = { lifted: true }) => [
    (lifted ? 0 : 1) | (palm ? 0 : 2),
    ...[id, pressure, x & 255, x >> 8, y & 255, y >> 8],
  ];
  return fingers.flatMap((finger, i) =>
    i % 2 ? [] : [[1, ...entry(finger), ...entry(fingers[i + 1]), i === 0 ? fingers.length : 0]],
  );
}
