// The first start: calibrate, pick the port, detect the line, confirm, save.

import type { Dialog, Dialogs } from '../dialog.ts';
import { Menu } from '../menu.ts';
import { columns, inset } from '../pen.ts';
import { COLOUR, GAP, TARGET } from '../theme.ts';
import type { SetUpApi } from './api.ts';
import { calibrate } from './calibrate.ts';
import { detect } from './detect.ts';
import { type Context, Draft } from './draft.ts';
import { backButton, settingItem } from './items.ts';
import { choosePort, portItems } from './ports.ts';

const LOOK_FOR_TOUCH_MS = 500;

/** The host's own screen, live, over one question. */
function trial({ dialogs, draft, api }: Context): Dialog {
  const save = (): void =>
    dialogs.attempt('The settings work, but cannot be saved', () => {
      dialogs.closeAll();
      api.save(draft.values);
    });
  return {
    height: TARGET + 2 * GAP,
    draw(pen) {
      const [question, yes, no] = columns(inset(pen.bounds, GAP), [3.5, 1, 1]);
      pen.box(pen.bounds, COLOUR.bar);
      pen.text(inset(question!, GAP), "Is this the host's screen?", { colour: COLOUR.accent });
      pen.button(yes!, { label: 'Save', look: 'primary', press: save });
      pen.button(no!, { label: 'Change', press: () => dialogs.close() });
    },
  };
}

function confirm(context: Context): void {
  const { dialogs, draft } = context;
  const tryIt = (): void =>
    dialogs.attempt('These settings cannot be used', async () => {
      await draft.apply();
      dialogs.open(trial(context));
    });
  dialogs.open(
    new Menu({
      title: 'Confirm the line',
      help: 'Change what is wrong, then try it.',
      items: () => [
        settingItem(context, 'terminal'),
        ...portItems(context, 'host'),
        settingItem(context, 'line.flow_control'),
      ],
      buttons: () => [{ label: 'Try it', look: 'primary', press: tryIt }, backButton(dialogs)],
    }),
  );
}

export function openGuide(dialogs: Dialogs, api: SetUpApi): void {
  const context = { dialogs, api, draft: new Draft(api) };
  const help =
    'Welcome to Afterglow. Choose the port that the host is plugged into. Later, Alt+Escape or a long press in a corner opens set-up.';
  const ports = choosePort(context, 'host', {
    title: 'Where is the host?',
    help,
    then: () => detect(context, () => confirm(context)),
  });
  // A touch screen may be found some time after the start, and until it is calibrated it may hit nothing.
  const offerCalibration = (): void => {
    if (dialogs.top !== ports) return;
    if (api.calibration?.()) calibrate(context);
    else api.after(LOOK_FOR_TOUCH_MS, offerCalibration);
  };
  offerCalibration();
}
