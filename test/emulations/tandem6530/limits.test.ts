// What the 6530 does under noise, and with a block that asks for a lot of work.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { emulations } from '../../../src/emulations/registry.ts';
import { bytes, latin1, rig } from '../../support/rig.ts';
import { traffic } from '../../support/traffic.ts';
import { ACK, alone, at, block, ENQ, EOT, ETX, header, NAK, TO_BLOCK } from './support.ts';

const noise = traffic(emulations.find(({ name }) => name === 'tandem6530'));
const inBlock = (data) => TO_BLOCK + block(latin1(data).replaceAll(ETX, '').replaceAll(EOT, ''));

test('after any noise, System Reset gives a working terminal', () => {
  const property = fc.property(noise, fc.constantFrom('', TO_BLOCK), fc.boolean(), (data, mode, framed) => {
    const t = rig('tandem6530');
    t.headless.play(bytes(framed ? inBlock(data) : mode + latin1(data)));
    t.key('Ctrl+Alt+Delete').wait(1).sent();
    expect([t.host('ready').type('ok').sent(), t.text()]).toEqual(['ok', 'ready']);
    t.host(TO_BLOCK, block('\x1bb'), ENQ).key('F1');
    expect(t.sent()).toBe(ACK + ACK + header(`@!${at(1, 1)}`));
  });
  fc.assert(property, { seed: 6530, numRuns: 150 });
});

describe('a costly block', () => {
  const REPORT = header(`_!${at(1, 1)}`);
  const reports = (text) => text.split(REPORT).length - 1;
  const onWire = () => alone({}, { framing: 'line' });

  test('is obeyed 16 commands at a time, and holds back what follows', () => {
    const { host, sent, terminal, row } = onWire();
    host(TO_BLOCK, block(`${'\x1ba'.repeat(40)}end`));
    expect([reports(sent()), terminal.timers.busy(), host(ENQ)]).toEqual([16, true, 0]);
    terminal.timers.elapse(1);
    expect([reports(sent()), terminal.timers.busy()]).toEqual([16, true]);
    terminal.timers.elapse(1);
    expect([reports(sent()), terminal.timers.busy(), row()]).toEqual([8, false, 'end']);
  });

  test('goes on from a saved rest', () => {
    const [before, after] = [onWire(), onWire()];
    before.host(TO_BLOCK, block(`${'\x1ba'.repeat(20)}end`));
    after.terminal.restore(JSON.parse(JSON.stringify(before.terminal.save())));
    after.terminal.timers.elapse(1);
    expect([reports(after.sent()), after.row()]).toEqual([4, 'end']);
  });

  test('rests after each file operation', () => {
    const { host, storage, terminal } = onWire();
    host(TO_BLOCK, block('\x1b{"A"3C\r\x1b{"B"3C\r'));
    expect(storage.names()).toEqual(['A']);
    terminal.timers.elapse(1);
    expect(storage.names()).toEqual(['A', 'B']);
  });

  test('is replayed to its end, after a delay too', () => {
    const t = rig('tandem6530');
    t.headless.play(bytes(TO_BLOCK, block(`\x1b@${'\x1bK'.repeat(100)}end`)));
    expect(t.text()).toBe('end');
  });
});

test('the longest reply there can be is whole', () => {
  const { host, sent } = alone();
  host(TO_BLOCK, '\x1bW\x1b-1m\x1b-1x', '\x1b` A@02B,E%'.repeat(1920), '\x1bQ  7o');
  expect(sent()).toMatch(/^(\x1e A@02B,E%\x11..){1920}\x03.$/s);
});

test('a long block is checked alike wherever its controls fall, in any chunking', () => {
  const text = fc.string({ unit: fc.constantFrom(...'abcdefgh\xe9\x83\0'), maxLength: 200, size: 'max' });
  const property = fc.property(text, fc.integer({ min: 1, max: 70 }), (body, size) => {
    const { host, sent } = alone({}, { framing: 'line' });
    const data = `${TO_BLOCK}${block(body)}${block(body).replace(ETX, `!${ETX}`)}\x02${body}${EOT}${block(body)}`;
    for (let from = 0; from < data.length; from += size) host(data.slice(from, from + size));
    expect(sent()).toBe(ACK + ACK + NAK + ACK);
  });
  fc.assert(property, { seed: 6530, numRuns: 200 });
});
