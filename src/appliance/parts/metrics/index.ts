// Gathers the appliance's health for the metrics endpoint, which is loaded only when it is wanted.

import { definePart } from '../../part.ts';

export const metricsPart = definePart({
  name: 'The metrics endpoint',
  reads: ['metrics.*'],
  async start({ settings, core, notes, faults, presenter, offered }) {
    const spec = settings.general['metrics.listen'];
    if (spec === '') return undefined;
    return (await import('./server.ts')).serveMetrics(spec, () => ({
      // First, since it brings the notes up to date.
      account: core.trust.assess(),
      terminal: core.session.terminalName,
      lines: offered('lines')?.status() ?? [],
      unrecognised: core.traffic.unrecognisedCount,
      faults: faults.count,
      notes: notes.all().length,
      jobs: offered('printing')?.jobs() ?? [],
      latency: presenter.latency,
    }));
  },
});
