// The recording format: a header line, then records of a kind byte, a 48-bit time, a 32-bit length and that many bytes.

const NAME = 'afterglow-recording ';
const VERSION = 1;
export const RECORDING_HEADER = Buffer.from(`${NAME}${VERSION}\n`);
const HEAD_BYTES = 11;
const JOIN_MS = 20;
const MAX_RECORD_BYTES = 8 << 20;

/** In the order of their kind bytes. */
const KINDS = ['received', 'received-second', 'sent', 'sent-second', 'snapshot'] as const;

export interface RecordingEntry {
  readonly kind: (typeof KINDS)[number];
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly bytes: Uint8Array;
}

/** Records, one after another in a fixed space. Bytes that follow closely on others of their kind join that record. */
export class RecordBuffer {
  private readonly space: Buffer;
  private length = 0;
  private last = { at: 0, kind: '', time: -Infinity };

  constructor(capacity: number) {
    this.space = Buffer.allocUnsafe(capacity);
  }

  /** Valid until the next change. */
  get records(): Buffer {
    return this.space.subarray(0, this.length);
  }

  /** Returns how many of the bytes there was room for. */
  add({ kind, time, bytes }: RecordingEntry): number {
    const { space } = this;
    if (space.length - this.length <= HEAD_BYTES) return 0;
    if (this.length === 0 || kind !== this.last.kind || Math.abs(time - this.last.time) > JOIN_MS) {
      this.last = { at: this.length, kind, time };
      space[this.length] = KINDS.indexOf(kind);
      space.writeUIntBE(Math.max(0, time), this.length + 1, 6);
      this.length += HEAD_BYTES;
    }
    const taken = bytes.subarray(0, space.length - this.length);
    space.set(taken, this.length);
    this.length += taken.length;
    space.writeUInt32BE(this.length - this.last.at - HEAD_BYTES, this.last.at + 7);
    return taken.length;
  }

  clear(): void {
    this.length = 0;
  }
}

export function encodeEntry(entry: RecordingEntry): Buffer {
  const buffer = new RecordBuffer(HEAD_BYTES + entry.bytes.length);
  buffer.add(entry);
  return buffer.records;
}

/** @param start The first bytes of a file: a whole header's worth, if it has that many. */
export function isRecording(start: Uint8Array): boolean {
  return Buffer.from(start.subarray(0, NAME.length)).toString('latin1') === NAME;
}

/** Takes a recording in pieces of any size. Recordings may be joined end to end. A last record cut short is left out. */
export class RecordingReader {
  private waiting: Buffer = Buffer.alloc(0);
  private offset = 0;

  *take(chunk: Uint8Array): Generator<RecordingEntry> {
    this.waiting = Buffer.concat([this.waiting, chunk]);
    while (this.waiting.length >= HEAD_BYTES) {
      const { waiting } = this;
      const header = waiting[0] === RECORDING_HEADER[0];
      const kind = KINDS[waiting[0]!];
      const length = header ? RECORDING_HEADER.length : HEAD_BYTES + waiting.readUInt32BE(7);
      // A power cut can leave a file that ends in zeros, which read as empty records.
      if (!header && (!kind || length > MAX_RECORD_BYTES)) throw new Error(`it is damaged at byte ${this.offset}`);
      if (waiting.length < length) return;
      const record = waiting.subarray(0, length);
      if (header && !record.equals(RECORDING_HEADER))
        throw new Error(
          isRecording(record)
            ? `this release reads only version ${VERSION} of the format`
            : `it is damaged at byte ${this.offset}`,
        );
      this.waiting = waiting.subarray(length);
      this.offset += length;
      if (kind && length > HEAD_BYTES)
        yield { kind, time: record.readUIntBE(1, 6), bytes: record.subarray(HEAD_BYTES) };
    }
  }
}

/** The records of a file, as far as they are whole and sound. */
export function wholeRecords(file: Uint8Array): RecordingEntry[] {
  const records: RecordingEntry[] = [];
  try {
    for (const entry of new RecordingReader().take(file)) records.push(entry);
  } catch {
    // What came before the damage is still worth having.
  }
  return records;
}
