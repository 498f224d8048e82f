// The monitors and framebuffers that `afterglow doctor` sees.

import { parseDisplay } from '../settings/display-spec.ts';
import { DeviceTree } from './device-tree.ts';
import type { Examination, Finding } from './finding.ts';

function card(
  tree: DeviceTree,
  name: string,
  wish: { connector?: string; size?: { width: number; height: number } },
): Finding[] {
  const outputs = tree.names('/sys/class/drm', new RegExp(`^${name}-(?!Writeback)`)).map((folder) => ({
    connector: folder.slice(name.length + 1),
    connected: tree.text(`/sys/class/drm/${folder}/status`) !== 'disconnected',
    modes: tree.text(`/sys/class/drm/${folder}/modes`).split('\n').filter(Boolean),
  }));
  if (outputs.length === 0) return [];
  const subject = `/dev/dri/${name}`;
  const described = outputs.map(({ connector, connected, modes }) =>
    connected ? `${connector} at ${modes[0] ?? 'no known size'}` : `${connector} with no monitor`,
  );
  const wished = outputs.filter(({ connector }) => connector === (wish.connector ?? connector));
  const used = wished.find(({ connected, modes }) => connected && modes.length > 0);
  const size = wish.size && `${wish.size.width}x${wish.size.height}`;
  let problem = {};
  if (wished.length === 0)
    problem = { problem: `It has no ${wish.connector!}.`, fix: 'Name one of its outputs in `display`.' };
  else if (!used) problem = { problem: 'No monitor is connected.', fix: 'Check the cable, and turn the monitor on.' };
  else if (size && !used.modes.includes(size))
    problem = {
      problem: `The monitor has no mode of ${size}.`,
      fix: `Use one of ${[...new Set(used.modes)].join(', ')}.`,
    };
  return [{ subject, detail: `graphics card: ${described.join(', ')}`, ...problem, ...tree.problem(subject, 'video') }];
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
