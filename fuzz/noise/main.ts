// `npm run noise -- [--trials N] [--seed N] [TERMINAL]...`: one wrong byte at a time, and what comes of it.

import { parseArgs } from 'node:util';
import { emulations } from '../../src/emulations/registry.ts';
import { HOSTS, noiseFor, trial } from './trial.ts';

const { values, positionals } = parseArgs({
  options: { trials: { type: 'string', default: '3000' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const [trials, seed, names] = [Number(values.trials), Number(values.seed), emulations.map(({ name }) => name)];
const unknown = positionals.find((name) => !names.includes(name));
if (unknown || !Number.isInteger(seed) || !Number.isInteger(trials) || trials < 1) {
  console.error(
    unknown
      ? `there is no terminal ${unknown}. Allowed: ${names.join(', ')}`
      : '--trials and --seed take whole numbers, and --trials at least 1',
  );
  process.exit(2);
}

console.log(
  '| Terminal | Host | Trials | Stuck | Stuck and not told | Stuck after a restart |\n|---|---|---|---|---|---|',
);
for (const emulation of emulations.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  for (const kind of HOSTS) {
    const counts = { stuck: 0, untold: 0, stuckAfterRestart: 0 };
    for (const noise of await noiseFor(emulation, kind, seed, trials)) {
      const outcome = await trial(emulation, kind, noise);
      for (const name of Object.keys(counts)) counts[name] += Number(outcome[name]);
      if (!outcome.untold && !outcome.stuckAfterRestart) continue;
      console.error(`FAILED: ${emulation.name}, ${kind}: ${JSON.stringify({ ...noise, ...outcome })}`);
      process.exitCode = 1;
    }
    console.log(`| ${[emulation.name, kind, trials, ...Object.values(counts)].join(' | ')} |`);
  }
}
