import { expect, test } from 'vitest';
import { contained } from '../../src/core/containment.ts';
import { bare, bytes } from '../support/rig.ts';

test('a fault in an emulation costs only its bytes, until faults come three in a row', () => {
  const reports = [];
  const faulty = () => {
    const { terminal } = bare('vt420');
    const receive = terminal.receive.bind(terminal);
    return Object.assign(terminal, { receive: (data) => (data[0] === 33 ? JSON.parse('') : receive(data)) });
  };
  const terminal = contained(faulty, (_, restarted) => reports.push(restarted));
  const after = (...inputs) => (
    inputs.forEach((text) => expect(terminal.receive(bytes(text))).toBe(text.length)),
    terminal.screen().lines[0].text().trim()
  );
  expect([after('a', '!', '!', 'b'), after('!', '!', '!', 'c'), reports]).toEqual([
    'ab',
    'c',
    [false, false, false, false, true],
  ]);
});
