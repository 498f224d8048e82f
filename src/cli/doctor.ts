// `afterglow doctor`: list the hardware, and say what is wrong with it and how to fix that.

import { rfc2217Host } from '../../drivers/host/rfc2217.ts';
import { serialHost } from '../../drivers/host/serial.ts';
import { hostsFor } from '../core/line-settings.ts';
import { examineDisplays } from '../doctor/displays.ts';
import { examineDongles } from '../doctor/dongles.ts';
import type { Examination, Finding } from '../doctor/finding.ts';
import { examineInputs } from '../doctor/inputs.ts';
import { loopbackTest } from '../doctor/loopback.ts';
import { inspectPorts, portExamination } from '../doctor/ports.ts';
import { examinePrinters } from '../doctor/printers.ts';
import { describeFindings, verdict } from '../doctor/report.ts';
import { quoted, UsageError } from '../settings/error.ts';
import { type HostSpec, parseHost } from '../settings/host-spec.ts';
import { announce } from '../state/log.ts';
import { readArguments, STATE_OPTIONS, TEXT } from './arguments.ts';
import { installation } from './installation.ts';

const EXAMINATIONS: readonly (readonly [heading: string, examine: Examination])[] = [
  ['Ports', portExamination()],
  ['Keyboards and locators', examineInputs],
  ['Displays', examineDisplays],
  ['Printers', examinePrinters],
  ['Licence keys', examineDongles],
];

function loopbackFor(text: string): () => Promise<Finding[]> {
  const refusal = (reason: string): UsageError =>
    new UsageError(
      `--loopback cannot be ${quoted(text)}: ${reason}. Allowed: serial:PATH,BAUD,FORMAT, rfc2217:HOST:PORT,BAUD,FORMAT`,
    );
  let host: HostSpec;
  try {
    host = parseHost(text);
  } catch (error) {
    throw refusal((error as Error).message);
  }
  if (host.kind === 'rfc2217') return async () => [await loopbackTest(rfc2217Host(host, host, false), host.dataBits)];
  if (host.kind !== 'serial') throw refusal('it has no socket for a plug');
  return async () => {
    // Setting up a port that a login prompt or the kernel is using would wreck their line.
    const unusable = inspectPorts([host]).filter(({ subject, problem }) => problem && subject.startsWith('/'));
    if (unusable.length > 0) return unusable.map((finding) => ({ ...finding, detail: 'not tested' }));
    return [await loopbackTest(serialHost({ ...host, rtsCts: false }), host.dataBits)];
  };
}

export async function main(args: string[]): Promise<void> {
  const { values } = readArguments({ args, options: { ...STATE_OPTIONS, loopback: TEXT } });
  const loopback = values.loopback === undefined ? [] : [['Loopback', loopbackFor(values.loopback)] as const];
  const [settings, stateDir] = installation(values);
  // Settings that contradict each other are a mistake to report before looking at anything.
  hostsFor(settings);
  let problems = 0;
  for (const [heading, examine] of [...EXAMINATIONS, ...loopback]) {
    const findings = await examine(settings, stateDir).catch((error: unknown): Finding[] => [
      { subject: heading, detail: 'not examined', problem: (error as Error).message },
    ]);
    problems += findings.filter(({ problem }) => problem).length;
    announce(describeFindings(heading, findings));
  }
  announce(verdict(problems));
  if (problems > 0) process.exitCode = 1;
}
