import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readFontFile } from '../../src/state/font-files.ts';
import { afterglow, scratch } from '../support/processes.ts';

const RAW = Buffer.from(Array.from({ length: 2560 }, (_, i) => (i * 7) % 253));
const picture = ({ width, pixels }) =>
  Array.from(pixels, (lit) => (lit ? '#' : '.'))
    .join('')
    .match(new RegExp(`.{${width}}`, 'g'));

function folderWith(files) {
  const cwd = scratch();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
  return {
    font: (...args) => afterglow(['font', ...args, '--state-dir', cwd], { cwd }),
    path: (name) => join(cwd, name),
  };
}

test('raw to BDF to PSF to raw loses nothing, and FreeType reads the BDF', () => {
  const { font, path } = folderWith({ 'a.fnt': RAW });
  for (const [from, to] of [
    ['a.fnt', 'b.bdf'],
    ['b.bdf', 'c.psf'],
    ['c.psf', 'd.fnt'],
  ])
    expect(font('convert', from, to).stderr).toBe('');
  expect(readFileSync(path('d.fnt'))).toEqual(RAW);
  expect(readFileSync(path('c.psf')).toString('hex', 0, 32)).toBe(
    '72b54a86000000002000000000000000000100000a0000000a00000008000000',
  );
  expect(
    execFileSync('fc-query', ['--format', '%{fontformat} %{pixelsize}', path('b.bdf')], { encoding: 'utf8' }),
  ).toBe('BDF 10');
});

test("the console's gzipped PSF 1 is imported as a set", () => {
  const glyphs = Buffer.alloc(256 * 3);
  glyphs.set([0x80, 0x18, 0x01], 3 * 97);
  const { font, path } = folderWith({ 'a.psf.gz': gzipSync(Buffer.concat([Buffer.of(0x36, 0x04, 0, 3), glyphs])) });
  font('import', 'a.psf.gz', 'custom-2');
  const [, stored] = /font_custom_2 = "(.*)"/.exec(readFileSync(path('settings.toml'), 'utf8'));
  expect(picture(readFontFile(stored).get(97))).toEqual(['#.......', '...##...', '.......#']);
});

test('an outline font is rasterised', () => {
  const { font, path } = folderWith({});
  const outline = execFileSync('fc-match', ['--format', '%{file}', 'DejaVu Sans Mono'], { encoding: 'utf8' });
  expect(font('convert', outline, 'a.bdf', '--size', '12x20').stderr).toBe('');
  const strokes = (code) =>
    picture(readFontFile(path('a.bdf')).get(code))
      .map((row) => row.match(/#+/g)?.length ?? 0)
      .join('');
  // An H is two stems, a bar, and two stems, and nothing below the baseline.
  expect([strokes(72), strokes(32)]).toEqual([expect.stringMatching(/^0*2+1+2+0{3,}$/), '0'.repeat(20)]);
});

test.each([
  [['convert', 'short.psf', 'x.bdf'], /short.psf: it is cut short/],
  [['convert', 'huge.psf', 'x.bdf'], /a side may be 1 to 64/],
  [['convert', 'none.ttf', 'x.bdf'], /cannot use none.ttf/],
  [['export', 'process', 'x.raw', '--size', '9x9'], /a raw font is 8 x 10/],
  [['import', 'short.psf', 'greek'], /Allowed: lowercase, process/],
  [['edit'], /Allowed: import, export, convert/],
])('font %j is refused', (args, reason) => {
  const { font } = folderWith({
    'short.psf': Buffer.from(`36040010${'00'.repeat(99)}`, 'hex'),
    'huge.psf': Buffer.from(`72b54a86${'ff'.repeat(28)}`, 'hex'),
  });
  expect(font(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
});
