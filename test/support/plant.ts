// One way to write on each terminal, and the mishaps of a plant: an outage, and a power cut.

import { DIALECTS } from '../../fuzz/noise/hosts.ts';
import { encodeForResume, resumeFrom } from '../../src/state/resume.ts';
import { decodeSnapshot } from '../../src/state/snapshot.ts';
import { seated } from './operator.ts';

export const TERMINALS = Object.keys(DIALECTS);

export function plant(terminal, settings = {}) {
  const o = seated(terminal, { host: 'serial:/dev/plant', ...settings });
  const { t, core } = o;
  const [link] = core.session.links;
  let connection;
  return {
    ...o,
    /** The host writes on a row, from its start. */
    write: (row, text) => t.host(DIALECTS[terminal].figure(row, 0, 0, text)),
    notes: () => t.screen().notes ?? [],
    oldRows: () => t.screen().old_rows ?? [],
    lineDown() {
      ({ connection } = link);
      link.detach();
      core.lineChanged(0);
    },
    lineUp() {
      link.attach(connection);
      core.lineChanged(0);
      core.session.connected(0);
    },
    /** Returns the terminal that starts in its place, with the settings that were saved. */
    powerCycle() {
      const next = plant(terminal, { ...settings, 'watch.normal_modes': core.setUpApi.saved()['watch.normal_modes'] });
      resumeFrom(next.core, decodeSnapshot(encodeForResume(core)));
      next.core.session.connected(0);
      next.t.sent();
      return next;
    },
  };
}
