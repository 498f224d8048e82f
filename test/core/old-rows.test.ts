import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { demoTraffic } from '../../bench/workloads.ts';
import { emulations } from '../../src/emulations/registry.ts';
import { Renderer, STEADY } from '../../src/render/renderer.ts';
import { block, buffer, TO_BLOCK } from '../emulations/tandem6530/support.ts';
import { plant, TERMINALS } from '../support/plant.ts';
import { traffic } from '../support/traffic.ts';

function afterOutage(p, ms = 0) {
  p.lineDown();
  p.t.wait(ms);
  p.lineUp();
  return p;
}

describe.each(TERMINALS)('%s', (terminal) => {
  const painted = () => {
    const p = plant(terminal);
    p.write(2, 'Level 42.1');
    p.write(5, 'No alarms');
    return p;
  };

  describe.each([
    ['a restart', () => painted().powerCycle(), /^Restored screen, \d seconds? old/],
    ["an hour's outage", () => afterOutage(painted(), 3_600_000), /^Screen from before an outage, 1 hour old/],
  ])('after %s', (_, mishap, note) => {
    test('a row is marked until all of it is written again, even with the same figure', () => {
      const p = mishap();
      expect([p.oldRows(), p.notes()]).toEqual([[2, 5], [expect.stringMatching(note)]]);
      p.write(2, 'Level 4');
      expect(p.oldRows()).toEqual([2, 5]);
      p.write(2, 'Level 42.1');
      expect(p.oldRows()).toEqual([5]);
      p.write(5, 'Tank high');
      expect([p.oldRows(), p.notes()]).toEqual([[], []]);
    });

    test('no key or tap but Dismiss takes the marks off', async () => {
      const p = mishap();
      p.t.key('Enter').tap(10, 10);
      await p.tap('Notes', 'OK');
      expect(p.oldRows()).toEqual([2, 5]);
      await p.tap('Notes', 'Dismiss');
      expect([p.oldRows(), p.notes(), p.t.text()]).toEqual([[], [], expect.stringContaining('Level 42.1')]);
    });

    test('Start afresh clears the screen', async () => {
      const p = mishap();
      await p.tap('Notes', 'Start afresh');
      expect([p.t.text(), p.notes()]).toEqual(['', []]);
    });
  });

  test('a blank screen gets no note', () => expect(afterOutage(plant(terminal)).notes()).toEqual([]));
});

describe.each(emulations)('$name', (emulation) => {
  test("the demonstration's own painting clears every mark", async () => {
    const [p, bytes] = [plant(emulation.name), await demoTraffic(emulation, 2)];
    p.t.headless.play(bytes);
    expect(afterOutage(p).oldRows().length).toBeGreaterThan(10);
    p.t.headless.play(bytes);
    expect(p.oldRows()).toEqual([]);
  });

  test('the host never learns of the marks, and they change no cell', () => {
    const property = fc.property(traffic(emulation), traffic(emulation), (before, after) => {
      const [marked, plain] = [true, false].map((marks) => {
        const { t, core } = plant(emulation.name);
        t.headless.play(before);
        if (marks) core.trust.lineChanged(0);
        t.headless.play(after);
        return t.sent() + t.printed() + JSON.stringify(core.session.terminal.save());
      });
      expect(marked === plain).toBe(true);
    });
    fc.assert(property, { seed: 16, numRuns: 40 });
  });
});

test.each([
  ['a scroll', '\x1b[24H\n', [1]],
  ['an inserted line', '\x1b[H\x1b[L', [3]],
  ['a scroll between side margins', '\x1b[?69h\x1b[1;40s\x1b[24H\n', [1]],
  ['a copied rectangle', '\x1b[3;1;3;9;1;7;1;1$v', [2, 6]],
  ['inserted characters', '\x1b[3H\x1b[20@Level 61.7', [2]],
  ['a change of rendition', '\x1b[3;1;3;80;1$r', [2]],
  ['erasing', '\x1b[3H\x1b[K', []],
])('on a VT420 the marks follow %s', (_, command, rows) => {
  const p = plant('vt420');
  p.write(2, 'Level 42.1');
  afterOutage(p).t.host(command);
  expect(p.oldRows()).toEqual(rows);
});

test.each([
  ['intecolor', 'one\x1b[2p\r\ntwo\x1b[1p', '\x1b[12;2p'],
  ['vt420', 'one\x1b[2 P\r\ntwo\x1b[1 P', '\x1b[2 P'],
  ['tandem6530', TO_BLOCK + block(`one\x1b:"${buffer(2, 1)}two`), block('\x1b;"')],
])('on the %s another page is marked in its turn, even after the first is dismissed', async (terminal, pages, flip) => {
  const before = plant(terminal);
  before.t.host(pages);
  const p = before.powerCycle();
  expect(p.oldRows()).toEqual([0]);
  await p.tap('Notes', 'Dismiss');
  p.t.host(flip);
  expect([p.oldRows(), p.t.text().trim()]).toEqual([[1], 'two']);
});

test.each([
  ['vt420', '\x1b[2$~\x1b[1$}\rPosted\x1b[$}'],
  ['tandem6530', '\x1boPosted\r'],
  ['pt200', '\x1b$VPosted\x1b$U'],
])("the host's message on the %s's status line is marked too", (terminal, message) => {
  const before = plant(terminal);
  before.t.host(message);
  const p = before.powerCycle();
  expect(p.oldRows()).toEqual([24]);
  p.t.host(message);
  expect(p.oldRows()).toEqual([]);
});

test.each([
  ['a line', '/0,0,100,7,'],
  ['a superpixel bar', 'B0,0,25,2,'],
])("%s on the Intecolor's graphics page marks its row until it is drawn again", (_, shape) => {
  const drawing = `\x1bT${shape}\x1b\x1b`;
  const before = plant('intecolor');
  before.t.host(drawing);
  const p = before.powerCycle();
  expect(p.oldRows()).toEqual([47]);
  p.t.host(drawing);
  expect(p.oldRows()).toEqual([]);
});

test('the age is that of the oldest thing on show, through any number of outages', () => {
  const p = plant('vt420');
  p.write(0, 'first');
  afterOutage(p, 2 * 86_400_000);
  for (let i = 0; i < 300; i++) {
    p.write(1, 'again');
    afterOutage(p, 1000);
  }
  expect(p.notes()).toEqual([expect.stringContaining('2 days old')]);
  p.write(0, 'fresh');
  expect(p.notes()).toEqual([expect.stringContaining('1 second old')]);
});

test.each(['original', 'stretch'])(
  'at 800x480 and the %s aspect, a mark lies beside its row and off the picture',
  (aspect) => {
    const p = plant('vt420', { 'screen.size': '800x480', 'screen.aspect': aspect });
    p.write(2, 'Level 42.1');
    const { ui } = afterOutage(p).core;
    const renderer = new Renderer(ui.panel);
    const layout = ui.layout();
    renderer.render(ui.screen(), STEADY, layout);
    const { x, y, width, height } = layout.picture;
    const pixel = (across, row) => renderer.surface.pixels[Math.floor(y + ((row + 0.5) * height) / 25) * 800 + across];
    expect([1, 2, 3].map((row) => pixel(x - 10, row))).toEqual([0, 0xffb340, 0]);
    expect(Array.from({ length: width }, (_, i) => pixel(x + i, 2))).not.toContain(0xffb340);
  },
);

test("each note on trust can be read in full at 800x480, and none hides the Intecolor's top row", () => {
  const p = plant('intecolor', { 'screen.size': '800x480', 'watch.silence': 5 });
  p.write(0, 'ALARM').host('\x01_').wait(10_000);
  const { sheets, picture } = p.core.ui.layout();
  const { area, figures } = sheets.find(({ place }) => place === 'notes');
  expect(p.notes()).toHaveLength(3);
  expect(figures.flatMap(({ text }) => text ?? [])).toEqual(p.notes());
  expect(picture.y).toBeGreaterThanOrEqual(area.y + area.height);
});
