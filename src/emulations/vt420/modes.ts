// One table defines every mode. Setting, resetting, reporting and the documentation all come from it.

import type { CommandInfo } from '../../terminal/command.ts';
import { resetCharsets } from './charsets.ts';
import type { Command, Machine } from './machine.ts';
import { changeColumnMode, memoryLines } from './pages.ts';
import { resetSession } from './resets.ts';
import { allMargins, type Modes } from './state.ts';

interface Mode {
  /** As written in SM and RM: `4` for an ANSI mode, `?6` for a DEC private one. */
  readonly number: string;
  readonly mnemonic: string;
  readonly name: string;
  readonly flag: keyof Modes;
  /** Ignored in VT100 mode. */
  readonly level?: 4;
  /** Whether the host can change it just now. */
  readonly allowed?: (vt: Machine) => boolean;
  /** What follows from setting or resetting it. */
  readonly effect?: (vt: Machine, wasSet: boolean) => void;
}

/** Modes that the terminal knows of and a host can never set. */
const PERMANENTLY_RESET = new Set('1 3 5 7 10 11 13 14 15 16 17 18 19 ?60'.split(' '));

/** A change to or from VT52 or national mode brings back the default character sets. */
export function changeSyntax(vt: Machine): void {
  resetCharsets(vt);
  vt.interrupt();
}

function enterVt52(vt: Machine): void {
  if (vt.state.modes.ansi) return;
  if (vt.state.level === 4) resetSession(vt);
  else changeSyntax(vt);
}

function changeNationalMode(vt: Machine, wasSet: boolean): void {
  if (wasSet !== vt.state.modes.national) changeSyntax(vt);
}

/** As the coupling ends, the window goes to the cursor one last time. */
function changeVerticalCoupling(vt: Machine, wasSet: boolean): void {
  const { modes } = vt.state;
  const coupled = modes.verticalCoupling;
  modes.verticalCoupling ||= wasSet;
  vt.followCursor();
  modes.verticalCoupling = coupled;
}

function splitVertically(vt: Machine): void {
  if (vt.state.modes.verticalSplit) {
    for (const line of memoryLines(vt)) if (line.size !== 'single') line.setSize('single');
  } else {
    for (const margins of allMargins(vt.state)) Object.assign(margins, { left: 0, right: vt.mainPage.cols - 1 });
  }
}

/** Without a reset. The host would have no way to turn off the modes of level 4. */
export function dropToLevel1(vt: Machine): void {
  Object.assign(vt.state, { level: 1, eightBitControls: false });
  Object.assign(vt.state.modes, { verticalSplit: false, keyPosition: false });
  splitVertically(vt);
}

const hasNationalMode = ({ settings }: Machine): boolean =>
  settings.national_any_keyboard || settings.keyboard !== 'north-american';

const unlocked = ({ settings }: Machine): boolean => !settings.features_locked;

export const MODES: Mode[] = [
  {
    number: '2',
    mnemonic: 'KAM',
    name: 'Keyboard locked',
    flag: 'keyboardLocked',
    allowed: (vt) => unlocked(vt) || vt.state.modes.keyboardLocked,
  },
  { number: '4', mnemonic: 'IRM', name: 'Insert', flag: 'insert' },
  { number: '12', mnemonic: 'SRM', name: 'No local echo', flag: 'noLocalEcho' },
  { number: '20', mnemonic: 'LNM', name: 'New line', flag: 'newLine' },
  { number: '?1', mnemonic: 'DECCKM', name: 'Application cursor keys', flag: 'applicationCursorKeys' },
  {
    number: '?2',
    mnemonic: 'DECANM',
    name: 'ANSI; reset for VT52',
    flag: 'ansi',
    allowed: ({ state }) => !state.onStatusLine && !state.pcSet && !state.pcTerm,
    effect: enterVt52,
  },
  { number: '?3', mnemonic: 'DECCOLM', name: '132 columns', flag: 'wide', effect: changeColumnMode },
  { number: '?4', mnemonic: 'DECSCLM', name: 'Smooth scroll', flag: 'smoothScroll', allowed: unlocked },
  { number: '?5', mnemonic: 'DECSCNM', name: 'Light screen', flag: 'lightScreen', allowed: unlocked },
  { number: '?6', mnemonic: 'DECOM', name: 'Origin within the margins', flag: 'origin', effect: (vt) => vt.home() },
  {
    number: '?7',
    mnemonic: 'DECAWM',
    name: 'Autowrap',
    flag: 'autowrap',
    effect: (vt) => (vt.display.pendingWrap &&= vt.state.modes.autowrap),
  },
  { number: '?8', mnemonic: 'DECARM', name: 'Autorepeat', flag: 'autorepeat', allowed: unlocked },
  { number: '?18', mnemonic: 'DECPFF', name: 'Form feed after printing', flag: 'printFormFeed' },
  { number: '?19', mnemonic: 'DECPEX', name: 'Print the whole page', flag: 'printFullPage' },
  { number: '?25', mnemonic: 'DECTCEM', name: 'Cursor visible', flag: 'cursorVisible' },
  {
    number: '?42',
    mnemonic: 'DECNRCM',
    name: 'National replacement sets',
    flag: 'national',
    allowed: (vt) => !vt.state.pcSet && !vt.state.pcTerm && hasNationalMode(vt),
    effect: changeNationalMode,
  },
  {
    number: '?61',
    mnemonic: 'DECVCCM',
    name: 'The window follows the cursor up and down',
    flag: 'verticalCoupling',
    effect: changeVerticalCoupling,
  },
  {
    number: '?64',
    mnemonic: 'DECPCCM',
    name: 'The window follows the cursor to another page',
    flag: 'pageCoupling',
    effect: (vt) => vt.followCursor(),
  },
  { number: '?66', mnemonic: 'DECNKM', name: 'Application keypad', flag: 'applicationKeypad', level: 4 },
  { number: '?67', mnemonic: 'DECBKM', name: 'Backspace key sends BS', flag: 'backarrowSendsBackspace' },
  {
    number: '?68',
    mnemonic: 'DECKBUM',
    name: 'Data processing keys',
    flag: 'dataProcessingKeys',
    level: 4,
  },
  {
    number: '?69',
    mnemonic: 'DECVSSM',
    name: 'Left and right margins can be set',
    flag: 'verticalSplit',
    level: 4,
    allowed: ({ state }) => !state.onStatusLine,
    effect: splitVertically,
  },
  { number: '?73', mnemonic: 'DECXRLM', name: 'Limit the transmit rate', flag: 'limitTransmit' },
  { number: '?81', mnemonic: 'DECKPM', name: 'Report key positions', flag: 'keyPosition', level: 4 },
];

const BY_NUMBER = new Map(MODES.map((mode) => [mode.number, mode]));
/** The manual gives DECKPM both with and without its `?`. */
const SETTABLE = new Map([...BY_NUMBER, ['81', BY_NUMBER.get('?81')]]);

export function changeMode(vt: Machine, mode: Mode, value: boolean): void {
  if ((mode.level ?? 1) > vt.state.level || mode.allowed?.(vt) === false) return;
  const wasSet = vt.state.modes[mode.flag];
  vt.state.modes[mode.flag] = value;
  mode.effect?.(vt, wasSet);
}

function commandsFor(marker: '' | '?'): Command[] {
  const head = marker ? 'CSI ? Pd' : 'CSI Pa';
  const kind = marker ? 'DEC private' : 'ANSI';
  const change =
    (value: boolean): Command['run'] =>
    (vt, sequence) => {
      for (let i = 0; i < sequence.count; i++) {
        const number = `${marker}${sequence.get(i)}`;
        const mode = SETTABLE.get(number);
        if (mode) changeMode(vt, mode, value);
        else if (!PERMANENTLY_RESET.has(number)) vt.chassis.unrecognised(`CSI ${number}${value ? 'h' : 'l'}`);
      }
    };
  const report: Command['run'] = (vt, sequence) => {
    const number = `${marker}${sequence.get(0)}`;
    const absent = number === '?42' && !hasNationalMode(vt) && !vt.state.modes.national;
    const mode = absent ? undefined : BY_NUMBER.get(number);
    vt.report(
      `${number};${mode ? (vt.state.modes[mode.flag] ? 1 : 2) : absent || PERMANENTLY_RESET.has(number) ? 4 : 0}$y`,
    );
  };
  return [
    { mnemonic: 'SM', syntax: `${head} h`, name: `Set ${kind} modes`, run: change(true) },
    { mnemonic: 'RM', syntax: `${head} l`, name: `Reset ${kind} modes`, run: change(false) },
    { mnemonic: 'DECRQM', syntax: `${head} $ p`, name: `Report one ${kind} mode`, level: 4, run: report },
  ];
}

export const modeCommands: Command[] = [
  ...commandsFor(''),
  ...commandsFor('?'),
  {
    mnemonic: 'DECKPAM',
    syntax: 'ESC =',
    name: 'Application keypad',
    run: (vt) => (vt.state.modes.applicationKeypad = true),
  },
  {
    mnemonic: 'DECKPNM',
    syntax: 'ESC >',
    name: 'Numeric keypad',
    run: (vt) => (vt.state.modes.applicationKeypad = false),
  },
];

export const modeList: CommandInfo[] = MODES.map(({ number, ...mode }) => ({
  ...mode,
  syntax: `CSI ${number.replace('?', '? ')} h`,
}));
