// An integrator at work with the real commands.

import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { challengeSlot } from '../../drivers/dongle/slot-protocol.ts';
import { softToken } from '../../hardware-tests/guest-tools/soft-token.mjs';
import { afterglow, scratch } from './processes.ts';

export const SECRET = '303132333435363738393a3b3c3d3e3f40414243';

export function integrator() {
  const folder = scratch();
  const [key, secret] = [join(folder, 'signing.pem'), join(folder, 'secret')];
  writeFileSync(secret, `${SECRET}\r\n`);
  const settings = afterglow(['licence', 'keygen', '--out', key]).stdout;
  let count = 0;
  const attempt = (given) => {
    const out = join(folder, `${++count}.json`);
    const all = { key, out, licensee: 'Süd Works', terminals: 'vt420', dongle: 'token:2', secret, ...given };
    const args = Object.entries(all).flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, value]));
    return { out, ...afterglow(['licence', 'issue', ...args]) };
  };
  return {
    key,
    settings,
    publicKey: /"(.*)"/.exec(settings)[1],
    attempt,
    issue: (given = {}) => readFileSync(attempt(given).out, 'utf8'),
  };
}

export const newKey = () => generateKeyPairSync('ed25519').privateKey;
export const KEY = newKey();
export const STICK = { vendor: 0x0781, product: 0x5567, serial: '4C53' };
export const TERMS = { licensee: 'Süd Works', terminals: ['vt420'], dongle: { kind: 'usb', ...STICK } };

export const reportsOf = (token) => ({ get: async () => token.get(), set: async (report) => token.set(report) });
export function token(answer) {
  const reports = reportsOf(softToken(answer));
  return { name: 'Token', respond: (slot, challenge) => challengeSlot(reports, slot, challenge) };
}
