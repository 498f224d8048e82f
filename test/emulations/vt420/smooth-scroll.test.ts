// Smooth scrolling, which takes time and makes the host wait.

import { expect, test } from 'vitest';
import { csi, vt } from './support.ts';

const atBottom = (settings = {}) => vt(settings).host(csi('?4h 24H'));
const count = (t) => t.text().replace(/\s/g, '').length;

test.each([
  ['slow', 9],
  ['fast', 16],
])('%s is about %i lines a second', (speed, lines) => {
  expect(count(atBottom({ smooth_speed: speed }).host('x\n'.repeat(20)).wait(1000))).toBe(lines);
});

test('what follows a scroll waits for it, and nothing is lost', () => {
  const t = atBottom().host('\n', csi('5n'));
  expect([t.sent(), t.wait(200).sent(), t.ui.screen().slide]).toEqual(['', csi('0n'), undefined]);
});

test('with side margins it jumps', () =>
  expect(count(atBottom().host(csi('?69h 1;40s 24H'), 'x\n'.repeat(20)))).toBe(20));
