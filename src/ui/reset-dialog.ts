// The one confirmation before the terminal is reset.

import { type Dialogs, framed } from './dialog.ts';
import { drawParagraphs } from './notice.ts';
import { type Button, inset } from './pen.ts';
import { MARGIN, TARGET } from './theme.ts';

const BUTTON_WIDTH = 240;

const PARAGRAPHS = [
  'The terminal starts again as if it were new: the screen is cleared, and every lock and mode ends. The settings stay, and so does the line.',
  'The host may have to paint its screen again.',
];

export function confirmReset(dialogs: Dialogs, reset: () => void): void {
  const cancel = { label: 'Cancel', press: () => dialogs.close() };
  const confirm = (): void => {
    dialogs.close();
    reset();
  };
  dialogs.open({
    draw: (pen) =>
      framed(pen, { title: 'Reset terminal?', buttons: [cancel] }, (body) => {
        const { x, y, width, height } = inset(body, MARGIN);
        drawParagraphs(pen, { x, y, width, height: height / 2 }, PARAGRAPHS);
        // Every button that leads here is at the foot of the panel, so a double tap cannot land on this one.
        const place = { x: x + (width - BUTTON_WIDTH) / 2, y: y + height / 2, width: BUTTON_WIDTH, height: TARGET };
        pen.button(place, { label: 'Reset', look: 'primary', press: confirm });
      }),
  });
}

export function resetButton(dialogs: Dialogs, reset: () => void): Button {
  return { label: 'Reset terminal', look: 'quiet', press: () => confirmReset(dialogs, reset) };
}
