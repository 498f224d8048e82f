// What the doctor says of inputs and displays, in a made-up /sys and /dev.

import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { examineDisplays } from '../../src/doctor/displays.ts';
import { examineInputs } from '../../src/doctor/inputs.ts';
import { contextWith } from '../support/devices.ts';
import { scratch } from '../support/processes.ts';

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const input = (node, name, files) => ({
  [`dev/input/${node}`]: '',
  ...under(`sys/class/input/${node}/device`, { name, 'id/vendor': '04e7', 'id/product': '0020', ...files }),
});

function tree(files) {
  const root = scratch();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return root;
}

async function examined(examination, root, settings = {}) {
  const findings = await examination(contextWith(settings).settings, join(root, 'state'), root);
  expect(findings.every(({ problem, fix }) => Boolean(problem) === Boolean(fix))).toBe(true);
  return findings.map(({ subject, detail, problem }) => [subject, detail, problem].filter(Boolean).join(' | '));
}

const INPUTS = {
  ...input('event0', 'AT keyboard', {
    'capabilities/key': '402000000 3803078f800d001 feffffdfffefffff fffffffffffffffe',
  }),
  ...input('event1', 'Power Button', { 'capabilities/key': '10000000000000 0' }),
  ...input('event2', 'PC Speaker', { 'capabilities/snd': '6' }),
  ...input('event10', 'Elo', { 'capabilities/key': '400 0 0 0 0 0', 'capabilities/abs': '3', properties: '2' }),
  'sys/class/hidraw/hidraw0/device/uevent': 'HID_ID=0003:000005F3:000000FF\nHID_NAME=Pedal',
  'dev/hidraw0': '',
  'state/calibration.json': '{"version":1,"devices":{"Elo (04e7:0020)":[1,0,0,0,1,0]}}',
};

test('inputs are listed by what they are', async () => {
  expect(await examined(examineInputs, tree(INPUTS))).toEqual([
    '/dev/input/event0 | keyboard: AT keyboard (04e7:0020)',
    '/dev/input/event2 | speaker: PC Speaker (04e7:0020)',
    '/dev/input/event10 | calibrated touch screen: Elo (04e7:0020)',
    'keyboard layout | us',
  ]);
});

test('a YubiKey is not listed as a keyboard in use', async () => {
  const token = input('event3', 'YubiKey', { 'capabilities/key': 'fffffffffffffffe', 'id/vendor': '1050' });
  expect(await examined(examineInputs, tree(token))).toContain(
    '/dev/input/event3 | keyboard of a token, ignored unless named: YubiKey (1050:0020)',
  );
});

test('each device that the settings name is checked', async () => {
  const root = tree({ ...INPUTS, 'state/calibration.json': '{"version":7}' });
  symlinkSync('event0', join(root, 'dev/input/link'));
  const findings = await examined(examineInputs, root, {
    'keyboard.devices': ['/dev/input/link'],
    'keyboard.extra': ['hid:05F3:00FF', 'hid:0001:0002'],
    'keyboard.layout': 'klingon',
    'locator.devices': ['/dev/input/link'],
    'locator.extra': ['elo:/dev/ttyS1'],
  });
  expect(findings.slice(3)).toEqual([
    '/dev/input/link | keyboard in the settings',
    '/dev/hidraw0 | raw HID keyboard: Pedal',
    'hid:0001:0002 | raw HID keyboard | It is not plugged in.',
    '/dev/input/link | locator in the settings | It is not the event node of a locator.',
    '/dev/ttyS1 | serial locator at 9600 baud | It does not exist.',
    expect.stringContaining('no layout "klingon"'),
    expect.stringContaining('it has version 7'),
  ]);
});

const DISPLAYS = {
  ...under('sys/class/drm', { 'card0/dev': '', 'card1/dev': '', 'card1-HDMI-A-2/status': 'disconnected' }),
  ...under('sys/class/drm/card1-HDMI-A-1', { status: 'connected', modes: '1920x1080\n800x600' }),
  ...under('sys/class/graphics/fb0', { name: 'VESA VGA', virtual_size: '640,480', bits_per_pixel: '8' }),
  ...under('dev', { fb0: '', 'dri/card1': '' }),
};

test('displays are listed, and a fault in one that is not needed is no fault', async () => {
  expect(await examined(examineDisplays, tree(DISPLAYS))).toEqual([
    '/dev/dri/card1 | graphics card: HDMI-A-1 at 1920x1080, HDMI-A-2 with no monitor',
    '/dev/fb0 | framebuffer: VESA VGA, 640x480, 8 bits',
  ]);
});

test.each([
  ['fb', DISPLAYS, 'too few colours'],
  ['fb:/dev/fb1', DISPLAYS, 'does not exist'],
  ['drm:HDMI-A-2', DISPLAYS, 'No monitor'],
  ['drm:DP-1', DISPLAYS, 'has no DP-1'],
  ['drm:1024x768', DISPLAYS, 'no mode of 1024x768'],
  ['drm', {}, 'no graphics card'],
  ['auto', {}, 'web page'],
])('display %s', async (display, files, said) => {
  expect((await examined(examineDisplays, tree(files), { display })).join('\n')).toContain(said);
});

describe('a panel with no hot-plug signal', () => {
  async function finding(display, output, files = {}) {
    const root = tree({
      'sys/class/drm/card0/dev': '',
      'dev/dri/card0': '',
      ...under(`sys/class/drm/card0-${output}`, { status: 'disconnected', enabled: 'disabled', ...files }),
    });
    return (await examineDisplays(contextWith({ display }).settings, root, root))[0];
  }

  // The options are those of the kernel's Documentation/fb/modedb.rst.
  test.each([
    ['drm', 'HDMI-A-1', /display = "drm:HDMI-A-1,800x480", or add video=HDMI-A-1:800x480M@60D /],
    ['auto', 'VGA-1', /display = "drm:VGA-1,800x480", or add video=VGA-1:800x480M@60e /],
    ['drm:HDMI-A-1,1024x600', 'HDMI-A-1', /forces it.* add video=HDMI-A-1:1024x600M@60D /],
    ['drm:DP-1,1024x600', 'DP-1', /signal, add video=DP-1:1024x600M@60e /],
  ])('with display %s on %s gets its cure', async (display, output, cure) => {
    expect((await finding(display, output)).fix).toMatch(cure);
  });

  test('is no problem while it is being forced', async () => {
    expect(await finding('drm:HDMI-A-1,1024x600', 'HDMI-A-1', { enabled: 'enabled' })).toEqual({
      subject: '/dev/dri/card0',
      detail: expect.stringMatching(/HDMI-A-1 is forced to 1024x600 .*video=HDMI-A-1:1024x600M@60D/),
    });
  });
});
