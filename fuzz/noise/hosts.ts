// How each terminal's hosts show a figure, written from the manuals and not from the terminals' own code.

const chars = String.fromCharCode;
const check = (text: string) => chars([...text].reduce((sum, each) => sum ^ each.charCodeAt(0), 0));
const uniscope = (body: string) => `\x16\x16\x01!Qp${body}\x03${check(`!Qp${body}\x03`)}`;
const ansi = (row: number, col: number, look: number, text: string) =>
  `\x1b[${row + 1};${col + 1}H\x1b[${[0, 1, 4, 7][look % 4]}m${text}\x1b[0m`;

export interface Dialect {
  /** Only a cursor address, a colour or rendition, and text. */
  figure(row: number, col: number, look: number, text: string): string;
  /** The same in the midst of the demonstration, if that takes more. */
  inDemo?(text: string): string;
  /** One that goes to the host in any sound state. */
  readonly key: string;
  /** What the host sends to get it, and what is then among the bytes. */
  readonly fetch?: string;
  readonly answer: string;
  /** The words of the terminal's own status line that say why text or keys do not get through. */
  readonly stopsText?: RegExp;
  readonly stopsKeys?: RegExp;
}

export const DIALECTS: Record<string, Dialect> = {
  intecolor: {
    figure: (row, col, look, text) => `\x03${chars(col, row, 17 + (look % 7))}${text}`,
    inDemo: (text) => `\x03${chars(60, 45)}\x06\x07${text}`,
    key: 'KeyK',
    answer: 'k',
  },
  vt420: { figure: ansi, key: 'KeyK', answer: 'k', stopsText: /Hold Screen|Local/, stopsKeys: /Wait|Local/ },
  tandem6530: {
    figure: (row, col, look, text) => `\x13${chars(32 + row, 32 + col)}\x1b6${chars(32 + 4 * (look % 2))}${text}`,
    inDemo: (text) => `\x02\x117B${text}\x03${check(`\x117B${text}\x03`)}\x05`,
    key: 'F7',
    answer: '\x01F',
    stopsKeys: /LOCKED|LOCAL/,
  },
  pt200: {
    figure: ansi,
    inDemo: (text) => `\x1b[>3;>12l${ansi(23, 60, 0, text)}\x1b[>3;>12h`,
    key: 'F2',
    answer: '\x1bO"',
    stopsText: /LOCAL|XOFF|INS .*NO ROOM/,
    stopsKeys: /LOCAL|LOCK\b/,
  },
  pwt120: {
    figure: (row, col, _, text) =>
      uniscope(`\x02\x1b\x0b${chars(32 + row, 32 + col)}\x0f${text}`) + uniscope('') + uniscope('\x101'),
    key: 'F2',
    fetch: uniscope('\x101') + uniscope('\x101'),
    answer: 'G\x03',
    stopsKeys: /WAIT/,
  },
};

/** A host that rewrites three of its figures at each tick, and pays no heed to the terminal. */
export function textOnlyHost({ figure }: Dialect, send: (bytes: Uint8Array) => void) {
  let count = 0;
  const tick = () => {
    for (const end = count + 3; count < end; count++) {
      const text = `Tank ${count % 20} ${((count * 37) % 1000) / 10} %`;
      send(Buffer.from(figure(count % 20, 20 * (count % 3), count, text), 'latin1'));
    }
  };
  return { start: tick, tick, receive: () => undefined };
}
