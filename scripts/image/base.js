// Debian's part of the image. Its packages are unpacked and none of their scripts is run, so the build mounts nothing
// and needs no emulator for another architecture.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEPENDS, RECOMMENDS, SUGGESTS } from './control.js';
import { put, remove, stage, tool } from './stages.js';

export const SUITE = 'bookworm';
const PUBLIC = { Debian: 'http://deb.debian.org/debian', 'Debian-Security': 'http://deb.debian.org/debian-security' };
const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

const SYSTEM = `
  base-files base-passwd bash busybox-static coreutils dash e2fsprogs findutils grep gzip iproute2 kmod less libc-bin
  mount ncurses-base ncurses-bin netbase procps sed systemd-boot-efi systemd-resolved systemd-sysv systemd-timesyncd tar
  tzdata util-linux`;

/** Without their firmware the three graphics drivers would take away the screen that UEFI set up, and give none back. */
const UNWANTED_MODULES = `
  drivers/gpu/drm/amd drivers/gpu/drm/nouveau drivers/gpu/drm/radeon drivers/bluetooth drivers/comedi drivers/infiniband
  drivers/isdn drivers/media/dvb-frontends drivers/media/pci drivers/media/usb drivers/net/wireless drivers/target
  fs/btrfs fs/ocfs2 fs/xfs net/bluetooth net/mac80211`;

/**
 * All that Debian has of what the USB serial drivers ask for. Each may be passed on unchanged, under the terms in its
 * package's `copyright` file. The packages' other files have other terms, and would change what other drivers do.
 */
const FIRMWARE = `
  keyspan_pda/keyspan_pda.fw keyspan_pda/xircom_pgs.fw mts_cdma.fw mts_edge.fw mts_gsm.fw
  moxa/moxa-1110.fw moxa/moxa-1130.fw moxa/moxa-1131.fw moxa/moxa-1150.fw moxa/moxa-1151.fw
  moxa/moxa-1250.fw moxa/moxa-1251.fw moxa/moxa-1410.fw moxa/moxa-1450.fw moxa/moxa-1451.fw
  moxa/moxa-1613.fw moxa/moxa-1618.fw moxa/moxa-1653.fw moxa/moxa-1658.fw`;

export const words = (text) => text.trim().split(/\s+/);

export function sourcesList(mirrors = PUBLIC) {
  return [`${mirrors.Debian} ${SUITE}`, `${mirrors['Debian-Security']} ${SUITE}-security`].map(
    (source) => `deb [signed-by=${KEYRING}] ${source} main non-free-firmware`,
  );
}

/** Debian as this machine's apt reaches it. */
export function aptArguments() {
  const targets = tool('apt-get', ['indextargets', '--format', '$(LABEL) $(REPO_URI)']).split('\n');
  const mirrors = { ...PUBLIC, ...Object.fromEntries(targets.map((line) => line.split(' '))) };
  const proxies = tool('apt-config', ['dump']).match(/^Acquire::https?::Proxy.*/gim) ?? [];
  return { options: proxies.map((line) => `--aptopt=${line}`), sources: sourcesList(mirrors) };
}

export const kernelVersion = (tree) => readdirSync(join(tree, 'usr/lib/modules'))[0];

/** It throws if Debian no longer has one of the files. */
function keepAdapterFirmware(folder) {
  const kept = words(FIRMWARE).map((name) => [join(folder, name), readFileSync(join(folder, name))]);
  remove(folder);
  for (const [path, contents] of kept) put(path, contents);
}

/** A folder with `root`, the unpacked packages, and `packages.txt`, their names and versions. */
export function baseSystem(arch) {
  const wanted = [...words(SYSTEM), `linux-image-${arch}`, ...DEPENDS, ...RECOMMENDS, ...SUGGESTS];
  const packages = wanted.map((name) => words(name)[0]);
  return stage(`base-${arch}`, [packages, readFileSync(new URL(import.meta.url), 'utf8')], (folder) => {
    const tree = join(folder, 'root');
    const { options, sources } = aptArguments();
    const merged = ['bin', 'sbin', 'lib', ...(arch === 'amd64' ? ['lib64'] : [])];
    tool('mmdebstrap', [
      '--variant=extract',
      `--mode=${process.getuid() === 0 ? 'root' : 'chrootless'}`,
      '--skip=chroot/mount,check/qemu,cleanup/apt/cache,essential/unlink',
      `--architectures=${arch}`,
      `--include=${packages.join(',')},usr-is-merged`,
      `--setup-hook=cd "$1" && for name in ${merged.join(' ')}; do mkdir -p usr/$name && ln -s usr/$name $name; done`,
      ...options,
      SUITE,
      tree,
      ...sources,
    ]);

    const archives = join(tree, 'var/cache/apt/archives');
    const names = readdirSync(archives).filter((name) => name.endsWith('.deb'));
    const list = names.sort().map((name) => `${decodeURIComponent(name).split('_', 2).join(' ')}\n`);
    put(join(folder, 'packages.txt'), list.join(''));
    for (const path of words('var etc/apt etc/resolv.conf usr/share/info usr/share/locale usr/share/man'))
      remove(join(tree, path));
    tool('find', [join(tree, 'usr/share/doc'), '-type', 'f', '!', '-name', 'copyright', '-delete']);
    keepAdapterFirmware(join(tree, 'usr/lib/firmware'));

    const version = kernelVersion(tree);
    for (const path of words(UNWANTED_MODULES)) remove(join(tree, 'usr/lib/modules', version, 'kernel', path));
    tool('depmod', ['-b', tree, version]);
  });
}
