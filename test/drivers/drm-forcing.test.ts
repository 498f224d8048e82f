// Outputs that sense no monitor. hardware-tests/displays.test.ts forces one under a real kernel.

import { expect, test } from 'vitest';
import { forcedOutput } from '../../drivers/display/drm-output.ts';
import { timingsFor } from '../../drivers/display/drm-timings.ts';
import { parseDisplay } from '../../src/settings/display-spec.ts';

// From `edid-decode -X`: with --dmt, with --cvt, and the last with --cvt and rb=1.
// 800x480 is from X.Org's `cvt`, whose vertical sync is longer at that size.
test.each([
  '25.175 640 656 752 800 480 490 492 525 --',
  '40.000 800 840 968 1056 600 601 605 628 ++',
  '65.000 1024 1048 1184 1344 768 771 777 806 --',
  '74.250 1280 1390 1430 1650 720 725 730 750 ++',
  '108.000 1280 1328 1440 1688 1024 1025 1028 1066 ++',
  '148.500 1920 2008 2052 2200 1080 1084 1089 1125 ++',
  '11.750 480 496 536 592 320 323 333 340 -+',
  '29.500 800 824 896 992 480 483 493 500 -+',
  '49.000 1024 1064 1168 1312 600 603 613 624 -+',
  '83.500 1280 1352 1480 1680 800 803 809 831 -+',
  '106.500 1440 1520 1672 1904 900 903 909 934 -+',
  '161.000 1600 1712 1880 2160 1200 1203 1207 1245 -+',
  '71.750 1920 1968 2160 2400 480 483 493 500 -+',
  '154.000 1920 1968 2000 2080 1200 1203 1209 1235 +-',
])('the timings %s', (line) => {
  const [, width, , , , height] = line.split(' ').map(Number);
  const { kHz, across, down, sync } = timingsFor({ width, height });
  expect([(kHz / 1000).toFixed(3), ...across, ...down, sync].join(' ')).toBe(line);
});

const GUESSED = [{ width: 1024, height: 768, rank: 0 }];
const PREFERRED = [{ width: 1024, height: 768, rank: 1 }];

test.each([
  ['drm:HDMI-A-1,800x480', 'HDMI-A-1', 'disconnected', [], true],
  ['drm:HDMI-A-1,800x480', 'HDMI-A-1', 'connected', GUESSED, true],
  ['drm:HDMI-A-1,1024x768', 'HDMI-A-1', 'connected', GUESSED, false],
  ['drm:HDMI-A-1,800x480', 'HDMI-A-1', 'connected', PREFERRED, false],
  ['drm:HDMI-A-1', 'HDMI-A-1', 'disconnected', [], false],
  ['drm:800x480', 'HDMI-A-1', 'disconnected', [], false],
  ['drm:DP-1,800x480', 'DP-1', 'disconnected', [], false],
])('%s, where %s is %s with the modes %j, is forced: %s', (spec, name, status, modes, forced) => {
  const mode = forcedOutput([{ id: 1, name, status, modes }], parseDisplay(spec))?.mode;
  expect(mode && [mode.width, mode.height]).toEqual(forced ? [800, 480] : undefined);
});
