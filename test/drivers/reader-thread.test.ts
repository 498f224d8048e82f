// The thread that times a device's reports, on a named pipe.

import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ReaderThread } from '../../drivers/linux/reader-thread.ts';
import { root } from '../../scripts/toolchain.js';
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

test("Node's diagnostic report, which the USB library asks for as it loads, does not wait for an idle device", () => {
  const path = join(scratch(), 'device');
  execFileSync('mkfifo', [path]);
  const program = `
    import { openSync } from 'node:fs';
    const { ReaderThread } = await import(process.argv[1]);
    await new ReaderThread(openSync(process.argv[2], ${constants.O_RDWR | constants.O_NONBLOCK}), 64, {}).started;
    await new Promise((resolve) => setTimeout(resolve, 100));
    console.log(process.report.getReport().workers.length);
    process.exit();`;
  const built = join(root, 'dist/drivers/linux/reader-thread.js');
  const args = ['--input-type=module', '-e', program, built, path];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 60_000, killSignal: 'SIGKILL' }).stdout).toBe(
    '1\n',
  );
});
