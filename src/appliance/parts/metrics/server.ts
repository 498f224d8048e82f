// The Prometheus endpoint. It tells of the appliance's health, and nothing of what is on the screen.

import { once } from 'node:events';
import { createServer } from 'node:http';
import { limitConnections } from '../../../../drivers/linux/connections.ts';
import type { Histogram } from '../../../core/histogram.ts';
import { type Account, isTrusted } from '../../../core/trust/account.ts';
import { parseListen } from '../../../settings/listen-spec.ts';
import type { LineStatus } from '../../offers.ts';
import type { RunningPart } from '../../part.ts';

export interface Health {
  readonly account: Account;
  readonly terminal: string;
  readonly lines: readonly LineStatus[];
  readonly unrecognised: number;
  readonly faults: number;
  readonly notes: number;
  readonly jobs: readonly { readonly bytes: number }[];
  readonly latency: Histogram;
}

type Sample = readonly [suffixAndLabels: string, value: number];

function metric(name: string, type: string, help: string, samples: number | readonly Sample[]): string {
  const lines = (typeof samples === 'number' ? [['', samples] as const] : samples).map(
    ([labels, value]) => `afterglow_${name}${labels} ${value}\n`,
  );
  return `# HELP afterglow_${name} ${help}\n# TYPE afterglow_${name} ${type}\n${lines.join('')}`;
}

function trustMetrics(account: Account): string[] {
  const { oldRows, ageMs, lines, oddModes } = account;
  const heard = lines.map(({ heardMs }, i): Sample => [`{line="${i}"}`, (heardMs ?? NaN) / 1000]);
  const silent = lines.map((line, i): Sample => [`{line="${i}"}`, Number(line.silent)]);
  const modes = oddModes.map(({ name }): Sample => [`{mode="${name}"}`, 1]);
  const age = oldRows.length === 0 ? 0 : (ageMs ?? NaN) / 1000;
  return [
    metric(
      'picture_trusted',
      'gauge',
      'Whether the picture is live, as far as can be told.',
      Number(isTrusted(account)),
    ),
    metric('old_rows', 'gauge', 'Rows on show from before a restart or an outage.', oldRows.length),
    metric('old_rows_age_seconds', 'gauge', 'The age of the oldest of them; NaN if it is unknown.', age),
    metric('host_silent', 'gauge', 'Whether the host has been silent for too long.', silent),
    metric('host_last_heard_seconds', 'gauge', 'Time since the host last sent anything; NaN if it is unknown.', heard),
    metric('odd_mode', 'gauge', 'Each lasting mode that hides text or holds back keys.', modes),
  ];
}

export function exposition({ account, terminal, lines, unrecognised, faults, notes, jobs, latency }: Health): string {
  const byLine = (value: (line: LineStatus) => number): Sample[] =>
    lines.map((line, i) => [`{line="${i}"}`, value(line)]);
  const errors = lines.flatMap(({ errors }, i) =>
    Object.entries<number>({ ...errors }).map(([kind, count]): Sample => [`{line="${i}",kind="${kind}"}`, count]),
  );
  const buckets = latency
    .cumulative()
    .map(([ms, count]): Sample => [`_bucket{le="${ms === Infinity ? '+Inf' : ms / 1000}"}`, count]);
  return [
    metric('info', 'gauge', 'The terminal that it stands in for.', [[`{terminal="${terminal}"}`, 1]]),
    metric('uptime_seconds', 'gauge', 'Time since the program started.', process.uptime()),
    metric('resident_memory_bytes', 'gauge', 'Memory in use.', process.memoryUsage.rss()),
    metric(
      'line_up',
      'gauge',
      'Whether the line to the host is open.',
      byLine(({ up }) => Number(up)),
    ),
    metric(
      'line_received_bytes_total',
      'counter',
      'Bytes from the host.',
      byLine(({ bytesIn }) => bytesIn),
    ),
    metric(
      'line_sent_bytes_total',
      'counter',
      'Bytes to the host.',
      byLine(({ bytesOut }) => bytesOut),
    ),
    metric('line_errors_total', 'counter', 'Parity, framing, overrun and overflow errors.', errors),
    metric('unrecognised_commands_total', 'counter', 'Commands that the terminal does not have.', unrecognised),
    metric('faults_total', 'counter', 'Faults contained in an emulation or a driver.', faults),
    metric('alerts', 'gauge', 'Notes and locks on the screen.', notes),
    ...trustMetrics(account),
    metric('spool_jobs', 'gauge', 'Print jobs waiting.', jobs.length),
    metric(
      'spool_bytes',
      'gauge',
      'Their size.',
      jobs.reduce((sum, { bytes }) => sum + bytes, 0),
    ),
    metric('frame_latency_seconds', 'histogram', 'From a change of the screen to its pixels.', [
      ...buckets,
      ['_sum', latency.sum / 1000],
      ['_count', latency.count],
    ]),
  ].join('');
}

/** Resolves once it is listening. */
export async function serveMetrics(spec: string, health: () => Health): Promise<RunningPart> {
  const { address, port } = parseListen(spec);
  const server = createServer({ requestTimeout: 10_000 }, ({ method, url = '' }, response) => {
    const found = url.split('?')[0] === '/metrics' && (method === 'GET' || method === 'HEAD');
    response.writeHead(found ? 200 : 404, { 'Content-Type': 'text/plain; version=0.0.4; charset=utf-8' });
    response.end(found ? exposition(health()) : 'Only GET /metrics is served.\n');
  });
  limitConnections(server, 16);
  await once(server.listen(port, address), 'listening');
  return { close: () => server.close().closeAllConnections() };
}
