// Each touch screen's calibration, kept in the state folder. It leads to the glass, so it outlasts a change of rotation.

import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Affine } from '../core/affine.ts';
import type { CalibrationStore } from '../core/locators.ts';
import { readKept, writeAtomic } from './atomic-files.ts';

const VERSION = 1;
const MAX_BYTES = 256 * 1024;

export interface Calibrations {
  readonly byDevice: ReadonlyMap<string, Affine>;
  /** What is wrong with the file. */
  readonly damage?: string;
  /** A later release wrote it. */
  readonly later?: boolean;
}

export const calibrationPath = (stateDir: string): string => join(stateDir, 'calibration.json');

const isAffine = (value: unknown): value is Affine =>
  Array.isArray(value) && value.length === 6 && value.every(Number.isFinite);

function read(path: string): Calibrations {
  const stats = statSync(path);
  if (!stats.isFile() || stats.size > MAX_BYTES) throw new Error(`it is not a file of at most ${MAX_BYTES} bytes`);
  const { version, devices } = (JSON.parse(readFileSync(path, 'utf8')) ?? {}) as Record<string, unknown>;
  if (typeof version === 'number' && version > VERSION)
    return { byDevice: new Map(), later: true, damage: `it has version ${version}; this release reads ${VERSION}` };
  if (version !== VERSION || typeof devices !== 'object' || !devices) throw new Error('it is not a calibration file');
  const entries = Object.entries(devices);
  if (!entries.every(([, value]) => isAffine(value))) throw new Error('a calibration in it is not six numbers');
  return { byDevice: new Map(entries) };
}

export function readCalibrations(stateDir: string): Calibrations {
  const { value, damage } = readKept(calibrationPath(stateDir), read);
  return { byDevice: new Map(), damage, ...value };
}

function storeCalibration(stateDir: string, device: string, affine: Affine): void {
  const path = calibrationPath(stateDir);
  const { byDevice, later, damage = '' } = readCalibrations(stateDir);
  if (later) throw new Error(`${path} was left as it is: ${damage}.`);
  const devices = Object.fromEntries([...byDevice, [device, affine] as const]);
  writeAtomic(path, `${JSON.stringify({ version: VERSION, devices })}\n`, { keep: true });
}

export function calibrationStore(stateDir: string): CalibrationStore {
  return {
    read() {
      const { byDevice, damage } = readCalibrations(stateDir);
      return { byDevice, damage: damage && `${calibrationPath(stateDir)}: ${damage}` };
    },
    write: (device, affine) => storeCalibration(stateDir, device, affine),
  };
}
