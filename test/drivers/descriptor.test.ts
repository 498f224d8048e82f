import { execFileSync } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DescriptorReader } from '../../drivers/linux/descriptor.ts';
import { openPty } from '../../drivers/linux/pty.ts';

describe('a reader that rests', () => {
  /** It has read an "a" from a pty, and is resting. `wake` stands for the poller. */
  function resting(minimum = '1') {
    const { master, slave, path } = openPty({ rows: 24, cols: 80 }, true);
    execFileSync('stty', ['-F', path, 'raw', 'min', minimum, 'time', '0']);
    const fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOCTTY);
    const open = [master, slave, fd];
    vi.useFakeTimers();
    onTestFinished(() => (vi.useRealTimers(), open.forEach((each) => closeSync(each))));
    const [poller, heard] = [new EventEmitter(), []];
    const reader = new DescriptorReader(fd, poller, 64, {
      data: (bytes) => heard.push(String(bytes)),
      end: () => heard.push('end'),
      restMs: () => 8,
    });
    const wake = () => (poller.emit('readable', null), vi.advanceTimersByTime(0));
    const send = (text) => writeSync(master, text);
    send('a');
    wake();
    return { reader, heard, send, wake, hangUp: () => closeSync(open.shift()) };
  }

  test('takes in one piece what came meanwhile', () => {
    const { heard, send, wake } = resting();
    // One write: the kernel passes a second on in its own time.
    send('bc');
    wake();
    expect(heard).toEqual(['a']);
    vi.advanceTimersByTime(8);
    expect(heard).toEqual(['a', 'bc']);
  });

  test.each(['0', '1'])('does not take silence for a hang-up, with VMIN %s', (minimum) => {
    const { heard, send, wake } = resting(minimum);
    vi.advanceTimersByTime(8);
    send('b');
    wake();
    expect(heard).toEqual(['a', 'b']);
  });

  test('notices a hang-up', () => {
    const { heard, hangUp, wake } = resting();
    hangUp();
    vi.advanceTimersByTime(8);
    wake();
    expect(heard).toEqual(['a', 'end']);
  });

  test('stays stopped by flow control, and then loses nothing', () => {
    const { reader, heard, send, wake } = resting();
    reader.setReading(false);
    send('b');
    vi.advanceTimersByTime(100);
    expect(heard).toEqual(['a']);
    reader.setReading(true);
    wake();
    expect(heard).toEqual(['a', 'b']);
  });
});
