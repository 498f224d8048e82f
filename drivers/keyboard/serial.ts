// A keyboard or scanner on a serial port. It sends Latin-1 text, and ANSI sequences for keys that type none.

import type { KeyEvent } from '../../src/terminal/input.ts';
import { keyDown, keyForCharacter } from '../../src/terminal/us-layout.ts';
import type { SerialDriver } from '../linux/serial-device.ts';

const ESC = '\x1b';
/** Longer than one character at 300 baud. An ESC with nothing after it for this long is the Escape key. */
const SEQUENCE_MS = 100;
const MAX_SEQUENCE = 12;

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(' ').map((pair) => pair.split('=') as [string, string]));
const BY_FINAL = pairs('A=ArrowUp B=ArrowDown C=ArrowRight D=ArrowLeft H=Home F=End M=NumpadEnter P=F1 Q=F2 R=F3 S=F4');
const BY_NUMBER = pairs(
  '1=Home 2=Insert 3=Delete 4=End 5=PageUp 6=PageDown 11=F1 12=F2 13=F3 14=F4 15=F5 17=F6 18=F7 19=F8 20=F9 21=F10 ' +
    '23=F11 24=F12 25=F13 26=F14 28=F15 29=F16 31=F17 32=F18 33=F19 34=F20',
);

function keyForByte(character: string): KeyEvent[] {
  const byte = character.charCodeAt(0);
  if (byte === 0x7f) return [keyDown('Backspace')];
  // A break, or a plug being pushed in, reads as NUL.
  if (byte === 0 || (byte >= 0x80 && byte < 0xa0)) return [];
  return [keyForCharacter(character)];
}

function keyForSequence(sequence: string): KeyEvent[] {
  if (sequence === `${ESC}[Z`) return [keyDown('Tab', { shift: true })];
  const [number = '', modifiers = '1'] = sequence.slice(2, -1).split(';');
  const code = sequence.endsWith('~') ? BY_NUMBER.get(number) : BY_FINAL.get(sequence.slice(-1));
  const bits = Math.max(Number(modifiers) - 1, 0);
  return code ? [keyDown(code, { shift: (bits & 1) !== 0, alt: (bits & 2) !== 0, ctrl: (bits & 4) !== 0 })] : [];
}

/** Bytes to key presses. Any split of the same bytes gives the same keys. */
export class SerialKeys {
  private sequence = '';
  private afterReturn = false;

  /** @param sequences Off for a scanner, whose every byte is data. */
  constructor(private readonly sequences: boolean) {}

  decode(bytes: Uint8Array): KeyEvent[] {
    return Array.from(bytes, (byte) => this.take(String.fromCharCode(byte))).flat();
  }

  /** The line has gone quiet, so what looked like the start of a sequence was typed. */
  flush(): KeyEvent[] {
    const typed = Array.from(this.sequence).flatMap(keyForByte);
    this.sequence = '';
    return typed;
  }

  private take(character: string): KeyEvent[] {
    const secondOfPair = this.afterReturn && character === '\n';
    this.afterReturn = character === '\r';
    if (secondOfPair) return [];
    const longer = this.sequence + character;
    if (this.sequences && /^\x1b(O|\[[\d;]*)?$/.test(longer) && longer.length < MAX_SEQUENCE) {
      this.sequence = longer;
      return [];
    }
    if (this.sequence === '') return keyForByte(character);
    if (this.sequence === ESC || !/[@-~]/.test(character)) return [...this.flush(), ...this.take(character)];
    this.sequence = '';
    return keyForSequence(longer);
  }
}

export function serialKeyboard(deliver: (event: KeyEvent) => void, scanner: boolean): SerialDriver {
  return (wire) => {
    const keys = new SerialKeys(!scanner);
    let cancelFlush: (() => void) | undefined;
    const press = (events: KeyEvent[]): void => {
      for (const event of events)
        for (const action of ['down', 'up'] as const) deliver({ ...event, action, ...(scanner && { scanned: true }) });
    };
    wire.status();
    return {
      data(bytes) {
        cancelFlush?.();
        cancelFlush = wire.after(SEQUENCE_MS, () => press(keys.flush()));
        press(keys.decode(bytes));
      },
      close: () => undefined,
    };
  };
}
