// The built-in layout, or else one from libxkbcommon, which is loaded only then.

import { type Layout, US_LAYOUT } from './layout.ts';

/** Throws an error that says what is missing. */
export async function openLayout(layout: string, variant: string, options: string): Promise<Layout> {
  if (['', 'us'].includes(layout + variant + options)) return US_LAYOUT;
  return (await import('./xkb.ts')).openXkb({ layout, variant, options });
}
