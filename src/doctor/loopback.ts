// The loopback-plug test: what a port sends must come back.

import { setTimeout as sleep } from 'node:timers/promises';
import { type Caution, type Connection, type HostPort, type LineError, LineProblem } from '../link/port.ts';
import type { Finding, Problem } from './finding.ts';

const POLL_MS = 10;
const LISTEN_MS = 300;
const GRACE_MS = 2000;
const MODEM_MS = 300;
/** The bytes that a port most often gets wrong come first, since a slow line has time for no more. */
const TELLING = [0x55, 0xaa, 0xff, 0x11, 0x13, 0x0d, 0x0a, 0x03];
const PATTERN = [...TELLING, ...Array.from({ length: 256 }, (_, code) => code)];
const PLUG = 'Fit a plug that joins pins 2 and 3.';

async function within(ms: number, done: () => boolean): Promise<boolean> {
  for (const end = performance.now() + ms; !done(); await sleep(POLL_MS)) if (performance.now() > end) return false;
  return true;
}

async function modemWiring(connection: Connection): Promise<string> {
  const raised = connection.modem?.();
  if (!raised) return 'the port reports no modem lines';
  const followers = (): string[] =>
    (['dsr', 'dcd', 'cts'] as const).filter((line) => raised[line] && connection.modem?.()?.[line] === false);
  connection.setDtr?.(false);
  await within(MODEM_MS, () => followers().length > 0);
  const following = followers().join(' and ').toUpperCase() || 'nothing';
  connection.setDtr?.(true);
  const cts = raised.cts === undefined ? 'not reported by this kind of adapter' : raised.cts ? 'up' : 'down';
  return `DTR drives ${following}; CTS is ${cts}`;
}

/** @param port Without hardware flow control, which a three-wire plug would stall. */
export async function loopbackTest(port: HostPort, dataBits: 7 | 8): Promise<Finding> {
  const failed = (problem: Problem): Finding => ({ subject: port.description, detail: 'failed', ...problem });
  const failedBy = ({ message, advice }: LineProblem): Finding => failed({ problem: message, fix: advice });
  const speed = port.bytesPerSecond ?? Infinity;
  const pattern = Uint8Array.from(PATTERN.slice(0, Math.max(TELLING.length, speed)), (code) => code % (1 << dataBits));
  const heard: number[] = [];
  const errors = new Set<LineError>();
  const cautions = new Map<string, Caution | undefined>();
  let lost: LineProblem | undefined;
  const connection = await port
    .open({
      data: (bytes) => void heard.push(...bytes.subarray(0, 2 * PATTERN.length - heard.length)),
      error: (kind) => void errors.add(kind),
      caution: (topic, caution) => void cautions.set(topic, caution),
      lost: (problem) => (lost = problem),
    })
    .catch((error: unknown) => (error instanceof LineProblem ? error : new LineProblem((error as Error).message)));
  if (connection instanceof LineProblem) return failedBy(connection);

  /** Returns how many of the bytes came back right before the first that did not. */
  const exchange = async (bytes: Uint8Array): Promise<number> => {
    let sent = 0;
    heard.length = 0;
    await within(GRACE_MS + (1000 * bytes.length) / speed, () => {
      if (sent < bytes.length && !lost) sent += connection.write(bytes.subarray(sent));
      return heard.length >= bytes.length || lost !== undefined;
    });
    const wrong = bytes.findIndex((byte, at) => heard[at] !== byte);
    return wrong < 0 ? bytes.length : wrong;
  };

  // If the cable to a plant is still in place, it must get no more than a NUL.
  const run = async (): Promise<Finding> => {
    if (await within(LISTEN_MS, () => heard.length > 0)) {
      return failed({ problem: 'Something is sending on this line, so nothing was sent.', fix: `Unplug it. ${PLUG}` });
    }
    if ((await exchange(Uint8Array.of(0))) === 0) {
      const problem = heard.length === 0 ? 'Nothing came back.' : 'Something other than a plug answered.';
      return failed({ problem, fix: `${PLUG} If one is fitted, the port or its level shifter is faulty.` });
    }
    const right = await exchange(pattern);
    if (right === pattern.length && errors.size === 0) {
      return { subject: port.description, detail: `all ${right} bytes came back; ${await modemWiring(connection)}` };
    }
    const kinds = errors.size > 0 ? `, and there were ${[...errors].join(' and ')} errors` : '';
    return failed({
      problem: `The first ${right} of ${pattern.length} bytes came back right${kinds}.`,
      fix: 'Check the plug and the cable, or try a lower speed or another adapter.',
    });
  };
  const finding = await run();
  if (lost) return failedBy(lost);
  await connection.close();
  // A plug gives back what was sent at any speed.
  const caution = [...cautions.values()].find(Boolean);
  return caution && !finding.problem ? failed({ problem: `${caution.title}.`, fix: caution.detail }) : finding;
}
