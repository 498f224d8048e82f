// The older DEC terminals, by the names on their badges.

import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { resumeFrom } from '../../../src/state/resume.ts';
import { decodeSnapshot, encodeSnapshot, snapshotContents } from '../../../src/state/snapshot.ts';
import { afterglow } from '../../support/processes.ts';
import { rig, settingsFor } from '../../support/rig.ts';
import { answer, csi, dcs } from './support.ts';

const terminfo = (term, name) => execFileSync('tput', ['-T', term, name], { encoding: 'latin1' });

test.each([
  ['vt52', '\x1bZ', '\x1b/K'],
  ['vt52', `\x1b<${csi('c')}\x1bZ`, '\x1b/K'],
  ['vt100', `${csi('c >c')}\x1bZ`, csi('?1;2c ?1;2c')],
  ['vt100', csi('62"p 4$p 6n'), csi('1;1R')],
  ['vt100', `${csi('?2l')}\x1bZ\x1b<${csi('5n')}`, `\x1b/Z${csi('0n')}`],
  ['vt102', csi('c'), csi('?6c')],
  ['vt220', `${csi('c >c =c')}\x1bZ`, csi('?62;1;2;6;7;8;9c >1;10;0c ?62;1;2;6;7;8;9c')],
  ['vt320', csi('c >c'), csi('?63;1;2;6;7;8;9c >24;10;0c')],
  ['vt320', dcs('$q"p'), dcs('1$r63;1"p')],
  ['vt220', csi('?1r 5n'), csi('0n')],
  ['vt220', '\x14!@AB\x1c', ''],
])('a %s answers %j', (model, request, reply) => expect(answer(rig(model), request)).toBe(reply));

test.each([
  ['vt52', 'ArrowUp F1 F6 Delete Backspace', '\x1bA\x1bP\x7f\b'],
  ['vt100', 'ArrowUp F4 F6 PageUp Delete Backspace Alt+F3', '\x1b[A\x1bOS\x7f\b\n'],
  ['vt220', 'F1 F6 Delete Backspace', '\x1bOP\x1b[17~\x1b[3~\x7f'],
])('the keys of a %s', (model, keys, sent) =>
  expect(
    rig(model)
      .key(...keys.split(' '))
      .sent(),
  ).toBe(sent),
);

test.each(['vt100', 'vt102', 'vt220', 'vt320', 'vt420'])('F1 to F4 of a %s are as its terminfo entry says', (model) => {
  for (const host of ['exec:sh', 'ssh:box']) {
    const t = rig(model, { host });
    const { term } = t.headless.core.settings.emulation.pty;
    expect([term, t.key('F1', 'F2', 'F3', 'F4').sent()]).toEqual([
      model,
      [1, 2, 3, 4].map((n) => terminfo(term, `kf${n}`)).join(''),
    ]);
  }
});

test('an older model has no PC TERM mode', () =>
  expect(rig('vt220', { 'vt420.mode': 'pc-term' }).type('a').sent()).toBe('a'));

test.each(['vt52', 'vt100', 'vt220'])('the demonstration is readable on a %s', async (model) => {
  const t = rig(model);
  (await t.headless.core.settings.emulation.createDemoHost((data) => t.host(data))).start();
  expect(t.text()).toMatch(/BOTTLING LINE 2[^]*┌─{74}┐[^]*│ {2}1 {3}Infeed +Running/);
});

test('a model takes the settings of the VT420, but for those that it has no choice in', () => {
  const { own } = settingsFor('vt100', { 'vt420.columns': '132', 'vt420.mode': 'vt400-8bit' });
  expect([own.columns, own.mode]).toEqual(['132', 'vt100']);
});

test('a screen is resumed only on the model that it was left on', () => {
  const snapshot = decodeSnapshot(encodeSnapshot(snapshotContents(rig('vt220').host('a').headless.core), 0));
  expect(['vt220', 'vt52', 'vt420'].map((model) => resumeFrom(rig(model).headless.core, snapshot))).toEqual([
    true,
    false,
    false,
  ]);
});

test('the command line lists the models', () =>
  expect(afterglow(['replay', '--terminal', 'vt99', '/dev/null']).stderr).toMatch(
    /vt420, vt320, vt220, vt102, vt100, vt52/,
  ));
