// One open page: pixels go out, keys and touches come back.

import * as v from 'valibot';
import type { WebSocket } from 'ws';
import type { Rect, Surface } from '../../../src/render/display.ts';
import type { InputSink, PanelEvent } from '../../../src/terminal/input.ts';
import { KEY_CODES, usText } from '../../../src/terminal/us-layout.ts';

/** Past this many waiting rectangles, the whole picture is sent in their place. */
const MAX_PENDING = 512;
const HEADER_BYTES = 8;
const MIN_BELL_GAP_MS = 100;

const fraction = v.pipe(v.number(), v.minValue(0), v.maxValue(1));

const Message = v.variant('kind', [
  v.object({
    kind: v.literal('key'),
    action: v.picklist(['down', 'repeat', 'up']),
    code: v.string(),
    text: v.pipe(v.string(), v.maxLength(1)),
    shift: v.boolean(),
    ctrl: v.boolean(),
    alt: v.boolean(),
  }),
  v.object({
    kind: v.literal('pointer'),
    action: v.picklist(['down', 'move', 'up', 'hover', 'cancel', 'button']),
    button: v.optional(v.picklist([0, 1, 2, 3, 4])),
    x: fraction,
    y: fraction,
  }),
  v.object({ kind: v.literal('touch-screen') }),
]);

const JsonMessage = v.pipe(v.string(), v.parseJson(), Message);

/** Each rectangle is its x, y, width and height as little-endian 16-bit numbers, then its pixels as RGBA. */
function encodeFrame({ pixels, width: stride }: Surface, rects: readonly Rect[]): Buffer {
  const frame = Buffer.allocUnsafe(
    rects.reduce((sum, { width, height }) => sum + HEADER_BYTES + 4 * width * height, 0),
  );
  const view = new DataView(frame.buffer, frame.byteOffset);
  let at = 0;
  for (const { x, y, width, height } of rects) {
    for (const value of [x, y, width, height]) at = frame.writeUInt16LE(value, at);
    for (let line = y; line < y + height; line++) {
      for (let i = line * stride + x, end = i + width; i < end; i++, at += 4)
        view.setUint32(at, (pixels[i]! << 8) | 0xff);
    }
  }
  return frame;
}

export class Viewer {
  /** The page has said that it is on a touch screen, or has sent a touch. */
  hasTouch = false;
  private pending: Rect[] = [];
  private sending = false;
  private surface: Surface | undefined;
  private touch: PanelEvent | undefined;
  private lastBellAt = -Infinity;

  constructor(
    private readonly socket: WebSocket,
    private readonly input: InputSink,
    private readonly foundTouch: () => void,
  ) {
    socket.on('message', (data: Buffer) => this.receive(data.toString()));
    socket.on('error', () => this.close());
    socket.on('close', () => this.touch && input.panel({ ...this.touch, action: 'cancel' }));
  }

  /** Only one frame is in flight, so a slow page costs no memory and then gets the newest pixels. */
  update(surface: Surface, dirty: readonly Rect[]): void {
    const { width, height } = (this.surface = surface);
    this.pending.push(...dirty);
    const area = this.pending.reduce((sum, rect) => sum + rect.width * rect.height, 0);
    if (this.pending.length > MAX_PENDING || area > width * height) this.pending = [{ x: 0, y: 0, width, height }];
    if (this.sending || this.pending.length === 0) return;
    this.sending = true;
    this.socket.send(encodeFrame(surface, this.pending.splice(0)), (error) => {
      this.sending = Boolean(error);
      this.update(this.surface!, []);
    });
  }

  bell(): void {
    const now = performance.now();
    if (now - this.lastBellAt < MIN_BELL_GAP_MS || this.socket.bufferedAmount > 0) return;
    this.lastBellAt = now;
    this.socket.send('bell');
  }

  close(): void {
    this.socket.terminate();
  }

  private noteTouch(): void {
    if (this.hasTouch) return;
    this.hasTouch = true;
    this.foundTouch();
  }

  private receive(text: string): void {
    const { success, output } = v.safeParse(JsonMessage, text);
    if (!success) return this.socket.close(1007, 'that is not a key or a touch');
    if (output.kind === 'touch-screen') return this.noteTouch();
    if (output.kind === 'pointer') {
      const finger = this.touch !== undefined && this.touch.button === undefined;
      if (output.action === 'down') this.touch = output;
      else if (output.action === 'up' || output.action === 'cancel') this.touch = undefined;
      this.input.panel(output);
      // The soft keys move the picture, so they wait for the finger to lift.
      if (finger && output.action === 'up') this.noteTouch();
      return;
    }
    const code = KEY_CODES.has(output.code) ? output.code : '';
    // Num Lock is one of the terminal's keys, so the keypad must not depend on its light.
    this.input.key({ ...output, code, text: code.startsWith('Numpad') ? usText(code, false) : output.text });
  }
}
