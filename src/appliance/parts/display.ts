// Opens the display that the settings ask for. Each driver is loaded only when it is wanted.

import type { DrmOptions } from '../../../drivers/display/drm.ts';
import type { Display } from '../../render/display.ts';
import { MountedDisplay } from '../../render/mounting.ts';
import { ScreenSaver } from '../../render/saver.ts';
import { parseDisplay, parseSize } from '../../settings/display-spec.ts';
import { announce, log } from '../../state/log.ts';
import type { InputSink } from '../../terminal/input.ts';
import type { OpenDisplay } from '../offers.ts';
import { definePart, type Reading } from '../part.ts';

const READS = ['display', 'screen.size', 'screen.rotation', 'screen.margin_percent', 'screen.saver_minutes'] as const;
type Context = Reading<(typeof READS)[number]>;

const DEFAULT_FRAMEBUFFER = '/dev/fb0';
const DEFAULT_WEB_PORT = 8800;
const NOTE = 'display';

interface Panel {
  readonly display: Display | undefined;
  readonly kind: 'local' | 'web' | 'other';
}

async function openCard({ notes }: Context, options: Omit<DrmOptions, 'log' | 'problem'>): Promise<Panel> {
  const { openDrm } = await import('../../../drivers/display/drm.ts');
  const problem = (detail?: string): void =>
    notes.set(NOTE, detail ? { title: 'Check the monitor', detail } : undefined);
  const display = openDrm({ ...options, log, problem });
  return { display, kind: 'local' };
}

async function openFramebuffer(path: string): Promise<Panel> {
  const { openFbdev } = await import('../../../drivers/display/fbdev.ts');
  return { display: openFbdev(path, log), kind: 'local' };
}

async function openWeb(port: number, { settings: { general }, core }: Context, input: InputSink): Promise<Panel> {
  const { WebDisplay } = await import('../../../drivers/display/web/server.ts');
  const display = await WebDisplay.listen(port, parseSize(general['screen.size']), input, {
    touchChanged: (any) => core.ui.setTouchPage(NOTE, any),
  });
  announce(`Afterglow is at ${display.url}`);
  return { display, kind: 'web' };
}

async function openAuto(context: Context, input: InputSink): Promise<Panel> {
  const desktop = Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY);
  const reasons = desktop ? ['a desktop is using the screen'] : [];
  for (const open of desktop
    ? []
    : [() => openCard(context, { path: '' }), () => openFramebuffer(DEFAULT_FRAMEBUFFER)]) {
    try {
      return await open();
    } catch (error) {
      reasons.unshift((error as Error).message);
    }
  }
  log(`showing a web page, because ${reasons.join(', and ')}`);
  return openWeb(DEFAULT_WEB_PORT, context, input).catch(() => openWeb(0, context, input));
}

async function openPanel(context: Context, input: InputSink): Promise<Panel> {
  const { general } = context.settings;
  const spec = parseDisplay(general.display);
  switch (spec.kind) {
    case 'auto':
      return openAuto(context, input);
    case 'drm':
      return openCard(context, { ...spec, standby: parseSize(general['screen.size']) });
    case 'fb':
      return openFramebuffer(spec.path);
    case 'web':
      return openWeb(spec.port, context, input);
    case 'file': {
      const { openFileDisplay } = await import('../../../drivers/display/file.ts');
      return { display: openFileDisplay(spec.path, spec.size), kind: 'other' };
    }
    case 'none':
      return { display: undefined, kind: 'other' };
  }
}

/** @param upright Gets points on the upright picture. */
export async function openDisplay(context: Context, upright: InputSink): Promise<OpenDisplay> {
  const { general } = context.settings;
  let input = upright;
  const outermost: InputSink = { key: (event) => input.key(event), panel: (event) => input.panel(event) };
  const panel = await openPanel(context, outermost);
  let { display } = panel;
  if (display) {
    const close = display.close.bind(display);
    display.close = () => {
      close();
      context.notes.set(NOTE);
    };
  }

  const mounting = { turns: Number(general['screen.rotation']) / 90, margin: general['screen.margin_percent'] / 100 };
  // A browser's window is the right way up, however the panel is mounted.
  const askew = panel.kind !== 'web' && mounting.turns + mounting.margin > 0;
  const mounted = display && askew ? new MountedDisplay(display, mounting) : undefined;
  if (mounted) [display, input] = [mounted, mounted.input(input)];

  const idleMs = 60_000 * general['screen.saver_minutes'];
  const saver = display && idleMs > 0 ? new ScreenSaver(display, input, context.clock, idleMs) : undefined;
  if (saver) [display, input] = [saver, saver];

  return {
    display,
    local: panel.kind === 'local',
    input: outermost,
    toGlass: (point) => mounted?.toGlass(point) ?? point,
    wake: () => void saver?.wake(),
  };
}

export const displayPart = definePart({
  name: 'The display',
  essential: true,
  reads: READS,
  async start(context) {
    const opened = await openDisplay(context, context.panelInput);
    const close = (): void => {
      process.off('exit', close);
      context.presenter.setDisplay(undefined);
      opened.display?.close();
    };
    // Even after a crash the console must come back.
    process.once('exit', close);
    if (opened.display) opened.display.onResize = context.resized;
    context.presenter.setDisplay(opened.display);
    return { offers: { display: opened }, close };
  },
});
