// The PT200's named keys: the PC key for each, and its code when alone, with Shift, with Ctrl, and with both.

import type { KeyEvent } from '../../terminal/input.ts';

/**
 * `function`: always goes to the host. `cursor`: acts in the terminal, unless the host has asked for such keys.
 * `typed`: goes to the host in character mode, and acts in block mode. `both`: acts, and is also sent as if typed.
 * `local`: only acts. `special`: the keyboard deals with it by name.
 */
export type Route = 'function' | 'cursor' | 'typed' | 'both' | 'local' | 'special';
export type Stroke = readonly [route: Route, text: string];

interface Key {
  readonly legend: string;
  /** The first is the one that the manual page gives. */
  readonly pc: readonly string[];
  readonly strokes: readonly (Stroke | undefined)[];
}

const each = (finals: string, spell: (final: string) => string): Stroke[] =>
  Array.from(finals, (final) => ['function', spell(final)]);
export const ss2 = (finals: string): Stroke[] => each(finals, (final) => `\x1bN${final}`);
export const ss3 = (finals: string): Stroke[] => each(finals, (final) => `\x1bO${final}`);
const apc = (numbers: string): Stroke[] => each(numbers, (number) => `\x1b_${number}\x1b\\`);
const typed = (text: string): Stroke => ['typed', text];
const cursor = (text: string): Stroke => ['cursor', text];
const local = (text: string): Stroke => ['local', text];
const special = (name: string): Stroke => ['special', name];
const always = (stroke: Stroke): Stroke[] => [stroke, stroke, stroke, stroke];
const key = (legend: string, pc: string, ...strokes: (Stroke | undefined)[]): Key => ({
  legend,
  pc: pc.split(' '),
  strokes,
});

const F_KEYS = ['!)19', '"*2:', '#+3;', '$,4<', '%-5=', '&.6>', "'/7?", '(08@', 'M[iw', 'N\\jx'];
const PF_KEYS = ['AO]k', 'BP^l', 'CQ_m', 'DR`n', 'ESao', 'FTbp', 'GUcq', 'HVdr', 'IWes', 'JXft', 'KYgu', 'LZhv'];
const PA_KEYS = ['!%)-', '"&*.', "#'+/", '$(,0'];

/** These are function keys only while the keypad is. */
const PF_KEYPAD = '1 2 3 4 5 6 7 8 9 0 Decimal Add'.split(' ');
const PA_KEYPAD = ['Divide', 'Multiply', 'Subtract', 'Comma'];

const KEYS: readonly Key[] = [
  key('Enter', 'NumpadEnter', ...always(special('enter'))),
  key('Return', 'Enter', ...always(special('return'))),
  key('Escape', 'Escape', ...always(special('escape'))),
  key('Backspace', 'Backspace', typed('\b'), typed('\b'), typed('\x7f'), typed('\x7f')),
  key('Tab', 'Tab', cursor('\t'), cursor('\x1b[Z'), ...ss3('|{')),
  key('Back Tab', 'Shift+Tab'),
  key('Clear', 'F12', ['both', '\x1b$G'], local('\x1b$G'), typed('\x1b?'), local('\x1b?')),
  key('Erase', 'Alt+End', typed('\x1b[X'), typed('\x1b[K'), typed('\x1b[O'), typed('\x1b[J')),
  key('Insert', 'Insert', ...always(special('insert'))),
  key('Delete', 'Delete', typed('\x1b[P'), typed('\x1b[M'), ...ss2('YZ')),
  key('Help', 'F11 Help', ...apc('1234')),
  key('Menu', 'Alt+Home ContextMenu', ...apc('0567')),
  key('Cancel', 'Alt+Insert', ...ss2('UVWX')),
  key('Home', 'Home', cursor('\x1b$A'), ...always(cursor('\x1b$B'))),
  key('End/Begin', 'End', ...ss2('abcd')),
  key('Prev', 'PageUp', typed('\x1b$a'), ...ss2('[\\]')),
  key('Next', 'PageDown', typed('\x1b$b'), ...ss2('^_`')),
  key('Up', 'ArrowUp', cursor('\x1b[A'), ...ss2('IJK')),
  key('Down', 'ArrowDown', cursor('\x1b[B'), ...ss2('LMN')),
  key('Left', 'ArrowLeft', cursor('\x1b[D'), ...ss2('OPQ')),
  key('Right', 'ArrowRight', cursor('\x1b[C'), ...ss2('RST')),
  key('Scroll Up', 'Alt+ArrowUp', cursor('\x1b[S'), ...ss2('=>?')),
  key('Scroll Down', 'Alt+ArrowDown', cursor('\x1b[T'), ...ss2('@AB')),
  key('Scroll Left', 'Alt+ArrowLeft', cursor('\x1b[k'), ...ss2('CDE')),
  key('Scroll Right', 'Alt+ArrowRight', cursor('\x1b[j'), ...ss2('FGH')),
  key('Scroll Lock', 'ScrollLock', special('scroll-lock'), ...ss2('234')),
  key('Unlabeled', 'Alt+PageUp', special('unlabeled'), ...ss2('678')),
  key('Large Unlabeled', 'Alt+PageDown', ...ss2('9:;<')),
  key('Num Lock', 'NumLock', ...always(special('num-lock'))),
  key('Prt Scn', 'PrintScreen', typed('\x1b[0i'), typed('\x1b[>2i'), typed('\x1b[>1i'), special('bottom-line')),
  key('Local Print', 'Alt+PrintScreen', local('\x1b[0i'), local('\x1b[>2i'), local('\x1b[>1i')),
  key('Stop', 'Pause', special('stop'), ...ss3('yz'), special('reset')),
  key('Break', 'Alt+Pause', special('break'), special('line-break'), special('hardware-reset')),
  key('Line Break', 'Alt+Shift+Pause'),
  key('Hardware Reset', 'Ctrl+Alt+Pause'),
  key('Local/Online', 'Alt+ScrollLock', special('online')),
  key('Cursor Select', 'Alt+Enter', special('select'), special('set-up-shift'), special('set-up-ctrl')),
  key('Set Up', 'Alt+Escape'),
  ...F_KEYS.map((finals, i) => key(`F${i + 1}`, `F${i + 1}`, ...ss3(finals))),
  ...PF_KEYS.map((finals, i) => key(`PF${i + 1}`, `Alt+F${i + 1} Numpad${PF_KEYPAD[i]!}`, ...ss3(finals))),
  ...PA_KEYS.map((finals, i) => key(`PA${i + 1}`, `Alt+Digit${i + 1} Numpad${PA_KEYPAD[i]!}`, ...ss2(finals))),
];

const BY_PC_KEY = new Map(KEYS.flatMap(({ pc, strokes }) => pc.map((name) => [name, strokes] as const)));

export const keyLegends = Object.fromEntries(KEYS.map(({ legend, pc }) => [legend, pc[0]!]));

/** For a keyboard with no keypad, Ctrl and the main Enter key stand for the keypad's Enter. */
export function withEnterStandIn(event: KeyEvent): KeyEvent {
  return event.code === 'Enter' && event.ctrl && !event.alt ? { ...event, code: 'NumpadEnter', ctrl: false } : event;
}

export const augmentation = ({ shift, ctrl }: KeyEvent): number => Number(shift) + 2 * Number(ctrl);

export function strokeFor(event: KeyEvent, functionKeypad: boolean): Stroke | undefined {
  const { code, alt } = event;
  if (!functionKeypad && code.startsWith('Numpad') && code !== 'NumpadEnter') return undefined;
  return BY_PC_KEY.get(alt ? `Alt+${code}` : code)?.[augmentation(event)];
}
