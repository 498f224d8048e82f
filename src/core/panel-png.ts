// Still pictures of the panel.

import { tinted } from '../render/phosphor.ts';
import { Renderer, STEADY } from '../render/renderer.ts';
import type { Core } from './core.ts';

/** The panel as it is at the moment of the call, with everything that blinks lit. */
export async function panelPng({ ui, settings }: Core): Promise<Buffer> {
  const renderer = new Renderer(ui.panel);
  renderer.render(tinted(ui.screen(), settings.general['screen.phosphor']), STEADY, ui.layout());
  const { encodePng } = await import('../render/png.ts');
  return encodePng(renderer.surface);
}
