// The keyboards, locators and sound devices that `afterglow doctor` sees.

import { realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isKeyboard } from '../../drivers/keyboard/evdev.ts';
import { isToken } from '../../drivers/linux/yubico.ts';
import { openLayout } from '../../drivers/keyboard/open-layout.ts';
import { type Abilities, EV_ABS, EV_KEY, EV_REL, EV_SND } from '../../drivers/linux/evdev.ts';
import { hidNodes } from '../../drivers/linux/hid-nodes.ts';
import { locatorKind } from '../../drivers/locator/evdev.ts';
import { parseKeyboard, parseLocator, parseScanner, type ScannerSpec } from '../settings/device-spec.ts';
import type { Settings } from '../settings/settings.ts';
import { calibrationPath, readCalibrations } from '../state/calibration-file.ts';
import { DeviceTree } from './device-tree.ts';
import type { Examination, Finding } from './finding.ts';

const BITMAPS = new Map(Object.entries({ key: EV_KEY, rel: EV_REL, abs: EV_ABS, snd: EV_SND }).map(([a, b]) => [b, a]));
const KINDS = { touch: 'touch screen', tablet: 'tablet', mouse: 'mouse' };
/** The kernel writes a bitmap as the reader's own longs, in hex, the highest first. */
const LONG_BITS = ['arm', 'ia32'].includes(process.arch) ? 32 : 64;

function bitIn(bitmap: string, index: number): boolean {
  const word = bitmap.split(' ').reverse()[Math.floor(index / LONG_BITS)] ?? '';
  return /^[\da-f]+$/.test(word) && ((BigInt(`0x${word}`) >> BigInt(index % LONG_BITS)) & 1n) === 1n;
}

function eventNode(tree: DeviceTree, node: string, calibrated: ReadonlyMap<string, unknown>): Finding[] {
  const attribute = (file: string): string => tree.text(`/sys/class/input/${node}/device/${file}`);
  const device: Abilities = {
    has: (type, code) => bitIn(attribute(`capabilities/${BITMAPS.get(type) ?? ''}`), code),
    hasProperty: (property) => bitIn(attribute('properties'), property),
  };
  const name = `${attribute('name')} (${attribute('id/vendor')}:${attribute('id/product')})`;
  const kind = locatorKind(device);
  const roles = [
    isKeyboard(device) && (isToken(attribute('id/vendor')) ? 'keyboard of a token, ignored unless named' : 'keyboard'),
    kind && `${calibrated.has(name) ? 'calibrated ' : ''}${KINDS[kind]}`,
    (device.has(EV_SND, 1) || device.has(EV_SND, 2)) && 'speaker',
  ].filter(Boolean);
  const subject = `/dev/input/${node}`;
  return roles.length > 0
    ? [{ subject, detail: `${roles.join(' and ')}: ${name}`, ...tree.problem(subject, 'input') }]
    : [];
}

function namedDevice(tree: DeviceTree, role: string, spec: ScannerSpec, seen: readonly Finding[]): Finding[] {
  if (spec.kind === 'serial')
    return [
      { subject: spec.path, detail: `serial ${role} at ${spec.baudRate} baud`, ...tree.problem(spec.path, 'dialout') },
    ];
  if (spec.kind === 'hid') {
    const nodes = hidNodes(tree.root).filter(({ id }) => id === spec.id);
    const fix = 'Plug it in, or correct its numbers; lsusb shows them.';
    if (nodes.length === 0)
      return [{ subject: `hid:${spec.id}`, detail: `raw HID ${role}`, problem: 'It is not plugged in.', fix }];
    return nodes.map(({ path, name }) => ({
      subject: path,
      detail: `raw HID ${role}: ${name}`,
      ...tree.problem(path, 'input'),
    }));
  }
  const finding = { subject: spec.path, detail: `${role} in the settings` };
  const access = tree.problem(spec.path, 'input');
  if (access.problem) return [{ ...finding, ...access }];
  const node = `/dev/input/${basename(realpathSync(join(tree.root, spec.path)))}`;
  const wanted = role === 'locator' ? /^[^:]*(touch|tablet|mouse)/ : /^keyboard/;
  if (seen.some(({ subject, detail }) => subject === node && wanted.test(detail))) return [finding];
  return [
    {
      ...finding,
      problem: `It is not the event node of a ${role}.`,
      fix: 'Name a link in /dev/input/by-id that has "event" in it.',
    },
  ];
}

function namedDevices(tree: DeviceTree, { general }: Settings, seen: readonly Finding[]): Finding[] {
  const nodes = (paths: readonly string[]): ScannerSpec[] => paths.map((path) => ({ kind: 'evdev', path }));
  const byRole = {
    keyboard: [...nodes(general['keyboard.devices']), ...general['keyboard.extra'].map(parseKeyboard)],
    scanner: general['keyboard.scanners'].map(parseScanner),
    locator: [...nodes(general['locator.devices']), ...general['locator.extra'].map(parseLocator)],
  };
  return Object.entries(byRole).flatMap(([role, specs]) =>
    specs.flatMap((spec) => namedDevice(tree, role, spec, seen)),
  );
}

async function layout({ general }: Settings): Promise<Finding> {
  const finding = { subject: 'keyboard layout', detail: general['keyboard.layout'] };
  try {
    (await openLayout(general['keyboard.layout'], general['keyboard.variant'], general['keyboard.options'])).close();
    return finding;
  } catch (error) {
    const fix = 'Install what is missing, or correct keyboard.layout; "localectl list-x11-keymap-layouts" lists them.';
    return { ...finding, problem: `The US layout is used instead: ${(error as Error).message}.`, fix };
  }
}

export const examineInputs = (async (settings, stateDir, root: string = '/'): Promise<Finding[]> => {
  const tree = new DeviceTree(root);
  const { byDevice, damage } = readCalibrations(stateDir);
  const seen = tree.names('/sys/class/input', /^event\d+$/).flatMap((node) => eventNode(tree, node, byDevice));
  const cards = tree.names('/sys/class/sound', /^card\d+$/).map((card) => ({
    subject: `alsa:plughw:${card.slice(4)}`,
    detail: `sound card: ${tree.text(`/sys/class/sound/${card}/id`)}`,
    ...tree.problem(`/dev/snd/controlC${card.slice(4)}`, 'audio'),
  }));
  const findings = [...seen, ...namedDevices(tree, settings, seen), ...cards, await layout(settings)];
  if (damage) {
    const problem = `It cannot be read: ${damage}.`;
    findings.push({
      subject: calibrationPath(stateDir),
      detail: 'touch calibration',
      problem,
      fix: 'Remove it, and calibrate again.',
    });
  }
  return findings;
}) satisfies Examination;
