// One wrong byte in a host's traffic. Whether the terminal is then stuck is judged as an operator would judge it, by
// whether a new figure shows and a key gets through, and never by what the terminal says of its own modes.

import fc from 'fast-check';
import { Headless } from '../../src/core/headless.ts';
import { emulations } from '../../src/emulations/registry.ts';
import { parseChord } from '../../src/settings/keystrokes.ts';
import { resolveSettings } from '../../src/settings/settings.ts';
import { encodeForResume, resumeFrom } from '../../src/state/resume.ts';
import { decodeSnapshot } from '../../src/state/snapshot.ts';
import { DEMO_TICK_MS, type DemoHost, type Emulation } from '../../src/terminal/emulation.ts';
import { backgroundOf, foregroundOf } from '../../src/terminal/style.ts';
import { DIALECTS, textOnlyHost } from './hosts.ts';

export const HOSTS = ['demonstration', 'text only'] as const;
export type HostKind = (typeof HOSTS)[number];

/** The wrong byte comes in this time. The host then goes on for longer than a note takes to come. */
const [NOISY_SECONDS, AFTER_SECONDS] = [10, 12];

export interface Noise {
  readonly kind: 'flip' | 'drop' | 'insert';
  readonly at: number;
  readonly value: number;
}

/** A host, a line that spoils one byte, and a terminal that can be switched off and on. */
class Plant {
  terminal: Headless;
  /** How many bytes the host has sent. */
  count = 0;
  private host!: DemoHost;
  private readonly toTerminal: Uint8Array[] = [];
  private readonly toHost: Uint8Array[] = [];
  private probes = 0;

  private constructor(
    private readonly emulation: Emulation,
    private readonly kind: HostKind,
    private readonly noise?: Noise,
  ) {
    this.terminal = this.switchOn();
  }

  static async start(emulation: Emulation, kind: HostKind, noise?: Noise): Promise<Plant> {
    const plant = new Plant(emulation, kind, noise);
    const send = (bytes: Uint8Array) => void plant.toTerminal.push(plant.spoil(bytes));
    plant.host = kind === 'text only' ? textOnlyHost(plant.dialect, send) : await emulation.createDemoHost(send);
    plant.host.start();
    for (let second = 0; second < NOISY_SECONDS; second++) plant.second();
    return plant;
  }

  get dialect() {
    return DIALECTS[this.emulation.name]!;
  }

  restart(snapshot: Uint8Array): void {
    this.terminal.core.close();
    this.terminal = this.switchOn();
    resumeFrom(this.terminal.core, decodeSnapshot(snapshot));
  }

  /** The host goes on, and adds a figure of ours each second. Returns whether the last can be read. */
  showsText(seconds: number): boolean {
    const { figure, inDemo } = this.dialect;
    let text = '';
    for (let second = 0; second < seconds; second++) {
      this.second();
      text = `Flow ${++this.probes + 60}.7`;
      const bytes = this.kind === 'demonstration' && inDemo ? inDemo(text) : figure(22, 60, second, text);
      this.terminal.play(Buffer.from(bytes, 'latin1'));
      this.toHost.length = 0;
    }
    return this.terminal.ui.screen().lines.some((line) => {
      const style = line.styles[line.text().indexOf(text)];
      return style !== undefined && foregroundOf(style) !== backgroundOf(style);
    });
  }

  takesKeys(): boolean {
    const { key, fetch = '', answer } = this.dialect;
    for (const action of ['down', 'up'] as const) this.terminal.core.key({ ...parseChord(key), action });
    if (fetch) this.terminal.play(Buffer.from(fetch, 'latin1'));
    this.terminal.clock.advance(3000);
    return Buffer.concat(this.toHost.splice(0)).includes(answer, 0, 'latin1');
  }

  /** By a note, by a notice, or by these words on the terminal's own status line. */
  tells(words: RegExp | undefined): boolean {
    const { ui } = this.terminal;
    const shown = ui.layout().sheets.some(({ place }) => place === 'notes' || place === 'notice');
    return shown || (words?.test(ui.screen().status?.text() ?? '') ?? false);
  }

  private switchOn(): Headless {
    const { name, flowControl } = this.emulation;
    const given = { terminal: name, host: 'serial:/dev/ttyS0', 'line.flow_control': flowControl };
    const settings = resolveSettings(
      emulations,
      Object.entries(given).map(([key, value]) => ({ key, value, source: 'the trial' })),
    );
    return new Headless(
      settings,
      'line',
      {},
      { sent: (bytes) => this.toHost.push(bytes.slice()), printed: () => undefined },
    );
  }

  private spoil(bytes: Uint8Array): Uint8Array {
    const { kind, at = -1, value = 0 } = this.noise ?? {};
    const [spoilt, index] = [[...bytes], at - this.count];
    this.count += bytes.length;
    if (index < 0 || index >= bytes.length) return bytes.slice();
    if (kind === 'flip') spoilt[index] ^= 1 << (value % 8);
    else if (kind === 'drop') spoilt.splice(index, 1);
    else spoilt.splice(index, 0, value);
    return Uint8Array.from(spoilt);
  }

  private second(): void {
    for (let ms = 0; ms < 1000; ms += DEMO_TICK_MS) {
      this.terminal.clock.advance(DEMO_TICK_MS);
      this.host.tick();
      for (let turns = 0; turns < 20 && this.toTerminal.length + this.toHost.length > 0; turns++) {
        for (const bytes of this.toTerminal.splice(0)) this.terminal.deliver(bytes);
        for (const bytes of this.toHost.splice(0)) this.host.receive(bytes);
      }
    }
  }
}

export interface Outcome {
  readonly stuck: boolean;
  readonly untold: boolean;
  readonly stuckAfterRestart: boolean;
  /** A note or a notice was on show before the key was pressed. */
  readonly noted: boolean;
}

export async function trial(emulation: Emulation, kind: HostKind, noise?: Noise): Promise<Outcome> {
  const plant = await Plant.start(emulation, kind, noise);
  const { stopsText, stopsKeys } = plant.dialect;
  const text = plant.showsText(AFTER_SECONDS);
  const [noted, toldOfText] = [plant.tells(undefined), plant.tells(stopsText)];
  const snapshot = encodeForResume(plant.terminal.core);
  const keys = plant.takesKeys();
  const untold = (!text && !toldOfText) || (!keys && !plant.tells(stopsKeys));
  plant.restart(snapshot);
  return { stuck: !text || !keys, untold, noted, stuckAfterRestart: !plant.showsText(2) || !plant.takesKeys() };
}

/** The same for the same seed. */
export async function noiseFor(emulation: Emulation, kind: HostKind, seed: number, trials: number): Promise<Noise[]> {
  const { count } = await Plant.start(emulation, kind);
  const noise = fc.record({
    kind: fc.constantFrom('flip' as const, 'drop' as const, 'insert' as const),
    at: fc.nat(count - 1),
    value: fc.nat(255),
  });
  return fc.sample(noise, { seed, numRuns: trials, unbiased: true });
}
