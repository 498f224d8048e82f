// The appliance's input side without hardware: a part's context on a virtual clock, and sinks that remember.

import { US_LAYOUT } from '../../drivers/keyboard/layout.ts';
import { Locators } from '../../src/core/locators.ts';
import { Notes } from '../../src/core/notes.ts';
import { VirtualClock } from '../../src/core/virtual-clock.ts';
import { emulations } from '../../src/emulations/registry.ts';
import { resolveSettings } from '../../src/settings/settings.ts';
import { scratch } from './processes.ts';

export function contextWith(values = {}, stateDir = scratch()) {
  const assignments = Object.entries(values).map(([key, value]) => ({ key, value, source: 'test' }));
  return {
    settings: resolveSettings(emulations, assignments),
    stateDir,
    clock: new VirtualClock(),
    notes: new Notes(),
  };
}

const rounded = (value) => Math.round(value * 1000) / 1000;

export function recorder() {
  const [keys, raw, touches] = [[], [], []];
  const panel = (event) => raw.push(event) && touches.push([event.action, rounded(event.x), rounded(event.y)]);
  return { keys, raw, touches, key: (event) => keys.push(event), panel };
}

/** Locators on an upright panel of 1000 by 500. */
export function plainLocators(settings = {}) {
  const [sink, context] = [recorder(), contextWith(settings, '')];
  const opened = { display: { width: 1000, height: 500 }, toGlass: (point) => point, wake: () => undefined };
  const locators = new Locators(context, { read: () => ({ byDevice: new Map() }) }, opened, sink);
  return { ...sink, ...context, locators, attach: (name, kind) => locators.attach(name, kind) };
}

/** The timing of a device whose reports are read the moment that they arrive. */
export const promptly = (clock) => ({ now: () => clock.now(), arrivedAt: () => clock.now(), unread: () => false });

/** What a keyboard driver takes, with the keys that it delivers in `keys`. */
export function keyboardOptions(changes = {}) {
  const keys = [];
  const [lamps, repeat] = [
    { num: true, scroll: false },
    { delayMs: 500, periodMs: 50 },
  ];
  const deliver = (event) => keys.push(event);
  return {
    keys,
    deliver,
    layout: US_LAYOUT,
    standIns: new Map(),
    scanner: false,
    lamps,
    repeat,
    open: new Set(),
    ...changes,
  };
}

export const typedText = (keys) => keys.map(({ action, text }) => (action === 'up' ? '' : text)).join('');

/** As in "down Ctrl+KeyA". */
export const spelled = (keys) =>
  keys.map(
    ({ action, code, ctrl, alt, shift }) =>
      `${action} ${ctrl ? 'Ctrl+' : ''}${alt ? 'Alt+' : ''}${shift ? 'Shift+' : ''}${code}`,
  );
