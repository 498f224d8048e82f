import { expect, test } from 'vitest';
import { LineRate } from '../../src/link/line-rate.ts';
import { HIGH_WATER } from '../../src/link/link.ts';

/** The size of each read in the second second of a line that never pauses. A timer fires up to 1 ms late. */
function reads(baud, rate = new LineRate()) {
  const sizes = [];
  for (let now = 0, gap = 1; now < 2000; now += gap) {
    const count = (gap * baud) / 10_000;
    if (now >= 1000) sizes.push(count);
    rate.add(count, now);
    gap = rate.restMs + 1;
  }
  return sizes;
}

test.each([9600, 115_200, 100_000_000])('at %i baud, bytes are read as they come', (baud) => {
  expect(reads(baud)).toHaveLength(1000);
});

test.each([230_400, 921_600])('at %i baud they gather, but never enough to stop the host', (baud) => {
  expect(reads(baud).length).toBeLessThan(125);
  expect(Math.max(...reads(baud))).toBeLessThan(HIGH_WATER);
});

test('after a silence, they are read as they come again', () => {
  const rate = new LineRate();
  reads(921_600, rate);
  rate.add(1, 3000);
  expect(rate.restMs).toBe(0);
});

test.each([
  [115_200, false],
  [230_400, true],
  [100_000_000, true],
])('two seconds at %i baud are a flood: %s', (baud, flood) => {
  const rate = new LineRate();
  reads(baud, rate);
  expect(rate.isFlood(2000)).toBe(flood);
});

test('a flood ends with its last byte, and a byte after a silence does not bring it back', () => {
  const rate = new LineRate();
  reads(100_000_000, rate);
  expect(rate.isFlood(2100)).toBe(false);
  rate.add(1, 2500);
  expect(rate.isFlood(2500)).toBe(false);
});
