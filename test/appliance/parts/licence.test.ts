import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { hmacWith, replaying } from '../../../hardware-tests/guest-tools/soft-token.mjs';
import { watchLicence } from '../../../src/appliance/parts/licence.ts';
import { Notes } from '../../../src/core/notes.ts';
import { examineDongles } from '../../../src/doctor/dongles.ts';
import { publicKeyOf, signLicence } from '../../../src/licence/licence.ts';
import { seal } from '../../../src/licence/secret.ts';
import { KEY, SECRET, STICK, TERMS, token } from '../../support/integrator.ts';
import { scratch } from '../../support/processes.ts';
import { settingsFor } from '../../support/rig.ts';

const TOKEN_TERMS = { ...TERMS, dongle: { kind: 'token', slot: 2, ...seal(Buffer.from(SECRET, 'hex')) } };

/** An appliance whose checks happen when the test says. */
async function site(terms, plugged, given = {}) {
  const stateDir = scratch();
  const install = (terms) => writeFileSync(join(stateDir, 'licence.json'), signLicence(terms, KEY));
  if (terms) install(terms);
  const settings = settingsFor('vt420', { 'licence.required': true, 'licence.public_key': publicKeyOf(KEY), ...given });
  const dongles = {
    usbDevices: async () => plugged.filter((each) => each.vendor),
    tokens: async () => plugged.filter((each) => each.respond),
  };
  let [time, next] = [0, undefined];
  const clock = { now: () => time, after: (_, action) => ((next = action), () => undefined) };
  const notes = new Notes();
  const part = await watchLicence({ settings, stateDir, clock, notes }, dongles);
  const says = () =>
    notes
      .all()
      .map(({ locks, title }) => `${locks ? 'lock' : 'note'}: ${title}`)
      .join();
  const atOnce = says();
  const checked = () => vi.waitUntil(() => next, { interval: 5, timeout: 30_000 });
  async function after(seconds) {
    const check = await checked();
    [time, next] = [time + 1000 * seconds, undefined];
    check();
    await checked();
    return says();
  }
  return { part, atOnce, says, after, install, examine: () => examineDongles(settings, stateDir) };
}

function setDate(date) {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(date) });
  onTestFinished(() => void vi.useRealTimers());
}

test('no licence is needed by default', async () => {
  expect(settingsFor('vt420').general['licence.required']).toBe(false);
  const s = await site(undefined, [], { 'licence.required': false });
  expect([s.says(), await s.examine()]).toEqual(['', []]);
});

test('a key missing at the start locks at once; one pulled later has a grace period each time', async () => {
  const plugged = [{ ...STICK, serial: 'another' }];
  const s = await site(TERMS, plugged);
  expect(s.atOnce).toMatch(/^lock/);
  expect(await s.after(2)).toBe('lock: The licence key is missing');
  plugged.push(STICK);
  expect(await s.after(2)).toBe('');
  plugged.pop();
  expect(await s.after(2)).toBe('note: The licence key is missing: input locks within 5 minutes');
  expect(await s.after(299)).toBe('note: The licence key is missing: input locks within 1 minute');
  expect(await s.after(1)).toBe('lock: The licence key is missing');
  plugged.push(STICK);
  expect(await s.after(2)).toBe('');
  plugged.pop();
  expect(await s.after(2)).toMatch(/5 minutes/);
  await s.part.close();
  expect(s.says()).toBe('');
});

test('a new licence is taken without a restart, and doctor sees the same faults', async () => {
  const s = await site(undefined, [STICK]);
  expect(await s.after(2)).toBe('lock: There is no licence');
  s.install({ ...TERMS, terminals: ['intecolor'] });
  expect(await s.after(2)).toBe('lock: The licence is for another terminal');
  expect(await s.examine()).toMatchObject([{ problem: 'The licence is for another terminal' }]);
  s.install(TERMS);
  expect(await s.after(2)).toBe('');
});

test.each([
  ['1970-01-01T00:00:10Z', ''],
  ['2030-06-16T23:00:00Z', ''],
  ['2030-06-17T01:00:00Z', 'note: The licence has 14 days left'],
  ['2030-06-30T23:59:00Z', 'note: The licence has 1 day left'],
  ['2030-07-01T00:00:00Z', 'lock: The licence has expired'],
])('a licence to the end of June 2030, at %s', async (date, said) => {
  setDate(date);
  expect(await (await site({ ...TERMS, expires: '2030-06-30' }, [STICK])).after(0)).toBe(said);
});

describe('a token', () => {
  const wrong = () => token(hmacWith('ff'.repeat(20)));

  test('is found among others', async () =>
    expect(await (await site(TOKEN_TERMS, [wrong(), token(hmacWith(SECRET))])).after(2)).toBe(''));

  test('with another secret is refused', async () =>
    expect(await (await site(TOKEN_TERMS, [wrong()])).after(2)).toBe('lock: This is the wrong licence key'));

  test('that replays a good exchange is refused', async () => {
    const s = await site(TOKEN_TERMS, [token(replaying(hmacWith(SECRET), 2))]);
    expect(await s.after(2)).toBe('note: This is the wrong licence key: input locks within 5 minutes');
  });

  test('that picks its first answer so as to know the secret is refused', async () => {
    const { challenge, sealed } = TOKEN_TERMS.dongle;
    const forge = (asked) =>
      asked.toString('hex') === challenge ? Buffer.from(sealed, 'hex') : hmacWith('00'.repeat(20))(asked);
    expect(await (await site(TOKEN_TERMS, [token(forge)])).after(2)).toBe('lock: This is the wrong licence key');
  });
});
