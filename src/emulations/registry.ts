// The terminals that Afterglow stands in for. The first is the default.

import type { Emulation } from '../terminal/emulation.ts';
import { intecolor } from './intecolor/index.ts';
import { pt200 } from './pt200/index.ts';
import { pwt120 } from './pwt120/index.ts';
import { tandem6530 } from './tandem6530/index.ts';
import { vt420 } from './vt420/index.ts';

export const emulations: readonly [Emulation, ...Emulation[]] = [intecolor, vt420, tandem6530, pt200, pwt120];
