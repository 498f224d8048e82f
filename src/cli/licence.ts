// `afterglow licence`: make a signing key, sign a licence, or see how this machine stands.

import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { existsSync } from 'node:fs';
import { pluggedIn } from '../../drivers/dongle/plugged-in.ts';
import { emulations } from '../emulations/registry.ts';
import { describeDongle } from '../licence/check.ts';
import { usbName } from '../licence/key.ts';
import { publicKeyOf, signLicence, type Terms } from '../licence/licence.ts';
import { seal, SECRET_BYTES } from '../licence/secret.ts';
import { quoted, UsageError } from '../settings/error.ts';
import { terminalNames, terminalsOf } from '../settings/terminals.ts';
import { writeAtomic } from '../state/atomic-files.ts';
import { checkLicence, licencePath, readSmallFile } from '../state/licence-file.ts';
import { announce } from '../state/log.ts';
import { oneOf, readArguments, SETTINGS_OPTIONS, STATE_OPTIONS, TEXT } from './arguments.ts';
import { installation } from './installation.ts';

const MAX_LICENSEE = 200;

function needed(option: string, value: string | undefined): string {
  if (!value?.trim()) throw new UsageError(`${option} is needed. See afterglow --help`);
  return value;
}

/** Replacing a signing key, even with a licence by mistake, would orphan every licence that it signed. */
function writeNew(path: string, text: string, mode?: number): void {
  if (existsSync(path)) throw new UsageError(`--out ${path}: it already exists, and will not be replaced`);
  try {
    writeAtomic(path, text, { mode });
  } catch (error) {
    throw new UsageError(`--out ${path}: ${(error as Error).message}`);
  }
}

async function readText(option: string, path: string): Promise<string> {
  try {
    return (await readSmallFile(path)).toString('utf8').trim();
  } catch (error) {
    throw new UsageError(`${option} ${path}: ${(error as Error).message}`);
  }
}

async function readPrivateKey(path: string): Promise<KeyObject> {
  const text = await readText('--key', path);
  try {
    const key = createPrivateKey({ key: text, passphrase: '' });
    if (key.asymmetricKeyType === 'ed25519') return key;
  } catch {
    // OpenSSL's own reason would mean nothing to the user.
  }
  throw new UsageError(`--key ${path}: it is not an unencrypted Ed25519 private key in PEM form`);
}

async function parseDongle(spec: string, secretFile: string | undefined): Promise<Terms['dongle']> {
  const [, vendor = '', product = '', serial] = /^usb:([\da-f]{4}):([\da-f]{4}):(\S.{0,125})$/i.exec(spec.trim()) ?? [];
  if (serial !== undefined) {
    if (secretFile !== undefined) throw new UsageError('--secret is only for a token');
    return { kind: 'usb', vendor: parseInt(vendor, 16), product: parseInt(product, 16), serial };
  }
  if (spec !== 'token:1' && spec !== 'token:2')
    throw new UsageError(`--dongle cannot be ${quoted(spec)}. Allowed: usb:VENDOR:PRODUCT:SERIAL, token:1, token:2`);
  const path = needed('--secret', secretFile);
  const digits = (await readText('--secret', path)).replace(/\s/g, '');
  const secret = Buffer.from(digits, 'hex');
  if (digits.length !== 2 * SECRET_BYTES || secret.length !== SECRET_BYTES)
    throw new UsageError(`--secret ${path}: it must hold ${2 * SECRET_BYTES} hexadecimal digits`);
  return { kind: 'token', slot: spec === 'token:1' ? 1 : 2, ...seal(secret) };
}

function parseTerminals(list: string): string[] {
  const names = emulations.map(({ name }) => name);
  const licensedAs = (name: string): string =>
    terminalsOf(emulations).get(oneOf('--terminals', name.trim(), terminalNames(emulations)))!.name;
  return list === 'all' ? names : [...new Set(list.split(',').map(licensedAs))];
}

function parseDay(day: string): string {
  // JavaScript takes the 30th of February for a day in March.
  if (/^\d{4}-\d\d-\d\d$/.test(day) && !isNaN(Date.parse(day)) && new Date(day).toISOString().startsWith(day))
    return day;
  throw new UsageError(`--expires takes a date as YYYY-MM-DD, not ${quoted(day)}`);
}

function keygen(args: string[]): void {
  const { values } = readArguments({ args, options: { out: TEXT } });
  const { privateKey } = generateKeyPairSync('ed25519');
  writeNew(needed('--out', values.out), privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(), 0o600);
  announce(`[licence]\nrequired = true\npublic_key = "${publicKeyOf(privateKey)}"`);
}

async function issue(args: string[]): Promise<void> {
  const options = { key: TEXT, licensee: TEXT, dongle: TEXT, secret: TEXT, terminals: TEXT, expires: TEXT, out: TEXT };
  const { values } = readArguments({ args, options });
  const key = await readPrivateKey(needed('--key', values.key));
  const terms: Terms = {
    licensee: needed('--licensee', values.licensee),
    terminals: parseTerminals(needed('--terminals', values.terminals)),
    expires: values.expires === undefined ? undefined : parseDay(values.expires),
    dongle: await parseDongle(needed('--dongle', values.dongle), values.secret),
  };
  if (terms.licensee.length > MAX_LICENSEE) throw new UsageError(`--licensee takes at most ${MAX_LICENSEE} characters`);
  writeNew(needed('--out', values.out), signLicence(terms, key));
}

/** The settings and the state folder, as `run` finds them. */
async function status(args: string[]): Promise<void> {
  const [settings, stateDir] = installation(
    readArguments({ args, options: { ...SETTINGS_OPTIONS, ...STATE_OPTIONS } }).values,
  );
  if (settings.general['licence.required']) {
    const { terms, refusal } = await checkLicence(settings, stateDir, pluggedIn);
    announce(refusal ? `${refusal.title}. ${refusal.message}` : 'The licence is good.');
    announce(`File: ${licencePath(settings, stateDir)}`);
    if (terms) {
      announce(`Licensee: ${terms.licensee}\nTerminals: ${terms.terminals.join(', ')}`);
      announce(`Expires: ${terms.expires ?? 'never'}\nDongle: ${describeDongle(terms)}`);
    }
    if (refusal) process.exitCode = 1;
  } else announce('No licence is required.');
  for (const device of await pluggedIn.usbDevices())
    if (device.serial !== '') announce(`Plugged in: ${usbName(device)} (${device.name})`);
  for (const { name, path } of await pluggedIn.tokens().catch(() => []))
    announce(`Plugged in: token at ${path} (${name})`);
}

const ACTIONS = { keygen, issue, status };

export async function main([action = '', ...args]: string[]): Promise<void> {
  await ACTIONS[oneOf('the word after licence', action, ['keygen', 'issue', 'status'])](args);
}
