import { verify } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { integrator, SECRET } from '../support/integrator.ts';
import { afterglow, running, scratch } from '../support/processes.ts';
import { serialLine } from '../support/serial-line.ts';

test('keygen keeps the key private and never replaces it; issue signs with it and keeps the secret out', () => {
  const { key, issue } = integrator();
  const pem = readFileSync(key, 'utf8');
  expect(afterglow(['licence', 'keygen', '--out', key]).stderr).toContain('already exists');
  expect([readFileSync(key, 'utf8'), statSync(key).mode & 0o777]).toEqual([pem, 0o600]);
  const file = issue({ expires: '2099-02-28' });
  const { terms, signature } = JSON.parse(file);
  expect(terms).toMatchObject({ licensee: 'Süd Works', terminals: ['vt420'], expires: '2099-02-28' });
  const message = Buffer.from(`afterglow licence 1\n${JSON.stringify(terms)}`);
  expect(verify(null, message, pem, Buffer.from(signature, 'hex'))).toBe(true);
  expect(file).not.toContain(SECRET);
});

test('a mistake in issue is named', () => {
  const { attempt, key } = integrator();
  for (const [given, message] of [
    [{ expires: '2099-02-30' }, '--expires takes a date'],
    [{ terminals: 'vt420,vt999' }, '--terminals cannot be "vt999"'],
    [{ dongle: 'usb:0781:5567:' }, '--dongle cannot be'],
    [{ secret: undefined }, '--secret is needed'],
    [{ secret: key }, '40 hexadecimal digits'],
    [{ key: import.meta.filename }, 'not an unencrypted Ed25519 private key'],
  ]) {
    const { status, stderr } = attempt(given);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  }
});

test('status says what is wrong, and run shows it while it serves the host', async () => {
  const { settings, issue } = integrator();
  const stateDir = scratch();
  const status = () => afterglow(['licence', 'status', '--state-dir', stateDir]);
  expect(status().stdout).toMatch(/^No licence is required/);
  writeFileSync(join(stateDir, 'settings.toml'), `terminal = "vt420"\n${settings}`);
  writeFileSync(join(stateDir, 'licence.json'), issue({ expires: '2001-01-01' }));
  const { status: code, stdout } = status();
  expect([code, stdout]).toEqual([1, expect.stringMatching(/^The licence has expired.*Licensee: Süd Works/s)]);

  const line = await serialLine();
  const app = await running(['--state-dir', stateDir, '--host', `serial:${line.path}`]);
  await expect.poll(app.overlay).toContain('The licence has expired');
  await app.ask({ type: 'locked out' });
  line.send('HELLO\x1b[5n');
  await app.shows('HELLO');
  await expect.poll(() => line.received().replace('\x11', '')).toBe('\x1b[0n');
});
