// One look at the licence file and the dongles, for the appliance, `licence status` and `doctor` alike.

import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { checkDongle, checkTerms } from '../licence/check.ts';
import type { Dongles } from '../licence/key.ts';
import { openLicence, Refusal, type Terms } from '../licence/licence.ts';
import type { SomeSettings } from '../settings/subset.ts';

const MAX_BYTES = 16_384;

type LicenceSettings = SomeSettings<'terminal' | 'licence.*'>;

export type Verdict = { terms: Terms; refusal?: undefined } | { terms?: Terms; refusal: Refusal };

export function licencePath({ general }: LicenceSettings, stateDir: string): string {
  return general['licence.file'] || join(stateDir, 'licence.json');
}

export async function readSmallFile(path: string): Promise<Buffer> {
  const file = await stat(path);
  if (!file.isFile() || file.size > MAX_BYTES) throw new Error(`it is not a file of at most ${MAX_BYTES} bytes`);
  return readFile(path);
}

/** Rejects with a `Refusal`. */
export async function readTerms(settings: LicenceSettings, stateDir: string): Promise<Terms> {
  const publicKey = settings.general['licence.public_key'];
  if (publicKey === '') throw new Refusal('The licence cannot be checked', 'licence.public_key is not set.');
  const path = licencePath(settings, stateDir);
  const file = await readSmallFile(path).catch((error: unknown) => {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'ENOENT' ? 'does not exist' : `cannot be read: ${message}`;
    throw new Refusal('There is no licence', `${path} ${reason}. Ask your supplier.`);
  });
  return openLicence(file, publicKey);
}

export async function checkLicence(settings: LicenceSettings, stateDir: string, dongles: Dongles): Promise<Verdict> {
  let terms: Terms | undefined;
  try {
    terms = await readTerms(settings, stateDir);
    checkTerms(terms, settings.emulation.name, Date.now());
    await checkDongle(terms, dongles);
    return { terms };
  } catch (error) {
    if (error instanceof Refusal) return { terms, refusal: error };
    return { terms, refusal: new Refusal('The licence cannot be checked', (error as Error).message) };
  }
}
