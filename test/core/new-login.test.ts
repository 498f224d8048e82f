// Which hosts start a new login when their line comes back, and which find the terminal as they left it.

import { expect, test } from 'vitest';
import { TO_BLOCK } from '../emulations/tandem6530/support.ts';
import { plant } from '../support/plant.ts';

function afterOutage(host, settings = {}) {
  const p = plant('tandem6530', { host, ...settings });
  p.t.host(TO_BLOCK, 'Form\x1bb');
  p.lineDown();
  expect([p.t.text(), p.oldRows()]).toEqual(['Form', [0]]);
  p.t.sent();
  p.lineUp();
  return p;
}

test.each([
  ['serial:/dev/plant', 'BLOCK', 'Form', [0]],
  ['rfc2217:box:2217', 'BLOCK', 'Form', [0]],
  ['tcp:box:4001', 'BLOCK', 'Form', [0]],
  ['telnet:plant', 'CONV', '', []],
  ['ssh:plant', 'CONV', '', []],
  ['exec:login', 'CONV', '', []],
])('after an outage of %s a 6530 is in %s mode', (host, mode, text, old) => {
  const { t, oldRows } = afterOutage(host);
  expect([t.screen().status.trim(), t.text(), oldRows(), t.sent()]).toEqual([mode, text, old, '']);
});

test.each([
  ['telnet:plant', 'TACL\r'],
  ['ssh:plant', 'TACL\r'],
  ['exec:login', ''],
  ['tcp:box:4001', ''],
])('when %s comes back, it gets %j of the transmit line', (host, sent) => {
  expect(afterOutage(host, { transmit_line: 'TACL' }).t.sent()).toBe(sent);
});
