// Display-controls mode.

import { expect, test } from 'vitest';
import { csi, rows, setUp, vt } from './support.ts';

const showing = () => vt({ display_controls: true });

test('controls are shown and not obeyed', () => {
  const t = showing().host('a\x1b[2J\r\b\x05\x7f', csi('c'));
  expect([t.text(), t.sent()]).toEqual(['a␛[2J␍␈␅␡␛[c', '']);
});

test('LF, VT and FF are shown and then start a line', () =>
  expect(rows(showing().host('a\nb\vc\fd'))).toBe('a␊/b␋/c␌/d'));

test('a long line wraps', () => expect(showing().host('x'.repeat(81)).cursor()).toEqual([1, 1]));

test('in VT100 mode there is only the left half', () => {
  expect(vt({ display_controls: true, mode: 'vt100' }).host('\x9b\xc1').text()).toBe('␛A');
});

test('a secure reset ends it', () => {
  const t = showing().host('a', csi('12+p C'), 'b');
  expect([t.text(), t.sent()]).toEqual([' b', csi('12*q')]);
});

test('only the controls lose their bold', () => {
  const t = setUp(vt().host(csi('1m')), { display_controls: true }).host('a\r');
  expect([t.cell(0, 0).attrs, t.cell(0, 1).attrs]).toEqual([['bold'], []]);
});

test.each([
  [24, 3],
  [36, 2],
  [48, 2],
])('with %i lines, the name of ESC has %i letters', (screen_lines, letters) => {
  const { softGlyphs } = vt({ display_controls: true, screen_lines }).ui.screen();
  const { pixels, width, height } = softGlyphs.get('␛'.charCodeAt(0));
  const inked = Array.from({ length: height }, (_, y) =>
    Number(pixels.subarray(y * width, (y + 1) * width).includes(1)),
  );
  expect(inked.join('').match(/1+/g)).toHaveLength(letters);
});
