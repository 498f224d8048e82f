// The Linux framebuffer. The structures are those of linux/fb.h.

import { closeSync, fstatSync, openSync } from 'node:fs';
import { VirtualConsole } from '../linux/console.ts';
import { errorCode } from '../linux/descriptor.ts';
import { ioctl, ioctlRead, LONG_BYTES } from '../linux/libc.ts';
import { type Channel, Framebuffer, type FramebufferLayout } from './framebuffer.ts';
import type { DisplayDevice } from './local.ts';

const FBIOGET_VSCREENINFO = 0x4600;
const FBIOPUT_VSCREENINFO = 0x4601;
const FBIOGET_FSCREENINFO = 0x4602;
const FBIOBLANK = 0x4611;
const FB_ACTIVATE_FORCE = 128;
const VARIABLE = {
  bytes: 160,
  xres: 0,
  yres: 4,
  xoffset: 16,
  yoffset: 20,
  bits: 24,
  red: 32,
  green: 44,
  blue: 56,
  alpha: 68,
  activate: 84,
};
const FIXED = { bytes: 80, lineLength: 40 + LONG_BYTES };

const REASONS: Record<string, string> = {
  ENOENT: 'does not exist',
  EACCES: 'may not be used by this user, who is not in the "video" group',
  ENOTTY: 'is not a framebuffer',
};

function readLayout(fd: number): FramebufferLayout {
  const variable = ioctlRead(fd, FBIOGET_VSCREENINFO, VARIABLE.bytes);
  const field = (offset: number): number => variable.readUInt32LE(offset);
  const channel = (at: number): Channel => ({ offset: field(at), length: field(at + 4) });
  const bytesPerPixel = Math.ceil(field(VARIABLE.bits) / 8);
  if (bytesPerPixel !== 2 && bytesPerPixel !== 3 && bytesPerPixel !== 4) {
    throw new Error(`it has ${field(VARIABLE.bits)} bits a pixel, and 16, 24 or 32 are needed`);
  }
  const width = field(VARIABLE.xres);
  const stride =
    ioctlRead(fd, FBIOGET_FSCREENINFO, FIXED.bytes).readUInt32LE(FIXED.lineLength) || width * bytesPerPixel;
  return {
    width,
    height: field(VARIABLE.yres),
    bytesPerPixel,
    stride,
    origin: field(VARIABLE.yoffset) * stride + field(VARIABLE.xoffset) * bytesPerPixel,
    red: channel(VARIABLE.red),
    green: channel(VARIABLE.green),
    blue: channel(VARIABLE.blue),
    alpha: channel(VARIABLE.alpha),
  };
}

/** After a quiet boot the framebuffer may not be on the screen yet, and an idle console may have blanked it. */
function wake(fd: number): void {
  const variable = ioctlRead(fd, FBIOGET_VSCREENINFO, VARIABLE.bytes);
  variable.writeUInt32LE(FB_ACTIVATE_FORCE, VARIABLE.activate);
  for (const [request, argument] of [
    [FBIOPUT_VSCREENINFO, variable],
    [FBIOBLANK, 0],
  ] as const) {
    try {
      ioctl(fd, request, argument);
    } catch {
      // A firmware framebuffer can do neither, and is always on.
    }
  }
}

export function openFbdev(path: string, warn: (message: string) => void): DisplayDevice {
  let fd: number | undefined;
  let tty: VirtualConsole | undefined;
  try {
    const device = (fd = openSync(path, 'r+'));
    // Refuse what is no usable framebuffer before touching the console.
    readLayout(device);
    tty = VirtualConsole.take();
    if (!tty)
      warn('cannot put the console in graphics mode, so its cursor may show; start from the console, or as root');
    wake(device);
    const layout = readLayout(device);
    const framebuffer = new Framebuffer(device, layout);
    return {
      width: layout.width,
      height: layout.height,
      dark: false,
      final: false,
      get gone() {
        return fstatSync(device).nlink === 0;
      },
      present(surface, dirty) {
        try {
          framebuffer.present(surface, dirty);
        } catch (error) {
          // A card's own driver is taking the firmware's place.
          if (errorCode(error) !== 'ENODEV') throw error;
        }
      },
      close() {
        tty?.release();
        closeSync(device);
      },
    };
  } catch (error) {
    tty?.release();
    if (fd !== undefined) closeSync(fd);
    throw new Error(`${path} ${REASONS[errorCode(error)] ?? `cannot be used: ${(error as Error).message}`}`, {
      cause: error,
    });
  }
}
