// The Debian package: the application, its own Node, and what makes it a service.

import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../toolchain.js';
import { controlFile } from './control.js';
import { modulesFor, nodeFor } from './runtime.js';
import { digest, manifest, put, stage, tool } from './stages.js';

const HOME = 'usr/lib/afterglow';
const DOCS = 'usr/share/doc/afterglow';

/** The build's compiled code is for this machine's Node, so it stays behind. */
const filter = (path) => !/\/dist\/(bundle-.*\.cache|built-from)$/.test(path);

/** Where each of the project's files and folders goes. */
const LAYOUT = {
  ...Object.fromEntries(['package.json', ...manifest.files].map((path) => [path, `${HOME}/${path}`])),
  docs: DOCS,
  config: `${DOCS}/examples`,
  'systemd/afterglow.service': 'lib/systemd/system/afterglow.service',
  'systemd/afterglow-console.service': 'lib/systemd/system/afterglow-console.service',
  'systemd/70-afterglow.rules': 'lib/udev/rules.d/70-afterglow.rules',
  'systemd/sysusers.conf': 'usr/lib/sysusers.d/afterglow.conf',
  'systemd/watchdog.conf': 'usr/lib/systemd/system.conf.d/60-afterglow.conf',
  'systemd/kernel-options': `${HOME}/kernel-options`,
  'systemd/bin/afterglow': 'usr/bin/afterglow',
  'systemd/bin/afterglow-quiet-boot': `${HOME}/afterglow-quiet-boot`,
  'systemd/bin/console': `${HOME}/console`,
  'systemd/bin/import-settings': `${HOME}/import-settings`,
};

/** The package's files, and in `DEBIAN` what dpkg needs to know. The project must have been built. */
export function packageTree(arch) {
  const [node, modules] = [nodeFor(arch), modulesFor(arch)];
  const own = digest(...Object.keys(LAYOUT), 'systemd/debian', 'scripts/image/deb.js', 'scripts/image/control.js');
  return stage(`tree-${arch}`, [node, modules, own], (tree) => {
    const copy = (from, to) => cpSync(from, join(tree, to), { recursive: true, filter });
    for (const [from, to] of Object.entries(LAYOUT)) copy(join(root, from), to);
    copy(modules, HOME);
    copy(join(node, 'bin/node'), `${HOME}/node`);
    put(
      join(tree, DOCS, 'copyright'),
      `Each package under /${HOME}/node_modules has its licence in its folder, or names it in its package.json.\n` +
        `That of Node.js follows.\n\n` +
        readFileSync(join(node, 'LICENSE'), 'utf8'),
    );
    mkdirSync(join(tree, 'usr/sbin'));
    symlinkSync('../lib/afterglow/afterglow-quiet-boot', join(tree, 'usr/sbin/afterglow-quiet-boot'));

    const size = parseInt(tool('du', ['-sk', '--apparent-size', tree]), 10);
    const sums = tool('find', 'lib usr -type f -exec md5sum {} +'.split(' '), { cwd: tree });
    copy(join(root, 'systemd/debian'), 'DEBIAN');
    put(join(tree, 'DEBIAN/control'), controlFile(arch, size));
    put(join(tree, 'DEBIAN/md5sums'), sums);
    tool('chmod', ['-R', 'u=rwX,go=rX', tree]);
  });
}

export function buildPackage(arch) {
  const tree = packageTree(arch);
  const name = `afterglow_${manifest.version}_${arch}.deb`;
  const folder = stage(`package-${arch}`, tree, (out) =>
    tool('dpkg-deb', ['--root-owner-group', '-Zzstd', '-z3', '--build', tree, join(out, name)]),
  );
  return join(folder, name);
}
