import { expect, test } from 'vitest';
import { LineErrors, QUIET_MS } from '../../../src/appliance/parts/lines/line-errors.ts';
import { Notes } from '../../../src/core/notes.ts';
import { VirtualClock } from '../../../src/core/virtual-clock.ts';

test('a note of errors keeps count, and goes once the line has been quiet', () => {
  const [notes, clock] = [new Notes(), new VirtualClock()];
  const errors = new LineErrors('Line', notes, clock);
  const after = (ms) => (clock.advance(ms), notes.all().map(({ title }) => title));
  errors.add('framing', 3);
  expect(after(10_000)).toEqual(['Line errors: 3 framing']);
  errors.add('overrun', 1);
  expect([after(QUIET_MS - 1), after(1)]).toEqual([['Line errors: 3 framing, 1 overrun'], []]);
  errors.add('framing', 1);
  expect(after(0)).toEqual(['Line errors: 4 framing']);
});
