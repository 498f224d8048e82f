// What the PT200 does under noise, and that its short cuts change nothing.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emulations } from '../../../src/emulations/registry.ts';
import { traffic } from '../../support/traffic.ts';
import { alone, pt200 } from './support.ts';

const noise = traffic(emulations.find(({ name }) => name === 'pt200'));

test('after any noise, Ctrl+Shift+Stop gives a working terminal', () => {
  const property = fc.property(noise, (data) => {
    const t = pt200();
    t.headless.play(data);
    t.key('Ctrl+Shift+Pause').sent();
    expect(t.host('«[2;3Hready«[6n').type('ok').sent()).toBe('«[2;8Rok');
    expect(t.text()).toBe('\n  ready');
  });
  fc.assert(property, { seed: 200, numRuns: 150 });
});

test('Repeat has the effect of sending the character again', () => {
  const place = fc.tuple(fc.constantFrom(1, 2, 24), fc.integer({ min: 1, max: 80 })).map((at) => `«[${at.join(';')}H`);
  const area = fc
    .tuple(place, fc.constantFrom('2', '3', '2;5'), fc.nat(90), fc.constantFrom('', '12'))
    .map(([at, type, length, text]) => `${at}«[${type}o${text}«[${length}C«[>0o`);
  const modes = fc.subarray(['4', '>3', '>8', '>9', '>12']).map((all) => all.map((mode) => `«[${mode}h`).join(''));
  const start = fc
    .tuple(fc.constantFrom(1, 4), fc.array(area, { maxLength: 4 }), modes, place)
    .map(([size, areas, ...rest]) => `«[${size}N«[>2h${areas.join('')}«[7m${rest.join('')}`);
  const after = (text) => {
    const { host, terminal } = alone();
    host(text);
    return JSON.stringify(terminal.save().state, (key, value) => (key === 'host' ? undefined : value));
  };
  const property = fc.property(
    start,
    fc.constantFrom(...'a1 '),
    fc.integer({ min: 1, max: 255 }),
    (text, one, count) => {
      expect(after(`${text}${one}«[${count}b`)).toBe(after(text + one.repeat(count + 1)));
    },
  );
  fc.assert(property, { seed: 200, numRuns: 500 });
});

test('a refused Repeat rings once', () => {
  const { host, log } = alone();
  host('a«[>2;>3h«[255b');
  expect(log.bells).toBe(1);
});
