import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { systemDate } from '../../src/appliance/system-date.ts';
import { scratch } from '../support/processes.ts';

const SYSTEMD = { 'run/systemd/system/unit': '' };
const RTC = 'sys/class/rtc/rtc0/since_epoch';

test.each([
  ['without systemd', {}, true],
  ['on a board with no hardware clock', SYSTEMD, false],
  ['with a flat battery', { ...SYSTEMD, [RTC]: '946684900\n' }, false],
  ['with a hardware clock', { ...SYSTEMD, [RTC]: '1800000000\n' }, true],
  ['once a time server has answered', { ...SYSTEMD, 'run/systemd/timesync/synchronized': '' }, true],
])('the date %s', (_, files, known) => {
  const root = scratch();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  expect(systemDate(root) !== undefined).toBe(known);
});
