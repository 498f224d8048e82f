// A USB device that the test plays, and that the guest's real driver talks to, through QEMU's `usb-redir`.

import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const [HELLO, CONNECT, INTERFACES, ENDPOINTS, SET_CONFIGURATION, GET_CONFIGURATION, CONFIGURATION] = [
  0, 1, 4, 5, 6, 7, 8,
];
const [START_INTERRUPTS, STOP_INTERRUPTS, INTERRUPTS, CANCEL] = [15, 16, 17, 21];
const [CONTROL_PACKET, BULK_PACKET, INTERRUPT_PACKET] = [100, 101, 103];
const [SUCCESS, CANCELLED, STALL] = [0, 1, 4];
/** Packet sizes, 64-bit ids and 32-bit lengths, without which QEMU keeps a device off an xHCI controller. */
const CAPABILITIES = 0x70;
const [FULL_SPEED, GET_DESCRIPTOR, NO_ENDPOINT, PACKET_BYTES] = [1, 6, 0xff, 32];
export const [BULK, INTERRUPT] = [2, 3];

const u16 = (value) => [value & 0xff, value >> 8];
const u32 = (value) => [...u16(value), 0, 0];
const table = (entries, blank = 0) => Array.from({ length: 32 }, (_, at) => entries[at] ?? blank);

function descriptors({ vendor, product, deviceClass, interfaces }) {
  const body = interfaces.flatMap(({ kind, extra = [], endpoints }, number) => [
    ...[9, 4, number, 0, endpoints.length, ...kind, 0, ...extra],
    ...endpoints.flatMap(([address, type]) => [7, 5, address, type, ...u16(PACKET_BYTES), 1]),
  ]);
  return {
    1: [18, 1, ...u16(0x110), deviceClass, 0, 0, 64, ...u16(vendor), ...u16(product), ...u16(0x100), 0, 0, 0, 1],
    2: [9, 2, ...u16(9 + body.length), interfaces.length, 1, 0, 0x80, 50, ...body],
  };
}

/**
 * `device.control` gets each request that is not a standard one, and returns the answer, or nothing to refuse it.
 * `device.written` gets what is sent to its bulk endpoint.
 */
export async function plugIn(guest, id, device) {
  const folder = mkdtempSync(join(tmpdir(), 'afterglow-usb-'));
  const path = join(folder, 'socket');
  const server = createServer().listen(path);
  const called = once(server, 'connection');
  const backend = { type: 'socket', data: { addr: { type: 'unix', data: { path } }, server: false } };
  await guest.qmp('chardev-add', { id, backend });
  const [socket] = await called;
  server.close();
  rmSync(folder, { recursive: true, force: true });

  const send = (type, body, packet = Buffer.alloc(type === HELLO ? 4 : 8)) =>
    socket.write(Buffer.from([...u32(type), ...u32(body.length), ...packet, ...body]));
  const endpoints = device.interfaces.flatMap(({ endpoints }, number) => endpoints.map((each) => [...each, number]));
  const reads = [];
  const unread = [];

  function describe() {
    const { interfaces } = device;
    const kinds = [0, 1, 2].flatMap((part) => table(interfaces.map(({ kind }) => kind[part])));
    send(INTERFACES, [...u32(interfaces.length), ...table([...interfaces.keys()]), ...kinds]);
    const [types, owners] = [{ 0: 0, 16: 0 }, {}];
    for (const [address, type, number] of endpoints) {
      const at = ((address & 0x80) >> 3) | (address & 0xf);
      [types[at], owners[at]] = [type, number];
    }
    const sizes = table([], PACKET_BYTES).flatMap(u16);
    send(ENDPOINTS, [...table(types, NO_ENDPOINT), ...table([], 1), ...table(owners), ...sizes]);
  }

  function control(body, packet) {
    const [, request, requestType] = body;
    const [value, index, length] = [4, 6, 8].map((at) => body.readUInt16LE(at));
    const standard = () => (request === GET_DESCRIPTOR ? descriptors(device)[value >> 8] : []);
    const answer = (requestType & 0x60 ? device.control(request, value, index, length) : standard())?.slice(0, length);
    const inward = requestType & 0x80;
    const count = answer && !inward ? length : (answer?.length ?? 0);
    const header = [...body.subarray(0, 3), answer ? SUCCESS : STALL, ...body.subarray(4, 8), ...u16(count)];
    send(CONTROL_PACKET, [...header, ...((inward && answer) || [])], packet);
  }

  const endRead = ({ address, packet }, status, data) =>
    send(BULK_PACKET, [address, status, ...u16(data.length), 0, 0, 0, 0, 0, 0, ...data], packet);

  function answerReads() {
    while (reads.length > 0 && unread.length > 0) endRead(reads.shift(), SUCCESS, unread.splice(0, PACKET_BYTES));
  }

  function bulk(body, packet) {
    const [address] = body;
    if (address & 0x80) return (reads.push({ address, packet }), answerReads());
    device.written(body.subarray(10));
    send(BULK_PACKET, [address, SUCCESS, ...body.subarray(2, 10)], packet);
  }

  const configured = (_, packet) => (describe(), send(CONFIGURATION, [SUCCESS, 1], packet));
  const interrupts = ([address], packet) => send(INTERRUPTS, [SUCCESS, address], packet);
  const handlers = {
    [HELLO]() {
      describe();
      send(CONNECT, [FULL_SPEED, device.deviceClass, 0, 0, ...u16(device.vendor), ...u16(device.product)]);
    },
    [SET_CONFIGURATION]: configured,
    [GET_CONFIGURATION]: configured,
    [START_INTERRUPTS]: interrupts,
    [STOP_INTERRUPTS]: interrupts,
    [CONTROL_PACKET]: control,
    [BULK_PACKET]: bulk,
    [CANCEL](_, packet) {
      const at = reads.findIndex((read) => read.packet.equals(packet));
      if (at >= 0) endRead(reads.splice(at, 1)[0], CANCELLED, []);
    },
  };

  let input = Buffer.alloc(0);
  socket.on('error', () => undefined);
  socket.on('data', (data) => {
    input = Buffer.concat([input, data]);
    while (input.length >= 8) {
      const type = input.readUInt32LE();
      const start = type === HELLO ? 12 : 16;
      const end = start + input.readUInt32LE(4);
      if (input.length < end) return;
      handlers[type]?.(input.subarray(start, end), input.subarray(8, start));
      input = input.subarray(end);
    }
  });
  send(HELLO, [...Buffer.alloc(64), ...u32(CAPABILITIES)]);
  await guest.qmp('device_add', { driver: 'usb-redir', id, chardev: id });

  return {
    /** Gives the driver bytes from the bulk endpoint. */
    offer: (bytes) => (unread.push(...bytes), answerReads()),
    interrupt: (address, data) => send(INTERRUPT_PACKET, [address, SUCCESS, ...u16(data.length), ...data]),
  };
}
