// Plugs in and works software devices on a test's orders, which come as lines of JSON through the pipe /tmp/devices.
// What is written to a device goes into /tmp/<its name>.out, a line each time.

import { appendFileSync, createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { plugHid } from './uhid.mjs';
import { plugInput } from './uinput.mjs';

const devices = new Map();
for await (const line of createInterface({ input: createReadStream('/tmp/devices', { flags: 'r+' }) })) {
  const { name, plug, reports = [], times = 1, unplug } = JSON.parse(line);
  const record = (values) => appendFileSync(`/tmp/${name}.out`, `${values.join(' ')}\n`);
  if (plug)
    devices.set(name, (plug.descriptor ? plugHid : plugInput)({ name, ...plug, onOutput: record, onEvent: record }));
  for (const report of Array(times).fill(reports).flat()) {
    if (typeof report !== 'number') devices.get(name).input(report);
    // A number is a pause. Otherwise, reports come as fast as a USB device can send them.
    await pause(typeof report === 'number' ? report : 1);
  }
  if (unplug) devices.get(name).unplug();
  appendFileSync('/tmp/devices.done', '.');
}
