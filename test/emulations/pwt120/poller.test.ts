// The demonstration's host keeps to the rules of Univac's own.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Poller } from '../../../src/emulations/pwt120/demo/poller.ts';
import { bytes, latin1 } from '../../support/rig.ts';
import { ACK, alone, frame, NO_TRAFFIC, withPrinter } from './uniscope.ts';

const [POLL, POLL_ACK, SELECT] = [frame('', '!Pp'), frame(ACK, '!Pp'), frame('', '!Qs')];
const fromPrinter = (code) => frame(`\x10${code}`, '!Qs');

/** A poller that has heard F2 from station !Q, and has been asked to print `A`. */
function printing() {
  const heard = { sent: '', messages: [], results: [] };
  const poller = new Poller(
    (data) => (heard.sent += latin1(data)),
    (_, message) => heard.messages.push(message),
  );
  /** Takes a reply, or a tick if there is none, and returns what it sends. */
  const after = (reply) => {
    heard.sent = '';
    if (reply) poller.receive(bytes(reply));
    else poller.tick();
    return heard.sent;
  };
  const print = () => poller.print('A', '!Q', (result) => heard.results.push(result));
  after(frame('G'));
  print();
  return { ...heard, poller, after, print };
}

const PRINT = frame('\x02A\x12') + POLL;
const SELECTING = [
  [NO_TRAFFIC, SELECT],
  [fromPrinter('>'), POLL_ACK],
];
const PRINTING = [
  [NO_TRAFFIC, PRINT],
  [fromPrinter('?'), POLL_ACK],
  [fromPrinter(';'), POLL_ACK],
];
const TICK = [undefined, POLL];

function converse({ after }, steps) {
  expect(steps.map(([reply]) => after(reply))).toEqual(steps.map(([, sent]) => sent));
}

test('a selection holds until ordinary text, in which fill follows an erasure', () => {
  const host = printing();
  host.print();
  host.poller.queue('\x1bMB', '!Q');
  host.print();
  const ordinary = [NO_TRAFFIC, frame(`\x02\x1bM${'\0'.repeat(8)}B`) + POLL];
  converse(host, [...SELECTING, ...PRINTING, ...PRINTING, ordinary, [frame(ACK), POLL_ACK], ...SELECTING, ...PRINTING]);
  expect(host.results).toEqual(['printed', 'printed', 'printed']);
});

test('no traffic in answer to a selection brings another, without limit', () => {
  const host = printing();
  for (let i = 0; i < 50; i++) converse(host, [[NO_TRAFFIC, SELECT], [NO_TRAFFIC, ''], TICK]);
  expect(host.results).toEqual([]);
});

test.each([
  [':', 'busy', 4],
  ['<', 'offline', 4],
  ['=', 'absent', 4],
  ['?', 'busy', 1],
])('DLE %s in answer to a selection fails the print as %s, after %i tries', (code, result, tries) => {
  const host = printing();
  for (let i = 0; i < tries; i++)
    converse(host, [[NO_TRAFFIC, SELECT], [fromPrinter(code), POLL_ACK], [NO_TRAFFIC, ''], TICK]);
  expect([host.after(NO_TRAFFIC), host.results]).toEqual(['', [result]]);
});

test('busy starts a wait of ten seconds, and the print is not sent again', () => {
  const host = printing();
  converse(host, [...SELECTING, ...PRINTING.slice(0, 2)]);
  for (let tick = 0; tick < 40; tick++) converse(host, [TICK, [NO_TRAFFIC, '']]);
  expect(host.results).toEqual([]);
  converse(host, [TICK, [NO_TRAFFIC, '']]);
  expect(host.results).toEqual(['late']);
});

test('a reply that comes again is only acknowledged again, and DLE 0 and DLE 8 are no messages', () => {
  const host = printing();
  converse(host, [
    [frame('\x10\x05'), frame('\x10\x15')],
    ...['G', '\x100', '\x108', '7'].map((body) => [frame(body), POLL_ACK]),
  ]);
  expect(host.messages).toEqual(['G', '7']);
});

/** Runs a poller against a terminal. Each fault is how many times the next frame arrives. */
function run(pwt, labels, faults = []) {
  const [toTerminal, results, left] = [[], [], [...faults]];
  const copies = (data) => Array(left.shift() ?? 1).fill(data);
  const poller = new Poller(
    (data) => toTerminal.push(...copies(latin1(data))),
    () => undefined,
  );
  for (const label of labels) poller.print(`\x1be\x1bM${label}\x1bg`, '!Q', (result) => results.push(result));
  // There is time for each label to sit out the wait for a lost reply.
  for (let tick = 0; tick < faults.length + 200; tick++) {
    poller.tick();
    while (toTerminal.length > 0) {
      pwt.log.sent = '';
      pwt.host(toTerminal.shift());
      if (pwt.log.sent !== '' && left.shift() !== 0) poller.receive(bytes(pwt.log.sent));
    }
  }
  return results;
}

test.each([
  ['ready', 'printed', 'A\r'],
  ['busy', 'busy', ''],
  ['offline', 'offline', ''],
])('with a printer that is %s, the result is %s', (state, result, paper) => {
  const [pwt, printer] = withPrinter(state);
  const results = run(pwt, ['A']);
  printer.state = 'ready';
  pwt.terminal.timers.elapse(0);
  expect([results, printer.paper]).toEqual([[result], paper]);
});

test('with no printer, the result is absent', () => expect(run(alone(), ['A'])).toEqual(['absent']));

test.each([
  ['loses', [1, 1, 1, 0]],
  ['repeats', [1, 1, 1, 2]],
  ['loses and repeats', [1, 1, 1, 1, 0, 2]],
])('on a line that %s frames, each label prints once', (_, kinds) => {
  const property = fc.property(fc.array(fc.constantFrom(...kinds), { maxLength: 120, size: 'max' }), (faults) => {
    const [pwt, printer] = withPrinter('ready');
    run(pwt, ['A', 'A', 'B', 'A'], faults);
    expect(printer.paper).toBe('A\rA\rB\rA\r');
  });
  fc.assert(property, { seed: 73, numRuns: 200 });
});
