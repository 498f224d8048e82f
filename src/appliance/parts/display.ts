// Opens the display that the settings ask for. Each driver is loaded only when it is wanted.

import type { DrmOptions } from '../../../drivers/display/drm.ts';
import type { Display } from '../../render/display.ts';
import type { Point } from '../../render/geometry.ts';
import { MountedDisplay } from '../../render/mounting.ts';
import { ScreenSaver } from '../../render/saver.ts';
import { parseDisplay, parseSize } from '../../settings/display-spec.ts';
import type { Settings } from '../../settings/settings.ts';
import { announce, log } from '../../state/log.ts';
import type { InputSink } from '../../terminal/input.ts';
import type { Hub } from '../part.ts';

const DEFAULT_FRAMEBUFFER = '/dev/fb0';
const DEFAULT_WEB_PORT = 8800;
const ALERT = 'display';

export interface OpenDisplay {
  /** Upright, and without its margin. */
  readonly display: Display | undefined;
  /** It is this machine's own screen, so this machine's keyboards belong with it. */
  readonly local: boolean;
  /** What local devices feed. It takes points on the glass, and holds back whatever ends the screen saver. */
  readonly input: InputSink;
  /** Where a point of the upright picture is on the glass. */
  toGlass(upright: Point): Point;
  /** Ends the screen saver, and starts its time afresh. */
  wake(): void;
}

interface Panel {
  readonly display: Display | undefined;
  readonly kind: 'local' | 'web' | 'other';
}

async function openCard({ alerts }: Hub, options: Omit<DrmOptions, 'log' | 'trouble'>): Promise<Panel> {
  const { openDrm } = await import('../../../drivers/display/drm.ts');
  const trouble = (detail?: string): void =>
    alerts.set(ALERT, detail ? { kind: 'note', title: 'Check the monitor', detail } : undefined);
  const display = openDrm({ ...options, log, trouble });
  return { display, kind: 'local' };
}

async function openFramebuffer(path: string): Promise<Panel> {
  const { openFbdev } = await import('../../../drivers/display/fbdev.ts');
  return { display: openFbdev(path, log), kind: 'local' };
}

async function openWeb(port: number, { general }: Settings, input: InputSink): Promise<Panel> {
  const { WebDisplay } = await import('../../../drivers/display/web/server.ts');
  const display = await WebDisplay.listen(port, parseSize(general['screen.size']), input);
  announce(`Afterglow is at ${display.url}`);
  return { display, kind: 'web' };
}

async function openAuto(hub: Hub, input: InputSink): Promise<Panel> {
  const desktop = Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY);
  const reasons = desktop ? ['a desktop is using the screen'] : [];
  for (const open of desktop ? [] : [() => openCard(hub, { path: '' }), () => openFramebuffer(DEFAULT_FRAMEBUFFER)]) {
    try {
      return await open();
    } catch (error) {
      reasons.unshift((error as Error).message);
    }
  }
  log(`showing a web page, because ${reasons.join(', and ')}`);
  return openWeb(DEFAULT_WEB_PORT, hub.settings, input).catch(() => openWeb(0, hub.settings, input));
}

async function openPanel(hub: Hub, input: InputSink): Promise<Panel> {
  const { general } = hub.settings;
  const spec = parseDisplay(general.display);
  switch (spec.kind) {
    case 'auto':
      return openAuto(hub, input);
    case 'drm':
      return openCard(hub, { ...spec, standby: parseSize(general['screen.size']) });
    case 'fb':
      return openFramebuffer(spec.path);
    case 'web':
      return openWeb(spec.port, hub.settings, input);
    case 'file': {
      const { openFileDisplay } = await import('../../../drivers/display/file.ts');
      return { display: openFileDisplay(spec.path, spec.size), kind: 'other' };
    }
    case 'none':
      return { display: undefined, kind: 'other' };
  }
}

/** @param upright Gets points on the upright picture. */
export async function openDisplay(hub: Hub, upright: InputSink): Promise<OpenDisplay> {
  const { general } = hub.settings;
  let input = upright;
  const outermost: InputSink = { key: (event) => input.key(event), panel: (event) => input.panel(event) };
  const panel = await openPanel(hub, outermost);
  let { display } = panel;
  if (display) {
    const close = display.close.bind(display);
    display.close = () => {
      close();
      hub.alerts.set(ALERT);
    };
  }

  const mounting = { turns: Number(general['screen.rotation']) / 90, margin: general['screen.margin_percent'] / 100 };
  // A browser's window is the right way up, however the panel is mounted.
  const askew = panel.kind !== 'web' && mounting.turns + mounting.margin > 0;
  const mounted = display && askew ? new MountedDisplay(display, mounting) : undefined;
  if (mounted) [display, input] = [mounted, mounted.input(input)];

  const idleMs = 60_000 * general['screen.saver_minutes'];
  const saver = display && idleMs > 0 ? new ScreenSaver(display, input, hub.clock, idleMs) : undefined;
  if (saver) [display, input] = [saver, saver];

  return {
    display,
    local: panel.kind === 'local',
    input: outermost,
    toGlass: (point) => mounted?.toGlass(point) ?? point,
    wake: () => void saver?.wake(),
  };
}
