import { describe, expect, test } from 'vitest';
import { softGlyphs, glyphFor } from '../../../src/emulations/pt200/glyphs.ts';
import { builtInFont } from '../../../src/render/font.ts';
import { latin1, settingsFor } from '../../support/rig.ts';
import { alone, form, pt200 } from './support.ts';

const read = (t) => t.host('«P«\\').sent().slice(2, -2);

describe('the device control string', () => {
  test("is twenty bytes, with table 5-1's defaults", () => expect(pt200('«P«\\').sent()).toBe('«P! ~8&~..0~P~""~4«\\'));

  test("takes the manual's examples", () => {
    // Two pages in the last group overrule the one page of the first.
    expect(read(pt200('«P! ~L"~..P~ ~"&~T«\\'))).toBe(') ~L"~..P~ ~"&~T');
    const t = pt200('«PQ ~~~~«\\');
    expect([t.screen().cols, read(t)]).toEqual([132, 'Q ~8&~..0~P~""~4']);
  });

  test.each([
    ['>2', 0, 1],
    ['>4', 0, 2],
    ['>5', 0, 5],
    ['>10', 4, 1],
    ['>17', 4, 2],
    ['>18', 4, 3],
    ['>19', 4, 4],
    ['6', 12, 0],
    ['12', 12, 1],
    ['4', 12, 2],
    ['>12', 12, 3],
    ['20', 12, 4],
    ['>9', 12, 5],
    ['17', 13, 1],
    ['>13', 13, 2],
    ['>14', 13, 3],
    ['>15', 13, 4],
    ['>16', 13, 5],
    ['>1', 15, 0],
    ['>7', 15, 2],
    ['>8', 15, 3],
    ['>6', 15, 4],
  ])('has mode %s in byte %d, bit %d', (mode, byte, bit) => {
    const [set, reset] = ['h', 'l'].map((final) => read(pt200(`«[${mode}${final}`)));
    const differences = [...set].map((character, i) => character.charCodeAt(0) - reset.charCodeAt(i));
    expect(differences).toEqual(Array.from({ length: 16 }, (_, i) => (i === byte ? 1 << bit : 0)));
    for (const wanted of [set, reset]) expect(read(pt200(`«P${wanted}«\\`))).toBe(wanted);
  });

  test('sets the look, the click and the frame, but no baud rate', () => {
    const changes = [];
    const line = { format: () => ({ baudRate: 1200, stopBits: 1 }), change: (change) => changes.push(change) };
    const { host, terminal, log } = alone({ model: 'colour' }, { line });
    host('«P~&&~//P~$«\\«[4mx«P«\\');
    expect(terminal.screen()).toMatchObject({
      reverse: true,
      keyClick: true,
      cursor: { shape: 'underscore', blinks: false },
    });
    expect([changes, log.sent.slice(8, 13)]).toEqual([[{ stopBits: 2 }], "'.0~$"]);
  });

  test('takes the size from the last group only along with the first', () => {
    expect([read(pt200('«P~~~~~T«\\')), read(pt200('«P) ~~~~~4«\\'))]).toEqual(Array(2).fill(read(pt200())));
    expect(read(pt200('«P) «\\'))).toBe(') ~8&~..0~P~""~T');
  });

  test('asserts logical attributes', () => expect(pt200('«P# ~~~~~6«\\').attrs(1, 1)).toEqual(['protected']));

  test('never has the colour bit on a monochrome unit', () => {
    expect(['', '«[0{'].map((start) => read(pt200(`${start}«P~~~T«\\`))[10])).toEqual(['P', 'T']);
  });

  test('enters and leaves DSC mode', () => {
    const t = pt200();
    const before = read(t);
    expect(t.host('«P~8F«\\').screen().status).toContain('DSC MODE');
    expect(read(t.host(`«P${before}«\\`))).toBe(before);
  });

  test('shows controls until it says to stop', () =>
    expect(pt200('«P~9&«\\«?\0\r«P~8&«\\«[2;1Hx').text()).toBe('␛?␀␍␛P~8&␛\\\nx'));

  test('goes local, where the host is ignored and keys are not sent', () => {
    const t = pt200('«P  «\\host').type('me');
    expect([t.text(), t.sent(), t.key('Alt+ScrollLock').type('x').sent()]).toEqual(['me', '', 'x']);
  });

  test('is refused whole if a group is the wrong length', () => {
    const t = pt200('«P# ~8«\\');
    expect([t.message(), read(t)[0]]).toEqual(['INVALID CMD', '!']);
  });
});

test.each([
  ['«[c«[0c', '«[3c«[3c'],
  ['«[8{«[c', '«[6c'],
  ['«[5n', '«[0n'],
  ['«?', ''],
  ['«c', '\x10'],
  ['«[>16h«?«$Z«c«?', '«]2«\\«]2«\\\x10«]0«\\'],
])('%j is answered with %j', (sent, reply) => expect(pt200(sent).sent()).toBe(reply));

test('a reset returns to the settings', () => {
  const t = pt200('«[3N«[>2h«[1utext«$Vx«c');
  expect([t.text(), t.sent(), read(t)]).toEqual(['', '\x10', read(pt200())]);
  expect(t.host('«$Z').line(1)).toBe('PT200, REV. B.0');
});

test('new settings keep the screen and what the host set', () => {
  const t = pt200('«[>9hkept');
  t.headless.session.reconfigure(settingsFor('pt200', { size: '80x48', language: 'uk', block_mode: true }));
  expect([t.host('#').text(), read(t)]).toEqual(['kept£', '+ ~8&~..0~P~B"~T']);
});

describe('media copy', () => {
  const page = (...lines) => Array.from({ length: 24 }, (_, i) => `${lines[i] ?? ''}\r\n`).join('');

  test.each([
    ['one\r\n«[>2msecret«[mtwo«[i', page('one', 'secrettwo')],
    ['a«[>3m2«[m\x0ei\x0f«[i', page('a i')],
    ['«[2N«[48;1Hlast«$B«[i', `${'\r\n'.repeat(47)}last\r\n`],
    ['one«[>1i', 'one'.padEnd(1920)],
    [`${form()}«[>6lAl«[>0i`, page('      Al')],
  ])('%j prints the screen', (sent, printed) => expect(pt200(sent).printed()).toBe(printed));

  test('leaves out invisible text if set to', () =>
    expect(pt200('«[>2msecret«[mtwo«[i', { print_invisible: false }).printed()).toBe(page('      two')));

  test('dumps as to the host', () => {
    const t = pt200(`${form()}«6«[>2i`);
    expect(t.printed()).toBe(t.sent());
  });

  test('passes bytes through, unseen or seen', () => {
    expect(['5', '>3'].map((how) => pt200(`«[${how}ia«[4mb««[4ic`)).map((t) => [t.printed(), t.text()])).toEqual([
      ['a«[4mb«', 'c'],
      ['a«[4mb«', 'abc'],
    ]);
  });

  test('holds the host while the printer is busy', () => {
    let [status, printed] = ['busy', ''];
    const { host } = alone({}, { printer: { status: () => status, write: (data) => (printed += latin1(data)) } });
    expect([host('«[5iab'), host('ab')]).toEqual([4, 0]);
    status = 'ready';
    expect([host('ab'), printed]).toEqual([2, 'ab']);
  });

  test('with no printer, says so and keeps the report off the screen', () => {
    const { host, terminal } = alone();
    host('«[5ireport«[4ix');
    const { lines, status } = terminal.screen();
    expect([lines[0].text().trim(), status.text()]).toEqual(['x', expect.stringContaining('NO PRINTER')]);
  });
});

test('the font has every character', () => {
  const glyphs = Array.from({ length: 0x100 }, (_, i) => glyphFor(i + 1, 0)).map(
    (glyph) => softGlyphs.get(glyph) ?? glyph,
  );
  const missing = glyphs.map((glyph) => String.fromCharCode(glyph)).filter((name) => !builtInFont().shapes(name));
  expect([...new Set(missing)]).toEqual([' ', '\xa0']);
});
