import { describe, expect, test } from 'vitest';
import { plant, TERMINALS } from '../support/plant.ts';

const MINUTE = 60_000;
const silence = (p) => p.notes().find((note) => note.startsWith('Nothing heard'));

function talk(p, gapMs, forMs, between = () => undefined) {
  for (let ms = 0; ms <= forMs; ms += gapMs) {
    p.t.wait(gapMs);
    p.write(0, 'Level 42.1');
    between(ms);
  }
  return p;
}

describe('auto', () => {
  test.each(TERMINALS)(
    "a regular host's silence is noted on the %s, with its length, until it is heard",
    (terminal) => {
      const p = talk(plant(terminal), 1000, 10 * MINUTE + 2000);
      p.t.wait(29_000);
      expect(p.notes()).toEqual([]);
      p.t.wait(1000);
      expect(silence(p)).toBe('Nothing heard from the host for 30 seconds');
      p.t.wait(120 * MINUTE);
      expect(silence(p)).toBe('Nothing heard from the host for 2 hours');
      p.write(0, 'Level 61.7');
      expect(p.notes()).toEqual([]);
    },
  );

  test('a stray byte ends the silence, but what the host sent before it stays marked, with its age', () => {
    const p = talk(plant('vt420'), 1000, 11 * MINUTE);
    p.t.wait(60 * MINUTE).host('\0');
    expect([p.oldRows(), p.notes()]).toEqual([[0], [expect.stringContaining('1 hour old')]]);
    p.t.wait(30_000);
    expect(silence(p)).toBeDefined();
  });

  test('it waits for ten times the longest gap', () => {
    const p = talk(plant('vt420'), 1000, 5 * MINUTE);
    p.t.wait(19_000);
    talk(p, 1000, 6 * MINUTE).t.wait(199_000);
    expect(silence(p)).toBeUndefined();
    p.t.wait(1000);
    expect(silence(p)).toBe('Nothing heard from the host for 3 minutes');
  });

  test.each([
    ['has talked for only nine minutes', (p) => talk(p, 1000, 9 * MINUTE)],
    ['has talked twice, far apart', (p) => talk(talk(p, 100, 5000), 20 * MINUTE, 0)],
    ['echoes a busy operator', (p) => talk(p, 300, 30 * MINUTE, () => p.t.type('1'))],
    ['takes a minute over each answer', (p) => talk(p, MINUTE, 60 * MINUTE, () => p.t.wait(1).key('Enter'))],
    ['answers in two parts', (p) => talk(p, 20_000, 60 * MINUTE, () => p.t.wait(5000).key('Enter').wait(5).host('\r'))],
  ])('a host that %s gets no note', (_, history) => {
    const p = history(plant('vt420'));
    p.t.wait(1440 * MINUTE);
    expect(p.notes()).toEqual([]);
  });

  test('a host that answers touches gets no note', () => {
    const p = plant('intecolor', { locator: 'enabled' });
    talk(p, 2000, 30 * MINUTE, () => p.t.tap(9, 9)).t.wait(1440 * MINUTE);
    expect(p.notes()).toEqual([]);
  });

  test.each([
    ['vt420', 25_000],
    ['pwt120', 1000],
  ])('an arrow key on the %s every %i ms does not keep it from learning', (terminal, everyMs) => {
    const p = plant(terminal);
    talk(p, 1000, 11 * MINUTE, (ms) => ms % everyMs === 0 && p.t.key('ArrowLeft')).t.wait(30_000);
    expect(silence(p)).toBeDefined();
  });

  test('a plug that falls out again soon after Enter was tried is noted again', () => {
    const p = talk(plant('vt420'), 1000, 11 * MINUTE);
    p.t.wait(MINUTE).key('Enter');
    talk(p, 1000, MINUTE).t.wait(30_000);
    expect(silence(p)).toBeDefined();
  });

  test('a long gap is forgotten within two days', () => {
    const p = talk(plant('vt420'), MINUTE, 11 * MINUTE);
    p.t.wait(8 * MINUTE);
    talk(p, MINUTE, 2 * 1440 * MINUTE).t.wait(10 * MINUTE);
    expect(silence(p)).toBeDefined();
  });

  test('an operator who types now and then does not keep it from learning', () => {
    const p = plant('pwt120');
    talk(p, 500, 11 * MINUTE, (ms) => ms % (2 * MINUTE) === MINUTE && p.t.type('1')).t.wait(30_000);
    expect(silence(p)).toBeDefined();
  });

  test('a host that goes back to only answering is soon left in peace', () => {
    const p = talk(plant('vt420'), 1000, 11 * MINUTE);
    p.t
      .wait(MINUTE)
      .key('Enter')
      .wait(50)
      .host('\x1b[2J$ ')
      .wait(60 * MINUTE);
    expect(p.notes()).toEqual([]);
  });

  test('a host that the operator is holding back is not silent', () => {
    const p = talk(plant('vt420'), 1000, 11 * MINUTE);
    p.t
      .key('ScrollLock')
      .host('waiting')
      .wait(60 * MINUTE)
      .key('ScrollLock')
      .wait(1000);
    expect(p.notes()).toEqual([]);
  });
});

test('off never warns', () => {
  const p = talk(plant('vt420', { 'watch.silence': 'off' }), 1000, 11 * MINUTE);
  p.t.wait(60 * MINUTE);
  expect(p.notes()).toEqual([]);
});

test('a number of seconds needs no learning, and each silence can be dismissed', async () => {
  const p = plant('vt420', { 'watch.silence': 5 });
  p.t.wait(5000);
  expect(p.notes()).toEqual(['Nothing heard from the host since the start']);
  p.write(0, 'A').wait(7000);
  expect(silence(p)).toBe('Nothing heard from the host for 7 seconds');
  await p.tap('Notes');
  expect(await p.labels()).toEqual(['OK', 'Start afresh', 'Dismiss']);
  await p.tap('Dismiss');
  p.t.wait(MINUTE);
  expect(p.notes()).toEqual([]);
  p.write(0, 'B').wait(5000);
  expect(silence(p)).toBeDefined();
});

test.each(['0', 'soon', -3, 1.5])('%j is refused', (value) =>
  expect(() => plant('vt420', { 'watch.silence': value })).toThrow(/watch.silence cannot be.*auto, off, or 1 to/),
);

test('each of two hosts has its own note', () => {
  const p = plant('vt420', { 'watch.silence': 5, second_host: 'tcp:box:4001' });
  expect(p.t.secondHost('\0').wait(3000).host('\0').wait(3000).screen().notes).toEqual([
    'Nothing heard from the second host for 6 seconds',
  ]);
  expect(p.t.wait(3000).screen().notes).toHaveLength(2);
});
