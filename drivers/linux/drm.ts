// The kernel's mode-setting calls. The structures are those of drm/drm_mode.h, which are the same on every processor.

import koffi from 'koffi';
import { errorCode } from './descriptor.ts';
import { ioctl, ioctlAsync } from './libc.ts';

const [GET_RESOURCES, SET_CRTC, GET_ENCODER, GET_CONNECTOR] = [0xa0, 0xa2, 0xa6, 0xa7];
const [ADD_FB, REMOVE_FB, DIRTY_FB, CREATE_DUMB, MAP_DUMB, DESTROY_DUMB] = [0xae, 0xaf, 0xb1, 0xb2, 0xb3, 0xb4];
const [AUTH_MAGIC, DROP_MASTER] = [0x40046411, 0x641f];
const [MODE_BYTES, DIRTY_BYTES] = [68, 24];
const [MODE_PREFERRED, MODE_FROM_BOOT_OPTIONS] = [1 << 3, 1 << 5];
const [HSYNC_HIGH, HSYNC_LOW, VSYNC_HIGH, VSYNC_LOW] = [1, 2, 4, 8];
const [CONNECTED, UNKNOWN] = [1, 3];
/** The most of any one thing that is listed. It is also the most rectangles that the kernel takes at once. */
const ROOM = 256;
const [PROT_READ_WRITE, MAP_SHARED] = [3, 1];
const CONNECTOR_TYPES =
  'Unknown VGA DVI-I DVI-D DVI-A Composite SVIDEO LVDS Component DIN DP HDMI-A HDMI-B TV eDP Virtual DSI DPI Writeback SPI USB';

const libc = koffi.load(null);
const mmap = libc.func('void *mmap64(void *, size_t, int, int, int, int64_t)') as (...args: unknown[]) => unknown;
const munmap = libc.func('int munmap(void *, size_t)') as (address: unknown, length: number) => number;
const addressOf = libc.func('uintptr_t memmove(void *, void *, size_t)') as (
  a: Buffer,
  b: Buffer,
  n: 0,
) => number | bigint;

/** The arrays that the structures point to. They live for ever, so their addresses hold. */
const [first, second] = [Buffer.alloc(ROOM * MODE_BYTES), Buffer.alloc(ROOM * 4)];
const pointer = (array: Buffer): number[] => {
  const address = BigInt(addressOf(array, array, 0));
  return [Number(address & 0xffffffffn), Number(address >> 32n)];
};
const [FIRST, SECOND, NULL] = [pointer(first), pointer(second), [0, 0]];
const idsIn = (array: Buffer, count: number): number[] =>
  Array.from({ length: Math.min(count, ROOM) }, (_, i) => array.readUInt32LE(4 * i));

export interface Mode {
  readonly width: number;
  readonly height: number;
  /** 2 if the kernel's command line asked for it, 1 if the monitor prefers it, and otherwise 0. */
  readonly rank: number;
  readonly words: readonly number[];
}

/** Each axis has the picture's length, the start and the end of the sync, and the total. */
export interface Timings {
  readonly kHz: number;
  readonly across: readonly [number, number, number, number];
  readonly down: readonly [number, number, number, number];
  /** The polarity of the horizontal and of the vertical sync. */
  readonly sync: `${'+' | '-'}${'+' | '-'}`;
}

export interface Connector {
  readonly id: number;
  /** As in /sys/class/drm: `HDMI-A-1`. */
  readonly name: string;
  /** `unknown` is an output, such as composite video, that cannot sense a monitor. */
  readonly status: 'connected' | 'unknown' | 'disconnected';
  readonly modes: readonly Mode[];
  /** The one in use comes first. */
  readonly encoders: readonly number[];
}

export interface Scanout {
  readonly id: number;
  /** XRGB8888. It must not be touched after `free`. */
  readonly pixels: Uint32Array;
  /** Pixels from one line to the next. */
  readonly stride: number;
  free(): void;
}

function modeIn(bytes: Buffer): Mode {
  const type = bytes.readUInt32LE(32);
  const rank = type & MODE_FROM_BOOT_OPTIONS ? 2 : type & MODE_PREFERRED ? 1 : 0;
  return { width: bytes.readUInt16LE(4), height: bytes.readUInt16LE(14), rank, words: idsIn(bytes, MODE_BYTES / 4) };
}

export function modeWith({ kHz, across, down, sync }: Timings): Mode {
  const bytes = Buffer.alloc(MODE_BYTES);
  bytes.writeUInt32LE(kHz);
  [...across, 0, ...down].forEach((value, i) => bytes.writeUInt16LE(value, 4 + 2 * i));
  bytes.writeUInt32LE(Math.round((1000 * kHz) / (across[3] * down[3])), 24);
  bytes.writeUInt32LE(
    (sync.startsWith('+') ? HSYNC_HIGH : HSYNC_LOW) | (sync.endsWith('+') ? VSYNC_HIGH : VSYNC_LOW),
    28,
  );
  bytes.write(`${across[0]}x${down[0]}`, 36);
  return modeIn(bytes);
}

/** `_IOWR('d', number, ...)`, for a structure of this many bytes. */
const request = (number: number, bytes: number): number => (0xc0006400 | (bytes << 16) | number) >>> 0;

export class DrmCard {
  constructor(private readonly fd: number) {}

  /** Only the first program to open a card may set its modes. Any other is refused this call before it is looked at. */
  get isOurs(): boolean {
    try {
      ioctl(this.fd, AUTH_MAGIC, Buffer.alloc(4));
      return true;
    } catch (error) {
      return errorCode(error) !== 'EACCES';
    }
  }

  /** Lets the next to open the card drive it, though this descriptor is still open. */
  giveUp(): void {
    try {
      ioctl(this.fd, DROP_MASTER, 0);
    } catch {
      // It has been unplugged.
    }
  }

  /** @param probe Ask each monitor afresh, which is slow. Otherwise the kernel says what it last knew. */
  connectors(probe: boolean): Connector[] {
    return this.resources().connectors.map((id) => {
      const get = (room: number): Uint32Array =>
        this.call(GET_CONNECTOR, 20, [...SECOND, ...FIRST, ...NULL, ...NULL, room, 0, ROOM, 0, id]);
      if (probe) get(0);
      const [modes = 0, , encoders = 0, current = 0, , type = 0, number = 0, status] = get(ROOM).subarray(8);
      return {
        id,
        name: `${CONNECTOR_TYPES.split(' ')[type] ?? 'Unknown'}-${number}`,
        status: status === CONNECTED ? 'connected' : status === UNKNOWN ? 'unknown' : 'disconnected',
        modes: Array.from({ length: modes > ROOM ? 0 : modes }, (_, i) => modeIn(first.subarray(i * MODE_BYTES))),
        encoders: [current, ...idsIn(second, encoders)].filter(Boolean),
      };
    });
  }

  createScanout({ width, height }: Mode): Scanout {
    const [handle = 0, pitch = 0, size = 0] = this.call(CREATE_DUMB, 8, [height, width, 32]).subarray(4);
    try {
      const [low = 0, high = 0] = this.call(MAP_DUMB, 4, [handle]).subarray(2);
      const id = this.call(ADD_FB, 7, [0, width, height, pitch, 32, 24, handle])[0]!;
      const address = mmap(null, size, PROT_READ_WRITE, MAP_SHARED, this.fd, (BigInt(high) << 32n) | BigInt(low));
      if (BigInt.asIntN(32, koffi.address(address)) === -1n) {
        this.call(REMOVE_FB, 1, [id]);
        throw new Error('its memory cannot be mapped');
      }
      const free = (): void => {
        munmap(address, size);
        this.call(REMOVE_FB, 1, [id]);
      };
      return { id, pixels: new Uint32Array(koffi.view(address, size)), stride: pitch / 4, free };
    } finally {
      // The framebuffer and the mapping each hold the memory, so the handle is no longer needed.
      this.call(DESTROY_DUMB, 1, [handle]);
    }
  }

  show(scanout: Scanout, connector: Connector, mode: Mode): void {
    const { crtcs } = this.resources();
    const [crtc] = connector.encoders.flatMap((id) => {
      const [, , current = 0, possible = 0] = this.call(GET_ENCODER, 5, [id]);
      return current ? [current] : crtcs.filter((_, i) => possible & (1 << i));
    });
    if (crtc === undefined) throw new Error(`nothing can drive ${connector.name}`);
    second.writeUInt32LE(connector.id);
    this.call(SET_CRTC, 26, [...SECOND, 1, crtc, scanout.id, 0, 0, 0, 1, ...mode.words]);
  }

  /**
   * For a card that shows a copy of its memory. It settles when the copy has been made, and one that shows the memory
   * itself fails with ENOSYS. With no rectangle, all changed.
   */
  async flush(
    scanout: Scanout,
    rects: readonly { x: number; y: number; width: number; height: number }[],
  ): Promise<void> {
    const clips = rects.length > ROOM ? [] : rects;
    // Other calls use the shared arrays meanwhile, so the rectangles follow the structure in a buffer of their own.
    const bytes = Buffer.allocUnsafeSlow(DIRTY_BYTES + 8 * clips.length);
    const corners = bytes.subarray(DIRTY_BYTES);
    const words = [scanout.id, 0, 0, clips.length, ...(clips.length > 0 ? pointer(corners) : NULL)];
    words.forEach((word, i) => bytes.writeUInt32LE(word, 4 * i));
    clips
      .flatMap(({ x, y, width, height }) => [x, y, x + width, y + height])
      .forEach((value, i) => corners.writeUInt16LE(value, 2 * i));
    await ioctlAsync(this.fd, request(DIRTY_FB, DIRTY_BYTES), bytes);
  }

  private resources(): { crtcs: number[]; connectors: number[] } {
    const counts = this.call(GET_RESOURCES, 16, [...NULL, ...FIRST, ...SECOND, ...NULL, 0, ROOM, ROOM]);
    return { crtcs: idsIn(first, counts[9]!), connectors: idsIn(second, counts[10]!) };
  }

  /** An ioctl on a structure of `length` 32-bit words that starts with `words`. */
  private call(number: number, length: number, words: readonly number[]): Uint32Array {
    const structure = new Uint32Array(length);
    structure.set(words);
    for (;;) {
      try {
        ioctl(this.fd, request(number, structure.byteLength), Buffer.from(structure.buffer));
        return structure;
      } catch (error) {
        if (errorCode(error) !== 'EINTR') throw error;
      }
    }
  }
}
