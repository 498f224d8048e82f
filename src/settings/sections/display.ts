// The display.

import { choice, flag, integer, type Schema } from '../../terminal/setting.ts';
import { DISPLAY_FORMS, parseDisplay, parseSize, SIZE_FORMS } from '../display-spec.ts';
import { parsedBy } from '../parsing.ts';

export const displaySettings = {
  display: parsedBy(parseDisplay, {
    label: 'Display',
    default: 'auto',
    allowed: DISPLAY_FORMS,
    help: 'Where the picture goes.',
  }),
  'screen.aspect': choice(
    'Aspect',
    ['original', 'stretch'],
    "Keep the shape of the terminal's tube, or fill the panel.",
  ),
  'screen.size': parsedBy(parseSize, {
    label: 'Picture size',
    default: '1280x960',
    allowed: SIZE_FORMS,
    help: 'The size of the web page and of PNGs, where no panel sets one.',
  }),
  'screen.blink': flag('Blink', true, 'Turn it off to keep text and cursors steady.'),
  'screen.rotation': choice(
    'Rotation',
    ['0', '90', '180', '270'],
    'How many degrees clockwise to turn the picture. Touches turn with it.',
  ),
  'screen.margin_percent': integer('Margin', 0, [0, 20], 'A black border at each edge, for a monitor that overscans.'),
  'screen.phosphor': choice(
    'Phosphor',
    ['white', 'green', 'amber', 'paper-white', 'blue-white'],
    'The colour of a monochrome terminal.',
  ),
  'screen.weight': choice(
    'Text weight',
    ['normal', 'heavy'],
    'Heavy letters have thicker strokes, for reading at a distance or in glare.',
  ),
  'screen.blue': choice(
    'Blue on black',
    ['light', 'original'],
    'Blue text and lines on black are lightened, so that they can be read. Original keeps them the same as a blue background.',
  ),
  'screen.saver_minutes': integer(
    'Screen saver',
    0,
    [0, 1440],
    'The screen goes black after this long with no key, touch or bell. With 0, it never does.',
  ),
  'screen.visual_bell': flag('Visual bell', false, 'The bell also flashes the screen.'),
} satisfies Schema;
