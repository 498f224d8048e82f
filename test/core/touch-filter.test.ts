// What each kind of touch screen reports, through its driver and the filter. hardware-tests/ has a real kernel.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { locatorSettings } from '../../src/settings/sections/locator.ts';
import { rig } from '../support/rig.ts';
import { EVERY_KIND, MULTI_TOUCH, steady, touchScreen, WITH_PRESSURE } from '../support/touch-screens.ts';

/** Places that every device can report exactly. On an Intecolor, A is row 14, column 19, and WEAK row 22, column 73. */
const [A, B, WEAK, CORNER] = [
  { x: 240, y: 300 },
  { x: 600, y: 700 },
  { x: 920, y: 460 },
  { x: 0, y: 0 },
];
const LIFT = [600];
const at = (action, { x, y }) => [action, x / 1000, y / 1000];
const tap = (place) => [at('down', place), at('up', place)];
const finger = (id, place, more = {}) => ({ id, ...place, ...more });
const light = (place) => ({ ...place, pressure: 20 });
const slide = (from, to, steps) =>
  Array.from({ length: steps }, (_, i) => {
    const along = (axis) => Math.round(from[axis] + ((to[axis] - from[axis]) * (i + 1)) / steps);
    return [10, { ...to, x: along('x'), y: along('y') }];
  });

/** The same must come of a script whether it is read as it happens or all at once. */
function played(kind, script, settings = {}) {
  const [live, late] = ['play', 'stalled'].map((how) => touchScreen(kind, settings)[how](...script, LIFT));
  expect(late.touches).toEqual(live.touches);
  return live;
}

const GHOSTS = {
  'a touch of no length': [[0, A]],
  'one frame in a corner': [[17, CORNER]],
  'one frame of a panel that scans 30 times a second': [[34, CORNER]],
  'two frames with a bounce between': [[17, A], [17], [17, A]],
  'noise that is never steady': Array(10)
    .fill([A, WEAK, B, CORNER])
    .flat()
    .map((place) => [10, place]),
};

const TAPS = {
  'an 80 ms tap': steady(80, A),
  'an 80 ms tap with nothing between its down and its up': [[80, A]],
  'a bounce in the middle of an 80 ms tap': [[35, A], [10], [35, A]],
  'a bounce as the finger lifts': [...steady(100, A), [10], ...steady(100, A)],
  'a bounce with weak samples round it': [...steady(100, A), [10, WEAK], [10], [10, CORNER], ...steady(100, A)],
  'a weak last sample': [...steady(100, A), [10, WEAK]],
  'a weak last sample that stands for 40 ms': [...steady(100, A), [40, WEAK]],
  'a weak last sample only two columns away': [...steady(100, A), [10, { ...A, x: 260 }]],
  'samples that drift away as the finger lifts': [...steady(100, A), ...slide(A, WEAK, 4)],
  'a weak sample in the middle': [...steady(100, A), [10, WEAK], ...steady(100, A)],
  'a weak first sample only two columns away': [[10, { ...A, x: 260 }], ...steady(70, A)],
  'an 80 ms tap with weak samples at both ends': [[10, CORNER], [10, B], ...steady(40, A), [10, B], [10, WEAK]],
  'a press of six seconds': steady(6000, A),
};

describe.each(EVERY_KIND)('%s', (kind) => {
  test.each(Object.entries(GHOSTS))('%s gives nothing', (_, script) =>
    expect(played(kind, script).touches).toEqual([]),
  );

  test.each(Object.entries(TAPS))('%s is one tap', (_, script) =>
    expect(played(kind, script)).toMatchObject({ touches: tap(A), sweeps: 0 }),
  );

  test('a ghost gives nothing though the program stalls between its down and its up', () => {
    expect(touchScreen(kind).play([5, A]).stalled([10, A], LIFT).touches).toEqual([]);
  });

  test('quick taps all count, on different places and on one', () => {
    const script = [[80, A], [10], [80, B], [70], [80, B]];
    expect(played(kind, script).touches).toEqual([...tap(A), ...tap(B), ...tap(B)]);
  });

  test('a slide moves while the finger is down, and ends where it came to rest', () => {
    const screen = touchScreen(kind).play(...steady(80, A), ...slide(A, B, 20));
    expect(screen.actions()).toMatch(/^down( move){10,}$/);
    screen.play(...steady(60, B), [10, WEAK], LIFT);
    expect(screen.touches.slice(-2)).toEqual([at('move', B), at('up', B)]);
  });

  test('a finger that lifts while it is still sliding picks nothing', () => {
    expect(played(kind, [...steady(80, A), ...slide(A, B, 15)]).actions()).toMatch(/^down( move)+ cancel$/);
  });

  test.each([10, 20, 50])(
    'a finger that lands moving, and rests %d readings later, is a sweep from where it landed',
    (steps) => {
      const { touches, sweeps } = played(kind, [[10, A], ...slide(A, WEAK, steps), ...steady(150, WEAK)]);
      expect([touches[0], sweeps]).toEqual([at('down', A), 1]);
    },
  );

  test('a stuck contact is cancelled, with a note that goes when it does', () => {
    const screen = touchScreen(kind).play(...steady(9000, A));
    const state = () => [screen.actions(), screen.notes.all().map(({ title }) => title)];
    expect(state()).toEqual(['down', []]);
    screen.play(...steady(2000, A), [200], ...steady(1000, A));
    expect(state()).toEqual(['down cancel', [expect.stringContaining('stuck')]]);
    screen.play(LIFT, [80, A], LIFT);
    expect(state()).toEqual(['down cancel down up', []]);
  });

  test('what is down when the device is opened picks nothing', () => {
    expect(touchScreen(kind, {}, [A]).play(LIFT, [80, B], LIFT).touches).toEqual(tap(B));
  });

  test('calibration hears only what passes', () => {
    const [screen, heard] = [touchScreen(kind), []];
    screen.locators.capture(({ action, x }) => heard.push([action, 20 * Math.round(50 * x)]));
    screen.play([17, CORNER], LIFT, ...TAPS['a weak last sample'], LIFT);
    expect(heard).toEqual(['down', 'up'].map((action) => [action, A.x]));
  });

  test.each([
    ['exit', '\x1b[?7;1d'],
    ['movement', '\x1b[?7;2d'],
    ['entry', '\x1b[?7;3d'],
  ])("in the Intecolor's %s mode, only the finger is picked, once", (_, mode) => {
    const ghosts = Object.values(GHOSTS).flatMap((script) => [...script, LIFT]);
    const { touches } = played(kind, [...ghosts, ...TAPS['a bounce with weak samples round it'], [10, WEAK]]);
    const terminal = rig('intecolor').host(`\x1b[?1;2d\x1b[?8;4d${mode}`);
    for (const [action, x, y] of touches) terminal.touch(action, Math.floor(48 * y), Math.floor(80 * x));
    expect(terminal.sentBytes()).toEqual([3, 19, 14, 13]);
  });
});

describe.each(EVERY_KIND.filter((kind) => kind !== 'microtouch'))('%s, outside its range', (kind) => {
  const beyond = (x) => ({ x, y: 300 });

  test('a contact far out gives nothing', () => expect(played(kind, steady(200, beyond(1500))).touches).toEqual([]));

  test('one just outside is on the edge', () => {
    expect(played(kind, steady(80, beyond(1020))).touches).toEqual(tap(beyond(1000)));
  });

  test('a touch that goes far out and stays there is cancelled', () => {
    expect(played(kind, [...steady(80, A), ...steady(200, beyond(1500))]).actions()).toBe('down cancel');
  });
});

describe.each(['elo', 'evdev single-touch', 'evdev multi-touch', 'hid'])('%s, scaled', (kind) => {
  const MARKS = [
    [0.1, 0.12],
    [0.9, 0.12],
    [0.9, 0.88],
    [0.1, 0.88],
  ];

  /** The panel reads from `low` to `high`, in thousandths of the range that it is thought to have. */
  function calibrated(low, high) {
    const [screen, heard] = [touchScreen(kind), []];
    const at = (x, y) => ({ x: Math.round(low + x * (high - low)), y: Math.round(low + y * (high - low)) });
    const release = screen.locators.capture((touch) => touch.action === 'up' && heard.push(touch));
    for (const mark of MARKS) screen.play(...steady(80, at(...mark)), LIFT);
    release();
    screen.locators.preview(
      heard[0].device,
      MARKS.map(([x, y], i) => ({ raw: heard[i], target: { x, y } })),
    );
    return { screen, at };
  }
  const nearly = (x, y) => ['down', 'up'].map((action) => [action, expect.closeTo(x, 1.5), expect.closeTo(y, 1.5)]);

  test.each([
    [0, 1080],
    [0, 8000],
    [0, 160],
  ])('a panel that reads from %i to %i keeps its corners', (low, high) => {
    const { screen, at } = calibrated(low, high);
    for (const place of [0.01, 0.95, 0.99]) screen.play(...steady(80, at(place, place)), LIFT);
    expect(screen.touches).toEqual([0.01, 0.95, 0.99].flatMap((place) => nearly(place, place)));
  });

  test('a contact that is calibrated far off the glass gives nothing', () => {
    const { screen, at } = calibrated(0, 500);
    expect(screen.play(...steady(80, at(1.5, 0.5)), LIFT).touches).toEqual([]);
  });

  test('steadiness is judged on the glass', () => {
    const wavering = ({ screen, at }, by) =>
      screen.play(...Array.from({ length: 10 }, (_, i) => [10, at(0.5 + (i % 2) * by, 0.5)]), LIFT).actions();
    expect(wavering(calibrated(0, 8000), 0.01)).toMatch(/^down.* up$/);
    expect(wavering(calibrated(0, 160), 0.15)).toBe('');
  });
});

test("an Elo controller that is scaled from 0 to 4095 reaches the glass's very edge", () => {
  const screen = touchScreen('elo');
  const thousandths = (reading) => (1000 * (reading - 96)) / 3904;
  const corners = [
    [0, 0],
    [1, 0],
    [0, 1],
  ];
  const raw = (x, y) => ({ x: thousandths(4095 * x) / 1000, y: thousandths(4095 * y) / 1000 });
  screen.locators.preview(
    'elo',
    corners.map(([x, y]) => ({ raw: raw(x, y), target: { x, y } })),
  );
  screen.play(...steady(80, { x: thousandths(41), y: thousandths(4054) }), LIFT);
  expect(screen.touches).toEqual(tap({ x: 10, y: 990 }));
});

describe.each(WITH_PRESSURE)('%s, with pressure', (kind) => {
  test('light samples are distrusted for longer than others', () => {
    expect(played(kind, [...steady(100, A), ...steady(90, light(WEAK))]).touches).toEqual(tap(A));
  });

  test('a finger that slides off lightly is still followed', () => {
    const script = [...steady(100, A), ...slide(A, light(B), 20), ...steady(60, light(B))];
    expect(played(kind, script).touches.at(-1)).toEqual(at('up', B));
  });

  test('one wild pressure does not make the rest of a tap weak', () => {
    expect(played(kind, [[10, A], ...steady(70, light(A))]).touches).toEqual(tap(A));
  });
});

describe.each(MULTI_TOUCH)('%s, with several contacts', (kind) => {
  const hand = [A, B, WEAK, CORNER, { x: 500, y: 100 }].map((place, id) => finger(id, place));
  const [a, b] = hand;
  const palm = { ...a, palm: true };

  test.each([
    ['a palm', steady(200, palm), ''],
    ['a palm that is known only later', [...steady(100, a), ...steady(100, palm), ...steady(100, a)], 'down cancel'],
    ['five contacts at once', steady(200, ...hand), ''],
    ['five contacts, of which one stays', [[10, ...hand], ...steady(200, a)], ''],
    ['a hand that lands over 60 ms', [[30, a], [30, a, b], ...steady(200, ...hand)], ''],
    ['two contacts at once', steady(200, a, b), ''],
    ['a hand that lands beside a held finger', [...steady(200, a), ...steady(200, ...hand)], 'down cancel'],
  ])('%s', (_, script, actions) => expect(played(kind, script).actions()).toBe(actions));

  test.each([
    [
      'a second finger that outstays the first',
      [
        [100, a],
        [100, a, b],
        [100, b],
      ],
      tap(A),
    ],
    ['a ghost that comes with a tap', [[17, a, b], ...steady(60, a)], tap(A)],
    [
      'typing in which the fingers overlap',
      [
        [60, a],
        [20, a, b],
        [60, b],
      ],
      [...tap(A), ...tap(B)],
    ],
    [
      'a tap beside a resting palm',
      [
        [500, palm],
        [80, palm, b],
        [500, palm],
      ],
      tap(B),
    ],
    [
      'a tap beside a contact that is far outside',
      [
        [500, { x: 3000, y: 0 }],
        [80, { x: 3000, y: 0 }, b],
      ],
      tap(B),
    ],
    [
      'a tap beside a stuck contact',
      [
        [1000, a],
        [30_000, a],
        [80, a, b],
        [500, a],
      ],
      [at('down', A), at('cancel', A), ...tap(B)],
    ],
  ])('%s', (_, script, expected) => expect(played(kind, script).touches).toEqual(expected));

  test('a contact that was there from the start is in the way of nothing, and gets the note in time', () => {
    const screen = touchScreen(kind, {}, [a]).play([80, a, b], [30_000, a]);
    expect([screen.touches, screen.notes.all().length]).toEqual([tap(B), 1]);
  });
});

test.each([
  ['elo at 1200 baud', [[84, A]]],
  [
    'elo at 1200 baud',
    [
      [84, WEAK],
      [84, A],
      [84, A],
      [84, WEAK],
    ],
  ],
  [
    'microtouch at 1200 baud',
    [
      [42, A],
      [42, A],
    ],
  ],
  [
    'microtouch at 1200 baud',
    [
      [42, WEAK],
      [42, A],
      [42, A],
      [42, WEAK],
    ],
  ],
])('%s, whose reports are far apart: %j is one tap', (kind, script) => {
  expect(played(kind, script).touches).toEqual(tap(A));
});

test('one report of a slow MicroTouch is no tap', () => {
  expect(played('microtouch at 1200 baud', [[42, A]]).touches).toEqual([]);
});

test('with no shortest touch, a panel that reports only the lift can be used', () => {
  expect(played('carroll', [[0, A]], { 'locator.shortest_touch_ms': 0 }).touches).toEqual(tap(A));
});

describe('properties', () => {
  const SEEDED = { seed: 17, numRuns: 150 };
  const between = (min, max) => fc.integer({ min, max });
  const place = fc.record({ x: between(0, 50).map((x) => 20 * x), y: between(0, 50).map((y) => 20 * y) });
  const anySettings = fc.record(
    Object.fromEntries(
      Object.entries(locatorSettings).flatMap(([key, { type, min, max }]) =>
        type === 'integer' ? [[key, between(min, max)]] : [],
      ),
    ),
  );

  test('an 80 ms tap counts under any settings, at any scan rate from 30 a second', () => {
    const scan = fc.tuple(between(4, 33), fc.boolean());
    const property = fc.property(
      fc.constantFrom(...EVERY_KIND),
      anySettings,
      place,
      scan,
      (kind, settings, where, [ms, late]) => {
        const frames = (late ? Math.floor : Math.ceil)(80 / ms);
        expect(played(kind, Array(frames).fill([ms, where]), settings).touches).toEqual(tap(where));
      },
    );
    fc.assert(property, SEEDED);
  });

  test('among ghosts, bounces and weak samples, exactly the taps come through', () => {
    const weak = fc.array(
      place.map((where) => [8, where]),
      { maxLength: 2 },
    );
    const ghost = fc.tuple(between(0, 34), place).map((step) => ({ script: [step], gives: [] }));
    const meant = fc
      .tuple(place, weak, between(8, 30), between(0, 20), weak)
      .map(([where, first, tens, bounce, last]) => ({
        script: [...first, ...steady(10 * tens, where), ...(bounce ? [[bounce], [60, where]] : []), ...last],
        gives: tap(where),
      }));
    const touches = fc.array(fc.tuple(fc.oneof(ghost, meant), between(40, 300)), { maxLength: 6 });
    const property = fc.property(fc.constantFrom(...EVERY_KIND), touches, (kind, list) => {
      const script = list.flatMap(([{ script }, gap]) => [...script, [gap]]);
      expect(played(kind, script).touches).toEqual(list.flatMap(([{ gives }]) => gives));
    });
    fc.assert(property, SEEDED);
  });

  test('whatever the glass reports, presses are whole, one at a time, and on the panel', () => {
    const wild = fc.record({
      id: between(0, 3),
      x: fc.constantFrom(0, 20, 500, 1050, 4000),
      y: fc.constant(0),
      palm: between(0, 20).map((n) => n === 0),
      pressure: between(0, 255),
    });
    const step = fc.tuple(between(0, 120), fc.uniqueArray(wild, { selector: ({ id }) => id, maxLength: 2 }));
    const property = fc.property(
      fc.constantFrom(...MULTI_TOUCH),
      anySettings,
      fc.array(step, { maxLength: 40, size: 'max' }),
      (kind, settings, steps) => {
        const screen = touchScreen(kind, settings).play(...steps.map(([ms, fingers]) => [ms, ...fingers]), LIFT);
        expect(screen.actions()).toMatch(/^(down( move)* (up|cancel) ?)*$/);
        expect(screen.touches.filter(([, x]) => x < 0 || x > 1)).toEqual([]);
      },
    );
    fc.assert(property, SEEDED);
  });
});
