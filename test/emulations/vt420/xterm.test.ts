// Random VT100 traffic must leave the same screen here as in xterm.js.

import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csi, vt } from './support.ts';

const count = fc.oneof(fc.constant(''), fc.nat(4), fc.nat(90));
const sequence = (finals, ...parameters) =>
  fc.tuple(fc.constantFrom(...finals), ...parameters).map(([final, ...values]) => csi(values.join(';') + final));

// Where the two are meant to differ, the traffic keeps away. After the last column xterm.js has its cursor past the
// edge and a VT420 on it, so text ends with a return. Origin mode is used only to address the cursor, because
// xterm.js adds the top margin again to each relative move. A VT420 ignores a margin past the end of the page.
const piece = fc.oneof(
  { arbitrary: fc.stringMatching(/^[!-~ ]{1,100}$/, { size: 'max' }).map((text) => `${text}\r`), weight: 4 },
  fc.constantFrom('\r', '\n', '\v', '\f', '\b', '\t', '\x1bD', '\x1bE', '\x1bM', '\x1bH', '\x1b(0', '\x1b(B'),
  sequence('ABCDLMP', count),
  sequence('Hf', count, count),
  sequence('r', fc.nat(12), fc.nat(24)),
  sequence('JK', fc.constantFrom('', 0, 1, 2)),
  sequence('m', fc.constantFrom('', 0, 1, 4, 5, 7)),
  sequence('g', fc.constantFrom('', 3)),
  sequence('hl', fc.constantFrom('?7', '4', '20')),
  sequence('H', count, count).map((move) => `${csi('?6h')}${move}o${csi('?6l')}`),
);

const ATTRIBUTES = { bold: 'isBold', underline: 'isUnderline', blink: 'isBlink', reverse: 'isInverse' };

/** The cursor, the text, and the attributes of every character that shows. */
function picture(cursor, cellAt) {
  const lines = Array.from({ length: 24 }, (_, row) =>
    Array.from({ length: 80 }, (_, col) => cellAt(row, col))
      .map(({ char, attrs }) => (char.trim() ? char + attrs.join() : ' '))
      .join(''),
  );
  return { cursor, lines };
}

async function inXterm(input) {
  const terminal = new xterm.Terminal({ cols: 80, rows: 24, scrollback: 0, allowProposedApi: true });
  await new Promise((resolve) => terminal.write(input, resolve));
  const buffer = terminal.buffer.active;
  const result = picture([buffer.cursorY, buffer.cursorX], (row, col) => {
    const cell = buffer.getLine(row).getCell(col);
    return { char: cell.getChars(), attrs: Object.keys(ATTRIBUTES).filter((name) => cell[ATTRIBUTES[name]]()) };
  });
  terminal.dispose();
  return result;
}

test('the text, the attributes and the cursor agree', async () => {
  const property = fc.asyncProperty(fc.array(piece, { maxLength: 80, size: 'max' }), async (pieces) => {
    // In the graphics set a VT420 shows a blank for the underscore.
    const input = pieces.join('').replaceAll('_', '-');
    const t = vt({ autowrap: true }).host(input);
    expect(picture(t.cursor(), t.cell)).toEqual(await inXterm(input));
  });
  await fc.assert(property, { seed: 100, numRuns: 200 });
});
