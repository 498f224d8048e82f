import { expect, test } from 'vitest';
import { encodeScreenDump } from '../../src/print/screen-dump.ts';
import { dumpOptions } from '../../src/settings/sections/printer.ts';
import { pixelAt, rendered } from '../support/pixels.ts';
import { bare, bytes, latin1, rig, settingsFor } from '../support/rig.ts';
import { readEscP, readPcl } from './decoders.ts';

const READERS = { paintjet: readPcl, deskjet: readPcl, epson: readEscP };

/** A red cell at the top left and a white one at the bottom right, on black. */
const dump = (argument) => rig('intecolor').host(6, 0x08, ' ', 3, 79, 47, 6, 0x38, ' ', '\x1bM', argument).printed();

test.each([
  ['PaintJet, portrait', 0b00111100, readPcl, [640, 480], [1, 0, 0, 7]],
  ['PaintJet, landscape, reversed', 0b00111010, readPcl, [480, 640], [7, 1, 0, 7]],
  ['DeskJet, portrait, reversed', 0b00110101, readPcl, [640, 480], [1, 7, 7, 0]],
  ['DeskJet, landscape', 0b00110000, readPcl, [480, 640], [0, 1, 7, 0]],
  ['Epson, reversed', 0b00100010, readEscP, [480, 640], [7, 0, 0, 7]],
  ['Epson', 0b00100000, readEscP, [480, 640], [0, 7, 7, 0]],
])('ESC M: %s', (_, argument, read, size, corners) => {
  const { rows } = read(dump(argument));
  expect([rows[0].length, rows.length]).toEqual(size);
  expect([rows[0][0], rows[0].at(-1), rows.at(-1)[0], rows.at(-1).at(-1)]).toEqual(corners);
});

test('bit 6 adds a form feed, and an unknown printer gets nothing', () => {
  expect(dump(0b01111100)).toBe(`${dump(0b00111100)}\f`);
  expect(dump(0)).toBe('');
});

/** Text in every colour on every colour, with no cursor. */
function colourful(settings) {
  const t = rig('intecolor', { cursor: 'none', ...settings });
  for (let cci = 0; cci < 64; cci++) t.host(6, cci, `Colour ${cci} of the plant `);
  return t;
}

const colourOf = (pixel) => ((pixel >> 23) & 1) | ((pixel >> 14) & 2) | ((pixel >> 5) & 4);

test.each([
  ['paintjet', 'portrait', 'black', [0, 1, 2, 3, 4, 5, 6, 7]],
  ['paintjet', 'landscape', 'white', [7, 1, 2, 3, 4, 5, 6, 0]],
  ['deskjet', 'portrait', 'white', [7, 1, 2, 3, 4, 5, 6, 0]],
  ['deskjet', 'landscape', 'black', [0, 1, 2, 3, 4, 5, 6, 7]],
  ['epson', 'portrait', 'white', [7, 0, 0, 0, 0, 0, 0, 0]],
  ['epson', 'landscape', 'black', [0, 7, 7, 7, 7, 7, 7, 7]],
])(
  'Print Screen on a %s, %s, on %s: every dot is the screen, and fits the paper',
  (type, orientation, ground, inks) => {
    const t = colourful({ 'printer.type': type, 'printer.orientation': orientation, 'printer.background': ground });
    const { rows, dpi, rest } = READERS[type](t.key('PrintScreen').printed());
    const screen = rendered(t.ui.screen(), 640, 480);
    let wrong = 0;
    for (let y = 0; y < 480; y++) {
      for (let x = 0; x < 640; x++) {
        const dot = orientation === 'portrait' ? rows[y][x] : rows[x][479 - y];
        if (dot !== inks[colourOf(pixelAt(screen, x, y))]) wrong++;
      }
    }
    expect([wrong, rest, t.sent()]).toEqual([0, '\f', '']);
    expect(rows[0].length / dpi).toBeLessThanOrEqual(8);
  },
);

test('the colour-to-ink map holds for the key and for ESC M', () => {
  const t = rig('intecolor', { 'printer.ink_blue': 'background', 'printer.ink_black': 'foreground' });
  t.host(6, 0x20, ' ', 6, 0x08, ' ');
  const firstCells = ({ rows }) => [rows[0][0], rows[0][8], rows[0][40]];
  expect(firstCells(readPcl(t.key('PrintScreen').printed()))).toEqual([7, 1, 0]);
  expect(firstCells(readPcl(t.host('\x1bM', 0b00111100).printed()))).toEqual([0, 1, 7]);
});

test.each(Object.keys(READERS))('on a %s, 132 columns get eight dots each and fit the paper', (type) => {
  const screen = rig('vt420', { columns: '132' }).host('\x1b[1;132H\x1b[7m ').ui.screen();
  const options = dumpOptions(settingsFor('vt420', { 'printer.type': type }).general);
  const { rows, dpi } = READERS[type](latin1(encodeScreenDump(screen, options)));
  expect(rows[4].slice(-10)).toEqual([7, 7, 0, 0, 0, 0, 0, 0, 0, 0]);
  expect(rows[0].length / dpi).toBeLessThanOrEqual(8);
});

test('ESC M waits while the printer is busy, and prints the screen as it was asked for', () => {
  const printer = { status: () => status, dump: () => dumps.push(terminal.screen().lines[0].text().trim()) };
  const { terminal } = bare('intecolor', {}, { printer });
  const dumps = [];
  let status = 'busy';
  const input = bytes('A\x1bM<B');
  expect([terminal.receive(input), dumps]).toEqual([3, []]);
  status = 'offline';
  expect([terminal.receive(input.subarray(3)), dumps]).toEqual([2, ['A']]);
});
