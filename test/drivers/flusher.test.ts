// Damage on its way to a slow panel. hardware-tests/displays.test.ts has a real driver that blocks.

import { openSync, closeSync } from 'node:fs';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Flusher } from '../../drivers/display/flusher.ts';
import { DrmCard } from '../../drivers/linux/drm.ts';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

const dot = (x) => ({ x, y: 0, width: 1, height: 1 });

function slowPanel() {
  const [transfers, events] = [[], []];
  let transfer;
  const flusher = new Flusher((rects) => {
    transfers.push(rects);
    return new Promise((end, fail) => (transfer = { end, fail }));
  });
  const finish = (how) => () => (transfer[how](), vi.advanceTimersByTimeAsync(0));
  const note = (event) => () => events.push(event);
  return { flusher, transfers, events, note, end: finish('end'), fail: finish('fail') };
}

test('what is drawn during a transfer goes in the next, and is shown only when that ends', async () => {
  const { flusher, transfers, events, note, end } = slowPanel();
  for (const x of [1, 2, 3]) {
    flusher.add([dot(x)]);
    flusher.whenShown(note(x));
  }
  expect([transfers, events]).toEqual([[[dot(1)]], []]);
  await end();
  expect([transfers.slice(1), events]).toEqual([[[dot(2), dot(3)]], [1]]);
  await end();
  expect([transfers.length, events]).toEqual([2, [1, 2, 3]]);
});

test('damage behind a stuck transfer stays bounded, and none is lost', async () => {
  const { flusher, transfers, end } = slowPanel();
  for (let x = 0; x <= 10_000; x++) flusher.add([dot(x)]);
  vi.advanceTimersByTime(6000);
  expect(flusher.stuck).toBe(true);
  await end();
  expect(flusher.stuck).toBe(false);
  expect(transfers[1].length).toBeLessThanOrEqual(256);
  expect(transfers[1].reduce((sum, { width }) => sum + width, 0)).toBe(10_000);
});

test('a transfer that fails is made again after a pause, and counts as stuck if it goes on failing', async () => {
  const { flusher, transfers, events, note, fail, end } = slowPanel();
  flusher.add([dot(1)]);
  flusher.whenShown(note('shown'));
  await fail();
  flusher.add([dot(2)]);
  expect(transfers).toHaveLength(1);
  vi.advanceTimersByTime(6000);
  expect([transfers[1], events, flusher.stuck]).toEqual([[dot(1), dot(2)], [], true]);
  await end();
  expect([events, flusher.stuck]).toEqual([['shown'], false]);
});

test('a panel that is never idle is still polled, and is not closed under a transfer', async () => {
  const { flusher, transfers, events, note, end } = slowPanel();
  flusher.add([dot(1)]);
  flusher.add([dot(2)]);
  flusher.betweenTransfers(note('polled'));
  await end();
  flusher.add([dot(3)]);
  flusher.close(note('closed'));
  expect(events).toEqual(['polled']);
  await end();
  expect([events, transfers.length]).toEqual([['polled', 'closed'], 2]);
});

test("a flush fails with the kernel's own error, though another thread made the call", async () => {
  const fd = openSync('/dev/null', 'r');
  onTestFinished(() => closeSync(fd));
  await expect(new DrmCard(fd).flush({ id: 1 }, [dot(1)])).rejects.toMatchObject({ code: 'ENOTTY' });
});
