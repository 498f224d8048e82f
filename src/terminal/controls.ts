// The names of the control bytes, so that no emulation spells one as a number.

/** The C0 controls, in code order. */
export const C0_NAMES = (
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI ' +
  'DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'
).split(' ');

export const NUL = 0x00;
export const SOH = 0x01;
export const STX = 0x02;
export const ETX = 0x03;
export const EOT = 0x04;
export const ENQ = 0x05;
export const ACK = 0x06;
export const BEL = 0x07;
export const BS = 0x08;
export const HT = 0x09;
export const LF = 0x0a;
export const VT = 0x0b;
export const FF = 0x0c;
export const CR = 0x0d;
export const SO = 0x0e;
export const SI = 0x0f;
export const DLE = 0x10;
export const DC1 = 0x11;
export const DC2 = 0x12;
export const DC3 = 0x13;
export const DC4 = 0x14;
export const NAK = 0x15;
export const SYN = 0x16;
export const CAN = 0x18;
export const EM = 0x19;
export const SUB = 0x1a;
export const ESC = 0x1b;
export const FS = 0x1c;
export const GS = 0x1d;
export const RS = 0x1e;
export const US = 0x1f;
export const SP = 0x20;
export const DEL = 0x7f;
export const CSI = 0x9b;

export const XON = DC1;
export const XOFF = DC3;

/** Like `indexOf`, and quicker on a long array: a Buffer searches many bytes at a time. */
export function indexOfByte(bytes: Uint8Array, byte: number, from = 0): number {
  if (bytes.length - from < 256) return bytes.indexOf(byte, from);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(byte, from);
}

/** Bytes as a string of code points 0-255. */
export const chars = String.fromCharCode;

export const withoutBit7 = (text: string): string =>
  text.replace(/[\x80-\xff]/g, (byte) => chars(byte.charCodeAt(0) & DEL));

/** 1 if the byte has an odd number of bits set, and otherwise 0. */
export const oddOnes = (byte: number): number => (0x6996 >> ((byte ^ (byte >> 4)) & 0xf)) & 1;

/** The bytes of a string of code points 0-255. */
export function toBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The reverse of `toBytes`. */
export function toText(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}
