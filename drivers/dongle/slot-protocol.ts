// A YubiKey's HMAC-SHA1 slots, spoken through feature reports of seven bytes and a flag byte.
// The facts are those of yubikit/core/otp.py and yubikit/yubiotp.py in Yubico's yubikey-manager.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Slot } from '../../src/licence/key.ts';

export const REPORT_BYTES = 8;
const DATA_BYTES = 7;
const PAYLOAD_BYTES = 64;
const FRAME_REPORTS = 10;
const HMAC_BYTES = 20;
const CRC_BYTES = 2;
const HMAC_COMMANDS = { 1: 0x30, 2: 0x38 };
const [WRITING, RESPONSE_PENDING, AWAITING_TOUCH, SEQUENCE] = [0x80, 0x40, 0x20, 0x1f];
const RESET = Buffer.of(0, 0, 0, 0, 0, 0, 0, 0xff);
/** The CRC of any message followed by its own inverted CRC. */
const GOOD_CRC = 0xf0b8;
const POLL_MS = 10;
const MAX_POLLS = 200;

export interface FeatureReports {
  get(): Promise<Buffer>;
  set(report: Buffer): Promise<unknown>;
}

/** ISO 13239's, without the last inversion. */
function crc16(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte) => {
    let crc = sum ^ byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0x8408 : 0);
    return crc;
  }, 0xffff);
}

function frameOf(slot: Slot, challenge: Uint8Array): Buffer {
  const frame = Buffer.alloc(FRAME_REPORTS * DATA_BYTES);
  // The token takes the last byte, and every copy of it just before, for padding.
  frame.fill(challenge.at(-1) === 0 ? 1 : 0, 0, PAYLOAD_BYTES).set(challenge);
  frame[PAYLOAD_BYTES] = HMAC_COMMANDS[slot];
  frame.writeUInt16LE(crc16(frame.subarray(0, PAYLOAD_BYTES)), PAYLOAD_BYTES + 1);
  return frame;
}

async function awaitReport(reports: FeatureReports, wanted: (flags: number) => boolean): Promise<Buffer> {
  for (let polls = 0; polls < MAX_POLLS; polls++) {
    const report = await reports.get();
    if (report.length !== REPORT_BYTES) throw new Error('It does not speak the slot protocol.');
    if (wanted(report[DATA_BYTES]!)) return report;
    await sleep(POLL_MS);
  }
  throw new Error('It takes too long.');
}

async function send(reports: FeatureReports, frame: Buffer): Promise<void> {
  for (let index = 0; index < FRAME_REPORTS; index++) {
    const data = frame.subarray(index * DATA_BYTES, (index + 1) * DATA_BYTES);
    // The first report clears the token's frame, so zeros in the middle need not be sent.
    if (index > 0 && index < FRAME_REPORTS - 1 && data.every((byte) => byte === 0)) continue;
    await awaitReport(reports, (flags) => !(flags & WRITING));
    await reports.set(Buffer.of(...data, WRITING | index));
  }
}

async function receive(reports: FeatureReports, slot: Slot): Promise<Buffer> {
  const parts: Buffer[] = [];
  while (parts.length * DATA_BYTES < HMAC_BYTES + CRC_BYTES) {
    const report = await awaitReport(reports, (flags) => {
      if (flags & RESPONSE_PENDING) return (flags & SEQUENCE) === parts.length;
      if (flags & AWAITING_TOUCH) throw new Error(`Slot ${slot} wants a touch. Program it to answer without one.`);
      if (flags === 0) throw new Error(`Slot ${slot} is not set up for HMAC-SHA1.`);
      return false;
    });
    parts.push(report.subarray(0, DATA_BYTES));
  }
  const response = Buffer.concat(parts, HMAC_BYTES + CRC_BYTES);
  if (crc16(response) !== GOOD_CRC) throw new Error('Its answer is garbled.');
  return response.subarray(0, HMAC_BYTES);
}

export async function challengeSlot(reports: FeatureReports, slot: Slot, challenge: Uint8Array): Promise<Buffer> {
  try {
    await send(reports, frameOf(slot, challenge));
    return await receive(reports, slot);
  } finally {
    await reports.set(RESET);
  }
}
