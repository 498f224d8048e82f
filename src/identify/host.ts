// Line detection on a real host. The port is opened once, so DTR stays up and nothing is missed between speeds.

import { setTimeout as sleep } from 'node:timers/promises';
import { createHostPort } from '../../drivers/host/create.ts';
import { isWire, portOptionsFor } from '../core/line-settings.ts';
import { emulations } from '../emulations/registry.ts';
import type { HostPort, LineProblem } from '../link/port.ts';
import { parseHost } from '../settings/host-spec.ts';
import { resolveSettings } from '../settings/settings.ts';
import type { DetectionOptions } from '../ui/set-up/api.ts';
import { readFormat } from './format.ts';
import { detectLine, type LineDetection, type Listen, RATES, WINDOW_MS } from './line.ts';
import { MAX_SAMPLE_BYTES, rankTerminals } from './rank.ts';

const RAW = { dataBits: 8, parity: 'none', stopBits: 1 } as const;
/** Of a host that never pauses. */
const MAX_WINDOWS = 6;

interface Ear {
  readonly listen: Listen;
  /** Aborted when the caller's signal is, the host has been silent too long, or it has gone. */
  readonly ended: AbortSignal;
  close(): Promise<LineProblem | undefined>;
}

async function openEar(port: HostPort, firstRate: number, signal: AbortSignal, silenceMs: number): Promise<Ear> {
  const ending = new AbortController();
  const ended = AbortSignal.any([signal, ending.signal]);
  let [bytes, framingErrors, rate, heardAt] = [Buffer.alloc(0), 0, firstRate, performance.now()];
  let problem: LineProblem | undefined;
  const connection = await port.open(
    {
      data(more) {
        if (bytes.length < MAX_SAMPLE_BYTES) bytes = Buffer.concat([bytes, more]);
        heardAt = performance.now();
      },
      error: (kind, count) => void (framingErrors += kind === 'framing' ? count : 0),
      lost: (reason) => ending.abort((problem = reason)),
    },
    signal,
  );
  const listen: Listen = async (baudRate, ms, prompt) => {
    if (baudRate !== rate) [bytes, framingErrors] = [Buffer.alloc(0), 0];
    if (!ended.aborted && baudRate !== rate && !connection.setFormat?.({ ...RAW, baudRate }, false)) return undefined;
    rate = baudRate;
    if (prompt !== undefined && !ended.aborted) connection.write(Uint8Array.of(prompt));
    await sleep(ms, undefined, { signal: ended }).catch(() => undefined);
    if (performance.now() - heardAt > silenceMs) ending.abort();
    const sample = { bytes, framingErrors, baudRate: connection.baudRate?.() };
    [bytes, framingErrors] = [Buffer.alloc(0), 0];
    return sample;
  };
  const close = async (): Promise<LineProblem | undefined> => {
    if (!problem) await connection.close();
    return problem;
  };
  return { listen, ended, close };
}

/** Where there is no speed to find. */
async function hearOut({ listen, ended }: Ear, prompt: boolean): Promise<LineDetection> {
  let heard: Uint8Array = new Uint8Array();
  for (let windows = 0; windows < MAX_WINDOWS; windows += Number(heard.length > 0)) {
    const { bytes } = (await listen(0, WINDOW_MS, prompt && heard.length === 0 ? 0x0d : undefined))!;
    heard = Buffer.concat([heard, bytes]).subarray(0, MAX_SAMPLE_BYTES);
    const ranking = rankTerminals(readFormat({ bytes: heard, framingErrors: 0 }));
    if (ranking.terminal !== undefined || ended.aborted || windows === MAX_WINDOWS - 1) return { heard, ranking };
  }
  return { heard };
}

/** @param host As in the `host` setting. On a wire, its speed is tried first and its format is not used. */
export async function identifyHost(
  host: string,
  options: DetectionOptions,
  silenceMs = Infinity,
): Promise<LineDetection> {
  const spec = parseHost(host);
  const rate = isWire(spec) ? spec.baudRate : 0;
  const factory = portOptionsFor(resolveSettings(emulations, []));
  const port = await createHostPort(isWire(spec) ? { ...spec, ...RAW } : spec, factory, () => ({ rows: 24, cols: 80 }));
  const ear = await openEar(port, rate, options.signal, silenceMs);
  const search = rate
    ? detectLine(ear.listen, { ...options, signal: ear.ended }, [...new Set([rate, ...RATES])])
    : hearOut(ear, options.prompt);
  await search.catch(() => undefined);
  const [found, problem] = await Promise.all([search, ear.close()]);
  if (problem && found.heard.length === 0) throw problem;
  return found;
}
