// Printing as Univac's ICAM asks for it: it selects the printer with a poll, and sends the text to the general DID.

import { describe, expect, test } from 'vitest';
import { ACK, alone, frame, from, NO_TRAFFIC, withPrinter } from './uniscope.ts';

const PRINTER = '!Qs';
const [READY, BUSY, DONE] = ['\x10>', '\x10?', '\x10;'].map((body) => frame(body, PRINTER));
const [REPLY_REQUEST, NAK] = [frame('\x10\x05'), '\x10\x15'];
const LABEL = '\x02\x1be\x1bMBIN 7\n\x1bg\x1b\x12';

// A step is the host's frame, its address if that is not the usual one, and the answer.
const select = (answer, body = '') => [body, PRINTER, answer];
const poll = (answer, body = '') => [body, undefined, answer];
const ack = (answer) => poll(answer, ACK);
const text = (body = LABEL) => poll('', body);
const SELECTED = [select(READY), ack(NO_TRAFFIC)];
const FINISHED = [poll(BUSY), ack(DONE), ack(NO_TRAFFIC)];

function converse(pwt, steps) {
  expect(steps.map(([body, address]) => pwt.say(body, address))).toEqual(steps.map((step) => step[2]));
}

describe('a selection', () => {
  test.each([
    ['ready', 'uts', '>'],
    ['busy', 'uts', ':'],
    ['offline', 'uts', '<'],
    ['busy', 'pc', ':'],
    ['offline', 'pc', '>'],
  ])('of a printer that is %s, of type %s, gets DLE %s', (state, printer_type, status) => {
    const answer = frame(`\x10${status}`, PRINTER);
    converse(withPrinter(state, { printer_type })[0], [select(answer), select(answer, ACK), select(answer, '\x05')]);
  });

  test('of no printer gets DLE =, and the operator is told', () => {
    const pwt = alone();
    converse(pwt, [select(frame('\x10=', PRINTER)), ack(NO_TRAFFIC)]);
    expect(pwt.terminal.screen().status.text()).toContain('NO PRINTER');
  });

  test('gets the status of the moment, and a print that waits is still reported', () => {
    const [pwt, printer] = withPrinter('ready');
    converse(pwt, SELECTED);
    printer.state = 'offline';
    converse(pwt, [text(), poll(BUSY), ack(NO_TRAFFIC), select(frame('\x10<', PRINTER))]);
    printer.state = 'ready';
    converse(pwt, [select(READY), ack(DONE), ack(NO_TRAFFIC)]);
    expect(printer.paper).toBe('BIN 7\n');
  });

  test("leaves the operator's text for the next poll", () => {
    const [pwt] = withPrinter('ready');
    pwt.key('KeyA', 'NumpadEnter');
    converse(pwt, [select(READY), ack(frame(`${from(0, 0)}a `)), select(REPLY_REQUEST), select(READY, ACK)]);
  });

  test('is answered by the screen that it names', () =>
    expect(withPrinter('ready', { screens: 2 })[0].say('', '!Rs')).toBe(frame('\x10>', '!Rs')));

  test('of another station gets no answer', () => expect(withPrinter('ready')[0].say('', '!Rs')).toBe(''));
});

const ACK_READY = frame(`${ACK}\x10>`, PRINTER);

test.each([
  ['all goes well', 1, [...SELECTED, text(), ...FINISHED]],
  ['the selection carries DLE 1', 0, [text('\x02hi'), poll(frame(ACK)), select(READY, ACK), ack(NO_TRAFFIC)]],
  ['a text is still to be acknowledged', 0, [text('\x02hi'), select(ACK_READY), select(ACK_READY), ack(NO_TRAFFIC)]],
  ['the status is lost', 0, [select(READY), poll(REPLY_REQUEST), poll(READY, NAK), ack(NO_TRAFFIC)]],
  ['its acknowledgement is lost', 0, [select(READY), poll(REPLY_REQUEST), ack(NO_TRAFFIC)]],
  ['the host does not acknowledge it', 1, [select(READY), text(), ...FINISHED]],
  ['the text is lost', 1, [...SELECTED, poll(NO_TRAFFIC), ...SELECTED, text(), ...FINISHED]],
  ['the text comes twice', 1, [...SELECTED, text(), text(), ...FINISHED]],
  ['busy is lost', 1, [...SELECTED, text(), poll(BUSY), poll(REPLY_REQUEST), poll(BUSY, NAK), ack(DONE)]],
  ['busy is lost, and the text sent again', 1, [...SELECTED, text(), poll(BUSY), text(), ...FINISHED]],
  ['the host starts again', 1, [...SELECTED, text(), select(ACK_READY), ack(NO_TRAFFIC), text(), ...FINISHED]],
  ['it does so after a lost busy', 1, [...SELECTED, text(), poll(BUSY), select(ACK_READY), text(), ...FINISHED]],
  ['the host wants two copies', 2, [...SELECTED, text(), ...FINISHED, text(), ...FINISHED]],
  ['it selects for each', 2, [...SELECTED, text(), poll(BUSY), select(READY, ACK), text(), ...FINISHED]],
  ['one text asks for two', 2, [...SELECTED, text(`${LABEL}\x1b\x12`), text(`${LABEL}\x1b\x12`), ...FINISHED]],
  ['a host that never polls sends two', 2, [text(), text()]],
])('when %s, %i labels print', (_, count, steps) => {
  const [pwt, printer] = withPrinter('ready');
  converse(pwt, steps);
  expect(printer.paper).toBe('BIN 7\n'.repeat(count));
});

test('a repeat is known though its text was obeyed in parts, and after a save and a restore', () => {
  const [[before, first], [after, second]] = [withPrinter('ready'), withPrinter('ready')];
  const costly = LABEL.replace('\x1bM', '\x1bM'.repeat(100));
  converse(before, [...SELECTED, text(costly)]);
  before.terminal.timers.elapse(0);
  after.terminal.restore(before.terminal.save());
  converse(after, [text(costly), ...FINISHED]);
  expect([first.paper, second.paper]).toEqual(['BIN 7\n', '']);
});

test('the text of a print, which may hold a hidden field, is not saved for a disk', () => {
  const [pwt] = withPrinter('ready');
  converse(pwt, [...SELECTED, text('\x02\x1950secret\x12')]);
  expect(JSON.stringify(pwt.terminal.save(true))).not.toContain('secret');
});
