// A monitor driven through DRM/KMS, from a dumb buffer. The monitor may come, go or be changed at any time.

import { closeSync, constants, openSync, readdirSync } from 'node:fs';
import type { Display, Rect, Size, Surface } from '../../src/render/display.ts';
import { VirtualConsole } from '../linux/console.ts';
import { errorCode } from '../linux/descriptor.ts';
import { type Connector, DrmCard, type Scanout } from '../linux/drm.ts';
import { chooseOutput, type OutputWish } from './drm-output.ts';

const FOLDER = '/dev/dri';
const POLL_MS = 1000;

const REASONS: Record<string, string> = {
  ENOENT: 'does not exist',
  EACCES: 'may not be used by this user, who is not in the "video" group',
  ENOTTY: 'is not a graphics card',
  ENOTSUP: 'has no outputs',
};

export interface DrmOptions extends OutputWish {
  /** Empty for the first card with a monitor. */
  readonly path: string;
  /** The size to draw at until there is a monitor. Without it, having none is an error. */
  readonly standby?: Size;
  readonly log: (message: string) => void;
  /** Why there is no picture, or not the one that was asked for; nothing when all is well. */
  readonly problem: (reason: string | undefined) => void;
}

const summary = (connectors: readonly Connector[]): string =>
  JSON.stringify(connectors.map(({ id, status, modes }) => [id, status, modes.map(({ words }) => words)]));

class DrmDisplay implements Display {
  width: number;
  height: number;
  onResize: (() => void) | undefined;
  private shown: { scanout: Scanout; connector: number } | undefined;
  private surface: Surface | undefined;
  private flushes = true;
  private seen = '';
  private readonly card: DrmCard;
  private readonly timer: NodeJS.Timeout;

  constructor(
    private readonly fd: number,
    private readonly tty: VirtualConsole | undefined,
    private readonly options: DrmOptions,
    connectors: readonly Connector[],
  ) {
    this.card = new DrmCard(fd);
    ({ width: this.width, height: this.height } = options.standby ?? { width: 0, height: 0 });
    this.light(connectors);
    this.timer = setInterval(() => this.poll(), POLL_MS);
  }

  present(surface: Surface, dirty: readonly Rect[]): void {
    this.surface = surface;
    if (!this.shown || surface.width !== this.width || surface.height !== this.height) return;
    const { scanout } = this.shown;
    for (const { x, y, width, height } of dirty) {
      for (let line = y; line < y + height; line++) {
        const from = line * surface.width + x;
        scanout.pixels.set(surface.pixels.subarray(from, from + width), line * scanout.stride + x);
      }
    }
    try {
      if (this.flushes) this.card.flush(scanout, dirty);
    } catch (error) {
      // Any other failure is a card that has gone, which the next poll reports.
      if (errorCode(error) === 'ENOSYS') this.flushes = false;
    }
  }

  close(): void {
    clearInterval(this.timer);
    this.darken();
    closeSync(this.fd);
    this.tty?.release();
  }

  private darken(): void {
    const { shown } = this;
    this.shown = undefined;
    try {
      shown?.scanout.free();
    } catch {
      // A card that was unplugged has freed it already.
    }
  }

  private light(connectors: readonly Connector[]): void {
    const { card, options } = this;
    const output = chooseOutput(connectors, options, this.shown?.connector);
    this.darken();
    if (output) {
      const { connector, mode } = output;
      this.shown = { scanout: card.createScanout(mode), connector: connector.id };
      try {
        card.show(this.shown.scanout, connector, mode);
      } catch (error) {
        this.darken();
        throw error;
      }
      ({ width: this.width, height: this.height } = mode);
      options.log(`showing ${mode.width}x${mode.height} on ${connector.name} of ${options.path}`);
    }
    options.problem(output ? output.shortfall : `no monitor is connected to ${options.connector ?? options.path}`);
    this.seen = summary(connectors);
  }

  private poll(): void {
    const { width, height, card } = this;
    try {
      if (summary(card.connectors(false)) === this.seen) return;
      this.light(card.connectors(true));
    } catch (error) {
      this.seen = '';
      return this.options.problem(`${this.options.path} cannot be used: ${(error as Error).message}`);
    }
    if (width !== this.width || height !== this.height) this.onResize?.();
    else if (this.surface) this.present(this.surface, [{ x: 0, y: 0, width, height }]);
  }
}

function openCard(options: DrmOptions): Display {
  const { path, connector } = options;
  let fd: number | undefined;
  let tty: VirtualConsole | undefined;
  try {
    fd = openSync(path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
    const card = new DrmCard(fd);
    const connectors = card.connectors(true);
    const names = connectors.map(({ name }) => name);
    if (names.length === 0) throw new Error('it has no outputs');
    if (connector && !names.includes(connector)) throw new Error(`it has no ${connector}, only ${names.join(', ')}`);
    if (!card.isOurs) throw new Error('another program, such as a desktop or a splash screen, is driving it');
    if (!options.standby && !chooseOutput(connectors, options)) throw new Error('no monitor is connected');
    // The console cannot draw while the card is ours, but its blanking timer could still turn the monitor off.
    tty = VirtualConsole.take();
    return new DrmDisplay(fd, tty, options, connectors);
  } catch (error) {
    if (fd !== undefined) closeSync(fd);
    tty?.release();
    const reason = REASONS[errorCode(error)] ?? `cannot be used: ${(error as Error).message}`;
    throw new Error(`${path} ${reason}`, { cause: error });
  }
}

function cards(): string[] {
  try {
    return readdirSync(FOLDER).flatMap((name) => (name.startsWith('card') ? [`${FOLDER}/${name}`] : []));
  } catch {
    return [];
  }
}

export function openDrm(options: DrmOptions): Display {
  if (options.path) return openCard(options);
  // A Raspberry Pi has one card that only computes and another with the outputs, in either order.
  const reasons = new Set<string>();
  for (const standby of new Set([undefined, options.standby])) {
    for (const path of cards()) {
      try {
        return openCard({ ...options, path, standby });
      } catch (error) {
        reasons.add((error as Error).message);
      }
    }
  }
  throw new Error([...reasons].join('; ') || `there is no graphics card in ${FOLDER}`);
}
