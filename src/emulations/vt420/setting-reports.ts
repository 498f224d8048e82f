// DECRQSS: the host names a control function, and gets back the sequence that would set it as it is now.

import { PROTECTED } from '../../terminal/style.ts';
import { colourParameters } from './colours.ts';
import type { Command, Machine } from './machine.ts';
import { leadingName } from './names.ts';
import { renditionParameters } from './rendition.ts';
import type { Margins } from './state.ts';
import { STATUS_LINE_TYPES } from './status-line.ts';

const numbered = (values: number[]): number[] => values.flatMap((value, i) => [i + 1, value]);
const reportedMargins = (vt: Machine): Margins => vt.marginsOf(vt.pages[vt.pageNumber - 1]!);

/** The parameters of each function, by its intermediate and final. */
const PARAMETERS = new Map<string, (vt: Machine) => number[]>([
  ['m', ({ state }) => [...renditionParameters(state.style), ...colourParameters(state.style)]],
  ['r', (vt) => [reportedMargins(vt).top + 1, reportedMargins(vt).bottom + 1]],
  ['"p', ({ state, family }) => [family, state.eightBitControls ? 2 : 1]],
  ['"q', ({ state }) => [state.style & PROTECTED ? 1 : 0]],
  ['$}', ({ state }) => [Number(state.onStatusLine)]],
  ['$~', ({ state }) => [STATUS_LINE_TYPES.indexOf(state.statusLine)]],
  ['$|', ({ mainPage }) => [mainPage.cols]],
  ['t', ({ mainPage }) => [mainPage.rows]],
  ['s', (vt) => [reportedMargins(vt).left + 1, reportedMargins(vt).right + 1]],
  ['*|', ({ state }) => [state.screenRows]],
  ['*x', ({ state }) => [state.attributeExtent]],
  ['+q', ({ state }) => numbered(state.keyboard.localFunctions)],
  ['*}', ({ state }) => numbered(state.keyboard.localKeys)],
  ['+r', ({ state }) => numbered(state.keyboard.modifierActions)],
]);

export const settingReportCommands: Command[] = [
  {
    mnemonic: 'DECRQSS',
    syntax: 'DCS $ q function ST',
    name: 'Report a selection or setting',
    level: 4,
    run(vt, { data }) {
      const name = leadingName(data);
      const parameters = PARAMETERS.get(name)?.(vt);
      // The manual has the 1 and the 0 the other way round, but hosts expect these.
      vt.reportString(parameters ? `1$r${parameters.join(';')}${name}` : '0$r');
    },
  },
];
