// A touch screen goes on working while its monitor is off or has no picture. Nothing can have been aimed at then.

import type { InputSink, PanelEvent } from '../terminal/input.ts';

/** Passes on keys, and only those presses that had a picture from start to end. */
export function withoutBlindTouches(input: InputSink, isDark: () => boolean): InputSink {
  let pressed = false;
  const panel = (event: PanelEvent): void => {
    const { action } = event;
    if (isDark()) {
      if (pressed) input.panel({ ...event, action: 'cancel' });
      pressed = false;
    } else if (action === 'hover' || action === 'button') input.panel(event);
    else if (pressed || action === 'down') {
      pressed = action === 'down' || action === 'move';
      input.panel(event);
    }
  };
  return { key: (event) => input.key(event), panel };
}
