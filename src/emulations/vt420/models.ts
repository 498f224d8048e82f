// The older DEC terminals that a VT420 stands in for, each under the name on its badge.

import type { Model } from '../../terminal/emulation.ts';
import { keyLegends } from './key-legends.ts';

/** The terminfo entries promise automatic margins, which leave the factory turned off. */
export const AUTOWRAP_ON = '\x1b[?7h';

/** What a model lacks of the VT420's keys. Its F1 to F4 are PF1 to PF4. */
const NOT_ON_A_VT220 = /^(F[1-5]|Session|Windows|Hold other session|Pan .*|(Preceding|Next) page|Border .*)$/;
const NOT_ON_A_VT100 = /^(F\d+|Help|Do|Find|Insert Here|Remove|Select|(Prev|Next) Screen|Compose)$/;

const without = (legends: Record<string, string>, lacking: RegExp): Record<string, string> =>
  Object.fromEntries(Object.entries(legends).filter(([legend]) => !lacking.test(legend)));

const vt220Keys = without(keyLegends, NOT_ON_A_VT220);
const vt100Keys = { ...without(vt220Keys, NOT_ON_A_VT100), Delete: 'Delete', 'Line Feed': 'Alt+F3' };

const VT100_SOFT_KEYS =
  'Return,Up,Down,Left,Right,PF1,PF2,PF3,PF4,Enter,Tab,Escape,Delete,Line Feed,Hold Screen,Break'.split(',');

/** @param softKeys The VT420's. */
export function modelsFor(softKeys: readonly string[]): Record<string, Model> {
  const model = (term: string, legends: Record<string, string>, fixed: Model['fixed'], init = AUTOWRAP_ON): Model => ({
    title: `DEC ${term.toUpperCase()}`,
    pty: { term, raw: false, init },
    keyLegends: legends,
    softKeys: legends === vt100Keys ? VT100_SOFT_KEYS : softKeys.filter((legend) => !NOT_ON_A_VT220.test(legend)),
    fixed: { terminal_id: term, ssu: 'off', f1_to_f4: 'pf-keys', pc_set: 'pc-international', ...fixed },
  });
  const level1 = { mode: 'vt100', after_vt52: 'vt100', backarrow: 'backspace' };
  return {
    vt320: model('vt320', vt220Keys, {}),
    vt220: model('vt220', vt220Keys, {}),
    vt102: model('vt102', vt100Keys, level1),
    vt100: model('vt100', vt100Keys, level1),
    vt52: {
      ...model('vt52', vt100Keys, { ...level1, mode: 'vt52', terminal_id: 'vt100', columns: '80' }, ''),
      createDemoHost: async (send) => new (await import('./demo/host.ts')).Vt420Demo(send, true),
    },
  };
}
