// Opens the display that the settings ask for. Each driver is loaded only when it is wanted.

import type { DisplayDevice, LocalOptions } from '../../../drivers/display/local.ts';
import { withoutBlindTouches } from '../../render/blind-touches.ts';
import type { Display } from '../../render/display.ts';
import { MountedDisplay } from '../../render/mounting.ts';
import { ScreenSaver } from '../../render/saver.ts';
import { type DisplaySpec, parseDisplay, parseSize } from '../../settings/display-spec.ts';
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
  /** Whether one of this machine's own screens is without a picture just now. */
  readonly isDark?: () => boolean;
  /** Ends the watch for a screen to take the web page's place. */
  readonly stopWatching?: () => void;
}

type LocalSpec = Extract<DisplaySpec, { kind: 'drm' | 'fb' }> | { readonly kind: 'auto' };

/** How to find the device for one of this machine's own screens. */
async function localOptions({ notes, settings }: Context, spec: LocalSpec): Promise<LocalOptions> {
  const standby = parseSize(settings.general['screen.size']);
  const problem = (detail?: string): void =>
    notes.set(NOTE, detail ? { title: 'Check the monitor', detail } : undefined);
  const drm = spec.kind === 'fb' ? undefined : await import('../../../drivers/display/drm.ts');
  const fbdev = spec.kind === 'drm' ? undefined : await import('../../../drivers/display/fbdev.ts');
  const card = drm?.drmOpener({ path: '', ...spec, log, problem });
  const framebuffer = (path: string): DisplayDevice => {
    const device = fbdev!.openFbdev(path, log);
    problem();
    return device;
  };
  const common = { standby, problem };
  if (spec.kind === 'fb') return { ...common, path: spec.path, open: () => framebuffer(spec.path) };
  if (spec.kind === 'drm') return { ...common, path: spec.path, open: () => card!(standby), openBetter: card };
  const open = (): DisplayDevice => {
    try {
      return card!();
    } catch (noCard) {
      try {
        return framebuffer(DEFAULT_FRAMEBUFFER);
      } catch (error) {
        throw new Error(`${(error as Error).message}, and ${(noCard as Error).message}`, { cause: error });
      }
    }
  };
  return { ...common, open, openBetter: card };
}

async function openLocal(options: LocalOptions, waits: boolean): Promise<Panel> {
  const { LocalDisplay } = await import('../../../drivers/display/local.ts');
  let first: DisplayDevice | undefined;
  try {
    first = options.open();
  } catch (error) {
    if (!waits) throw error;
    options.problem((error as Error).message);
  }
  const display = new LocalDisplay(first, options);
  return { display, kind: 'local', isDark: () => display.dark };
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
  const webPage = (reason: string): Promise<Panel> => {
    log(`showing a web page, because ${reason}`);
    return openWeb(DEFAULT_WEB_PORT, context, input).catch(() => openWeb(0, context, input));
  };
  if (process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return webPage('a desktop is using the screen');
  let options: LocalOptions | undefined;
  try {
    options = await localOptions(context, { kind: 'auto' });
    return await openLocal(options, false);
  } catch (error) {
    const page = await webPage((error as Error).message);
    const { watchDisplays } = await import('../../../drivers/display/local.ts');
    return { ...page, stopWatching: options && watchDisplays(options, context.screenCame) };
  }
}

async function openPanel(context: Context, input: InputSink): Promise<Panel> {
  const { general } = context.settings;
  const spec = parseDisplay(general.display);
  switch (spec.kind) {
    case 'auto':
      return openAuto(context, input);
    case 'drm':
    case 'fb':
      return openLocal(await localOptions(context, spec), context.waitsFor('display'));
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
      panel.stopWatching?.();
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
  if (panel.isDark) input = withoutBlindTouches(input, panel.isDark);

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
