// The site's choices of how the picture looks. They reach the glass and PNGs, but not the host, the printer or the
// colours that the control protocol reports.

import { tinted } from '../render/phosphor.ts';
import type { Settings } from '../settings/settings.ts';
import type { Screen } from '../terminal/screen.ts';

export function withAppearance(screen: Screen, { general }: Settings): Screen {
  return {
    ...tinted(screen, general['screen.phosphor']),
    heavy: general['screen.weight'] === 'heavy',
    lightBlue: general['screen.blue'] === 'light',
  };
}
