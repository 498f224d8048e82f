// The frame on the line: SYN... SOH RID SID DID body ETX BCC.

import { chars, EOT, ETX, NUL, oddOnes, SOH, SP, SYN, toBytes, toText } from '../../terminal/controls.ts';
import type { Settings } from './settings.ts';

export type Parity = Settings['parity'];
export type FrameFormat = Pick<Settings, 'parity' | 'sync_characters'>;

/** Twice what a screen of 132 columns takes with a colour field in every cell. */
export const MAX_FRAME_BYTES = 1 << 16;

const withParity = (code: number, parity: Parity): number =>
  parity === 'none' ? code : code | ((oddOnes(code) ^ Number(parity === 'odd')) << 7);

function encode(start: string, content: string, { parity, sync_characters }: FrameFormat): Uint8Array {
  let check = ETX;
  for (let i = 0; i < content.length; i++) check ^= content.charCodeAt(i);
  const bytes = toBytes(chars(SYN).repeat(sync_characters) + start + content + chars(ETX, check));
  return parity === 'none' ? bytes : bytes.map((code) => withParity(code, parity));
}

/** @param content The address and the body. */
export const encodeFrame = (content: string, format: FrameFormat): Uint8Array => encode(chars(SOH), content, format);

let noTraffic: { format: FrameFormat; frame: Uint8Array } | undefined;

/** It answers nearly every poll, so it is made once for each set-up. */
export function encodeNoTraffic(format: FrameFormat): Uint8Array {
  if (noTraffic?.format !== format) noTraffic = { format, frame: encode('', chars(EOT, EOT), format) };
  return noTraffic.frame;
}

type Phase = 'hunting' | 'content' | 'check';

export interface SavedFrameReader {
  phase: Phase;
  content: string;
}

/** Finds the sound frames in a stream of bytes. A damaged or overlong one is dropped whole. */
export class FrameReader {
  private readonly content = new Uint8Array(MAX_FRAME_BYTES);
  private length = 0;
  private check = 0;
  private phase: Phase = 'hunting';

  /**
   * @param take Gets the address and the body, without fill or parity. The array is only valid during the call.
   * @param isBusy Asked after each frame: whether to stop reading.
   */
  constructor(
    private readonly take: (content: Uint8Array, length: number) => void,
    private readonly isBusy = (): boolean => false,
  ) {}

  /** No frame is arriving. */
  get idle(): boolean {
    return this.phase === 'hunting';
  }

  /** Returns how many it took. */
  feed(bytes: Uint8Array, parity: Parity): number {
    const checked = parity !== 'none';
    for (let at = 0; at < bytes.length; at++) {
      if (this.phase === 'hunting') while (at < bytes.length && (bytes[at]! & 0x7f) !== SOH) at++;
      else if (this.phase === 'content' && !checked) at = this.gather(bytes, at);
      if (at === bytes.length) break;
      const code = bytes[at]! & 0x7f;
      if (checked && bytes[at] !== withParity(code, parity)) this.phase = 'hunting';
      else if (this.phase !== 'check' || code !== this.check) this.step(code);
      else {
        this.phase = 'hunting';
        this.take(this.content, this.length);
        if (this.isBusy()) return at + 1;
      }
    }
    return bytes.length;
  }

  /** A frame that is still arriving may hold a password. The host repeats one that is left out. */
  save(withoutSecrets: boolean): SavedFrameReader {
    if (withoutSecrets || this.phase === 'hunting') return { phase: 'hunting', content: '' };
    return { phase: this.phase, content: toText(this.content.subarray(0, this.length)) };
  }

  restore({ phase, content }: SavedFrameReader): void {
    const bytes = toBytes(content);
    this.content.set(bytes);
    this.length = bytes.length;
    this.check = bytes.reduce((check, code) => check ^ code, ETX);
    this.phase = phase;
  }

  /** Takes the bytes that are plainly content, and returns where they end. */
  private gather(bytes: Uint8Array, from: number): number {
    const { content } = this;
    let { length, check } = this;
    let at = from;
    for (const end = Math.min(bytes.length, from + MAX_FRAME_BYTES - length); at < end; at++) {
      const code = bytes[at]! & 0x7f;
      if (code < SP && (code <= ETX || code === SYN)) break;
      content[length++] = code;
      check ^= code;
    }
    this.length = length;
    this.check = check;
    return at;
  }

  private step(code: number): void {
    if (this.phase === 'check') this.phase = 'hunting';
    // An SOH always starts afresh, even in place of a check character: the rest of the last frame was lost.
    if (code === SOH) {
      this.phase = 'content';
      this.length = 0;
      this.check = ETX;
    } else if (this.phase === 'hunting' || code === NUL || code === SYN) return;
    else if (code === ETX) this.phase = 'check';
    else if (this.length === MAX_FRAME_BYTES) this.phase = 'hunting';
    else {
      this.content[this.length++] = code;
      this.check ^= code;
    }
  }
}
