// PDFs, as Poppler reads them.

import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { frame } from '../emulations/pwt120/uniscope.ts';
import { crop, fromPng, pixelAt } from '../support/pixels.ts';
import { running, scratch } from '../support/processes.ts';
import { bare, bytes, rig } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';
import { shop } from './shop.ts';

/** Poppler reads a faulty file as best it can, and complains. */
function output(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
}

const linesOf = (file) =>
  output('pdftotext', '-layout', file, '-')
    .trim()
    .split(/ *\n+ */);

async function printed(s) {
  await s.empties();
  const folder = join(s.stateDir, 'printed');
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}

test('text keeps its columns and pages, and blank pages are left out', async () => {
  const s = await shop({ port: 'pdf', paper: 'a4' });
  s.write('fifi office|\r\nMMMMMMMMMMM|\f\f\f', `${'\r\n'.repeat(65)}bottom\r\ntop ${'w'.repeat(120)} edge`);
  const [file] = await printed(s);
  expect(output('pdfinfo', file)).toMatch(/Pages: +3\n.*595 x 842/s);
  expect(
    output('pdftotext', file, '-')
      .split('\f')
      .map((page) => page.trim().slice(0, 6)),
  ).toEqual(['fifi o', 'bottom', 'top ww', '']);
  const boxes = output('pdftotext', '-bbox', file, '-');
  const right = (word) => Number(new RegExp(`xMax="([\\d.]+)"[^>]*>[^<]*${word}<`).exec(boxes)[1]);
  expect(right('e\\|')).toBeCloseTo(right('M\\|'), 0);
  expect(right('edge')).toBeCloseTo(595 - 36, 0);
});

test('a dump that was spooled for a dead printer comes out as a picture', async () => {
  const terminal = rig('intecolor').host(6, 0x08, ' ', 3, 79, 47, 6, 0x20, ' ');
  const before = await shop({ port: `device:${scratch()}/lp` }, { terminal });
  before.printScreen();
  await before.close();
  const [file] = await printed(await shop({ port: 'pdf' }, { stateDir: before.stateDir }));
  const page = fromPng(execFileSync('pdftoppm', ['-png', '-r', '72', file]));
  // The picture fills the 540 points between the margins, and is three quarters as tall.
  const dots = [pixelAt(page, 39, 39), pixelAt(page, 300, 200), pixelAt(page, 573, 438), pixelAt(page, 573, 446)];
  expect(dots).toEqual([0xff0000, 0xffffff, 0x0000ff, 0xffffff]);
  expect(output('pdfimages', '-list', file)).toMatch(/image +640 +480 /);
});

test('a long job goes on in further files, and waits while the folder is full', async () => {
  const s = await shop({ port: 'pdf', pdf_quota_mib: 1 });
  const old = join(s.stateDir, 'printed/000041-text.pdf');
  mkdirSync(join(old, '..'));
  writeFileSync(old, Buffer.alloc(1 << 20, 1));
  s.write(Array.from({ length: 51 }, (_, i) => `p${i}`).join('\f'));
  await s.says('Printer folder is full');
  writeFileSync(old, '');
  await s.empties();
  rmSync(old);
  const files = await printed(s);
  expect(files.map((file) => file.slice(-15))).toEqual(['000042-text.pdf', '000043-text.pdf']);
  expect(files.map((file) => output('pdftotext', file, '-').match(/p\d+/g).length)).toEqual([50, 1]);
});

/** The lines of each PDF that comes of the host's text. */
async function printedBy(name, settings, text) {
  const s = await shop({ port: 'pdf' });
  const { terminal } = bare(name, settings, { printer: s.printer, framing: 'none' });
  for (let rest = bytes(text); rest.length > 0;) rest = rest.subarray(terminal.receive(rest));
  return (await printed(s)).map(linesOf);
}

const GERMAN = { keyboard: 'german', national: true };

test.each([
  ['pwt120', {}, 'ONE\rTWO\rTHREE\x12', ['ONE', 'TWO', 'THREE']],
  ['pwt120', { print_line_end: 'cr-lf' }, 'ONE\rTWO\x12', ['ONE', 'TWO']],
  ['pwt120', { print_line_end: 'cr-lf', printer_type: 'pc' }, 'ONE\nTWO\x1b\x12', ['ONE', 'TWO']],
  // The manual's example of a command for the printer: a form of 8 inches.
  ['pwt120', {}, '\x1b{27}C\x1b{0}\x1b{8}\x1b{27}W1TOTAL\x1b{27}W0 7\n\x1bG', ['TOTAL 7']],
  ['pwt120', { character_set: 'germany' }, '\\L GR\\~E @1\x12', ['ÖL GRÖßE §1']],
  ['pwt120', { character_set: 'spain' }, 'A\\O 5#\x12', ['AÑO 5₧']],
  ['tandem6530', { print_line_terminator: 'cr' }, 'ONE\r\nTWO\x1b0', ['ONE', 'TWO']],
  ['tandem6530', { language: 'swedish-7' }, '\\L p}\x1b0', ['ÖL på']],
  ['tandem6530', { language: 'cyrillic-8' }, '\xbd\xd0\xe1\xde\xe1 \xf07\x1b0', ['Насос №7']],
  ['tandem6530', { language: 'danish-7' }, '\x1b-1O\\L\x12', ['ØL']],
  ['pt200', { language: 'german' }, '\\L Gr|~e\x1b[0i', ['ÖL Größe']],
  ['pt200', { language: 'french', environment: '8-bit' }, 'd{j@ \xf4\x1b[0i', ['déjà ô']],
  ['pt200', { language: 'danish' }, '\x1b[5i\\L\x1b[4i', ['ØL']],
  ['pt200', {}, 'DUMP\x1b[>2i', ['DUMP']],
  ['vt420', GERMAN, '\\L Gr|~e\x1b[i', ['ÖL Größe']],
  ['vt420', GERMAN, '\x1b[5i\\L\x1b[4i', ['ÖL']],
  ['vt420', { ...GERMAN, printed_data: 'line-drawing' }, '\x1b(0lqk\x1b(K\\L\x1b[i', ['┌─┐ÖL']],
  ['vt420', { printed_data: 'attributes' }, '\x1b[1mc\xf7ur\x1b[m \x1b(>W\x1b(B \\\x1b[i', ['cœur Ω \\']],
])('a %s with %j prints %j', async (name, settings, text, lines) =>
  expect(await printedBy(name, settings, text)).toEqual([lines]),
);

test("when the host changes the language, another file begins, and a real printer's job does not end", async () => {
  const text = '\\\x1b[0i\x1b[3a\x1b[2J\x1b[H\\\x1b[0i';
  expect(await printedBy('pt200', {}, text)).toEqual([['\\'], ['Ö']]);
  const s = await shop({ port: `device:${scratch()}/lp`, enabled: false });
  bare('pt200', {}, { printer: s.printer }).terminal.receive(bytes(text));
  expect(s.jobs()).toHaveLength(1);
});

test('a job that waited for another printer keeps its letters and line ends', async () => {
  const before = await shop({ port: `device:${scratch()}/lp` });
  const ports = { printer: before.printer, framing: 'none' };
  bare('tandem6530', { language: 'cyrillic-8', print_line_terminator: 'cr' }, ports).terminal.receive(
    bytes('\xb4\xd0\r\n\xbd\xd5\xe2\x1b0'),
  );
  await before.close();
  const files = await printed(await shop({ port: 'pdf' }, { stateDir: before.stateDir }));
  expect(files.map(linesOf)).toEqual([['Да', 'Нет']]);
});

test('a rule is drawn, and joins from row to row', async () => {
  const s = await shop({ port: 'pdf' });
  s.write('\x1b(0', 'x\r\n'.repeat(4));
  const page = fromPng(execFileSync('pdftoppm', ['-png', '-r', '288', ...(await printed(s))]));
  // At four dots to the point the margin is 144, and a cell is 26 by 43.6.
  const inked = (x, y, width) => crop(page, x, y, width, 1)[0].some((pixel) => (pixel & 0xff) < 0x80);
  const rows = Array.from({ length: 172 }, (_, y) => 145 + y);
  expect(rows.filter((y) => !inked(152, y, 10) || inked(144, y, 6) || inked(164, y, 30))).toEqual([]);
  expect(inked(144, 325, 26)).toBe(false);
});

test('a page says that graphics were left out of it', async () => {
  const s = await shop({ port: 'pdf' });
  s.write('\x1bK\x04\0DOTS');
  expect((await printed(s)).map(linesOf)).toEqual([['Graphics were left out of this page.']]);
});

test('under run, a polled PWT 120 prints its rows', async () => {
  const [line, folder] = [await serialLine(), scratch()];
  const settings = [`printer.port=pdf:${folder}`, 'printer.job_gap_ms=100', 'pwt120.character_set=denmark-norway'];
  const args = ['--terminal', 'pwt120', '--host', `serial:${line.path}`];
  const app = await running([...args, ...settings.flatMap((each) => ['--set', each])]);
  await expect.poll(() => app.stderr).toContain('connected to');
  line.send(frame('\x02\\L\rM]L\x12'));
  await expect.poll(() => readdirSync(folder)).toEqual(['000001-text.pdf']);
  expect(linesOf(join(folder, '000001-text.pdf'))).toEqual(['ØL', 'MÅL']);
});
