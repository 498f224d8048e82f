// How a host's bytes are laid out for a PDF.

import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LinePrinter } from '../../src/print/line-printer.ts';
import { encodePicture } from '../../src/print/screen-dump.ts';
import { bytes, latin1 } from '../support/rig.ts';
import { EVERY_BYTE } from './shop.ts';

function pagesOf(parts, switches = undefined) {
  const [printer, pages] = [new LinePrinter(switches), []];
  const drain = () => {
    for (let page; (page = printer.nextPage());) pages.push(page);
  };
  for (const part of parts) {
    printer.add(bytes(part));
    drain();
  }
  printer.end();
  drain();
  return pages;
}

/** Overstrikes are joined by `+`, rows by `/` and pages by `|`. */
const laidOut = (text, switches = undefined) =>
  pagesOf([text], switches)
    .map(({ rows }) => Array.from(rows, (passes) => passes?.join('+')).join('/'))
    .join('|');

test.each([
  ['a\r\n\nb\nc', 'a//b/c'],
  ['a\tb\x07\0\x7f\xe9', 'a       bé'],
  ['ab\b\b__\r  c', 'abc+__'],
  ['x'.repeat(133), `${'x'.repeat(132)}/x`],
  ['a\r'.repeat(1000), 'a+a+a'],
  ['a\x1b', 'a'],
])('plain text: %j', (text, laid) => expect(laidOut(text)).toBe(laid));

test('where CR feeds a line, CR LF feeds only one', () =>
  expect(laidOut('a\rb\r\nc\r\rd\ne', { returnFeeds: true })).toBe('a/b/c//d/e'));

test.each([
  ['Epson', '@ E F G H 0 2 4 5 M P g O T # \x0e \x0f'],
  ['Epson', '!8 -1 -\0 3\x0c 3< A\n W1 S0 x1 k2 l\x0c QP N\x0c U1 p1 a1 w1 r4 %1 +Z \x19R ?K3 cH\0 :\0\0\0 X$\x15\0'],
  ['Epson', 'CB C\0\x0c D\n(2<\0 B\x0c$\0 b\x01\x0c$\0 (U\x01\0< (C\x02\0xA (c\x04\0ABCD (B\x08\0\0\x02\0}\0\0AB'],
  ['Epson', 'K\x03\0A\fB L\x02\0\x1bA Y\x01\0A Z\x01\0A *\x05\x02\0AB *!\x02\0ABCDEF *H\x01\0ABCDEF ^\0\x02\0ABCD'],
  ['Epson', `K\x2c\x01${'A'.repeat(300)} .\0\n\n\x02\x09\0ABCD .\x01\n\n\x01\x30\0\xfeA\x02BCD`],
  ['Epson', '&\0AB\x8bABCDEFGHIJK\x8bABCDEFGHIJK &\0AA\x01\x02\x01ABCDEF'],
  ['PCL', 'E &l1o2E &d@ (s0p12h10v0s3b4099T (8U (10U )0N (3@ (12X &k2G &k1W 9 *t300R *r1A *rB %0A'],
  ['PCL', '*b4WA\fB\x1b *b2m3WABC *b2vAB2wAB0M )s3WABC (s2WAB *c2WAB %0BIN;PD1,2;\x1b%0A'],
  ['ANSI', '[1;4m [?7h #6 (B )B *B +0 )%5 -A c K L \\ $0 Pq#0~~-\x1b\\ P0;1q~\x9c [m\x1bD [m\x1bN'],
])('no part of these %s commands is printed: %j', (_, commands) => {
  const each = commands.split(' ');
  expect(each.map((command) => [command, laidOut(`a\x1b${command}bc`)])).toEqual(each.map((one) => [one, 'abc']));
});

test.each([
  ['a\x9b0mb\x90q~~\x9cc', 'abc'],
  ['\x1b%-12345X@PJL JOB\r\n@PJL ENTER LANGUAGE=PCL\r\na\x1b%-12345X', 'a'],
  ['\x1bPquantity', 'quantity'],
  ['\x1b(Ba\r\nb', 'a/b'],
  ['a\x1bK\xff\x01cut short', 'a'],
  // An inch is ten columns, or twelve, or about seventeen, and six rows.
  ['1\x1b$<\x002\x1b\\\x18\x003', '1         2  3'],
  ['\x1bM1\x1b$<\x002', '1           2'],
  ['\x0f1\x1b$<\x002\r\n\x121\x1b$<\x002', '1                2/1         2'],
  ['12\x1b\\\xe8\xff__', '12+__'],
  ['1\x1bf\0\x032\x1bD\x07\0\t3', '1   2  3'],
  ['1\r\x1bJ\x182\r\x1bJ\x483', '1/2//3'],
  ['\x1bC\x021\n2\n3\x1b@\n4\n5', '1/2|3/4/5'],
  [`\x1bC\0\x0c1${'\n'.repeat(71)}2\n3`, `1${'/'.repeat(71)}2|3`],
  ['1\x1b&a5C2\x1b&a+2C3\x1b&a2r720H4\x1b*p50y30X5', '1    2  3/ 5/          4'],
  ['\x1b&l2F1\n2\n3\x1bE4', '1/2|3|4'],
  ['1\x1bE2', '12'],
  ['\x1bR\x02[\\]\x1bR\x05$\x1b@[', 'ÄÖÜ¤['],
  ['\x1b(0lqk\x1b(K[\x1b(B[\x1b)0\x0ex\x0fx', '┌─┐Ä[│x'],
])('%j is laid out as %j', (text, laid) => expect(laidOut(text)).toBe(laid));

test("the host's choice of letters goes before the terminal's, until a reset", () =>
  expect(laidOut('\\\x1bR\x04\\\x1bR\0\\\x1b@\\', { letters: '\\Ö' })).toBe('ÖØ\\Ö'));

const SIGNS = '#$@[\\]^`{|}';
const UPPER = EVERY_BYTE.slice(0xb0, 0xff);

test.each([
  ['t1', 'IBM437', EVERY_BYTE.slice(0x80, 0xff)],
  ['(10U', 'IBM437', EVERY_BYTE.slice(0x80, 0xff)],
  ['(12U', 'IBM850', EVERY_BYTE.slice(0x80, 0xff)],
  ['(8U', 'HP-ROMAN8', EVERY_BYTE.slice(0xa1, 0xa9) + UPPER],
  ['(0N', 'ISO-8859-1', UPPER],
  ['(0D', 'NS_4551-1', SIGNS],
  ['(1E', 'BS_4730', SIGNS],
  ['(1F', 'NF_Z_62-010', `${SIGNS}~`],
  ['(1G', 'DIN_66003', `${SIGNS}~`],
  ['(0I', 'IT', `${SIGNS}~`],
  ['(0S', 'SEN_850200_C', `${SIGNS}~`],
  ['(2S', 'ES', `${SIGNS}~`],
  ['R\x02', 'DIN_66003', `${SIGNS}~`],
  ['R\x05', 'SEN_850200_C', `${SIGNS}~`],
])("after ESC %j, the letters are those of iconv's %s", (command, set, text) =>
  expect(laidOut(`\x1b${command}${text}`)).toBe(
    execFileSync('iconv', ['-f', set, '-t', 'UTF-8'], { input: bytes(text), encoding: 'utf8' }),
  ),
);

test.each(['epson', 'paintjet', 'deskjet'])("none of a picture in the %s's language comes out as text", (printer) => {
  const dots = Uint8Array.from({ length: 640 * 480 }, (_, i) => ((i * i) % 11) & 7);
  const picture = encodePicture({ format: { printer, width: 640, height: 480, formFeed: true }, dots });
  expect(pagesOf([latin1(picture), 'a'])).toEqual([
    { rows: [], lacksGraphics: true },
    { rows: [['a']], lacksGraphics: false },
  ]);
});

test('noise gives pages of bounded size, and the same ones however it is split', () => {
  const piece = fc.oneof(
    fc.constantFrom(...'\x1b \x1b* \x1b( \x1b& \x1b[ \x1bK \x1b.\x01 \x1b*b9 \x1b&a-9 \0 \r \n W'.split(' ')),
    fc.constantFrom(...EVERY_BYTE),
    fc.constant('text '.repeat(70)),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 200, size: 'max' }), (pieces) => {
      const pages = pagesOf(pieces);
      expect(pages).toEqual(pagesOf([pieces.join('')]));
      const passes = pages.flatMap(({ rows }) => rows.flat());
      expect(pages.every(({ rows }) => rows.length <= 132) && passes.every(({ length }) => length <= 132)).toBe(true);
    }),
  );
});
