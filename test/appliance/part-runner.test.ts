import { describe, expect, test } from 'vitest';
import { PARTS } from '../../src/appliance/part-list.ts';
import { PartRunner } from '../../src/appliance/part-runner.ts';
import { contextWith } from '../support/devices.ts';

describe('a change starts afresh only the parts that read it, and those built on them', () => {
  const ON_THE_DISPLAY = ['The display', 'Keyboard and touch input', 'Sound', 'Remote view'];
  const idle = (part) => ({
    ...part,
    start: () => ({ offers: part.name === 'The display' ? { display: {} } : {}, close() {} }),
  });

  test.each([
    ['screen.rotation', [], ON_THE_DISPLAY],
    ['screen.phosphor', [], []],
    ['printer.second_port', [], ['Printing']],
    ['line.carrier', [], ['The host line']],
    ['keyboard.layout', [], ['Keyboard and touch input']],
    ['terminal', [], ['The licence check', 'The host line']],
    ['storage.quota_kib', ['session'], ['The host line']],
    ['vt420.columns', ['panel size'], ['Sound', 'Remote view']],
  ])('%s, replacing %j', async (key, replaced, names) => {
    const runner = new PartRunner(PARTS.map(idle), contextWith);
    await runner.start();
    expect(runner.affectedBy([key], replaced).map(({ name }) => name)).toEqual(names);
  });
});

test('parts stop in the reverse of their order, and a closed one offers nothing', async () => {
  const closed = [];
  const part = (name) => ({ name, start: () => ({ offers: { about: [name] }, close: () => closed.push(name) }) });
  const runner = new PartRunner([part('a'), part('b')], contextWith);
  await runner.start();
  expect(runner.allOffered('about')).toEqual([['a'], ['b']]);
  await runner.stop();
  expect([closed, runner.offered('about'), runner.lastOffered.about]).toEqual([['b', 'a'], undefined, ['b']]);
});

test('a part that cannot start gets a note until it can, unless it is essential or needed', async () => {
  const context = contextWith();
  const part = { name: 'Radio', start: () => Promise.reject(new Error('no aerial')) };
  const runner = new PartRunner([part], () => context);
  await runner.start();
  expect(context.notes.all()).toEqual([{ title: 'Radio cannot start', detail: 'no aerial' }]);
  await expect(runner.start({ needed: [part] })).rejects.toThrow('no aerial');
  await expect(runner.start({ only: [{ ...part, essential: true }] })).rejects.toThrow('no aerial');
  part.start = () => ({ close() {} });
  await runner.start();
  expect(context.notes.all()).toEqual([]);
});
