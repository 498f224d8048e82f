import { expect, test } from 'vitest';
import { rig } from '../../support/rig.ts';

const plot = (codes) => rig('intecolor').host(...codes.split(' ').map(Number));

function litPoints(t) {
  const points = [];
  for (let x = 0; x < 160; x++) {
    for (let y = 0; y < 192; y++) {
      if ((t.cell(47 - (y >> 2), x >> 1).plot >> (4 * (x % 2) + 3 - (y % 4))) & 1) points.push(`${x},${y}`);
    }
  }
  return points.join(' ');
}

// As the Compucolor II firmware draws them, allowing for its 128 x 128 points.
test.each([
  ['2 10 20 252 30 255', '10,20 10,30'],
  ['2 10 20 251 0xA2 255', '10,20 11,21 11,22'],
  ['2 10 20 251 0x80 0x88 255', '10,20 12,20 13,20'],
  ['2 250 10 20 14 21 12 255', '10,20 10,21 11,20 11,21 12,20 12,21 13,20 14,20'],
  ['2 246 10 20 12 243 0x88 255', '20,10 20,11 20,12 21,10 21,11 21,12 22,10 22,11 22,12'],
  ['2 10 20 242 14 21 255', '10,20 11,20 12,20 13,21 14,21'],
  ['2 10 20 242 15 22 255', '10,20 11,20 12,21 13,21 14,22 15,22'],
  ['30 2 10 20 10 20 11 20 255', '11,20'],
  ['2 250 10 20 11 247 0x02 255', '10,20 10,21 11,20 11,21'],
  ['2 10 20 242 12 20 240 0x22 255', '10,20 10,21 11,20 11,21 12,20 12,21'],
  ['2 10 20 242 10 21 240 0x88 0x88 255', '10,20 10,21 11,20 11,21 12,20 12,21'],
  ['2 10 20 242 12 20 240 0x02 242 10 22 255', '10,20 10,21 10,22 11,20 12,20'],
  ['2 10 20 242 12 20 240 0x20 242 10 23 255', '10,20 10,22 10,23 11,20 12,20'],
  ['2 10 20 242 12 20 240 0x20 0x11 255', '10,19 10,20 11,19 11,20 12,19 12,20'],
  ['2 10 20 242 11 20 251 0x02 240 0x88 255', '10,20 11,20 11,21 12,20 12,21'],
  ['2 10 20 251 0x80 252 22 255', '10,20 10,22'],
  ['2 250 12 253 10 20 241 20 255', '10,20 11,20 12,20'],
  ['2 10 20 242 12 20 249 22 13 255', '10,20 11,20 12,20 12,22 13,22'],
  ['2 10 20 242 10 21 245 12 22 255', '10,20 10,21 12,21 12,22'],
  ['2 250 14 20 11 255', '10,20 11,20'],
  ['2 250 14 20 10 255', '10,20'],
  ['2 250 11 20 171 255', '10,20 11,20'],
  ['2 246 30 10 21 255', '10,20 10,21'],
  ['2 246 23 10 21 255', '10,20 10,21 10,22'],
  ['2 246 21 10 20 255', '10,20 10,21 10,22 10,23'],
  ['2 242 2 191 255', '1,191 2,191'],
  ['2 10 20 255 2 242 10 22 255', '10,20 10,21 10,22'],
  ['2 10 255', ''],
  ['2 161 193 255', '1,1'],
])('%s', (codes, points) => expect(litPoints(plot(codes))).toBe(points));

test('254 stores patterns at the cursor until 255', () => {
  const t = plot('2 254 0xf3 0x0f 255 65');
  expect([t.cell(0, 0).plot, t.cell(0, 1).plot, t.cell(0, 2)]).toEqual([
    0xf3,
    0x0f,
    { char: 'A', fg: '#ffffff', bg: '#000000', attrs: [] },
  ]);
});

test('in double height a pattern gains bit 7, and fills only the lower row', () => {
  const t = plot('14 2 254 0x0f 255');
  expect([t.cell(0, 0).plot, t.cell(1, 0).plot]).toEqual([undefined, 0x8f]);
});

test('plotting clears text, recolours a plot cell, and clears a solid one of another colour', () => {
  expect(plot('65 2 0 191 255').cell(0, 0).plot).toBe(0x01);
  expect(plot('2 0 191 255 17 2 1 191 255').cell(0, 0)).toMatchObject({ plot: 0x11, fg: '#ff0000' });
  expect(plot('2 254 0xfe 255 2 0 191 255 17 2 1 191 255').cell(0, 0).plot).toBe(0x10);
});

test.each([[[242, 10, 170, 12, 170, 12, 171]], [[241, 170, 10, 170, 12, 171, 12]]])(
  "the manual's vectors, which start at their first pair, are a setting: %j",
  (codes) => {
    const t = rig('intecolor', { vector_form: 'start-point' }).host(2, ...codes, 255);
    expect(litPoints(t)).toBe('10,170 11,170 12,170 12,171');
  },
);

test('colour pad plot toggles blocks at the cursor until ESC ESC', () => {
  const t = rig('intecolor').host('\x1bB', 16, 23, 17, 17, 25, 20, '\x1b\x1b', 17, 25, 'A');
  expect([t.cell(0, 0), t.cell(0, 1), t.cell(0, 2)]).toMatchObject([
    { plot: 0x81, fg: '#ffffff' },
    { plot: 0x10 },
    { char: 'A', fg: '#ff0000' },
  ]);
});

test.each([
  ['cursor addressing', '3 0 0 17', '#ff0000'],
  ['blind addressing', '3 81 0 0 2 17', '#00ff00'],
  ['a CCI', '6 7 17', '#ff0000'],
  ['plot mode', '2 255 17', '#ff0000'],
  ['another escape command', '27 88 17', '#ff0000'],
])('%s ends colour pad plot', (_, codes, fg) => {
  expect(plot(`27 66 ${codes} 65`).cell(0, 0)).toMatchObject({ char: 'A', fg });
  expect(plot(`27 66 ${codes} 3 5 5`).text()).toBe('');
});

test('on the colour pad, a colour code with bit 7 set is a colour', () =>
  expect(plot('27 66 0x91 16').cell(0, 0)).toMatchObject({ plot: 0x01, fg: '#ff0000' }));

test.each([
  ['a vector', { submode: 241, half: 12 }, [20], '11,20 12,20'],
  ['a horizontal bar', { submode: 248, barBaseX: 7 }, [8], '7,20 8,20'],
  ['a vertical bar', { submode: 244, barBaseY: 5 }, [6], '10,5 10,6'],
  ['a point', { submode: 252 }, [30], '10,30'],
])('%s that version 1 saved half done is finished', (_, fields, rest, points) => {
  const t = plot('2');
  const { terminal } = t.headless.session;
  const saved = { ...terminal.save(), version: 1 };
  const unused = { barBaseX: 0, barBaseY: 0, startX: 0, startY: 0, awaitingStart: false, yFirst: false };
  saved.state.state.plot = { ...unused, x: 10, y: 20, half: 10, ...fields };
  terminal.restore(saved);
  expect(litPoints(t.host(...rest))).toBe(points);
});
