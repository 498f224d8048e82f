// What must hold on a polled line, whatever the host sends and whatever the line loses.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pwt120 } from '../../../src/emulations/pwt120/index.ts';
import { syntaxByte } from '../../../src/terminal/command.ts';
import { screenText } from '../../../src/terminal/screen.ts';
import { latin1 } from '../../support/rig.ts';
import { ACK, alone, c, frame, from, NO_TRAFFIC, parameter, withOddParity } from './uniscope.ts';

const RUNS = { seed: 120, numRuns: 100 };

const argument = fc
  .oneof(fc.integer({ min: 0x20, max: 0x4f }), fc.integer({ min: 0x20, max: 0x7f }))
  .map((code) => c(code));
const word = (text) => (syntaxByte(text) === undefined ? argument : fc.constant(c(syntaxByte(text))));
const commands = pwt120.commands
  .slice(1)
  .flatMap((group) => group.commands)
  .filter(({ syntax }) => syntax !== 'ESC o')
  .map(({ syntax }) => fc.tuple(...syntax.split(' ').map(word)).map((parts) => parts.join('')));
const fieldUpTo = (lastCol) =>
  fc
    .tuple(fc.nat(23), fc.nat(lastCol), fc.nat(15), fc.nat(7))
    .map(([y, x, m, n]) => c(0x1f, 32 + y, 32 + x, 48 + m, 48 + n));
const piece = fc.oneof(
  { arbitrary: fc.oneof(...commands), weight: 6 },
  { arbitrary: fieldUpTo(79), weight: 2 },
  fc.string({ maxLength: 100, size: 'max' }),
  fc.constantFrom(parameter('TFEF'), parameter('TFDF'), '\x1b{3}'),
);
const text = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));
const body = fc.oneof(
  text.map((each) => `\x02${each}`),
  fc.constantFrom('', ACK, ACK, '\x05', '\x10\x15', '\x07\x02'),
);
const framed = fc
  .tuple(body, fc.constantFrom('!Qp', '!Rp', ' Pp', '!Qs', '"Qp'))
  .map(([each, address]) => frame(each, address));
const noise = fc.uint8Array({ maxLength: 6 }).map(latin1);
const traffic = fc
  .array(fc.oneof({ arbitrary: framed, weight: 8 }, noise), { maxLength: 20, size: 'max' })
  .map((all) => all.join(''));

function create(framing = 'line') {
  const printer = { write: (data) => (pwt.log.sent += latin1(data)), status: () => 'ready' };
  const pwt = alone({ screens: 2 }, { printer, framing });
  return pwt;
}
const stateOf = ({ terminal }) => JSON.stringify(terminal.save());

test('any split of the frames, and a save and restore at any byte, change nothing', () => {
  const property = fc.property(traffic, fc.integer({ min: 1, max: 70 }), fc.nat(), (data, size, place) => {
    const cut = place % (data.length + 1);
    const [whole, before, after] = [create(), create(), create()];
    whole.host(data);
    before.host(data.slice(0, cut));
    after.terminal.restore(JSON.parse(stateOf(before)));
    for (let at = cut; at < data.length; at += size) after.host(data.slice(at, at + size));
    expect(before.log.sent + after.log.sent).toBe(whole.log.sent);
    expect(stateOf(after) === stateOf(whole)).toBe(true);
  });
  fc.assert(property, RUNS);
});

test('whatever the host and the operator do, the picture is what the memory holds and the cursor is on it', () => {
  const keys = fc.array(fc.constantFrom(...Object.values(pwt120.keyLegends), 'KeyN', 'Digit1', 'Space'), {
    maxLength: 20,
  });
  const picture = ({ terminal }) => JSON.stringify(terminal.screen().lines.map((line) => line.save()));
  const property = fc.property(fc.array(fc.tuple(fc.oneof(text, traffic), keys), { maxLength: 6 }), (steps) => {
    const [pwt, fresh] = [create('none'), create('none')];
    for (const [message, pressed] of steps) {
      pwt.host(message);
      pwt.key('Escape', ...pressed);
      const { row, col } = pwt.terminal.screen().cursor;
      expect(row >= 0 && row < 24 && col >= 0 && col < 80).toBe(true);
    }
    fresh.terminal.restore(pwt.terminal.save());
    expect(picture(pwt) === picture(fresh)).toBe(true);
  });
  fc.assert(property, RUNS);
});

test('after any noise, the Reset key gives a terminal that takes a form and sends it back', () => {
  const property = fc.property(traffic, fc.nat(), fc.uint8Array({ maxLength: 200 }), (data, place, garbage) => {
    const pwt = create();
    pwt.host(data.slice(0, place % (data.length + 1)) + latin1(garbage));
    pwt.key('Ctrl+Alt+KeyR');
    expect(pwt.say('\x02NAME')).toBe('');
    expect(pwt.say('')).toBe(frame(ACK));
    pwt.key('Digit1', 'NumpadEnter');
    expect(screenText(pwt.terminal.screen()).slice(0, 24).join('').trimEnd()).toBe('NAME1');
    expect(pwt.say(ACK)).toBe(frame(`${from(0, 0)}NAME1 `));
  });
  fc.assert(property, RUNS);
});

test('with no framing, one request gives the same result in any pieces', () => {
  const property = fc.property(traffic, text, fc.integer({ min: 1, max: 70 }), (messages, bare, size) => {
    const data = messages + bare;
    const [whole, split] = [create('none'), create('none')];
    whole.host(data);
    split.terminal.events.oneRequest(true);
    for (let at = 0; at < data.length; at += size) split.host(data.slice(at, at + size));
    split.terminal.events.oneRequest(false);
    expect(split.log).toEqual(whole.log);
    expect(stateOf(split) === stateOf(whole)).toBe(true);
  });
  fc.assert(property, RUNS);
});

test('a form sent with Transmit ALL paints the same screen again', () => {
  // A row that is full to the end is followed by a CR all the same, which a second terminal would take for a blank row.
  const filled = fc.tuple(fieldUpTo(60), fc.string({ maxLength: 10 })).map((parts) => parts.join(''));
  const property = fc.property(fc.array(filled, { maxLength: 40, size: 'max' }), (pieces) => {
    const [pwt, copy] = [create('none'), create('none')];
    pwt.host(`${pieces.join('')}\x1b\x0b7o\x0f\x1b\x11`);
    copy.host(pwt.log.sent);
    expect(screenText(copy.terminal.screen())).toEqual(screenText(pwt.terminal.screen()));
    expect(copy.terminal.screen().lines.map(({ styles }) => styles.join())).toEqual(
      pwt.terminal.screen().lines.map(({ styles }) => styles.join()),
    );
  });
  fc.assert(property, RUNS);
});

const FAULTS = {
  none: (data) => data,
  lost: () => '',
  cut: (data, place) => data.slice(0, place % (data.length - 1)),
  flipped(data, place) {
    const at = 4 + (place % (data.length - 4));
    return data.slice(0, at) + c(data.charCodeAt(at) ^ (1 << (place % 7))) + data.slice(at + 1);
  },
};

test.each(['none', 'odd'])(
  'with parity %s, a bad line neither loses nor repeats a transaction on either screen',
  (parity) => {
    const TRANSACTIONS = 6;
    const wire = parity === 'odd' ? withOddParity : (data) => data;
    const fault = fc.tuple(fc.constantFrom('none', 'none', 'none', 'lost', 'cut', 'flipped'), fc.nat());
    const property = fc.property(
      fc.array(fault, { maxLength: 300, size: 'max' }),
      fc.infiniteStream(fc.boolean()),
      (faults, ready) => {
        const pwt = alone({ screens: 2, parity });
        const left = [...faults];
        const line = (data) => {
          const [kind, place] = left.shift() ?? ['none'];
          return data && FAULTS[kind](data, place);
        };
        /** The sound reply, if one came. */
        const exchange = (message, address) => {
          pwt.log.sent = '';
          pwt.host(line(wire(frame(message, address))));
          const heard = line(pwt.log.sent);
          if (heard === wire(NO_TRAFFIC)) return 'no traffic';
          const plain = heard.replace(/./gs, (byte) => c(byte.charCodeAt(0) & 0x7f));
          const reply = { sid: plain[6], body: plain.slice(8, -2) };
          return heard === wire(frame(reply.body, plain.slice(5, 8))) ? reply : undefined;
        };

        const typed = { Q: [], R: [] };
        const received = { Q: [], R: [] };
        const answers = [];
        let last = {};
        let next = ['', '!Pp'];
        for (let turn = 0, quiet = 0; turn < 600 && quiet < 3; turn++) {
          for (const sid of 'QR') {
            if (
              typed[sid].length < TRANSACTIONS &&
              (ready.next().value || turn > 300) &&
              !pwt.terminal.screen().locked
            ) {
              const digit = typed[sid].length;
              pwt.key(`Digit${digit}`, 'NumpadEnter');
              typed[sid].push(`${from(0, 0)}${digit} `);
            }
            pwt.key('PageDown');
          }
          const reply = exchange(...next);
          next = ['', '!Pp'];
          const finished = typed.Q.length + typed.R.length === 2 * TRANSACTIONS && answers.length === 0;
          quiet = finished && reply === 'no traffic' ? quiet + 1 : 0;
          if (reply === 'no traffic') {
            last = {};
            if (answers.length > 0) exchange('\x02\x07\x1be\x1bM', `!${answers[0]}p`);
          } else if (reply?.body === '\x10\x05') next = ['\x10\x15', `!${reply.sid}p`];
          else if (reply) {
            next = [ACK, '!Pp'];
            // The protocol has no sequence numbers: a host knows a repeat by its being the same as the last.
            if (last[reply.sid] === reply.body) continue;
            last[reply.sid] = reply.body;
            if (reply.body.startsWith(ACK)) answers.shift();
            const message = reply.body.replace(ACK, '');
            if (message === '') continue;
            received[reply.sid].push(message);
            answers.push(reply.sid);
          }
        }
        expect(received).toEqual(typed);
        expect([typed.Q.length, typed.R.length, pwt.log.bells]).toEqual([TRANSACTIONS, TRANSACTIONS, 2 * TRANSACTIONS]);
      },
    );
    fc.assert(property, { ...RUNS, numRuns: 40 });
  },
);
