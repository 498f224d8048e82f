// A sound card's stream under a real kernel. QEMU writes what the card plays to a file.

import { readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { useGuest } from './guest.ts';

const SLOWLY = { interval: 250 };
const DRIVER = '/sys/bus/pci/drivers/snd_ens1370';

describe('a sound card', () => {
  const recording = join(tmpdir(), `afterglow-stream-${process.pid}.wav`);
  afterAll(() => rmSync(recording, { force: true }));
  const guest = useGuest({
    kernel: 'video_driver=snd-ens1370',
    devices: `-audiodev wav,id=sound,path=${recording} -device ES1370,audiodev=sound,addr=9`.split(' '),
    afterglow: '--terminal vt420 --host serial:/dev/ttyS0 --display none --set sound.device=alsa:plughw:0',
  });
  const status = () => guest.sh('cat /proc/asound/card0/pcm0p/sub0/status');
  /** The kernel counts from the start of the stream. The card runs at 44,100 or 48,000 frames a second. */
  const framesPlayed = async () => Number(/RUNNING[^]*hw_ptr *: (\d+)/.exec(await status())?.[1] ?? 0);
  const expectStream = () => expect.poll(framesPlayed, SLOWLY).toBeGreaterThan(48_000);
  function loudSamples() {
    const wave = readFileSync(recording);
    const samples = new Int16Array(Uint8Array.from(wave.subarray(44, wave.length & ~1)).buffer);
    return samples.reduce((count, sample) => count + Number(sample > 1000), 0);
  }
  async function expectBell() {
    const before = loudSamples();
    guest.host.send(7);
    await expect.poll(loudSamples, SLOWLY).toBeGreaterThan(before);
  }

  test('its stream runs before the first bell, and goes on after it', async () => {
    await guest.logs('connected to');
    await expectStream();
    expect(loudSamples()).toBe(0);
    await expectBell();
    await expectStream();
  });

  test('it starts again after an underrun', async () => {
    await guest.sh('kill -STOP $(cat /tmp/pid)');
    await expect.poll(status, SLOWLY).toMatch(/XRUN|PREPARED/);
    await guest.sh('kill -CONT $(cat /tmp/pid)');
    await expectStream();
    await expectBell();
  });

  test('a card that goes is reported, and is played to as soon as it is back', async () => {
    // This returns only when the card has been closed.
    await guest.sh(`echo 0000:00:09.0 >${DRIVER}/unbind`);
    await guest.logs(/No sound: cannot use the ALSA device plughw:0/);
    await guest.sh(`echo 0000:00:09.0 >${DRIVER}/bind`);
    await expectStream();
    await expectBell();
  });

  test('the card is given back on a stop', async () => {
    await guest.sh('kill $(cat /tmp/pid)');
    await expect.poll(() => guest.sh('cat /tmp/status')).toBe('0\n');
    expect(await status()).toBe('closed\n');
  });
});
