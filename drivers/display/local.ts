// This machine's own screen, on whichever device serves it best just now. A card's driver may load late, or replace the
// firmware's, and a card has no framebuffer until it has had a monitor.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { type Display, type Rect, type Size, type Surface, whenShown } from '../../src/render/display.ts';

const POLL_MS = 1000;
/** Nothing under /dev or /sys changes when another program lets go of a card, so it is tried anyway every so often. */
const POLLS_TO_RETRY = 10;

export interface DisplayDevice extends Display {
  /** It was unplugged, or its driver was replaced. */
  readonly gone: boolean;
  /** It has no monitor, or has stopped taking the picture. */
  readonly dark: boolean;
  /** It is a card that is showing on a monitor, so there is none better to look for. */
  readonly final: boolean;
}

export interface LocalOptions {
  /** Throws if there is no device at all. */
  readonly open: () => DisplayDevice;
  /** Opens a card with a monitor, other than one that is open. Throws if there is none. */
  readonly openBetter?: () => DisplayDevice;
  /** The size to draw at until there is a device. */
  readonly standby: Size;
  /** Why there is no device. */
  readonly problem: (reason: string | undefined) => void;
  /** A device that the settings name, which may be anywhere. */
  readonly path?: string;
}

export function orNothing<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

export const pathsIn = (folder: string, pattern: RegExp): string[] =>
  (orNothing(() => readdirSync(folder)) ?? []).flatMap((name) => (pattern.test(name) ? [`${folder}/${name}`] : []));

export const cardPaths = (): string[] => pathsIn('/dev/dri', /^card/);

/** Changes when a device comes, goes, gets its group from udev or senses a monitor. It opens none: that would probe. */
function devicesNow(named: string): string {
  const nodes = [named, '/dev/fb0', ...cardPaths()].map((path) => {
    const node = orNothing(() => statSync(path, { throwIfNoEntry: false }));
    return node && [path, node.ino, node.mode, node.gid];
  });
  const outputs = pathsIn('/sys/class/drm', /^card\d+-/);
  return JSON.stringify([nodes, outputs.map((path) => orNothing(() => readFileSync(`${path}/status`, 'latin1')))]);
}

/** Calls back once there is a device that can be opened. Returns the function that stops the watch. */
export function watchDisplays({ open }: LocalOptions, found: () => void): () => void {
  let seen = '';
  const timer = setInterval(() => {
    const before = seen;
    seen = devicesNow('');
    const device = seen === before ? undefined : orNothing(open);
    if (!device) return;
    device.close();
    clearInterval(timer);
    found();
  }, POLL_MS);
  return () => clearInterval(timer);
}

export class LocalDisplay implements Display {
  width: number;
  height: number;
  onResize: (() => void) | undefined;
  private device: DisplayDevice | undefined;
  private surface: Surface | undefined;
  private seen = '';
  private polls = 0;
  private readonly timer = setInterval(() => this.poll(), POLL_MS);

  /** @param first Without it, the display waits for a device. */
  constructor(
    first: DisplayDevice | undefined,
    private readonly options: LocalOptions,
  ) {
    ({ width: this.width, height: this.height } = first ?? options.standby);
    if (first) this.adopt(first);
  }

  get dark(): boolean {
    return !this.device || this.device.gone || this.device.dark;
  }

  present(surface: Surface, dirty: readonly Rect[]): void {
    this.surface = surface;
    // The memory of a card that has gone may no longer be mapped.
    if (surface.width === this.width && surface.height === this.height && this.device?.gone === false)
      this.device.present(surface, dirty);
  }

  whenShown(action: () => void): void {
    whenShown(this.device, action);
  }

  close(): void {
    clearInterval(this.timer);
    this.drop();
  }

  private drop(): void {
    const { device } = this;
    this.device = undefined;
    device?.close();
  }

  private adopt(device: DisplayDevice): void {
    this.drop();
    this.device = device;
    device.onResize = () => this.fit(device);
    this.fit(device);
  }

  private fit({ width, height }: Size): void {
    if (width !== this.width || height !== this.height) {
      [this.width, this.height] = [width, height];
      this.onResize?.();
    } else if (this.surface) this.present(this.surface, [{ x: 0, y: 0, width, height }]);
  }

  private poll(): void {
    const { options } = this;
    if (this.device?.gone) {
      this.drop();
      this.seen = '';
    }
    const open = this.device ? options.openBetter : options.open;
    if (!open || this.device?.final) return;
    const now = devicesNow(options.path ?? '');
    if (now === this.seen && (this.device || ++this.polls % POLLS_TO_RETRY > 0)) return;
    this.seen = now;
    let device: DisplayDevice;
    try {
      device = open();
    } catch (error) {
      if (!this.device) options.problem((error as Error).message);
      return;
    }
    this.adopt(device);
  }
}
