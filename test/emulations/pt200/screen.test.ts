import { describe, expect, test } from 'vitest';
import { alone, form, numbered, pt200 } from './support.ts';

const INVALID = 'INVALID CMD';

describe('the cursor', () => {
  const STOPS = '«[5W«[5G«H«[15G«[0W«[25G«[W';
  test.each([
    ['«[5;7H«E', [6, 1]],
    ['«[5;7H«[4E', [9, 1]],
    ['«[5;7H«[4F', [1, 1]],
    ['«[5;7H«[4D', [5, 3]],
    ['«[5;7H«[4C', [5, 11]],
    ['«[5;7H«[4G', [5, 4]],
    ['«[21;79H', [21, 79]],
    ['«05d', [21, 68]],
    ['«05d«0  ', [1, 1]],
    ['«[4;10f', [4, 10]],
    ['«[2;47H', [2, 47]],
    ['«[3;79H«[2C', [4, 1]],
    ['«[4;3H«[5D', [3, 78]],
    ['«[15;47H«[10A', [5, 47]],
    ['«[10;2u«[17;47f«[10A', [5, 47]],
    ['«[5;47H«[10B', [15, 47]],
    ['«[5;47H«[10;2u«[10B', [17, 47]],
    ['«[12;31H«[4F', [8, 1]],
    ['«[17;31H«[4E', [21, 1]],
    ['«[4;20H«[3G', [4, 3]],
    [`${STOPS}«[4;13H«[3Z`, [3, 15]],
    [`${STOPS}«[4;13H«[3I`, [5, 5]],
    [`${STOPS}«[15G«[2W«[4;13H\t`, [4, 25]],
    ['\t\t', [1, 17]],
    ['«[5;7H«[25;1H«[1;81H«[81G', [5, 7]],
    ['«[5;7H«[9d', [9, 7]],
    ['«[5;7H«[9f', [9, 7]],
    ['«[5;7H«[f', [1, 1]],
    ['«[5;7H«D«D«M', [6, 7]],
    ['«[2;1H\b', [1, 80]],
    ['«[9D«M', [1, 1]],
    ['«[24;79H«[9C«D', [24, 80]],
    ['«[>8h«M', [24, 1]],
    ['«[>8h«[24;3H\n', [1, 3]],
    ['«[20hab\n', [2, 1]],
    ['«[>14hab\r\t', [1, 3]],
    ['«[5;7H«$O«$B«$Q', [5, 7]],
    ['«[1;2u«$B', [3, 1]],
  ])('%j leaves it at %j', (sent, position) => {
    const t = pt200(sent);
    expect([t.position(), t.message()]).toEqual([position, '']);
  });

  test('a report counts locked lines and the second page', () => {
    expect(pt200('«[2N«[40;9H«[6n«$B«[1;2u«[B«[6n').sent()).toBe('«[40;9R«[4;1R');
  });

  test('a restore brings back the rendition', () => expect(pt200('«[7m«$O«[m«$Qx').attrs(1, 1)).toEqual(['reverse']));
});

describe('errors', () => {
  test.each([
    '«[100D',
    '«[5H',
    '«[1;2A',
    '«[>1A',
    '«[ 4m',
    '«[1:2m',
    '«[1m',
    '«[?7h',
    '«[3J',
    '«[2Q',
    '«[9a',
    '«[5N',
    '«%G',
    'A«[256b',
    '«[25d',
    '«[1u«[2;2H',
    '«[1u«0""',
    '«[1u«[3d',
    '«[1u«$Q',
    '«[1u«$Z',
    '«[1;24u',
    '«[1;23u«[24u',
    '«[j',
    '«[5g',
    '«[2o',
    '«V',
    '«5',
    '«6',
    '«$J',
    '«$K',
    '«[>3h',
    '«[O',
    '«[p',
    '«1!!!!',
    '«[>2h«[1u«1!!!!',
    '«[>2h«3!',
    '«[>2h«4!',
    '«[>2h«W',
    '«[>2h«G',
    '«[>2h«$M',
    '«[>2h«[9C«V\r«W',
    '«[>2h«V«[2u«[3;1f«W',
    '«[>2h«[7o',
    '«$V«[6n«$T',
    '«$V«0!!«$T',
    '«$4',
    '«[>20l',
    '«[4N«[81g',
    '«[4N«[g',
    '«[4N«[5;0g',
    '«[4N«[5;3;2e',
    '«[4N«[5;1;25g',
    '«[4N«[5;1;2;3g',
    '«0!\r',
    '«:text«[m',
  ])('%j is invalid', (sent) => expect(pt200(sent).message()).toBe(INVALID));

  test('an error rings, is counted if unknown, and locks only with the soft lock option', () => {
    const { host, log, terminal } = alone();
    host('«[?7h«[>99h«#8«[100D');
    expect([log.bells, log.unrecognised, terminal.screen().locked]).toEqual([
      4,
      ['CSI ?h', 'CSI >99 h', 'ESC #8'],
      false,
    ]);
    host('«[>19h«%G');
    expect(terminal.screen().locked).toBe(true);
  });

  test('addressing a locked line always locks', () => {
    const t = pt200('«[3u«[3;1f');
    expect([t.position(), t.message(), t.screen().locked]).toEqual([[1, 1], INVALID, true]);
  });

  test('echoed keys and answers are no error', () => {
    const t = pt200('«O!«NU«_1«\\«]2«\\«S«=«$c«$f«[3c«[0nx');
    expect([t.text(), t.message(), t.sent()]).toEqual(['x', '', '']);
  });
});

describe('text', () => {
  test('wraps at once', () => expect(pt200('x'.repeat(80)).position()).toEqual([2, 1]));
  test('is truncated', () => {
    const t = pt200(`«[>9h${'x'.repeat(90)}`);
    expect([t.position(), t.line(2)]).toEqual([[1, 80], '']);
  });
  test.each(['«[>9h', '«[>9;4h'])('past a truncated line is not shown, after %s', (modes) => {
    const t = pt200(`${modes}${'x'.repeat(79)}yz«[9b`);
    expect(t.line(1).slice(-2)).toBe('xy');
    expect(t.host('«[4l«[80G!?').line(1).slice(-2)).toBe('x!');
  });
  test('stays truncated if the mode is reset from the system line', () =>
    expect(pt200(`«[>9h«$V«[>9l«$T${'x'.repeat(90)}`).position()).toEqual([1, 80]));
  test('repeats', () => expect(pt200('A«[9b').text()).toBe('A'.repeat(10)));
  test('ignores NUL and DEL', () => expect(pt200('a\0\x7fb').text()).toBe('ab'));
  test('rolls up from the last line', () => expect(pt200(`${numbered(24)}\n`).line(1)).toBe('L2'));
  test('rolls around locked lines', () => {
    const t = pt200(`${numbered(24)}«[2u\n\n`);
    expect([1, 2, 3].map(t.line)).toEqual(['L4', 'L2', 'L5']);
    expect(t.host('«?').text()).toBe('\nL2');
    expect(t.host('«[1;24y«?').text()).toBe('');
  });
  test('may come with bit 7 set', () => {
    const marked = Buffer.from('\x1b[2;3H\x1b[7mhi\r\n\x1b0##x\x1b[5n').map((byte) => byte | 0x80);
    const t = pt200();
    t.headless.core.receive(marked);
    expect([t.text(), t.sent()]).toEqual(['\n  hi\n  x', '«[0n']);
    expect([alone().terminal.flow.ignoresBit7(), alone({ environment: '8-bit' }).terminal.flow.ignoresBit7()]).toEqual([
      true,
      false,
    ]);
  });
  test('a soft scroll holds the host until it is over', () => {
    const t = pt200('«[>5h«[24;1H\nlater');
    expect([t.text(), t.ui.screen().slide.remaining > 0]).toEqual(['', true]);
    expect(t.wait(300).line(24)).toBe('later');
  });
});

describe('editing', () => {
  test.each([
    ['abcdef«[3G«[K', 'ab'],
    ['abcdef«[3G«[1K', '   def'],
    ['abcdef«[3G«[2X', 'ab  ef'],
    ['ab\r\ncd\r\nef«[2;2H«[J', 'ab\nc'],
    ['ab\r\ncd\r\nef«[2;1H«[1J', '\n d\nef'],
    ['abcdef«[3G«[2@', 'ab  cdef'],
    ['abcdef«[3G«[4hXY', 'abXYcdef'],
    ['ab\r\ncd«$B«[P', `b${' '.repeat(78)}c\nd`],
    ['ab\r\ncd«$B«[1Q«[P', 'b\ncd'],
    ['ab\r\ncd«$B«[3Q«[P', 'b\ncd'],
    ['a\r\nb\r\nc«[2;1H«[2L', 'a\n\n\nb\nc'],
    ['a\r\nb\r\nc«$B«[2M', 'c'],
  ])('%j gives %j', (sent, text) => expect(pt200(sent).text()).toBe(text));

  test('an insertion may not push text off the end', () => {
    const full = `${numbered(24)}«$B«[L`;
    expect([pt200(full).line(1), pt200(full).message()]).toEqual(['L1', 'NO ROOM']);
    expect(pt200(`«[>13h${full}`).line(2)).toBe('L1');
    expect(pt200(`«[>13h${full}`, { insert_overflow: 'refuse' }).line(2)).toBe('L2');
    const t = pt200('«[1Q«[80Gz«$B«[4ha');
    expect([t.cell(0, 0).char, t.screen().locked]).toEqual([' ', true]);
  });

  test('attributes move with characters and lines unless they are locked', () => {
    expect(pt200('a«[7mb\r«[P').attrs(1, 1)).toEqual(['reverse']);
    expect(pt200('a«[7mb\r«[>12h«[P').attrs(1, 2)).toEqual(['reverse']);
    const t = pt200('«[7ma\r«[>12h«[L');
    expect([t.text(), t.attrs(1, 1), t.attrs(2, 1)]).toEqual(['\na', ['reverse'], []]);
  });

  test.each([
    ['«[7mabc«[m\r«[4hx', 1, ['reverse']],
    ['«[7mabc«[m\r«[4hxy', 2, ['reverse']],
    ['abc\r«[4m«[4hx', 1, []],
    ['«[7ma«[4mb«[m\b«[4hx', 2, ['underline']],
    ['«[7mabc«[m\r«[4hx«[3b', 3, ['reverse']],
    ['«[7mabc«[m\r«[4h«[4lx', 1, []],
    ['«[7ma«[mb\r«[4m«[4;>12hxy', 2, []],
  ])('an inserted character takes the attributes at the cursor: after %j, column %i has %j', (sent, col, attrs) =>
    expect(pt200(sent).attrs(1, col)).toEqual(attrs),
  );

  test('so does a typed one, in a form and with a dead accent', () => {
    expect(pt200(`${form()}«[7mab«[m«[2D`).key('Insert').type('x').attrs(1, 7)).toEqual(['reverse']);
    const t = pt200('«[>2;>22h«[2a«[7mab«[m\r«[4h').type('^e');
    expect([t.text(), t.attrs(1, 1)]).toEqual(['êab', ['reverse']]);
  });

  test('a letter inserted before a line graphic is still a letter', () =>
    expect(pt200('«[>3mb«[m\r«[4hx').cell(0, 0).char).toBe('x'));

  test('erasing leaves attributes, which is why terminfo follows it with CSI t', () => {
    const t = pt200('«[7mab«[m\r«[K');
    expect(t.attrs(1, 1)).toEqual(['reverse']);
    expect(t.host('«[t').attrs(1, 1)).toEqual([]);
  });
});

describe('sizes', () => {
  test.each([
    [1, 24, 80],
    [2, 24, 80],
    [3, 27, 132],
    [4, 24, 80],
  ])('%d shows %d by %d', (size, rows, cols) => {
    expect(pt200(`«[${size}N`).screen()).toMatchObject({ rows, cols });
  });

  test.each([
    ['', 'L25'],
    ['«$B«[3S', 'L4'],
    ['«[2T', 'L23'],
    ['«$a', 'L1'],
    ['«$B«$b', 'L25'],
    ['«$B«[24;1H«[B', 'L2'],
    ['«$B«$X«[48;1H', 'L1'],
    ['«[>11l', 'L1'],
  ])('of two pages, %j puts %s on top', (sent, top) => expect(pt200(`«[>11h${numbered(48)}${sent}`).line(1)).toBe(top));

  test('with ten lines locked, a page is fourteen', () => {
    const lines = Array.from({ length: 38 }, (_, i) => `L${i + 1}`).join('\r\n');
    const t = pt200(`«[2N«[1;10u${lines}«$B«[U`);
    expect([t.line(11), t.line(24)]).toEqual(['L15', 'L28']);
    expect([t.host('«[U').line(11), t.host('«[V').line(11), t.line(24)]).toEqual(['L25', 'L11', 'L24']);
  });

  test('unlocking three lines from line 10 frees those that were locked', () =>
    expect([
      pt200(`${numbered(13)}«[10;3u«?`)
        .text()
        .trim(),
      pt200(`${numbered(13)}«[10;3u«[10;3y«?`).text(),
    ]).toEqual(['L10\nL11\nL12', '']));

  test('a relative home and HVP count from the top of the screen', () => {
    expect(pt200('«[2N«[30;5H«$A«[6n«[2;3f«[6n').sent()).toBe('«[7;1R«[8;3R');
  });

  test('160 columns fold behind the locked ones', () => {
    const t = pt200('«[4Nabcdefgh\r\nabcdefgh«[3;2;2g\r«[2j');
    expect([t.line(1), t.line(2)]).toEqual(['adefgh', 'abcfgh']);
    expect(t.host('«[3e«[k').line(2)).toBe('acdefgh');
    expect([t.host('«[1;159Hz').cell(0, 78).char, t.position()]).toEqual(['z', [1, 80]]);
  });
});

describe('visual attributes', () => {
  test.each([
    ['«[4;7mx', ['underline', 'reverse']],
    ['«[2;5;7mx', ['dim', 'blink', 'reverse']],
    ['«[>1;>2mx', ['invisible', 'strike']],
    ['«[4m«[7mx', ['reverse']],
    ['«[4m«[q«[7m«[>12hx', ['underline']],
    ['«[5m«[2r', ['blink']],
    ['«2!!I!', ['dim', 'underline', 'blink']],
    ['«[>2;>12h«40', ['reverse']],
  ])('%j gives %j', (sent, attrs) => expect(pt200(sent).attrs(1, 1)).toEqual(attrs));

  test('they may add up instead', () => expect(pt200('«[4m«[7mx', { renditions: 'add' }).attrs(1, 1)).toHaveLength(2));

  const reversed = (t, row) =>
    [...Array(80).keys()].map((col) => col + 1).filter((col) => t.attrs(row, col).includes('reverse'));

  test.each([
    [0, 15, 20],
    [1, 10, 15],
    [2, 10, 20],
  ])('CSI %d p changes columns %d to %d', (part, first, last) => {
    const columns = reversed(pt200(`«[>2h«[10G«[2o«[21G«[o«[>3h«[15G«[7m«[${part}p`), 1);
    expect([columns[0], columns.at(-1)]).toEqual([first, last]);
  });

  test('ESC 2 5 d 0 R reverses fifty cells from (21,68)', () => {
    const t = pt200('«25d0R');
    expect([reversed(t, 21).length, reversed(t, 22).length, t.position()]).toEqual([13, 37, [21, 68]]);
  });

  test.each([
    ['0', '#ffffff'],
    ['4', '#ffff00'],
    ['5', '#ff00ff'],
    ['>1', '#00ffff'],
    ['4;5', '#ff0000'],
    ['4;>1', '#00ff00'],
    ['5;>1', '#0000ff'],
    ['4;5;>1', '#000000'],
  ])('in full colour %s is %s', (rendition, fg) => {
    expect(pt200(`«[8{«[${rendition}mx`).cell(0, 0)).toMatchObject({ fg, attrs: [] });
  });

  test('one colour comes back after full colour', () => {
    expect(pt200('«[4mx«[5{«[8{«[{').cell(0, 0)).toMatchObject({ fg: '#00ff00', attrs: ['underline'] });
    expect(pt200('«[8{', { model: 'monochrome' }).message()).toBe(INVALID);
  });

  test('a blank screen keeps its memory', () => {
    const t = pt200('a«$Eb');
    expect([t.text(), t.screen().status, t.host('«$P').text()]).toEqual(['', '', 'ab']);
  });
});

describe('character sets', () => {
  test.each([
    ['«[>3m!1AQaq2W3$', '▕▕▕▕▕▕▁╡┘─'],
    // Braille numbers its dots as the manual does its blocks.
    ['«[>4m (Uvw\x7f', '⠐⠐⠭⠾⠿⠿'],
    ['\x0eAi\x7f$(\x0fA', 'Áéÿ¨¤A'],
    ['«$2A«$0A«$1\x0eA', 'ÁAA'],
    ['«[1a#\x0e#', '£#'],
    ['«[2a#@[\\]{|}~', '£àºç§éùè¨'],
    ['«[3a@[\\]{|}~\x0eD', '§ÄÖÜäöüß['],
    ['«[8a[\\]{|}\x0eFXEfxe', 'ÆØÅæøå[\\]{|}'],
    ['«[4a[\\]{|}', 'ÆØÅæøå'],
    ['«[5a!#<>@[\\]`{|}~', 'ç£`´§àéè°äöü¨'],
    ['«[7a$@[\\]^`{|}~', '¤ÉÄÖÅÜéäöåü'],
    ['«[10a\\^`{|}~', 'Ñ¢º¿ñ¡¨'],
    ['«[2a^e', '^e'],
    ['«[2a«[>22h^a^e^i^o^u~a~e~i~o~u', 'âêîôûäëïöü'],
    [`«[10a«[>22h${[...'aeiou'].map((vowel) => `~${vowel}\x0e4\x0f${vowel}`).join('')}`, 'äáëéïíöóüú'],
    ['«[5a«[>22h<i<o<u< >.> ~e~i^a^e^i^o^u^ ', 'ìòù`!´ëïâêîôû^'],
    ['«[2a«[>22h^«[Cx', '^ x'],
    ['«[2a«[>22h^e~u^t', 'êü^t'],
    ['«[2a«[>22h^\bx', 'x'],
    ['«[10a«[>22h\x0e4\x0fa', 'á'],
    ['«[6a«[>22h>.^ x', '!^x'],
  ])('%j shows %s', (sent, text) => expect(pt200(sent).text()).toBe(text));

  test('block 1 alone is v or ~ in reverse video', () => {
    const t = pt200('«[>4;7mv~');
    expect([t.text(), t.attrs(1, 1)]).toEqual(['⠾⠾', ['reverse']]);
  });
  test('line graphics can be red', () =>
    expect(pt200('«[8{«[>3;4;5m3').cell(0, 0)).toMatchObject({ char: '┘', fg: '#ff0000' }));
  test('the cursor waits on an accent', () => expect(pt200('«[2a«[>22h^').position()).toEqual([1, 1]));
  test('with 8 bits every byte is a character', () =>
    expect(pt200('\xe9\x0eA\x9b', { environment: '8-bit' }).text()).toBe('éA┘'));
});

describe('the bottom line', () => {
  test('shows a message, in place of the system line', () => {
    const t = pt200('«$Vhost«$U«:WHO ARE YOU«\\');
    expect([t.message(), t.host('«:«\\').message(), t.host('«:0123456789abcdef«\\').message()]).toEqual([
      'WHO ARE YOU',
      '',
      '0123456789ab',
    ]);
  });

  test("an error's message covers the end of the system line, until a key or the host shows the line again", () => {
    const failed = () => pt200('«$Vab«[6ncd');
    expect(failed().screen().status).toMatch(/^abcd +INVALID CMD$/);
    expect([failed().type('x'), failed().host('«$U')].map((t) => t.screen().status)).toEqual(['abcd', 'abcd']);
  });

  test('the system line is a window of character mode', () => {
    const t = pt200('«[>2hform«$VName? ');
    expect([t.screen().status, t.position(), t.type('x').sent()]).toEqual(['Name?', [25, 7], 'x']);
    t.host('«$U').type('s');
    expect([t.screen().status, t.text(), t.sent()]).toEqual(['Name?', 'forms', '']);
    expect(t.host('«$F').screen().status).toContain('SOFT LOCK');
    expect(t.host('«$G').screen().status).toBe('Name?');
    expect(t.host('«$T').screen().status).toMatch(/ONLINE +BLOCK +PAGE +DSR +G0/);
  });
});
