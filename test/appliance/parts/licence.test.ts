import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { challengeSlot } from '../../../drivers/dongle/slot-protocol.ts';
import { hmacWith, replaying, softToken, x25 } from '../../../hardware-tests/guest-tools/soft-token.mjs';
import { openLicensing } from '../../../src/appliance/parts/licence.ts';
import { Alerts } from '../../../src/core/notes.ts';
import { examineDongles } from '../../../src/doctor/dongles.ts';
import { openLicence, publicKeyOf, signLicence } from '../../../src/licence/licence.ts';
import { seal } from '../../../src/licence/secret.ts';
import { SECRET } from '../../support/integrator.ts';
import { scratch } from '../../support/processes.ts';
import { settingsFor } from '../../support/rig.ts';

const newKey = () => generateKeyPairSync('ed25519').privateKey;
const KEY = newKey();
const STICK = { vendor: 0x0781, product: 0x5567, serial: '4C53' };
const TERMS = { licensee: 'Süd Works', terminals: ['vt420'], dongle: { kind: 'usb', ...STICK } };
const TOKEN_TERMS = { ...TERMS, dongle: { kind: 'token', slot: 2, ...seal(Buffer.from(SECRET, 'hex')) } };

const reportsOf = (token) => ({ get: async () => token.get(), set: async (report) => token.set(report) });
function token(answer) {
  const reports = reportsOf(softToken(answer));
  return { name: 'Token', respond: (slot, challenge) => challengeSlot(reports, slot, challenge) };
}

describe('the slot protocol', () => {
  test("the soft token's CRC is X-25", () => expect(x25(Buffer.from('123456789'))).toBe(0x906e));

  test("RFC 2202's first HMAC-SHA1 comes back", async () => {
    const answer = await token(hmacWith('0b'.repeat(20))).respond(2, Buffer.from('Hi There'));
    expect(answer.toString('hex')).toBe('b617318655057264e28bc0b6fb378c8ef146be00');
  });

  test.each(['0000', '0100', '0001', `07${'00'.repeat(30)}07`])(
    'the padding leaves the challenge %s whole',
    async (hex) => {
      const challenge = Buffer.from(hex, 'hex');
      expect(await token(hmacWith(SECRET)).respond(2, challenge)).toEqual(hmacWith(SECRET)(challenge));
    },
  );

  test.each([
    [1, (report) => report, 'Slot 1 is not set up'],
    [2, (report) => (report[7] === 0x41 ? report.fill(0x55, 0, 7) : report), 'garbled'],
    [2, (report) => (report[7] === 0x89 ? report.fill(0x2f, 7) : report), 'wants a touch'],
    [2, (report) => report.subarray(1), 'does not speak'],
  ])('slot %i of a bad token: %#', async (slot, spoil, message) => {
    const soft = softToken(hmacWith(SECRET));
    const reports = reportsOf({ ...soft, get: () => spoil(soft.get()) });
    await expect(challengeSlot(reports, slot, Buffer.from('abc'))).rejects.toThrow(message);
  });
});

describe('the file', () => {
  const file = signLicence({ ...TERMS, expires: '2030-01-01' }, KEY);
  const open = (data) => openLicence(Buffer.from(data), publicKeyOf(KEY));

  test.each([
    ['a byte-order mark and CRLF', `\ufeff${file.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${file}`, 'utf16le')],
    ['no spacing', JSON.stringify(JSON.parse(file))],
  ])('opens with %s', (_, data) => expect(open(data)).toEqual({ ...TERMS, expires: '2030-01-01' }));

  test.each([
    ['a later expiry', file.replace('2030', '2090'), 'has been changed'],
    ['no expiry', file.replace(/,\s*"expires": "[^"]*"/, ''), 'has been changed'],
    ['another dongle', file.replace('4C53', '4C54'), 'has been changed'],
    ["another's signature", signLicence(TERMS, newKey()), 'signed with another key'],
    ['a later version', file.replace('"version": 1', '"version": 2'), 'It has version 2'],
    ['its end missing', file.slice(0, -9), 'damaged'],
    ['nothing in it', 'null', 'damaged'],
  ])('is refused with %s', (_, data, reason) => expect(() => open(data)).toThrow(reason));
});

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
  const alerts = new Alerts();
  const part = await openLicensing({ settings, stateDir, clock, alerts }, dongles);
  const says = () =>
    alerts
      .all()
      .map(({ kind, title }) => `${kind}: ${title}`)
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
