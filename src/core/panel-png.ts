// Still pictures of the panel.

import { Renderer, STEADY } from '../render/renderer.ts';
import { withAppearance } from './appearance.ts';
import type { Core } from './core.ts';

/** The panel as it is at the moment of the call, with everything that blinks lit. */
export async function panelPng({ ui, settings }: Core): Promise<Buffer> {
  const renderer = new Renderer(ui.panel);
  renderer.render(withAppearance(ui.screen(), settings), STEADY, ui.layout());
  const { encodePng } = await import('../render/png.ts');
  return encodePng(renderer.surface);
}
