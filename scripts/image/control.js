// What the package tells dpkg about itself. The image takes its list of packages from here too.

import { manifest } from './stages.js';

/** Node and the native modules link to the libraries; keyboard layouts and ssh: hosts need the last four. */
export const DEPENDS = [
  'libc6 (>= 2.36)',
  'libgcc-s1',
  'libstdc++6',
  'libudev1',
  'libusb-1.0-0',
  'systemd (>= 252)',
  'udev',
  'perl-base',
  'libxkbcommon0',
  'xkb-data',
  'libx11-data',
  'openssh-client',
];

/** Sound, CUPS printers, and terminal descriptions for exec: hosts. */
export const RECOMMENDS = ['alsa-utils', 'cups-client', 'ncurses-term'];

/** Firmware for USB serial adapters. It is only suggested, because the second is large and is not in Debian's main part. */
export const SUGGESTS = ['firmware-linux-free', 'firmware-misc-nonfree'];

export function controlFile(arch, installedKiB) {
  return `Package: afterglow
Version: ${manifest.version}
Architecture: ${arch}
Maintainer: Afterglow <afterglow@localhost>
Installed-Size: ${installedKiB}
Depends: ${DEPENDS.join(', ')}
Recommends: ${RECOMMENDS.join(', ')}
Suggests: ${SUGGESTS.join(', ')}
Section: comm
Priority: optional
Description: firmware for a replacement terminal
 Makes this machine a terminal on an RS-232 line. From the next boot it takes
 the screen and the keyboard. It carries its own copy of Node.js.
`;
}
