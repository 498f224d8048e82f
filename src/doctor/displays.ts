// The monitors and framebuffers that `afterglow doctor` sees.

import { canBeForced, kernelCure } from '../../drivers/display/drm-forcing.ts';
import { type PanelSize, parseDisplay } from '../settings/display-spec.ts';
import { DeviceTree } from './device-tree.ts';
import type { Examination, Finding, Problem } from './finding.ts';

interface Wish {
  readonly connector?: string;
  readonly size?: PanelSize;
}

interface Output {
  readonly connector: string;
  readonly connected: boolean;
  /** It is being sent a picture. */
  readonly enabled: boolean;
  readonly modes: readonly string[];
}

/** The commonest panel with no hot-plug signal. */
const EXAMPLE_SIZE = { width: 800, height: 480 };

const sizeText = ({ width, height }: PanelSize): string => `${width}x${height}`;

function noMonitor(outputs: readonly Output[], size = EXAMPLE_SIZE): Problem {
  const names = outputs.map(({ connector }) => connector);
  const connector = names.find((name) => name.startsWith('HDMI')) ?? names.find(canBeForced) ?? names[0]!;
  const setting = canBeForced(connector) ? `set display = "drm:${connector},${sizeText(size)}", or ` : '';
  const cure = `${setting}${kernelCure(connector, size)}, with the panel's own output and size`;
  return {
    problem: 'No monitor is connected.',
    fix: `Check the cable, and turn the monitor on. For a panel with no hot-plug signal, ${cure}.`,
  };
}

function problemWith(outputs: readonly Output[], { connector: named, size }: Wish): Problem {
  const wished = outputs.filter(({ connector }) => connector === (named ?? connector));
  if (wished.length === 0) return { problem: `It has no ${named!}.`, fix: 'Name one of its outputs in `display`.' };
  const used = wished.find(({ connected, modes }) => connected && modes.length > 0);
  if (!used) return noMonitor(wished, size);
  if (!size || used.modes.includes(sizeText(size))) return {};
  return {
    problem: `The monitor has no mode of ${sizeText(size)}.`,
    fix: `Use one of ${[...new Set(used.modes)].join(', ')}, or ${kernelCure(used.connector, size)}.`,
  };
}

function card(tree: DeviceTree, name: string, wish: Wish): Finding[] {
  const attribute = (connector: string, file: string): string =>
    tree.text(`/sys/class/drm/${name}-${connector}/${file}`);
  const outputs = tree
    .names('/sys/class/drm', new RegExp(`^${name}-(?!Writeback)`))
    .map((folder) => folder.slice(name.length + 1))
    .map((connector) => ({
      connector,
      connected: attribute(connector, 'status') !== 'disconnected',
      enabled: attribute(connector, 'enabled') === 'enabled',
      modes: attribute(connector, 'modes').split('\n').filter(Boolean),
    }));
  if (outputs.length === 0) return [];
  const subject = `/dev/dri/${name}`;
  const described = outputs.map(({ connector, connected, modes }) =>
    connected ? `${connector} at ${modes[0] ?? 'no known size'}` : `${connector} with no monitor`,
  );
  let detail = `graphics card: ${described.join(', ')}`;
  let problem = problemWith(outputs, wish);
  const { size } = wish;
  const named = outputs.find(({ connector }) => connector === wish.connector && canBeForced(connector));
  if (problem.problem && size && named && (!named.connected || attribute(named.connector, 'edid') === '')) {
    // Afterglow forces it. Whether the panel then shows anything is more than can be seen from here.
    const cure = `the panel stays black, check its cable and its size, or ${kernelCure(named.connector, size)}`;
    if (named.enabled)
      [detail, problem] = [`${detail}; ${named.connector} is forced to ${sizeText(size)} (if ${cure})`, {}];
    else {
      problem = {
        problem: `${named.connector} senses no monitor that gives its modes, and is not being forced to ${sizeText(size)}.`,
        fix: `Start Afterglow, which forces it. If ${cure}.`,
      };
    }
  }
  return [{ subject, detail, ...problem, ...tree.problem(subject, 'video') }];
}

function framebuffer(tree: DeviceTree, name: string): Finding {
  const attribute = (file: string): string => tree.text(`/sys/class/graphics/${name}/${file}`);
  const [subject, bits] = [`/dev/${name}`, attribute('bits_per_pixel')];
  const shallow = Number(bits) < 15 && {
    problem: 'It has too few colours.',
    fix: "Choose a mode of 16, 24 or 32 bits with video= or vga= on the kernel's command line.",
  };
  const detail = `framebuffer: ${attribute('name')}, ${attribute('virtual_size').replace(',', 'x')}, ${bits} bits`;
  return { subject, detail, ...shallow, ...tree.problem(subject, 'video') };
}

export const examineDisplays = (({ general }, _stateDir, root: string = '/'): Promise<Finding[]> => {
  const tree = new DeviceTree(root);
  const spec = parseDisplay(general.display);
  const wish = (name: string) => (spec.kind === 'drm' && ['', `/dev/dri/${name}`].includes(spec.path) ? spec : {});
  const cards = tree.names('/sys/class/drm', /^card\d+$/).flatMap((name) => card(tree, name, wish(name)));
  const all = [...cards, ...tree.names('/sys/class/graphics', /^fb\d+$/).map((name) => framebuffer(tree, name))];

  const path = spec.kind === 'drm' || spec.kind === 'fb' ? spec.path : '';
  const candidates = path ? all.filter(({ subject }) => subject === path) : spec.kind === 'drm' ? cards : all;
  const needed = ['auto', 'drm', 'fb'].includes(spec.kind) && candidates.every(({ problem }) => problem);
  // What is wrong with a display that will not be used does not matter.
  const findings = all.map((each) =>
    needed && candidates.includes(each) ? each : { subject: each.subject, detail: each.detail },
  );
  if (!needed || candidates.length > 0) return Promise.resolve(findings);
  if (path) findings.push({ subject: path, detail: 'the display in the settings', ...tree.problem(path, 'video') });
  else if (spec.kind === 'auto')
    findings.push({ subject: 'display', detail: 'none here, so the picture is a web page' });
  else {
    const fix = 'Load its driver (on a Raspberry Pi, dtoverlay=vc4-kms-v3d), or use fb:/dev/fb0.';
    findings.push({
      subject: 'drm',
      detail: 'the display in the settings',
      problem: 'There is no graphics card.',
      fix,
    });
  }
  return Promise.resolve(findings);
}) satisfies Examination;
