// Designating character sets as G0 to G3, and shifting them into the in-use table.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { SP } from '../../terminal/controls.ts';
import { type Charset, CHARSETS, ERROR_GLYPH, type HardCharset } from '../../terminal/dec-character-sets.ts';
import { PC_CODE_TABLES } from '../../terminal/pc-code-tables.ts';
import { encode, KEYBOARDS } from './code-tables.ts';
import type { Command, Machine } from './machine.ts';
import { leadingName } from './names.ts';
import { loadSoftFont, softCharset } from './soft-font.ts';
import type { CharsetName, Charsets, GSet } from './state.ts';

const HARD_SETS = Object.entries(CHARSETS) as [HardCharset, Charset][];
const PREFERRED = '<';
const FIRST_OF_GR = 0xa0;

/** A soft set that has taken a hard set's name takes its place too. */
export function charsetOf(vt: Machine, name: CharsetName): Charset {
  if (name === 'soft') return softCharset(vt);
  if (name === 'preferred') return { ...charsetOf(vt, vt.state.preferredSet), names: [PREFERRED], size: 94 };
  const hard: Charset = CHARSETS[name];
  const soft = vt.vt400 ? vt.state.softFont : null;
  return soft?.size === hard.size && hard.names.includes(soft.name) ? softCharset(vt) : hard;
}

/** The glyph for a byte from either half, or 0. A set of 94 has a space in GL, and nothing in its place in GR. */
function glyphIn(vt: Machine, { glyphs }: Charset, byte: number): number {
  const glyph = glyphs[byte & 0x7f]!;
  return byte === FIRST_OF_GR && glyph === SP && vt.eightBit ? ERROR_GLYPH : glyph;
}

/** Call after any change to the character sets or the operating level. In a 7-bit environment bit 7 is ignored. */
export function mapCharsets(vt: Machine): void {
  const { charsets, pcSet } = vt.state;
  const { designated, gl, gr } = charsets;
  const left = charsetOf(vt, designated[gl]);
  const right = vt.eightBit ? charsetOf(vt, designated[gr]) : left;
  vt.inUseTable.set(left.glyphs, 0);
  vt.inUseTable.set(right.glyphs, 128);
  vt.inUseTable[FIRST_OF_GR] = glyphIn(vt, right, FIRST_OF_GR);
  vt.inUseMarks.fill(left.mark ?? 0, SP + 1, 128).fill(right.mark ?? 0, FIRST_OF_GR + 1);
  vt.asciiInUse = left === CHARSETS.ascii && !pcSet;
  if (pcSet) for (let code = 0x20; code < 256; code++) vt.inUseTable[code] = PC_CODE_TABLES[pcSet].charCodeAt(code);
}

/** The glyph for a graphic byte, or 0, and its mark. It uses up a single shift. */
export function takeCharacter(vt: Machine, byte: number): [glyph: number, mark: number] {
  const { charsets } = vt.state;
  if (charsets.singleShift === 0) return [vt.inUseTable[byte]!, vt.inUseMarks[byte]!];
  const set = charsetOf(vt, charsets.designated[charsets.singleShift]);
  charsets.singleShift = 0;
  return [glyphIn(vt, set, byte), (byte & 0x7f) === SP ? 0 : (set.mark ?? 0)];
}

export function keyboardSet({ state, settings }: Machine): HardCharset {
  return state.modes.national && state.modes.ansi ? KEYBOARDS[settings.keyboard][1] : 'ascii';
}

export function defaultCharsets(vt: Machine): Charsets {
  const left = keyboardSet(vt);
  const right = vt.eightBit ? 'preferred' : left;
  return { designated: [left, left, right, right], gl: 0, gr: 2, singleShift: 0 };
}

/** A single shift goes on waiting for its character. */
export function resetCharsets(vt: Machine): void {
  vt.state.charsets = { ...defaultCharsets(vt), singleShift: vt.state.charsets.singleShift };
  mapCharsets(vt);
}

/** The byte that stands for a character on the way to the host or the printer; nothing if there is none. */
export function encodeCharacter(vt: Machine, character: string): string | undefined {
  const { pcSet, preferredSet } = vt.state;
  const inPcSet = pcSet ? PC_CODE_TABLES[pcSet].indexOf(character, 0x80) : -1;
  return inPcSet >= 0
    ? String.fromCharCode(inPcSet)
    : encode(character, keyboardSet(vt), vt.eightBit && !pcSet ? preferredSet : null);
}

/** The set that an SCS sequence means, if it is available just now. */
export function findCharset({ state }: Machine, name: string, size: 94 | 96): CharsetName | undefined {
  const { softFont, level, modes } = state;
  const [found, charset] =
    HARD_SETS.find(([, candidate]) => candidate.size === size && candidate.names.includes(name)) ?? [];
  if (level === 4 && softFont?.name === name && softFont.size === size) return found ?? 'soft';
  // A VT100 has the British set with no mode to turn on.
  if (charset?.national) return modes.national || (level === 1 && found === 'british') ? found : undefined;
  if (level === 1) return found === 'ascii' || found === 'special-graphic' ? found : undefined;
  return name === PREFERRED ? 'preferred' : found;
}

function designate(intermediate: string, set: GSet, size: 94 | 96): Command {
  return {
    mnemonic: 'SCS',
    syntax: `ESC ${intermediate} Dscs`,
    name: `Designate a ${size}-character set as G${set}`,
    run(vt, sequence) {
      const charset = findCharset(vt, sequence.name.slice(1), size);
      if (vt.state.pcSet) return;
      if (!charset) return vt.chassis.unrecognised(`ESC ${sequence.name}`);
      vt.state.charsets.designated[set] = charset;
      mapCharsets(vt);
    },
  };
}

function lockingShift(mnemonic: string, syntax: string, set: GSet, half: 'gl' | 'gr'): Command {
  return {
    mnemonic,
    syntax,
    name: `Map G${set} into ${half.toUpperCase()}`,
    level: syntax.startsWith('ESC') ? 4 : undefined,
    run(vt) {
      vt.state.charsets[half] = set;
      mapCharsets(vt);
    },
  };
}

function singleShift(syntax: string, set: 2 | 3): Command {
  return {
    mnemonic: `SS${set}`,
    syntax,
    name: `Take the next character from G${set}`,
    run: (vt) => (vt.state.charsets.singleShift = set),
  };
}

function conformanceLevel(final: string, level: number): Command {
  return {
    mnemonic: 'ANSI',
    syntax: `ESC SP ${final}`,
    name: `Conformance level ${level}: ASCII in GL${level < 3 ? ' and Latin-1 in GR' : ''}`,
    level: 4,
    run(vt) {
      const { charsets } = vt.state;
      charsets.designated[0] = 'ascii';
      charsets.gl = 0;
      if (level < 3) {
        charsets.designated[1] = 'latin-1';
        charsets.gr = 1;
      }
      mapCharsets(vt);
    },
  };
}

/** The parameter is the set's size, and must be right for it. */
function assignPreferred(vt: Machine, sequence: Sequence): void {
  const [size, name] = [sequence.get(0), leadingName(sequence.data)];
  if (size === 0 && name === '%5') vt.state.preferredSet = 'dec-supplemental';
  if (size === 1 && name === 'A') vt.state.preferredSet = 'latin-1';
  mapCharsets(vt);
}

export const charsetCommands: Command[] = [
  designate('(', 0, 94),
  designate(')', 1, 94),
  designate('*', 2, 94),
  designate('+', 3, 94),
  designate('-', 1, 96),
  designate('.', 2, 96),
  designate('/', 3, 96),
  lockingShift('LS0', 'SI', 0, 'gl'),
  lockingShift('LS1', 'SO', 1, 'gl'),
  lockingShift('LS2', 'ESC n', 2, 'gl'),
  lockingShift('LS3', 'ESC o', 3, 'gl'),
  lockingShift('LS1R', 'ESC ~', 1, 'gr'),
  lockingShift('LS2R', 'ESC }', 2, 'gr'),
  lockingShift('LS3R', 'ESC |', 3, 'gr'),
  singleShift('ESC N', 2),
  singleShift('ESC O', 3),
  conformanceLevel('L', 1),
  conformanceLevel('M', 2),
  conformanceLevel('N', 3),
  {
    mnemonic: 'DECDLD',
    syntax: 'DCS Pfn ; Pcn ; Pe ; Pcmw ; Pss ; Pt ; Pcmh ; Pcss { data ST',
    name: 'Load soft characters',
    level: 4,
    run(vt, sequence) {
      loadSoftFont(vt, sequence);
      mapCharsets(vt);
    },
  },
  {
    mnemonic: 'DECAUPSS',
    syntax: 'DCS Ps ! u name ST',
    name: 'Assign the user-preferred set',
    level: 4,
    run: assignPreferred,
  },
  {
    mnemonic: 'DECRQUPSS',
    syntax: 'CSI & u',
    name: 'Report the user-preferred set',
    level: 4,
    run: (vt) => vt.reportString(vt.state.preferredSet === 'latin-1' ? '1!uA' : '0!u%5'),
  },
];
