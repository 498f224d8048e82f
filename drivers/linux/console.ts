// The Linux console that shares the framebuffer with us. In graphics mode it draws nothing: no cursor, no messages.

import { closeSync, constants, openSync } from 'node:fs';
import { ioctl, ioctlRead } from './libc.ts';

const KDSETMODE = 0x4b3a;
const VT_GETMODE = 0x5601;
const KD_TEXT = 0;
const KD_GRAPHICS = 1;
const VT_PROCESS = 1;

const FLAGS = constants.O_WRONLY | constants.O_NOCTTY;
const FOREGROUND = '/dev/tty0';
/** Our own terminal if it is a console, which needs no privilege; otherwise whichever console is in front. */
const CANDIDATES = ['/dev/tty', FOREGROUND];

export class VirtualConsole {
  /** A display is opened before the one that it replaces is closed. */
  private static holders = 0;

  private constructor(private readonly fd: number) {
    VirtualConsole.holders++;
  }

  /** Nothing if no console can be controlled. Throws if a display server has it. */
  static take(): VirtualConsole | undefined {
    for (const path of CANDIDATES) {
      let fd: number | undefined;
      try {
        fd = openSync(path, FLAGS);
        if (ioctlRead(fd, VT_GETMODE, 8)[0] !== VT_PROCESS) {
          ioctl(fd, KDSETMODE, KD_GRAPHICS);
          return new VirtualConsole(fd);
        }
      } catch {
        if (fd !== undefined) closeSync(fd);
        continue;
      }
      closeSync(fd);
      throw new Error('a display server is using the console');
    }
    return undefined;
  }

  /** Always to text, whatever it was found in: that may have been graphics left by a run that was killed. */
  release(): void {
    if (--VirtualConsole.holders > 0) return closeSync(this.fd);
    // The end of a login hangs up the console and makes our descriptor useless, so a fresh one is tried too.
    for (const descriptor of [() => this.fd, () => openSync(FOREGROUND, FLAGS)]) {
      try {
        const fd = descriptor();
        ioctl(fd, KDSETMODE, KD_TEXT);
        return closeSync(fd);
      } catch {
        continue;
      }
    }
  }
}
