// One pane of glass on a virtual clock, behind each kind of touch screen driver. Places are in thousandths.

import { evdevLocator } from '../../drivers/locator/evdev.ts';
import { describedPanel } from '../../drivers/locator/hid-panel.ts';
import { hidTouch } from '../../drivers/locator/hid.ts';
import { serialLocator } from '../../drivers/locator/serial/driver.ts';
import { plainLocators } from './devices.ts';
import { PRESSURE_PANEL, pressureReports } from './hid-descriptors.ts';
import { TOUCH_SCREENS } from './serial-locators.ts';

const [KEY, ABS, PRESSURE, BTN_TOUCH] = [1, 3, 0x18, 0x14a];
const [SLOT, MT_X, MT_Y, TOOL_TYPE, TRACKING_ID, MT_PRESSURE] = [0x2f, 0x35, 0x36, 0x37, 0x39, 0x3a];

function evdev({ attach, arrivals }, abilities, held, eventsFor) {
  const device = {
    ...arrivals,
    name: 'Glass',
    has: (type, code) => abilities[type]?.includes(code) ?? false,
    hasProperty: () => false,
    isDown: () => held.length > 0,
    axis: (code) => ({ value: 0, min: 0, max: code === SLOT ? 9 : 1000 }),
    slots: (code, count) =>
      Array.from({ length: count }, (_, slot) =>
        code !== TRACKING_ID ? 0 : held.some(({ id }) => id === slot) ? slot : -1,
      ),
  };
  const decoder = evdevLocator(device, attach);
  return (fingers) => {
    for (const event of [...fingers.flatMap(eventsFor), [0, 0, 0]]) decoder.event(...event, arrivals.arrivedAt());
  };
}

const serial =
  (name, baudRate, [xRange, yRange] = [1000, 1000]) =>
  ({ attach, arrivals, after }) => {
    const nothing = () => undefined;
    const wire = { send: nothing, sendBreak: nothing, status: nothing, after };
    const decoder = serialLocator(name, (kind) => attach(name, kind), arrivals, 10_000 / baudRate)(wire);
    return ([{ x, y, pressure, lifted, landed }]) =>
      decoder.data(
        TOUCH_SCREENS[name].report(x / xRange, y / yRange, lifted ? 'up' : landed ? 'down' : 'move', pressure),
      );
  };

/** Each opens its driver, and returns the function that reports the fingers that are down or have just lifted. */
const DRIVERS = {
  'evdev multi-touch': (context, held) =>
    evdev(context, { [ABS]: [SLOT, MT_X, MT_Y] }, held, ({ id, x, y, pressure, palm, lifted }) =>
      [
        [SLOT, id],
        [TRACKING_ID, lifted ? -1 : id],
        [MT_X, x],
        [MT_Y, y],
        [MT_PRESSURE, pressure],
        [TOOL_TYPE, palm ? 2 : 0],
      ].map((event) => [ABS, ...event]),
    ),
  'evdev single-touch': (context, held) =>
    evdev(context, { [KEY]: [BTN_TOUCH], [ABS]: [0, 1, PRESSURE] }, held, ({ x, y, pressure, lifted }) => [
      [KEY, BTN_TOUCH, lifted ? 0 : 1],
      [ABS, 0, x],
      [ABS, 1, y],
      [ABS, PRESSURE, pressure],
    ]),
  hid({ attach, arrivals, after }) {
    const panel = describedPanel('1209:0002', Buffer.from(PRESSURE_PANEL));
    const decoder = hidTouch(panel, attach('hid', 'touch'), arrivals, after);
    return (fingers) => pressureReports(fingers).forEach((report) => decoder.report(Uint8Array.from(report)));
  },
  elo: serial('elo', 9600),
  microtouch: serial('microtouch', 9600),
  // It is never set up here, so its beams are taken to be 79 by 59, where `TOUCH_SCREENS` has 101 by 51.
  carroll: serial('carroll', 4800, [(1000 * 100) / 78, (1000 * 50) / 58]),
  'elo at 1200 baud': serial('elo', 1200),
  'microtouch at 1200 baud': serial('microtouch', 1200),
};

export const EVERY_KIND = Object.keys(DRIVERS).filter((kind) => !kind.includes('1200'));
export const MULTI_TOUCH = ['evdev multi-touch', 'hid'];
export const WITH_PRESSURE = [...MULTI_TOUCH, 'evdev single-touch', 'elo'];

const complete = (finger) => ({ id: 0, pressure: 200, ...finger });

/**
 * A script is a list of steps, each a time in milliseconds and then the fingers that are on the glass for that time.
 * @param held The fingers that are down as the device is opened.
 */
export function touchScreen(kind, settings = {}, held = []) {
  const { attach, clock, touches, raw, notes, locators } = plainLocators(settings);
  const waiting = [];
  let [arrivedAt, stalledUntil] = [0, 0];
  const now = () => Math.max(clock.now(), stalledUntil);
  const arrivals = { now, arrivedAt: () => arrivedAt, unread: () => waiting.length > 0 };
  const report = DRIVERS[kind](
    { attach, arrivals, after: (ms, action) => clock.after(ms, action) },
    held.map(complete),
  );
  let down = [];

  function queue(time, given) {
    const fingers = given.map(complete);
    const lacks = (list, { id }) => !list.some((each) => each.id === id);
    const lifted = down
      .filter((each) => lacks(fingers, each))
      .map((each) => ({ ...each, lifted: true, landed: false }));
    down = fingers.map((each) => ({ ...each, landed: lacks(down, each) }));
    if (down.length + lifted.length > 0) waiting.push([time, [...down, ...lifted]]);
  }

  function deliver() {
    for (; waiting.length > 0; waiting.shift()) {
      arrivedAt = waiting[0][0];
      report(waiting[0][1]);
    }
  }

  const self = {
    /** Carroll's beams are too far apart for thousandths, so its places are given to the nearest 20. */
    get touches() {
      const coarse = ([action, ...place]) => [action, ...place.map((at) => Math.round(50 * at) / 50)];
      return kind === 'carroll' ? touches.map(coarse) : touches;
    },
    notes,
    locators,
    /** How many of them landed moving. */
    get sweeps() {
      return raw.filter(({ sweeping }) => sweeping).length;
    },
    actions: () => touches.map(([action]) => action).join(' '),
    play(...script) {
      for (const [ms, ...fingers] of script) {
        queue(clock.now(), fingers);
        deliver();
        clock.advance(ms);
      }
      return self;
    },
    /** The program is busy throughout. Afterwards its timers run first, and then it reads all the reports at once. */
    stalled(...script) {
      stalledUntil = clock.now();
      for (const [ms, ...fingers] of script) {
        queue(stalledUntil, fingers);
        stalledUntil += ms;
      }
      clock.advance(stalledUntil - clock.now());
      deliver();
      clock.advance(300);
      return self;
    },
  };
  return self.play(...steady(1000, ...held));
}

/** Steps that report the same fingers every 10 ms. */
export const steady = (ms, ...fingers) => Array.from({ length: ms / 10 }, () => [10, ...fingers]);
