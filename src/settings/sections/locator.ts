// Touch screens and mice.

import { choice, integer, listOf, paths, type Schema } from '../../terminal/setting.ts';
import { LOCATOR_FORMS, parseLocator } from '../device-spec.ts';
import { parsedBy } from '../parsing.ts';

export const locatorSettings = {
  'locator.devices': paths(
    'Touch screens and mice',
    'The evdev nodes to read. Empty means every one on a local display, and none otherwise.',
  ),
  'locator.extra': listOf(
    parsedBy(parseLocator, {
      label: 'Other touch screens and mice',
      default: '',
      allowed: LOCATOR_FORMS,
      help: 'Those to read as raw HID or on a serial port. The speed and format may be left out.',
    }),
  ),
  'locator.speed': choice(
    'Mouse speed',
    ['normal', 'slow', 'fast'],
    'A mouse or trackball moves one pixel a count, half of one, or two.',
  ),
  // The ranges end where a deliberate tap of 80 ms would be at risk on a panel that scans 30 times a second.
  'locator.shortest_touch_ms': integer(
    'Shortest touch (ms)',
    40,
    [0, 50],
    'A shorter touch is ignored. Use 0 only for a panel that reports a whole tap at once.',
  ),
  'locator.bounce_ms': integer(
    'Touch bounce (ms)',
    30,
    [0, 60],
    'A finger that is back in the same place within this time has not lifted.',
  ),
  'locator.steady_percent': integer(
    'Touch steadiness (%)',
    3,
    [2, 10],
    'A finger is steady while it stays within this share of the panel. Raise it for a panel whose readings shake.',
  ),
  'locator.weak_percent': integer(
    'Weak touch pressure (%)',
    40,
    [0, 70],
    'A reading with less than this share of the pressure that the touch has had is distrusted. 0 ignores pressure.',
  ),
  'locator.outside_percent': integer(
    'Touch beyond the edge (%)',
    10,
    [1, 50],
    "A touch up to this far outside the panel's range is on its edge. One further out is ignored.",
  ),
  'locator.crowd_contacts': integer(
    'Contacts that make a hand',
    3,
    [2, 5],
    'When this many contacts land within a tenth of a second, all are ignored and a touch in progress is cancelled.',
  ),
  'locator.stuck_seconds': integer(
    'Stuck contact (seconds)',
    10,
    [6, 600],
    'A contact that lasts this long is cancelled and ignored until it lifts. Raise it if a button is held for longer.',
  ),
} satisfies Schema;
