// Serial touch screens and mice as their makers describe them: the bytes of a report, and the answer to each command.

const byte = (value) => value & 0xff;
const word = (value) => [byte(value), byte(value >> 8)];
const lmr = (buttons) => (buttons & 1 ? 4 : 0) | (buttons & 4 ? 2 : 0) | (buttons & 2 ? 1 : 0);

export function eloPacket(letter, ...data) {
  const packet = [0x55, letter.charCodeAt(0), ...data];
  return [...packet, byte(packet.reduce((sum, each) => sum + each, 0xaa))];
}

/** A touch is given from 0 to 1, from the top left. */
export const TOUCH_SCREENS = {
  carroll: {
    report: (x, y, action) => [action === 'up' ? 0xfd : 0xfe, Math.round(x * 100), Math.round(y * 50), 0xff],
    answers: { '\x32': [0xf8, 0, 0xff], '\x37': [0xf4, 101, 51, 0xff] },
    startUp: '\r\r\r\r\r\x3c\x44\x32\x37\x23\x26\x29\x2a',
  },
  elo: {
    report: (x, y, action, pressure = 255) =>
      eloPacket(
        'T',
        { down: 1, move: 2, up: 4 }[action],
        ...[x, y].flatMap((at) => word(Math.round(96 + at * 3904))),
        pressure,
        0,
      ),
    answers: Object.fromEntries(
      ['Ui\0\0\0\0\0\0\0h', 'UM\0\x07\0\0\0\0\0S'].map((asked) => [
        asked,
        [...Buffer.from('55413030303000000000', 'hex')],
      ]),
    ),
    startUp: 'Ui\0\0\0\0\0\0\0hUM\0\x07\0\0\0\0\0S',
  },
  microtouch: {
    report: (x, y, action) => [
      action === 'up' ? 0x80 : 0xc0,
      ...[x, 1 - y].map((at) => Math.round(at * 16383)).flatMap((at) => [at & 127, at >> 7]),
    ],
    answers: { '\r': [1, 0x30, 13] },
    startUp: '\x01R\r\x01FT\r\x01MS\r',
  },
};

/** Steps are to the right and down. In `buttons`, 1 is left, 2 right and 4 middle. */
export const MICE = {
  microsoft: {
    report: (dx, dy, buttons) => [
      0x40 | (buttons & 1 ? 0x20 : 0) | (buttons & 2 ? 0x10 : 0) | ((byte(dy) >> 6) << 2) | (byte(dx) >> 6),
      dx & 0x3f,
      dy & 0x3f,
    ],
    startUp: '',
  },
  'mouse-systems': {
    report: (dx, dy, buttons) => [
      0x87 ^ lmr(buttons),
      ...[dx >> 1, -dy >> 1, dx - (dx >> 1), -dy - (-dy >> 1)].map(byte),
    ],
    startUp: '',
  },
  logitech: {
    report: (dx, dy, buttons) => [
      0x80 | (dx > 0 ? 0x10 : 0) | (dy < 0 ? 0x08 : 0) | lmr(buttons),
      Math.abs(dx),
      Math.abs(dy),
    ],
    startUp: 'SL',
  },
};
