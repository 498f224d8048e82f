// The heavier weight and the lighter blue, as they reach the glass.

import { describe, expect, test } from 'vitest';
import { withAppearance } from '../../src/core/appearance.ts';
import { panelPng } from '../../src/core/panel-png.ts';
import { Renderer } from '../../src/render/renderer.ts';
import { crop, differingPixels, fromPng, pixelAt, rendered } from '../support/pixels.ts';
import { rig, settingsFor } from '../support/rig.ts';

const BLUE = 0x0000ff;
const VGA = { 'screen.size': '640x480', 'touch.soft_keys': 'off' };

/** As WCAG 2 defines them. */
function luminance(colour) {
  const linear = (shift) => {
    const level = ((colour >> shift) & 0xff) / 255;
    return level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
  };
  return 0.2126 * linear(16) + 0.7152 * linear(8) + 0.0722 * linear(0);
}
const contrastOnBlack = (colour) => (luminance(colour) + 0.05) / 0.05;

const glass = async (t) => fromPng(await panelPng(t.headless.core));
const coloursIn = (picture, ...rect) => [...new Set(crop(picture, ...rect).flat())].sort((a, b) => a - b);
const intecolor = (settings = {}) => rig('intecolor', { ...VGA, cursor: 'none', ...settings });

describe('blue', () => {
  test.each([
    ['Intecolor', () => intecolor().host(6, 0x04, 'H'), '#0000ff', 7],
    ['PT200', () => rig('pt200', { ...VGA, colour: 'blue' }).host('H\r\n'), '#0000ff', 7],
    ['dim PT200', () => rig('pt200', { ...VGA, colour: 'blue' }).host('\x1b[2mH\r\n'), '#0000ff', 4.5],
  ])('on black is readable on the %s, and is still reported as it was', async (_, make, reported, least) => {
    const t = make();
    const [paper, ink] = coloursIn(await glass(t), 0, 0, 8, 10);
    expect([paper, t.cell(0, 0).fg]).toEqual([0, reported]);
    expect(contrastOnBlack(ink)).toBeGreaterThanOrEqual(least);
    expect(ink & 0xff).toBeGreaterThan(1.5 * ((ink >> 8) & 0xff));
  });

  test("both of the 6530's blues are readable, and the lighter stays lighter", () => {
    const [dark, light] = [0x0000aa, 0x5555ff].map((blue) => {
      const screen = { ...intecolor().host(6, 0x01, 'H').ui.screen(), palette: [0, blue], lightBlue: true };
      return contrastOnBlack(coloursIn(rendered(screen, 640, 480), 0, 0, 8, 10)[1]);
    });
    expect(dark).toBeGreaterThanOrEqual(7);
    expect(light).toBeGreaterThan(1.3 * dark);
  });

  test.each([
    ['as a background', 0x27, {}, [BLUE, 0xffffff]],
    ['on white', 0x3c, {}, [BLUE, 0xffffff]],
    ['on blue, which hides it', 0x24, {}, [BLUE]],
    ['on black, if the site wants the original', 0x04, { 'screen.blue': 'original' }, [0, BLUE]],
  ])('stays pure %s', async (_, colour, settings, expected) =>
    expect(coloursIn(await glass(intecolor(settings).host(6, colour, 'H')), 0, 0, 8, 10)).toEqual(expected),
  );

  test('a level drawn with plot blocks matches the background below it, under a light rim', async () => {
    const picture = await glass(intecolor().host(6, 0x04, 2, 254, 0xee, 255));
    const [rim, ...rest] = crop(picture, 3, 0, 1, 10).flat().filter(Boolean);
    expect(contrastOnBlack(rim)).toBeGreaterThanOrEqual(7);
    expect(new Set(rest)).toEqual(new Set([BLUE]));
  });

  test('in the graphics plane, a line is lightened and the inside of an area is not', async () => {
    const t = intecolor().host('\x1bTE0,?');
    const { plane } = t.ui.screen().graphics;
    for (const y of [40, ...Array.from({ length: 40 }, (_, i) => 80 + i)]) plane.fillSpan(y, 0, 100, 4);
    const picture = await glass(t);
    expect(contrastOnBlack(pixelAt(picture, 40, 50))).toBeGreaterThanOrEqual(7);
    expect(pixelAt(picture, 40, 125)).toBe(BLUE);
  });

  test('a dithered fill stays dark, so that what is drawn over it can be read', async () => {
    const t = intecolor().host('\x1bTE0,?');
    const { plane } = t.ui.screen().graphics;
    for (let y = 80; y < 120; y += 2) for (let x = 0; x < 100; x += 2) plane.pixels[y * plane.width + x] = 4;
    const picture = await glass(t);
    expect(new Set(picture.pixels.subarray(100 * picture.width, 150 * picture.width))).toEqual(new Set([0, BLUE]));
  });
});

test.each([
  ['80 columns', ''],
  ['132 columns', '\x1b[?3h'],
])('at %s, heavy has more light than normal, and bold more than either in its own weight', async (_, mode) => {
  const light = async (weight, rendition) => {
    const t = rig('vt420', { ...VGA, status_line: 'none', 'screen.weight': weight });
    const { pixels } = await glass(t.host(mode, `\x1b[?25l\x1b[${rendition}mPump 1058.60`));
    return pixels.reduce((sum, pixel) => sum + (pixel && luminance(pixel)), 0);
  };
  const [normal, heavy] = [await light('normal', 0), await light('heavy', 0)];
  expect(heavy).toBeGreaterThan(1.2 * normal);
  expect(await light('normal', 1)).toBeGreaterThan(1.5 * normal);
  expect(await light('heavy', 1)).toBeGreaterThan(1.5 * heavy);
});

test.each([{ 'screen.weight': 'heavy' }, { 'screen.blue': 'original' }])('%j repaints what is on show', (change) => {
  const screen = intecolor().host(6, 0x04, 'H').ui.screen();
  const [before, after] = [{}, change].map((settings) => withAppearance(screen, settingsFor('intecolor', settings)));
  const renderer = new Renderer({ width: 640, height: 480 });
  renderer.render(before);
  renderer.render(after);
  expect(differingPixels(renderer.surface, rendered(before, 640, 480))).toBeGreaterThan(0);
  expect(differingPixels(renderer.surface, rendered(after, 640, 480))).toBe(0);
});
