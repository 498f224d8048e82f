import { describe, expect, test } from 'vitest';
import { alone, at, c, fcc, from, parameter, unframed } from './uniscope.ts';

describe('the cursor', () => {
  test.each([
    [at(5, 10), [5, 10]],
    ['\x1b\x0b%*\x00\x0f', [5, 10]],
    ['\x1b\x0b\x16%\x00*\x0fA', [5, 11]],
    [`${at(5, 10)}\x1be`, [0, 0]],
    [`${at(5, 10)}\r`, [6, 0]],
    [`${at(23, 10)}\r`, [0, 0]],
    [`${at(5, 10)}\x1bf\x1bg`, [4, 9]],
    [`${at(5, 10)}\x1bi\x1bh`, [6, 11]],
    ['\x1bf', [23, 0]],
    ['\x1bg', [23, 79]],
    [`${at(23, 79)}A`, [0, 0]],
    [`${at(0, 79)}AB`, [1, 1]],
    ['\x1b\x0b\x6f\x7f\x7f\x0f', [23, 79]],
    [fcc(3, 4, '00'), [3, 4]],
    ['A\n\x0cB', [0, 4]],
    ['A\x13\x13B', [0, 4]],
  ])('%j leaves it at %j', (text, cursor) => expect(unframed().host(text).cursor()).toEqual(cursor));

  test.each([
    ['\x6f', 80],
    ['\x75\x70', 81],
    ['\x75\x7a', 91],
    ['\x78\x73', 132],
  ])('at 132 columns, X = %j is column %i, both ways', (x, column) => {
    const pwt = unframed({ columns: 132 }).host(`\x1b\x0b!${x}\x0f\x1bT`);
    expect([pwt.cursor(), pwt.screen().cols]).toEqual([[1, column - 1], 132]);
    expect(pwt.sent()).toBe(`\x02\x1b\x0b!${x}\x00\x0f\x03`);
    expect(pwt.host(`\x1be\x1f"${x}03A`).cell(2, column - 1)).toMatchObject({ char: 'A', attrs: ['protected'] });
  });

  test('tabs go to fields with a stop and past markers, and then home', () => {
    const pwt = unframed().host(
      fcc(1, 5, '00'),
      fcc(2, 0, '80'),
      at(3, 3),
      '\x1b\t\x0eAB\x0f',
      fcc(4, 9, '@@'),
      '\x1be',
    );
    const visit = (command) => Array.from({ length: 4 }, () => pwt.host(command).cursor().join());
    expect(visit('\t')).toEqual(['1,5', '3,6', '4,9', '0,0']);
    pwt.host(at(9, 0));
    expect(visit('\x1bz')).toEqual(['4,9', '3,6', '1,5', '0,0']);
  });
});

describe('field control characters', () => {
  const attrs = (characteristics) => unframed().host(`\x19${characteristics}A`).cell(0, 0).attrs.toSorted();

  test.each([
    ['00', []],
    ['10', ['invisible']],
    ['20', ['dim']],
    ['30', ['blink']],
    ['70', ['blink']],
    ['>3', ['dim', 'protected']],
    ['07', ['protected']],
    ['@@', []],
    ['A@', ['invisible']],
    ['B@', ['dim']],
    ['C@', ['dim', 'invisible']],
    ['n@', ['dim']],
    ['@C', ['protected']],
    ['@H', ['blink']],
    ['@P', ['reverse']],
    ['@_', ['blink', 'protected', 'reverse']],
  ])('M N = %s shows %j', (characteristics, expected) => expect(attrs(characteristics)).toEqual(expected));

  const range = (first, count) => Array.from({ length: count }, (_, i) => c(first + i));
  test.each([
    ['UTS 400', false, range(0x30, 16), range(0x30, 8)],
    ['expanded', true, [...range(0x40, 16), ...range(0x60, 16)], range(0x40, 32)],
  ])('every %s pair comes back as it was sent', (_, expanded_fcc, ms, ns) => {
    const pwt = unframed({ expanded_fcc });
    for (const pair of ms.flatMap((m) => ns.map((n) => m + n)))
      expect(pwt.host(`\x1be\x19${pair}A\x1bg\x1b\x11`).sent()).toBe(`${from(0, 0)}${fcc(0, 0, pair)}A\x03`);
  });

  test('TF chooses the form that is sent', () => {
    const pwt = unframed().host(fcc(0, 0, 'LZ'), fcc(0, 1, '73'));
    expect(pwt.host('\x1b\x11').sent()).toBe(`${from(0, 0)}${fcc(0, 0, '?2')}${fcc(0, 1, '73')} \x03`);
    expect(pwt.host(parameter('TFEF'), '\x1b\x11').sent()).toBe(
      `${from(0, 0)}${fcc(0, 0, 'LZ')}${fcc(0, 1, 'DK')} \x03`,
    );
  });

  test.each([
    [' @@a', '#ff0000', '#0000ff', ' @@a'],
    ['!@@B', '#00ff00', '#000000', '!@@B'],
    ['"@@E', '#d0d0d0', '#ff00ff', '"@@E'],
    ['#@@CF', '#ffff00', '#00ffff', ' @@s'],
  ])('the colour FCC %j is %s on %s', (characteristics, fg, bg, sent) => {
    const pwt = unframed().host(`\x19${characteristics}A\x1bg`);
    expect(pwt.cell(0, 0)).toMatchObject({ char: 'A', fg, bg });
    expect(pwt.ui.screen().monochrome).toBe(false);
    expect(pwt.host('\x11').sent()).toContain(fcc(0, 0, '00A'));
    expect(pwt.host(parameter('TFEF'), '\x11').sent()).toContain(fcc(0, 0, `${sent}A`));
    expect(pwt.host('\x1bM').ui.screen().monochrome).toBe(true);
    expect(unframed({ colour: false }).host(`\x19${characteristics}A`).cell(0, 0).fg).toBe('#d0d0d0');
  });

  test("a UTS 20's FCC is taken under DF, and not under EF", () => {
    expect(unframed().host('\x19$#A').cell(0, 0).attrs).toEqual(['protected']);
    expect(unframed({ expanded_fcc: true }).host('\x19$#A').cell(0, 0)).toMatchObject({ char: 'A', attrs: [] });
  });

  test('a field takes no cell, runs to the next, and can be cleared without its text', () => {
    const pwt = unframed().host('ab\x1920cd', fcc(2, 0, '30'), 'ef');
    const looks = () =>
      [pwt.cell(0, 1), pwt.cell(0, 2), pwt.cell(1, 79), pwt.cell(23, 79)].map(({ attrs }) => attrs.join());
    expect(looks()).toEqual(['', 'dim', 'dim', 'blink']);
    pwt.host(at(9, 9), '\x1bw');
    expect([looks(), pwt.text()]).toEqual([['', 'dim', 'dim', 'dim'], 'abcd\n\nef']);
  });
});

describe('cells', () => {
  const row = (pwt, attribute, count) =>
    Array.from({ length: count }, (_, col) => +pwt.cell(0, col).attrs.includes(attribute)).join('');

  test('SO protects until SI or the end of the text, and the SI of an address does not count', () => {
    const pwt = unframed()
      .host(`a\x0eb${at(0, 2)}c\x0fd\x0ee`)
      .host('f');
    expect(row(pwt, 'protected', 6)).toBe('011010');
  });

  test('markers take a cell, and only they blink', () => {
    const pwt = unframed().host('\x1e\x1cA\x1d\x1b\tB');
    expect([pwt.text(), row(pwt, 'blink', 6)]).toEqual(['▶◤A◥∙B', '010100']);
  });

  test('emphasis is created and deleted, as a run or a cell at a time', () => {
    expect(row(unframed().host('a\x1b$bc\x1bZ$d\x1b%e\x1b f'), 'underline', 6)).toBe('011010');
    expect(row(unframed().host('abc\x1be\x1b$').host('\x1bh\x1b$\x1be\x1bZ$'), 'underline', 3)).toBe('010');
    expect(row(unframed({ emphasis: 'cell' }).host('a\x1b$bc'), 'underline', 3)).toBe('010');
    expect(unframed().host('\x1b,a').cell(0, 0).attrs).toEqual(['underline', 'strike']);
  });

  test.each([
    ['`', '111'],
    ['@', '000'],
  ])('with M = %s, typing and erasing leave the underline %s', (m, left) => {
    const pwt = unframed().host(`\x19${m}@\x1b$abc\x1b \x1be`).type('x');
    expect(row(pwt.key('Delete').host('\x1ba'), 'underline', 3)).toBe(left);
  });

  test.each([
    ['usa', '#$@[\\]^`{|}~'],
    ['united-kingdom', '£$@[\\]^`{|}~'],
    ['germany', '#$§ÄÖÜ^`äöüß'],
    ['france', '£$à°ç§^`éùè¨'],
    ['sweden-finland', '#¤ÉÄÖÅÜéäöåü'],
    ['denmark-norway', '#$@ÆØÅ^`æøå¯'],
    ['spain', '₧$§¡Ñ¿^`°ñç~'],
    ['italy', '£$§°#é^ùàòèì'],
  ])('the %s set is shown, typed and sent', (character_set, shown) => {
    const codes = '#$@[\\]^`{|}~';
    expect(unframed({ character_set }).host(codes).text()).toBe(shown);
    expect(unframed({ character_set }).type(shown).key('NumpadEnter').sent()).toBe(`${from(0, 0)}${codes} \x03`);
  });
});

describe('editing', () => {
  const FORM = `abcd\x19<3PP\x1940ef\x0eS\x0fgh\rsecond\rthird${at(0, 1)}`;

  test.each([
    ['\x1ba', 'a   PP  S'],
    ['\x1bK', 'a   PPefSgh\nsecond\nthird'],
    [`${at(0, 9)}\x1bK`, 'abcdPPefS'],
    [`${at(0, 9)}\x1bb`, 'abcdPPefS\nsecond\nthird'],
    [`${at(0, 6)}\x1bb`, 'abcdPP  Sgh\nsecond\nthird'],
    [`${at(0, 4)}\x1bb\x1bK\x1bc\x1bd\x1bC\x1bD`, 'abcdPPefSgh\nsecond\nthird'],
    ['\x1bM', 'a'],
    ['\x1bc', 'acd PPefSgh\nsecond\nthird'],
    ['\x1bd', 'a bcPPefSgh\nsecond\nthird'],
    [`${at(1, 0)}\x1bc`, 'abcdPPefSgh\necond\nthird'],
    [`${at(1, 0)}\x1bC`, `abcdPPefSgh\n${'econd'.padEnd(79)}t\nhird`],
    [`${at(1, 0)}\x1bd`, 'abcdPPefSgh\n second\nthird'],
    [`${at(1, 0)}\x1bD`, 'abcdPPefSgh\n second\n third'],
    ['\x1bk', 'second\nthird'],
    ['\x1bj', '\nabcdPPefSgh\nsecond\nthird'],
    ['\x1by', 'abcdPPefSgh\nabcdPPefSgh\nthird'],
    [`${at(0, 4)}xy`, 'abcdxyefSgh\nsecond\nthird'],
  ])('%j leaves %j', (command, text) => expect(unframed().host(FORM, command).text()).toBe(text));

  test.each([
    ['\x1bM', []],
    ['\x1ba', [0]],
    ['\x1bk', []],
    ['\x1bj', [1]],
    ['\x1by', [0, 1]],
  ])('after %j the protected field is on rows %j', (command, rows) => {
    const pwt = unframed().host(FORM);
    pwt.screen();
    pwt.host(command);
    expect([0, 1, 2].filter((row) => pwt.cell(row, 4).attrs.includes('protected'))).toEqual(rows);
  });
});

describe('commands that do nothing', () => {
  test('those that the original ignores are not reported', () => {
    const pwt = alone({}, { framing: 'none' });
    pwt.host('a\x1bP\x1bR\x1bE\x1bF\x1bY$b');
    expect([pwt.row(0), pwt.log.unrecognised, pwt.log.sent]).toEqual(['ab', [], '']);
  });

  test.each([
    ['\x1bq', 'ESC q'],
    ['\x08', 'BS'],
    ['\x1b{256}', 'ESC { 2 5 6 }'],
    ['\x1b{}', 'ESC { }'],
    ['\x1bZx', 'ESC Z x'],
    ['\x19PP', 'EM P P'],
    ['\x1b\x0b!\x0f', 'ESC VT !'],
    [parameter('RI20'), 'control page, 11 tabs: RI20'],
    ['\x1bo\tALL\x1bo', 'control page, 1 tabs: ALL'],
  ])('%j is reported as %s', (command, report) => {
    const pwt = alone({}, { framing: 'none' });
    pwt.host(`a${command}b`);
    expect([pwt.row(0), pwt.log.unrecognised]).toEqual(['ab', [report]]);
  });
});

describe('with no framing', () => {
  test.each(['AB', '\x02AB\x03', '\x02AB\x03x', '\x01\x02AB\x03', '\x16\x16\x011Zp\x02AB\x03x', '\x02A\x03\x02B\x03'])(
    '%j is text, and gets no answer',
    (message) => {
      const pwt = unframed().host(message);
      expect([pwt.text(), pwt.sent()]).toEqual(['AB', '']);
    },
  );

  test('a reply has an address only if the host used one', () => {
    expect(unframed().key('F1').sent()).toBe('7\x03');
    expect(unframed().host('\x01!Qp\x02\x03?').key('F1').sent()).toBe('\x16\x16\x16\x16\x01!Qp7\x03\x34');
  });

  test('a command may be cut in two', () => {
    expect(unframed().host('\x1b').host('\x0b%').host('*\x0f').cursor()).toEqual([5, 10]);
    expect(unframed().host('\x1b').host('\x02Hi\x03').text()).toBe('Hi');
  });
});
