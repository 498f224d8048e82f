// A monitor driven through DRM/KMS, from a dumb buffer. The monitor may come, go or be changed at any time.

import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import type { Rect, Size, Surface } from '../../src/render/display.ts';
import { VirtualConsole } from '../linux/console.ts';
import { errorCode } from '../linux/descriptor.ts';
import { type Connector, DrmCard, type Scanout } from '../linux/drm.ts';
import { kernelCure } from './drm-forcing.ts';
import { chooseOutput, forcedOutput, type Output, type OutputWish } from './drm-output.ts';
import { Renumbering } from './drm-renumbering.ts';
import { Flusher } from './flusher.ts';
import { cardPaths, type DisplayDevice } from './local.ts';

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

class DrmDisplay implements DisplayDevice {
  width: number;
  height: number;
  onResize: (() => void) | undefined;
  private shown: { scanout: Scanout; connector: number } | undefined;
  private surface: Surface | undefined;
  private flushes = true;
  private seen = '';
  private trouble: string | undefined;
  private readonly flusher = new Flusher((rects) => this.flush(rects));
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
    const trouble = this.light(connectors);
    if (!this.shown && !options.standby) throw new Error(trouble);
    this.report(trouble);
    this.timer = setInterval(() => {
      this.report(this.trouble);
      // The kernel would make a change of mode wait for a transfer.
      this.flusher.betweenTransfers(() => this.poll());
    }, POLL_MS);
  }

  get gone(): boolean {
    return fstatSync(this.fd).nlink === 0;
  }

  get dark(): boolean {
    return !this.shown || this.flusher.stuck;
  }

  get final(): boolean {
    return this.shown !== undefined;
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
    if (this.flushes) this.flusher.add(dirty);
  }

  whenShown(action: () => void): void {
    this.flusher.whenShown(action);
  }

  close(): void {
    clearInterval(this.timer);
    this.darken();
    this.card.giveUp();
    this.flusher.close(() => closeSync(this.fd));
    this.tty?.release();
  }

  private async flush(rects: readonly Rect[]): Promise<void> {
    try {
      if (this.shown) await this.card.flush(this.shown.scanout, rects);
    } catch (error) {
      if (errorCode(error) !== 'ENOSYS') throw error;
      this.flushes = false;
    }
  }

  private report(trouble: string | undefined): void {
    const { path, problem } = this.options;
    this.trouble = trouble;
    problem(trouble ?? (this.flusher.stuck ? `${path} has stopped taking the picture` : undefined));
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

  private show({ connector, mode }: Output, verb: 'showing' | 'forcing'): void {
    const { card, options } = this;
    try {
      this.shown = { scanout: card.createScanout(mode), connector: connector.id };
      card.show(this.shown.scanout, connector, mode);
    } catch (error) {
      this.darken();
      throw error;
    }
    ({ width: this.width, height: this.height } = mode);
    options.log(`${verb} ${mode.width}x${mode.height} on ${connector.name} of ${options.path}`);
  }

  /** Returns why the card refused, if it did. */
  private force(output: Output): string | undefined {
    const { connector, mode } = output;
    try {
      this.show(output, 'forcing');
      return undefined;
    } catch (error) {
      const cure = kernelCure(connector.name, mode);
      return `${connector.name} cannot be forced to ${mode.width}x${mode.height} (${(error as Error).message}); ${cure}`;
    }
  }

  /** Returns how the picture falls short of the wish, if it does. */
  private light(connectors: readonly Connector[]): string | undefined {
    const { options } = this;
    const forced = forcedOutput(connectors, options);
    const offered = chooseOutput(connectors, options, this.shown?.connector);
    this.darken();
    const refusal = forced && this.force(forced);
    if (!this.shown && offered) this.show(offered, 'showing');
    this.seen = summary(connectors);
    if (forced) return refusal;
    return offered ? offered.shortfall : `no monitor is connected to ${options.connector ?? options.path}`;
  }

  private poll(): void {
    const { width, height, card } = this;
    if (this.gone) return;
    try {
      if (summary(card.connectors(false)) === this.seen) return;
      this.report(this.light(card.connectors(true)));
    } catch (error) {
      this.seen = '';
      return this.report(`${this.options.path} cannot be used: ${(error as Error).message}`);
    }
    if (width !== this.width || height !== this.height) this.onResize?.();
    else if (this.surface) this.present(this.surface, [{ x: 0, y: 0, width, height }]);
  }
}

function openCard(options: DrmOptions): DisplayDevice {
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
    const output = forcedOutput(connectors, options) ?? chooseOutput(connectors, options);
    if (!options.standby && !output) throw new Error('no monitor is connected');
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

function openDrm(options: DrmOptions): DisplayDevice {
  if (options.path) return openCard(options);
  // A Raspberry Pi has one card that only computes and another with the outputs, in either order.
  const reasons = new Set<string>();
  for (const standby of new Set([undefined, options.standby])) {
    for (const path of cardPaths()) {
      try {
        return openCard({ ...options, path, standby });
      } catch (error) {
        reasons.add((error as Error).message);
      }
    }
  }
  throw new Error([...reasons].join('; ') || 'there is no graphics card in /dev/dri');
}

/** Returns the function that opens the card, at first and whenever it comes back. */
export function drmOpener(options: Omit<DrmOptions, 'standby'>): (standby?: Size) => DisplayDevice {
  const renumbering = new Renumbering(options);
  return (standby) => renumbering.follow(({ path, connector }) => openDrm({ ...options, path, connector, standby }));
}
