import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pt200 as emulation } from '../../../src/emulations/pt200/index.ts';
import { latin1 } from '../../support/rig.ts';
import { alone, form, pt200 } from './support.ts';

const block = (t) => t.host('«5').sent();

describe('typing in a form', () => {
  test('stays in the terminal, and tabs from the end of an area and out of a protected one', () => {
    const t = pt200(form()).type('Alice12');
    expect([t.text(), t.sent(), t.attrs(1, 1), t.attrs(1, 7)]).toEqual([
      'Name: Alice\nSize: 12\nNote:',
      '',
      ['protected'],
      [],
    ]);
    expect(t.host('«[3;1H').type('x').line(3)).toBe('Note: x');
    expect([t.key('Tab').position(), t.key('Shift+Tab').position(), t.host('«[5I').position()]).toEqual([
      [1, 7],
      [3, 7],
      [2, 7],
    ]);
  });

  test.each([
    ['3', '-1.5', 'a', 'NUMERIC ONLY'],
    ['4', 'a B', '1', 'ALPHA ONLY'],
    ['4;3;>1', 'a1', '*', 'ALPHANUMERIC'],
  ])('type %s takes %s and locks on %s', (type, good, bad, message) => {
    const t = pt200(form([type, '2', '2'])).type(`${good}${bad}1a`);
    expect([t.line(1), t.message(), t.screen().locked]).toEqual([`Name: ${good}`, message, true]);
    expect([t.key('F12').screen().locked, t.message(), t.sent()]).toEqual([false, '', '']);
  });

  test('a right-justified area fills from the right, and never tabs', () => {
    const t = pt200(form(['3;5', '2', '2'])).type('123');
    expect([t.line(1), t.key('Delete').line(1)]).toEqual(['Name:   123', 'Name:    12']);
    expect([t.type('3456').line(1), t.position(), t.message()]).toEqual(['Name: 12345', [1, 11], 'NO ROOM']);
  });

  test('Enter and Field Entry Check wait for must-enter and must-fill areas', () => {
    const t = pt200(form(['2', '2;>1', '>2'])).key('NumpadEnter');
    expect([t.sent(), t.position(), t.message()]).toEqual(['', [2, 7], 'MUST ENTER']);
    t.type('a\tbc').host('«$C');
    expect([t.sent(), t.position(), t.message()]).toEqual(['', [3, 7], 'MUST FILL']);
    expect(t.type('12345').host('«$C').key('NumpadEnter', 'Shift+NumpadEnter').sent()).toBe('«S«S«=');
  });

  test('editing keeps to the area', () => {
    const t = pt200(form()).type('abcd').host('«[1;7H').key('Insert').type('X');
    expect([t.line(1), t.type('Y').message()]).toEqual(['Name: Xabcd', 'NO ROOM']);
    expect(t.key('F12', 'Delete').line(1)).toBe('Name: Xbcd');
    expect(t.key('Ctrl+Alt+End').line(1)).toBe('Name: X');
    expect([t.host('«[L').message(), t.line(2)]).toEqual(['PROTECTED', 'Size:']);
  });

  test('lines move within an area that covers them', () => {
    const t = pt200('«[>2h«[2oa\r\nb«[4;1H«[oend«[>3h«$B«[L');
    expect([t.text(), t.host('«[L').message(), t.host('«[2M').text()]).toEqual([
      '\na\nb\nend',
      'NO ROOM',
      'b\n\n\nend',
    ]);
  });

  test('erasing spares what is protected, unless erasure mode is set', () => {
    const t = pt200(form()).type('Alice12').host('«[2J');
    expect([t.text(), t.host('«$B«[X').message()]).toEqual(['Name:\nSize:\nNote:', 'PROTECTED']);
    expect(t.host('«[6h«[2J').text()).toBe('');
  });

  test("the host's text is checked too, unless a setting frees it", () => {
    expect(pt200(`${form()}«$Bhi`).line(1)).toBe('Name: hi');
    expect(pt200(`${form()}«$Bhi`, { host_obeys_areas: false }).line(1)).toBe('hime:');
    expect(pt200('«[>2;>3hx').message()).toBe('PROTECTED');
  });

  test("the host's text fills one area after another", () => {
    expect(pt200(`${form(['2', '2', '2'])}abcdefghijklmnopq`).text()).toBe('Name: pqcde\nSize: fghij\nNote: klmno');
  });

  test('a tap goes to an area, or from a label to its area', () => {
    const t = pt200(form());
    expect([t.tap(1, 9).position(), t.ui.screen().numericField]).toEqual([[2, 7], true]);
    expect([t.tap(2, 1).position(), t.tap(9, 9).position(), pt200().tap(5, 5).position()]).toEqual([
      [3, 7],
      [3, 7],
      [1, 1],
    ]);
  });

  test('a disk never gets hidden text', () => {
    const [first, second] = [alone(), alone()];
    first.host('«[>2hopen«[>2mzzz');
    second.terminal.restore(first.terminal.save(true));
    second.host('«[m«[b«5');
    expect(second.log.sent).toBe('\x02open\t\x03');
  });
});

describe('defining areas', () => {
  /** The first and last unprotected cell. */
  const open = (sent) => {
    const t = pt200(`«[>2h${sent}«[>3h`);
    const cells = [...Array(1920).keys()].map((at) => [Math.floor(at / 80) + 1, (at % 80) + 1]);
    const free = cells.filter((cell) => !t.attrs(...cell).includes('protected'));
    return [...free[0], ...free.at(-1)];
  };

  test.each([
    ['«[5C«[4;>1o«[3C«[>0o', [1, 6, 1, 8]],
    ['«[2;5H«[>0o«[2;1H«[3o', [2, 1, 2, 4]],
    ['«[3v«[2;5H«$L«[3;2H«$M', [2, 5, 3, 2]],
    ['«[2o«V«[9C«W', [1, 11, 24, 80]],
    ['«[2;3u«15d3R', [21, 68, 22, 37]],
    ['«15d3R', [21, 68, 22, 37]],
    ['«[>3h«[24;70H«33', [24, 70, 24, 80]],
    ['«[5C«[2o«[3C«[o«$B«[2@', [1, 8, 1, 10]],
  ])('%j opens %j', (sent, span) => expect(open(sent)).toEqual(span));

  test('the compressed attribute 3 is must fill, alphabetics only', () => {
    const t = pt200('«[>2h«15d3R«[>3h');
    expect([t.position(), t.type('a').key('NumpadEnter').message(), t.type('1').message()]).toEqual([
      [21, 68],
      'MUST FILL',
      'ALPHA ONLY',
    ]);
  });
});

describe('a block', () => {
  test.each([
    ['', '\x02Al\t\vhi\t\x03'],
    ['«[>6l', '\x02Al\t\thi\t\x03'],
    ['«[>17l', '\x02«$0«$3«[1;7R\x0f«[0mAl«[3;7Rhi\x03'],
    ['«[>6;>17l', '\x02«$0«$3«[1;7R\x0f«[0mAl«[2;7R«[3;7Rhi\x03'],
    ['«$J', '\x02\t\x03'],
    ['«$J«[>17l', '\x02«$0«$3\x03'],
    ['«[1;8H«F«[2;1H«G«[17l', `\x02Al\t${' '.repeat(69)}Size:\t\x03`],
    ['«[1;8H«F«G«$K«[17l', '\x02\t\x03'],
    ['«[>4h', '\x02hi\t\x03'],
    ['«[1u', '\x02\vhi\t\x03'],
    ['«[>3l', `\x02${'Name: Al'.padEnd(80)}${'Size:'.padEnd(80)}Note: hi\t\x03`],
  ])('after %j is %j', (sent, expected) => expect(block(pt200(form()).type('Al\t\thi').host(sent))).toBe(expected));

  test.each([
    ['«[>17lab', '\x02«$0«$3«[1;1R\x0f«[0mab\x03'],
    ['«[>17la\x0ei«[>3m2«[>4mw\x0f«[mb', '\x02«$0«$3«[1;1R\x0f«[0ma\x0e«[0mi«[>3m2«[>4mw\x0f«[0mb\x03'],
    ['«[>17l\x0ei«$1', '\x02«$0«$1«[1;1R«$3\x0e«[0mi\x03'],
    ['«[>7l«?a«[5Cb ', '\x02ab \t\x03'],
    ['«[3a[', '\x02[\t\x03'],
    ['«[2;>3oab«[o«[>3h', '\x02ab\t\x03'],
    ['', '\x02\t\x03'],
  ])('of %j is %j', (sent, expected) => expect(block(pt200(`«[>2h${sent}`))).toBe(expected));

  test('may use the shifts that the manual prints', () => {
    expect(block(pt200('«[>2h«[>17la\x0ei', { block_shifts: 'si-dle' }))).toBe(
      '\x02«$0«$3«[1;1R\x10«[0ma\x0f«[0mi\x03',
    );
  });

  test('of one line ends with a return', () => {
    const t = pt200('«[>2;>4;>1hfirst\r\nsecond');
    expect([block(t), t.position()]).toEqual(['\x02second\t\x03', [3, 1]]);
  });

  test('leaves the modified tags, which an erase sets', () => {
    const t = pt200(`${form()}«[O`);
    expect([block(t), block(t)]).toEqual(Array(2).fill('\x02\t\v\v\x03'));
  });

  test('the cursor character can be read', () => expect(pt200('abc«[2D«;').sent()).toBe('b'));
});

describe('a page dump', () => {
  test("has the manual's form", () => {
    expect(pt200('«[>2hA«[3o«F«G«[7m12«[o«6').sent()).toBe(
      `\x02«$0«$3«[1;1R«[>0o«[0mA«[3o«[7m«F12«G«[>0o«[0m${' '.repeat(1917)}\x03`,
    );
  });

  const some = (...values) => fc.subarray(values).map((list) => list.join(';'));
  const piece = fc.oneof(
    fc.string({ maxLength: 100 }),
    fc.tuple(fc.integer({ min: 1, max: 27 }), fc.integer({ min: 1, max: 132 })).map(([row, col]) => `«[${row};${col}H`),
    some('2', '4', '5', '7', '>1', '>2', '>3', '>4').map((list) => `«[${list}m`),
    some('2', '3', '4', '5', '>0', '>1', '>2', '>3').map((list) => `«[${list}o`),
    fc.constantFrom(
      '«F',
      '«G',
      '«V',
      '«W',
      '\x0e',
      '\x0f',
      '«$1',
      '«$2',
      '«$3',
      '«[9q',
      '«[K',
      '«[3P',
      '«[2@',
      '«[M',
      '«[L',
      '«[24;80Hx',
    ),
  );
  const start = fc.tuple(fc.constantFrom(1, 2, 3, 4), fc.constantFrom('h', 'l'), fc.constantFrom(0, 3, 7));

  test('played back, rebuilds the same screen and the same dump', () => {
    const property = fc.property(
      start,
      fc.array(piece, { maxLength: 60, size: 'max' }),
      ([size, pad, language], pieces) => {
        const setUp = `«[>2h«[${size}N«[>7${pad}«[${language}a«?`;
        const look = (t) =>
          t
            .host('«[>3h«$B«[999k')
            .ui.screen()
            .lines.map((line) => line.save());
        const first = pt200(setUp + pieces.join(''));
        const dump = first.host('«6').sent();
        const second = pt200(setUp + dump);
        expect(second.message()).toBe('');
        expect(look(second)).toEqual(look(first));
        expect(second.host('«6').sent()).toBe(dump);
      },
    );
    fc.assert(property, { seed: 200, numRuns: 60 });
  });
});

test('the demonstration host takes an order', async () => {
  const t = pt200();
  const host = await emulation.createDemoHost((data) => t.host(latin1(data)));
  const settle = () => {
    for (let sent; (sent = t.sent());) host.receive(Buffer.from(sent.replaceAll('«', '\x1b'), 'latin1'));
    return t.text();
  };
  host.start();
  t.type('Acme\tbos33074').key('NumpadEnter');
  expect(settle()).toContain('1,240.00 needs an approval code');
  t.type('ok').key('NumpadEnter');
  expect(settle()).toMatch(/Flow meter +41[^]*8501 +Acme +BOS +Flow meter +4 +1,240.00/);
  expect([t.position(), t.message()]).toEqual([[5, 17], '']);
});
