import { describe, expect, test } from 'vitest';
import { rig } from '../../support/rig.ts';

const ENABLE = '\x1b[?1;2d';
/** Enabled, with short ANSI reports, which read well in a test. */
const locator = (commands = '') => rig('intecolor').host(`${ENABLE}\x1b[?8;6d${commands}`);
const picks = (t) => t.sent().replace(/\x1b\[(\d+);(\d+)H/g, '($1,$2)');
const drag = (t) => t.touch('down', 1, 1).touch('move', 1, 1).touch('move', 2, 2).touch('move', 3, 3).touch('up', 3, 3);

test('a touch does nothing until the locator is enabled', () => expect(rig('intecolor').tap(5, 5).sent()).toBe(''));

describe('report formats', () => {
  test.each([
    ['the default', '', '\x03\x11\x13\x06\x21Q\r'],
    ['none', '\x1b[?8;1d', ''],
    ['pick', '\x1b[?8;2d', '\x1b[?8d'],
    ['8001', '\x1b[?8;3d', '\x03\x11\x13\x06\x21Q\r'],
    ['8001 short', '\x1b[?8;4d', '\x03\x11\x13\r'],
    ['ANSI', '\x1b[?8;5d', '\x1b[19;17H\x1b[?33;81m'],
    ['ANSI short', '\x1b[?8;6d', '\x1b[19;17H'],
    ['VT100', '\x1b[?8;7d', '\x1b[19;17R'],
  ])('%s', (_, command, report) => {
    expect(rig('intecolor').host(3, 17, 19, 6, 0x21, 'Q', ENABLE, command).tap(19, 17).sent()).toBe(report);
  });

  test('a double-height character is reported with bit 7 set', () => {
    expect(rig('intecolor').host(14, 'A', 15, ENABLE).tap(0, 0).sentBytes()).toEqual([3, 0, 0, 6, 7, 0xc1, 13]);
  });
});

describe('pick modes', () => {
  test.each([
    ['\x1b[?7;1d', '(3,3)'],
    ['\x1b[?7;2d', '(1,1)(2,2)(3,3)'],
    ['\x1b[?7;3d', '(1,1)'],
    ['\x1b[?7;10d', ''],
    ['\x1b[2q', '(1,1)'],
    ['\x1b[0d', ''],
    ['\x1b[0t\x1b[255t', '(3,3)'],
  ])('%j', (command, expected) => expect(picks(drag(locator(command)))).toBe(expected));

  test('continuous picks last as long as the touch', () => {
    const t = locator('\x1b[?7;4d')
      .touch('down', 1, 1)
      .wait(150)
      .touch('move', 2, 2)
      .wait(100)
      .touch('up', 2, 2)
      .wait(1000);
    expect(picks(t)).toBe('(1,1)(1,1)(2,2)');
  });

  test('disable on pick allows one', () => expect(picks(locator('\x1b[?1;3d').tap(1, 1).tap(2, 2))).toBe('(1,1)'));

  test('a finger that was down before the locator was enabled picks nothing', () => {
    expect(rig('intecolor').touch('down', 1, 1).host(ENABLE).touch('up', 1, 1).sent()).toBe('');
  });

  test('nor does a touch that is cancelled, or a mouse that only moves', () => {
    expect(locator().touch('down', 1, 1).touch('cancel', 1, 1).touch('up', 1, 1).sent()).toBe('');
    expect(picks(locator('\x1b[?7;2d').touch('hover', 4, 5).host('\x1b[?9d'))).toBe('(4,5)');
  });
});

describe('cursors', () => {
  const shown = (t) => [t.ui.screen().cursor, t.ui.screen().locatorCursor];

  test('host only: a touch moves the host cursor', () => {
    expect(shown(locator('\x1b[?4;1d').tap(4, 5))).toMatchObject([{ row: 4, col: 5, shape: 'underscore' }, undefined]);
  });

  test('locator only: the host cursor stays, hidden until the locator is disabled', () => {
    const t = locator('\x1b[?4;2d').tap(4, 5);
    expect(shown(t)).toMatchObject([
      { row: 0, col: 0, shape: 'none' },
      { row: 4, col: 5, shape: 'block' },
    ]);
    expect(shown(t.host('\x1b[?1;1d'))).toMatchObject([{ shape: 'underscore' }, undefined]);
  });

  test('both, in the chosen style', () => {
    expect(shown(locator('\x1b[?4;3d\x1b[?5;2d'))).toMatchObject([
      { shape: 'underscore' },
      { shape: 'over-and-underscore' },
    ]);
  });

  test('double height keeps the locator on odd rows', () => {
    expect(picks(locator('\x1b[?3;4;5d\x0e\x1b[?9d').tap(8, 1))).toBe('(5,5)(9,1)');
  });

  test('on every page, and inside the margins', () => {
    expect(picks(locator('\x0e\x1b[2p\x1b[?9d'))).toBe('(1,0)');
    expect(picks(locator('\x1b[10;20r\x1b[?6h\x1b[?3;20;0d\x0e\x1b[?9d'))).toBe('(19,0)');
  });
});

test('250 asks for a value, and 251 returns to the settings', () => {
  const t = locator('\x1b[?3;99;7d\x1b[?3;250;0d\x1b[?1;250d\x1b[?251;1d\x1b[?8;250d');
  expect(t.sent()).toBe('\x1b[?3;47;7d\x1b[?1;2d\x1b[?8;3d');
});

test.each([1, 2])('the position can be asked for in report format %i, which has none', (format) =>
  expect(locator(`\x1b[?3;4;5d\x1b[?8;${format}d\x1b[?9d`).sent()).toBe('\x1b[?3;4;5d'),
);

test('the version and the device are reported, and device 1 is none', () => {
  expect(locator('\x1b[?250;1d\x1b[?2;250d\x1b[?2;8d\x1b[?2;250d').sent()).toBe('\x1b[?250;10d\x1b[?2;4d\x1b[?2;8d');
  expect(locator('\x1b[?2;1d').tap(1, 1).sent()).toBe('');
});

test('CSI v homes the locator and forgets the finger', () => {
  expect(picks(locator().touch('down', 5, 5).host('\x1b[v').touch('up', 5, 5).host('\x1b[?9d'))).toBe('(0,0)');
});

test('each page has its own position, and the written page is the one that moves', () => {
  const t = locator().tap(3, 4).host('\x1b[2p').tap(8, 9).host('\x1b[1p\x1b[?9d\x1b[2p\x1b[?9d');
  expect([picks(t), t.ui.screen().locatorCursor]).toMatchObject(['(3,4)(8,9)(3,4)(8,9)', { row: 3, col: 4 }]);
});

test('the margins confine it only in origin mode', () => {
  expect(picks(locator('\x1b[10;20r').tap(2, 0).host('\x1b[?6h').tap(2, 0).tap(40, 0).host(14).tap(40, 0))).toBe(
    '(2,0)(10,0)(20,0)(19,0)',
  );
});

describe('buttons', () => {
  test('the right one is F46, and the left is F47 only when there are no picks', () => {
    expect(locator().touch('button', 1, 1, 1).touch('down', 1, 1, 0).touch('up', 1, 1, 0).sent()).toBe('\xae\x1b[1;1H');
    expect(
      locator('\x1b[?7;10d').touch('down', 1, 1, 0).touch('up', 1, 1, 0).tap(2, 2).touch('button', 1, 1, 7).sent(),
    ).toBe('\xaf\xa8');
  });

  test('set-up programs them by their own numbers', () => {
    const settings = { locator: 'enabled', function_keys: 'user-defined', programmed_keys: ['F46=OK'] };
    expect(rig('intecolor', settings).touch('button', 1, 1, 1).sent()).toBe('OK');
    for (const entry of ['F39=A', 'F48=A', 'Shift+F46=A'])
      expect(() => rig('intecolor', { programmed_keys: [entry] })).toThrow(/F40-F47/);
  });

  test('they can be programmed', () =>
    expect(locator('\x1b[46;79;75s\x1b[29l').touch('button', 1, 1, 1).sent()).toBe('OK'));
});

describe('arrow keys as the locator', () => {
  const arrows = (commands = '') => locator(`\x1b[?2;2d${commands}`);

  test('they move it, stop at the edge, and Home picks', () => {
    expect(picks(arrows().key('ArrowUp', 'ArrowLeft', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'Home'))).toBe('(1,2)');
  });

  test('in movement mode each step is a pick', () =>
    expect(picks(arrows('\x1b[?7;2d').key('ArrowDown', 'ArrowLeft', 'ArrowRight'))).toBe('(1,0)(1,1)'));

  test('with no picks Home does nothing', () => expect(arrows('\x1b[?7;10d').key('Home').sent()).toBe(''));

  test('with a modifier, or with the locator disabled, they are ordinary keys', () => {
    expect(arrows().key('Shift+ArrowUp', 'Ctrl+Home').host('\x1b[0d').key('ArrowDown').sentBytes()).toEqual([
      28, 8, 10,
    ]);
  });
});
