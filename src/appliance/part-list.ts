// Every part, in the order in which they start. One that depends on the display comes after it.

import type { Part } from './part.ts';
import { displayPart } from './parts/display.ts';
import { inputsPart } from './parts/inputs/index.ts';
import { licencePart } from './parts/licence.ts';
import { linesPart } from './parts/lines/index.ts';
import { metricsPart } from './parts/metrics/index.ts';
import { printingPart } from './parts/printing/index.ts';
import { remoteViewPart } from './parts/remote-view.ts';
import { soundPart } from './parts/sound.ts';

export const PARTS: readonly Part[] = [
  displayPart,
  licencePart,
  printingPart,
  linesPart,
  inputsPart,
  soundPart,
  remoteViewPart,
  metricsPart,
];
