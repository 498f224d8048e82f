import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CODE_TABLES } from '../../../src/emulations/intecolor/code-tables.ts';
import { crop, rendered } from '../../support/pixels.ts';
import { scratch } from '../../support/processes.ts';
import { rig } from '../../support/rig.ts';

const isc = (settings = {}) => rig('intecolor', { cursor: 'none', ...settings });

/** The first cell at 640x480, where it is 8 x 10, as one hex byte a row. */
const firstCell = (t) =>
  crop(rendered(t.ui.screen(), 640, 480), 0, 0, 8, 10)
    .map((row) =>
      row
        .reduce((byte, pixel) => 2 * byte + Number(pixel !== 0), 0)
        .toString(16)
        .padStart(2, '0'),
    )
    .join(' ');

function fontFile(content) {
  const path = join(scratch(), 'font');
  writeFileSync(path, content);
  return path;
}

test('a set changes codes 96-127, with FLAG off and on, and leaves the capitals', () => {
  expect(isc().host('\x1b(CA`', 30, '`', 29, '\x1b(DA`\x1b(B`').text()).toBe('A━▁A─`');
});

test.each(Object.keys(CODE_TABLES))('every character of %s is reported as the code that wrote it', (charset) => {
  const t = isc({ character_set: charset });
  for (let code = 0; code < 128; code++) {
    expect(t.host(8, ...(code < 32 ? [30, code + 96, 29] : [code]), 8, '\x1bC').sentBytes()[5]).toBe(code);
  }
});

test('with screen scope, a change of set changes what is already there', () => {
  expect(isc({ character_set_scope: 'screen' }).host('A`\x1b(D').text()).toBe('A─');
});

test('a custom set is blank until a site fills it', () =>
  expect(firstCell(isc().host('\x1b(Ea'))).toBe('00 00 00 00 00 00 00 00 00 00'));

describe("a site's own font", () => {
  const ROWS = '81 42 24 18 00 ff 01 80 0f f0';
  const raw = (glyphs, step, code) =>
    Buffer.alloc(glyphs * step).fill(Buffer.from(ROWS.replaceAll(' ', ''), 'hex'), code * step, code * step + 10);
  const BDF =
    'STARTFONT 2.1\nFONTBOUNDINGBOX 8 10 0 -2\nSTARTCHAR a\nENCODING 97\nBBX 3 2 1 0\nBITMAP\nA0\n40\nENDCHAR\nENDFONT\n';

  test.each([
    ['font_custom_4', raw(128, 16, 97), ['\x1b(Ha']],
    ['font_process', raw(128, 10, 1), ['\x1b(C', 30, 'a']],
    ['font_lowercase', raw(128, 16, 65), ['\x1b(DA']],
    ['font_plot', raw(256, 16, 200), [2, 254, 200, 255]],
  ])('%s from a raw dump', (key, content, input) =>
    expect(firstCell(isc({ [key]: fontFile(content) }).host(...input))).toBe(ROWS),
  );

  test.each([BDF, `\ufeff${BDF.replaceAll('\n', '\r\n')}`])('from BDF, placed by its box (%#)', (content) => {
    const t = isc({ font_forms: fontFile(content) });
    expect(firstCell(t.host('\x1b(Da'))).toBe('00 00 00 00 00 00 50 20 00 00');
    expect(firstCell(t.host(8, '`'))).toBe('00 00 00 00 ff 00 00 00 00 00');
  });

  test.each([
    [Buffer.alloc(2000), /font_forms: cannot use .*2048.*not 2000/],
    [BDF.replace('A0', 'ZZ'), /line 7 is not a row of hex/],
    [BDF.replace('8 10', '9999 10'), /line 2 needs four/],
    [BDF.replace('ENDFONT', ''), /cut short/],
  ])('bad file %# is refused with the reason', (content, reason) =>
    expect(() => isc({ font_forms: fontFile(content) })).toThrow(reason),
  );
});
