// The thread that times a device's reports, on a named pipe.

import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ReaderThread } from '../../drivers/linux/reader-thread.ts';
import { scratch } from '../support/processes.ts';

async function pipe() {
  const path = join(scratch(), 'device');
  execFileSync('mkfifo', [path]);
  const [near, far] = [constants.O_RDONLY, constants.O_WRONLY].map((way) => openSync(path, way | constants.O_NONBLOCK));
  const heard = [];
  const thread = new ReaderThread(near, 64, {
    data: (bytes) => heard.push({ text: bytes.toString(), time: thread.arrivedAt() }),
    end: () => heard.push({ text: 'end' }),
  });
  closeSync(near);
  onTestFinished(thread.close);
  await thread.started;
  return { thread, heard, far, texts: () => heard.map(({ text }) => text) };
}

test('bytes that arrive while the program is busy are known to be unread, and keep their own times', async () => {
  const { thread, heard, far, texts } = await pipe();
  expect(thread.unread()).toBe(false);
  const before = thread.now();
  writeSync(far, 'down');
  // This holds up the event loop until the thread has taken the bytes.
  while (Atomics.load(thread.reads, 0) === 0) expect(thread.unread()).toBe(true);
  const after = thread.now();
  expect([thread.unread(), heard]).toEqual([true, []]);
  await expect.poll(texts).toEqual(['down']);
  expect([heard[0].time >= before, heard[0].time <= after, thread.unread()]).toEqual([true, true, false]);
  closeSync(far);
});

test('the end of the device is reported', async () => {
  const { far, texts } = await pipe();
  closeSync(far);
  await expect.poll(texts).toEqual(['end']);
});

test('closing lets the device go, and is no end', async () => {
  const { thread, far, texts } = await pipe();
  thread.close();
  const writes = () => {
    try {
      return writeSync(far, 'x');
    } catch (error) {
      return error.code;
    }
  };
  await expect.poll(writes).toBe('EPIPE');
  expect(texts()).toEqual([]);
  closeSync(far);
});
