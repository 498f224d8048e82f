// The image's root file system: Debian, the package's files, and the little that their install scripts would have done.

import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../toolchain.js';
import { baseSystem, sourcesList, words } from './base.js';
import { packageTree } from './deb.js';
import { ARCHITECTURES, digest, manifest, put, remove, stage, tool } from './stages.js';

/** The numbers are fixed, so that a later image finds the state partition's files still its own. */
const USERS = {
  afterglow: 900,
  'systemd-network': 901,
  'systemd-resolve': 902,
  'systemd-timesync': 903,
  messagebus: 904,
};
const GROUPS = { ...USERS, input: 910, kvm: 911, render: 912, sgx: 913, 'systemd-journal': 914 };

const ENABLED = words(`
  afterglow.service afterglow-disks.service systemd-networkd.service systemd-resolved.service systemd-timesyncd.service`);

/** Login prompts, the reboot key, and jobs that have nothing to do on a root that never changes. */
const MASKED = words(`
  getty.target getty@.service serial-getty@.service systemd-logind.service ctrl-alt-del.target
  systemd-ask-password-console.path systemd-ask-password-wall.path systemd-firstboot.service systemd-sysusers.service
  systemd-remount-fs.service systemd-random-seed.service systemd-journal-flush.service systemd-update-utmp.service
  systemd-update-utmp-runlevel.service systemd-journal-catalog-update.service systemd-machine-id-commit.service
  systemd-binfmt.service systemd-repart.service systemd-user-sessions.service ldconfig.service
  proc-sys-fs-binfmt_misc.automount dev-hugepages.mount dev-mqueue.mount sys-kernel-debug.mount sys-kernel-tracing.mount
  sys-kernel-config.mount sys-fs-fuse-connections.mount`);

function addAccounts(tree) {
  const master = (name) => readFileSync(join(tree, `usr/share/base-passwd/${name}.master`), 'utf8');
  const home = (name) => (name === 'afterglow' ? '/var/lib/afterglow' : '/');
  const users = Object.entries(USERS).map(([name, id]) => `${name}:*:${id}:${id}::${home(name)}:/usr/sbin/nologin\n`);
  const groups = Object.entries(GROUPS).map(([name, id]) => `${name}:*:${id}:\n`);
  put(join(tree, 'etc/passwd'), master('passwd') + users.join(''));
  put(join(tree, 'etc/group'), master('group') + groups.join(''));
}

function configure(tree) {
  const link = (target, path) => {
    mkdirSync(dirname(join(tree, path)), { recursive: true });
    remove(join(tree, path));
    symlinkSync(target, join(tree, path));
  };
  addAccounts(tree);
  tool('cp', ['-r', '--no-preserve=mode', '--remove-destination', join(root, 'systemd/image/etc'), tree]);
  for (const name of ['disks', 'take-firmware'])
    put(join(tree, 'usr/lib/afterglow', name), readFileSync(join(root, 'systemd/image', name)), 0o755);
  for (const folder of ['dev', 'mnt', 'proc', 'run', 'srv', 'sys', 'tmp', 'var']) {
    remove(join(tree, folder));
    mkdirSync(join(tree, folder));
  }
  // With an empty file, systemd makes up an id for each boot.
  put(join(tree, 'etc/machine-id'), '');
  put(join(tree, 'etc/apt/sources.list'), `${sourcesList().join('\n')}\n`);
  link('../run/systemd/resolve/resolv.conf', 'etc/resolv.conf');
  link('../proc/self/mounts', 'etc/mtab');
  link('/usr/share/zoneinfo/Etc/UTC', 'etc/localtime');
  for (const name of ['awk', 'vi', 'ping']) link('busybox', `usr/bin/${name}`);

  const units = 'etc/systemd/system';
  link('/lib/systemd/system/multi-user.target', `${units}/default.target`);
  for (const unit of ENABLED) {
    const folder = existsSync(join(tree, units, unit)) ? units : 'lib/systemd/system';
    link(`/${folder}/${unit}`, `${units}/multi-user.target.wants/${unit}`);
  }
  for (const unit of MASKED) link('/dev/null', `${units}/${unit}`);
  // Generators make login prompts and mounts from what they find, and none is wanted.
  remove(join(tree, 'usr/lib/systemd/system-generators'));
}

/** The path of a SquashFS file. */
export function rootFileSystem(arch) {
  const [base, application] = [baseSystem(arch), packageTree(arch)];
  const folder = stage(`root-${arch}`, [base, application, digest('systemd/image', 'scripts/image/root.js')], (out) => {
    const tree = join(out, 'tree');
    // These are hard links, so a file is replaced, never written to.
    tool('cp', ['-al', join(base, 'root'), tree]);
    tool('cp', ['-al', join(application, 'usr'), tree]);
    tool('cp', ['-al', join(application, 'lib'), join(tree, 'usr')]);
    cpSync(join(base, 'packages.txt'), join(tree, 'usr/share/doc/packages.txt'));
    remove(join(tree, 'boot'));
    configure(tree);
    // Only the image's own Node can compile for it. Without this it starts a little later.
    if (ARCHITECTURES[arch].cpu === process.arch)
      tool('./node', [manifest.bin.afterglow, 'compile'], { cwd: join(tree, 'usr/lib/afterglow'), stdio: 'pipe' });
    tool('mksquashfs', [
      tree,
      join(out, 'root.squashfs'),
      ...words('-all-root -no-xattrs -comp lz4 -quiet -no-progress'),
    ]);
    remove(tree);
  });
  return join(folder, 'root.squashfs');
}
