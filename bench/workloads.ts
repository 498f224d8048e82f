// Host traffic to measure with. It is the same on every run.

import { settingsFrom } from '../src/cli/arguments.ts';
import { Headless } from '../src/core/headless.ts';
import { DEMO_TICK_MS, type Emulation } from '../src/terminal/emulation.ts';

const WORDS =
  'pump valve tank level flow open closed alarm batch order mixer line pressure setpoint running idle'.split(' ');

function randomFrom(seed: number) {
  return (below: number) => (
    (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0),
    Math.floor((seed / 2 ** 32) * below)
  );
}

function repeated(piece: (random: (below: number) => number, words: (count: number) => string) => string): Buffer {
  const random = randomFrom(420);
  const words = (count: number) => Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(' ');
  return Buffer.from(Array.from({ length: 8000 }, () => piece(random, words)).join(''), 'latin1');
}

export const VT420_WORKLOADS = {
  'scrolling log': () =>
    repeated(
      (random, words) =>
        `12:${10 + random(50)}:${10 + random(50)} [${1000 + random(9000)}] ${words(4 + random(5))}\r\n`,
    ),
  form: () =>
    repeated(
      (random, words) =>
        `\x1b[${1 + random(24)};${1 + random(50)}H\x1b[${[1, 4, 7, 0][random(4)]}m${words(1 + random(2))} ${random(9999)}\x1b[m${random(8) ? '' : '\x1b[K'}`,
    ),
  editor: () =>
    repeated((random, words) => {
      const edit = [
        `\x1b[L${words(5)}`,
        `\x1b[M\x1b[22H${words(5)}`,
        `\x1b[${1 + random(4)}@${words(1)}`,
        `\x1b[${1 + random(4)}P`,
      ][random(4)];
      return `\x1b[2;22r\x1b[${2 + random(21)};${1 + random(30)}H${edit}`;
    }),
};

/** What a terminal's demonstration host sends in its first minutes, with the terminal answering it. */
export async function demoTraffic(emulation: Emulation, seconds = 300): Promise<Buffer> {
  const [toTerminal, toHost, all]: Uint8Array[][] = [[], [], []];
  const headless = new Headless(
    settingsFrom({ terminal: emulation.name }),
    'line',
    {},
    {
      sent: (bytes) => toHost.push(bytes.slice()),
      printed: () => undefined,
    },
  );
  const host = await emulation.createDemoHost((bytes) => toTerminal.push(bytes.slice()));
  host.start();
  for (let ms = 0; ms < 1000 * seconds; ms += DEMO_TICK_MS) {
    for (let turns = 0; turns < 20 && toTerminal.length + toHost.length > 0; turns++) {
      for (const bytes of toTerminal.splice(0)) {
        all.push(bytes);
        headless.deliver(bytes);
      }
      for (const bytes of toHost.splice(0)) host.receive(bytes);
    }
    headless.clock.advance(DEMO_TICK_MS);
    host.tick();
  }
  return Buffer.concat(all);
}

/** Whole copies, to about this many bytes. */
export function filled(piece: Buffer, bytes: number): Buffer {
  return Buffer.alloc(Math.ceil(bytes / piece.length) * piece.length, piece);
}
