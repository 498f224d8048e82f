// A USB printer that takes 300 ms to give each string. It is made with gadgetfs, mounted on /tmp/ends, which leaves
// strings to its program. What it is sent goes to /tmp/paper.

import { appendFileSync, openSync, read, readdirSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';

const SETUP = 3;
const [GET_PORT_STATUS, GET_DESCRIPTOR, SET_CONFIGURATION] = [1, 6, 9];
const [STRING, READY] = [3, 0x18];

const DEVICE = [18, 1, 0, 2, 0, 0, 0, 64, 0x25, 0x05, 0xa9, 0xa4, 0, 1, 1, 1, 1, 1];
const INTERFACE = [9, 4, 0, 0, 1, 7, 1, 1, 1];
const bulkOut = (size) => [7, 5, 2, 2, size & 0xff, size >> 8, 0];
const configuration = (size) => [9, 2, 25, 0, 1, 1, 1, 0xc0, 1, ...INTERFACE, ...bulkOut(size)];

/** This is what accepts a request, and Node would not make the call. */
const emptyRead = createRequire('/app/')('koffi').load(null).func('long read(int fd, void *buffer, size_t size)');

const open = (pattern) => openSync(`/tmp/ends/${readdirSync('/tmp/ends').find((name) => pattern.test(name))}`, 'r+');

async function next(fd, size) {
  const { buffer, bytesRead } = await promisify(read)(fd, Buffer.alloc(size), 0, size, null);
  return buffer.subarray(0, bytesRead);
}

async function print() {
  const fd = open(/^ep2out/);
  writeSync(fd, Buffer.from([1, 0, 0, 0, ...bulkOut(64), ...bulkOut(512)]));
  for (;;) appendFileSync('/tmp/paper', await next(fd, 512));
}

const control = open(/udc/);
let printing;

async function answer([type, request, index, kind, , , low, high]) {
  const reply = (bytes) => writeSync(control, Buffer.from(bytes.slice(0, low + 256 * high)));
  if (type === 0x80 && request === GET_DESCRIPTOR && kind === STRING) {
    await pause(300);
    const text = index === 0 ? [0x09, 0x04] : Buffer.from('Slow', 'utf16le');
    reply([2 + text.length, STRING, ...text]);
  } else if (type & 0x80) reply(request === GET_PORT_STATUS ? [READY] : [0, 2]);
  else {
    if (request === SET_CONFIGURATION) printing ??= print();
    emptyRead(control, null, 0);
  }
}

writeSync(control, Buffer.from([0, 0, 0, 0, ...configuration(64), ...configuration(512), ...DEVICE]));
for (;;) {
  const event = await next(control, 12).catch(() => undefined);
  // The answer fails if the host has given up waiting for it.
  if (event?.[8] === SETUP) await answer(event).catch(() => undefined);
}
