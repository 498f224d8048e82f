// A root file system in memory: busybox, Node, Afterglow as it is published, and the drivers that the guests need.

import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/toolchain.js';

const KERNEL = join(root, '.cache/kernel');
const UDEV = join(root, '.cache/udev');
const MODULES = [
  'evdev',
  'psmouse',
  'xhci-pci',
  'usbhid',
  'hid-generic',
  'bochs',
  'ftdi_sio',
  'cdc-acm',
  'usb_f_acm',
  'usb_f_fs',
  'io_ti',
  'ti_usb_3410_5052',
  'uinput',
  'uhid',
  'lp',
  'parport_pc',
  'usblp',
  'pcspkr',
  'dummy_hcd',
  'libcomposite',
  'usb_f_printer',
  'gadgetfs',
  'hid-multitouch',
  'virtio_pci',
  'virtio-gpu',
  'snd-ens1370',
  'ch341',
  'cp210x',
  'udl',
  'usb_f_serial',
];
/** What Afterglow loads by name, and the data that those libraries read. */
const LIBRARIES = ['libxkbcommon.so.0', 'libasound.so.2'].map((name) => `/lib/x86_64-linux-gnu/${name}`);
const DATA = ['X11/xkb', 'X11/locale/compose.dir', 'X11/locale/locale.alias', 'X11/locale/en_US.UTF-8', 'alsa'];

export const images = { kernel: join(root, '.cache/vmlinuz'), initramfs: join(root, '.cache/initramfs.cpio') };

function output(program, args, options = {}) {
  return execFileSync(program, args, {
    encoding: 'utf8',
    env: { ...process.env, PATH: `${process.env.PATH}:/sbin:/usr/sbin` },
    ...options,
  });
}

export default function buildImages() {
  if (process.arch !== 'x64') throw new Error("the guests run this machine's own Node, so it must be x86-64");
  const tree = join(root, '.cache/initramfs');
  rmSync(tree, { recursive: true, force: true });
  const add = (from, to = from) => cpSync(from, join(tree, to), { recursive: true, dereference: true });
  for (const folder of ['dev', 'proc', 'sys', 'tmp']) mkdirSync(join(tree, folder), { recursive: true });
  add('/bin/busybox');
  add(join(root, 'hardware-tests/init'), 'init');
  add(process.execPath, 'bin/node');
  add(join(root, 'hardware-tests/guest-tools'), 'tools');
  for (const path of DATA) add(`/usr/share/${path}`);
  const udev = existsSync(join(UDEV, 'bin')) ? UDEV : join(UDEV, 'usr');
  for (const path of ['bin/udevadm', 'lib/udev/rules.d/60-serial.rules']) add(join(udev, path), path);
  add(join(root, 'systemd/image/take-firmware'), 'tools/take-firmware');
  // That script needs it, and busybox has none.
  add('/usr/bin/install', 'bin/install');
  const programs = [process.execPath, join(udev, 'bin/udevadm'), '/usr/bin/install'];

  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const dependencies = Object.keys(packages).filter(
    (folder) => folder && !packages[folder].dev && existsSync(join(root, folder)),
  );
  for (const path of ['package.json', ...manifest.files, ...dependencies]) add(join(root, path), join('app', path));
  const addons = readdirSync(tree, { recursive: true }).filter((path) => /^(?!.*musl).*linux.x64.*\.node$/.test(path));
  const libraries = output('ldd', [...programs, ...LIBRARIES, ...addons.map((path) => join(tree, path))]).match(
    /\/\S+(?= \(0x)/g,
  );
  for (const library of new Set([...libraries, ...LIBRARIES])) add(library);

  const base = existsSync(join(KERNEL, 'lib/modules')) ? KERNEL : join(KERNEL, 'usr');
  const [version] = readdirSync(join(base, 'lib/modules'));
  if (!existsSync(join(base, 'lib/modules', version, 'modules.dep'))) output('depmod', ['-b', base, version]);
  const needed = output('modprobe', [
    '-d',
    base,
    '-S',
    version,
    '-C',
    '/dev/null',
    '--show-depends',
    '-a',
    ...MODULES,
  ]).match(/\/\S+\.ko\S*/g);
  for (const module of new Set(needed)) add(module, module.slice(base.length));
  add(join(base, 'lib/modules', version, 'modules.dep'), `lib/modules/${version}/modules.dep`);

  cpSync(join(KERNEL, 'boot', `vmlinuz-${version}`), images.kernel);
  output('sh', ['-c', 'find . | cpio --quiet -o -H newc -R 0:0 >"$0"', images.initramfs], { cwd: tree });
  rmSync(tree, { recursive: true });
}
