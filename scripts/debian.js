// The outside programs that the tests use, from Debian's packages. A missing one fails the run; nothing is skipped.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { aptGet } from './apt.js';
import { download, root, run, say } from './toolchain.js';

const succeeds = (command) => spawnSync('sh', ['-c', command], { stdio: 'ignore' }).status === 0;

const library = (name) => `PATH=$PATH:/sbin:/usr/sbin ldconfig -p | grep -q ${name}`;

/** What the drivers load. The guests get copies. Each package has a command that succeeds when what it provides is here. */
const LIBRARIES = {
  libasound2: library('libasound.so.2'),
  libudev1: library('libudev.so.1'),
  'libusb-1.0-0': library('libusb-1.0.so.0'),
  'libx11-data': 'test -d /usr/share/X11/locale',
  libxkbcommon0: library('libxkbcommon.so.0'),
  'xkb-data': 'test -d /usr/share/X11/xkb',
};

export const TEST_TOOLS = {
  ...LIBRARIES,
  chromium: 'command -v chromium',
  dialog: 'command -v dialog',
  'ncurses-bin': 'command -v tput',
  'ncurses-term': 'infocmp vt420',
  git: 'command -v git',
  less: 'command -v less',
  fontconfig: 'command -v fc-query',
  'fonts-dejavu-core': 'test -f /usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf',
  'libnss-wrapper': library('libnss_wrapper.so'),
  'openssh-client': 'command -v ssh',
  openssl: 'command -v openssl',
  'poppler-utils': 'command -v pdftoppm',
  procps: 'command -v ps',
  socat: 'command -v socat',
  'util-linux': 'command -v flock',
  'vim-tiny': 'command -v vim.tiny',
  vttest: 'command -v vttest',
};

export const HARDWARE_TOOLS = {
  ...LIBRARIES,
  'busybox-static': 'dpkg-query -W -f=\'${Status}\' busybox-static | grep -q " installed"',
  cpio: 'command -v cpio',
  kmod: 'PATH=$PATH:/sbin:/usr/sbin command -v depmod',
  'qemu-system-x86': 'command -v qemu-system-x86_64',
};

let updated = false;

function updateLists(wanted) {
  if (!succeeds('command -v apt-get')) {
    say(`the tests need these Debian packages or their equivalents, and there is no apt-get: ${wanted}`);
    process.exit(1);
  }
  if (!updated) aptGet(['update']);
  updated = true;
}

export function installTools(tools) {
  const missing = Object.keys(tools).filter((name) => !succeeds(tools[name]));
  if (missing.length === 0) return;
  say(`installing Debian packages that the tests need: ${missing.join(' ')}`);
  updateLists(missing.join(' '));
  aptGet(['install', '--yes', '--no-install-recommends', ...missing]);
}

const output = (program, ...args) => spawnSync(program, args, { encoding: 'utf8' }).stdout ?? '';

/** Unpacks a package into a folder, running none of its scripts. */
function unpack(name, target) {
  const partial = `${target}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  download('apt-get', ['-qq', '-o', 'APT::Sandbox::User=root', 'download', name], { cwd: partial });
  const archive = join(partial, readdirSync(partial)[0]);
  run('dpkg-deb', ['--extract', archive, partial]);
  rmSync(archive);
  renameSync(partial, target);
}

/** Unpacks Debian's kernel under .cache. Installing it would change how this machine boots. */
export function fetchKernel() {
  const target = join(root, '.cache/kernel');
  if (existsSync(target)) return;
  say("downloading Debian's linux-image-amd64 into .cache/kernel");
  updateLists('linux-image-amd64');
  const [name = 'linux-image-amd64'] =
    /linux-image-\d\S*/.exec(output('apt-cache', 'depends', 'linux-image-amd64')) ?? [];
  unpack(name, target);
}

/** Unpacks udev under .cache, for a guest that needs the names that it gives. */
export function fetchUdev() {
  const target = join(root, '.cache/udev');
  if (existsSync(target)) return;
  say("downloading Debian's udev into .cache/udev");
  updateLists('udev');
  unpack('udev', target);
}

/** Each package of a server, and the program in it. */
const SERVERS = {
  ser2net: 'usr/sbin/ser2net',
  'openssh-server': 'usr/sbin/sshd',
  'inetutils-telnetd': 'usr/sbin/telnetd',
  p910nd: 'usr/sbin/p910nd',
};

export const serverFolder = (name) => join(root, '.cache', name);

/** Unpacks the servers under .cache, and installs only their libraries. Installing them would start them at every boot. */
export function fetchServers() {
  for (const [name, program] of Object.entries(SERVERS)) {
    const target = serverFolder(name);
    if (!existsSync(target)) {
      say(`downloading Debian's ${name} into .cache/${name}`);
      updateLists(name);
      unpack(name, target);
    }
    if (!output('ldd', join(target, program)).includes('not found')) continue;
    updateLists(name);
    const libraries = output('apt-cache', 'depends', '--important', name).match(/(?<=: )lib\S+/g) ?? [];
    aptGet(['install', '--yes', '--no-install-recommends', ...libraries]);
  }
}
