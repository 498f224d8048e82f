// The `type` request, with characters that a keyboard makes with Ctrl.

import { expect, test } from 'vitest';
import { Controller } from '../../src/control/controller.ts';
import { latin1, rig } from '../support/rig.ts';

/** Every control but those that have a key of their own. */
const CONTROLS = latin1([...Array(32).keys(), 0x7f]).replace(/[\b\t\n\r\x1b]/g, '');

async function typed(terminal, text) {
  const t = rig(terminal, {}, 'none');
  expect(await new Controller(t.headless.core, t.headless).answer(JSON.stringify({ type: text }))).toEqual({});
  return t;
}

test.each(['intecolor', 'vt420', 'tandem6530', 'pt200'])('%s sends each control as itself', async (terminal) => {
  expect((await typed(terminal, CONTROLS)).sent()).toBe(CONTROLS);
});

test('the PWT 120 has no control characters on its keyboard, and passes them over', async () => {
  const t = await typed('pwt120', `a${CONTROLS}b`);
  expect([t.text().toLowerCase(), t.sent()]).toEqual(['ab', '']);
});
