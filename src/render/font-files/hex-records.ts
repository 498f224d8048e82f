// The two text formats that EPROM readers save: Intel HEX and Motorola S-records.

/** What a byte of an EPROM holds until it is programmed. A file may leave such bytes out. */
export const UNPROGRAMMED = 0xff;
/** The largest EPROM that is taken: a 27512. */
export const MAX_ROM_BYTES = 1 << 16;
/** Every size of character ROM is a multiple of this. */
const SIZE_UNIT = 64;

const INTEL = { data: 0, end: 1, segment: 2, upperAddress: 4 };
/** The bytes of the address in each kind of S-record that holds data. */
const S_ADDRESS_BYTES: Partial<Record<string, number>> = { S1: 2, S2: 3, S3: 4 };

interface Chunk {
  readonly address: number;
  readonly data: Buffer;
}

export const isHexRecords = (text: string): boolean => /^\s*(:|S\d)[\da-f]{8}/i.test(text);

/** A record's bytes without the checksum, once its length and sum are known to be right. */
function recordBytes(digits: string, line: number, uncounted: number, sum: number): Buffer {
  const bytes = Buffer.from(digits, 'hex');
  if (2 * bytes.length !== digits.length || bytes[0] !== bytes.length - uncounted)
    throw new Error(`line ${line} is not a whole hex record`);
  if (bytes.reduce((total, byte) => total + byte) % 256 !== sum) throw new Error(`line ${line} has a wrong checksum`);
  return bytes.subarray(0, -1);
}

function intelChunks(lines: string[]): Chunk[] {
  const chunks: Chunk[] = [];
  let base = 0;
  for (const [i, line] of lines.entries()) {
    if (line === '') continue;
    const bytes = recordBytes(line.replace(/^:/, ''), i + 1, 5, 0);
    const [type, data] = [bytes[3], bytes.subarray(4)];
    if (type === INTEL.end) return chunks;
    if (type === INTEL.data) chunks.push({ address: base + bytes.readUInt16BE(1), data });
    if (type === INTEL.segment || type === INTEL.upperAddress) {
      if (data.length !== 2) throw new Error(`line ${i + 1} needs an address of two bytes`);
      base = data.readUInt16BE() * (type === INTEL.segment ? 0x10 : 0x10000);
    }
  }
  throw new Error('it is cut short: there is no end record');
}

function motorolaChunks(lines: string[]): Chunk[] {
  return lines.flatMap((line, i) => {
    if (line === '') return [];
    const bytes = recordBytes(line.slice(2), i + 1, 1, 0xff);
    const size = S_ADDRESS_BYTES[line.slice(0, 2).toUpperCase()];
    return size && bytes.length > size ? [{ address: bytes.readUIntBE(1, size), data: bytes.subarray(1 + size) }] : [];
  });
}

/** The chip's contents. Its addresses may be those that it had in the terminal. */
export function parseHexRecords(text: string): Buffer {
  // DOS and CP/M end a text file with Ctrl+Z.
  const lines = text
    .split('\x1a', 1)[0]!
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
  const chunks = (/^\s*:/.test(text) ? intelChunks : motorolaChunks)(lines).filter(({ data }) => data.length > 0);
  if (chunks.length === 0) throw new Error('its hex records hold no data');
  const first = chunks.reduce((least, { address }) => Math.min(least, address), Infinity);
  const end = chunks.reduce((most, { address, data }) => Math.max(most, address + data.length), 0);
  if (end - first > MAX_ROM_BYTES)
    throw new Error(`its hex records span ${end - first} bytes, and a ROM dump has at most ${MAX_ROM_BYTES}`);
  // A chip starts at a multiple of its size, even if the file leaves out its first bytes.
  const base = first - (first % 2 ** Math.ceil(Math.log2(end - first)));
  const image = Buffer.alloc(SIZE_UNIT * Math.ceil((end - base) / SIZE_UNIT), UNPROGRAMMED);
  for (const { address, data } of chunks) data.copy(image, address - base);
  return image;
}
