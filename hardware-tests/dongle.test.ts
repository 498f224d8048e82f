// Dongles under a real kernel: a USB device that QEMU plugs in, and a token made with uhid.

import { describe, expect, test } from 'vitest';
import { integrator, SECRET } from '../test/support/integrator.ts';
import { useGuest } from './guest.ts';
import { restart } from './restart.ts';

const RUN = '--terminal vt420 --host serial:/dev/ttyS0,9600,8N1 --set line.flow_control=none --state-dir /tmp';

describe('dongles', () => {
  const guest = useGuest({ kernel: 'video_driver=bochs', afterglow: RUN });
  const licences = {};

  const put = (name, text) => guest.sh(`echo ${Buffer.from(text).toString('base64')} | base64 -d >/tmp/${name}`);
  const plugStick = (serial) => guest.qmp('device_add', { driver: 'usb-wacom-tablet', id: 'stick', serial });
  const pullStick = () => guest.qmp('device_del', { id: 'stick' });
  const plugToken = (args) => guest.sh(`node /tools/token.mjs ${args} </dev/null & echo $! >/tmp/token`);
  const pullToken = () => guest.sh('kill $(cat /tmp/token)');

  /** Waits for the screen to be locked, and shows that keys do not reach the host while its own requests are answered. */
  async function locks(title) {
    await guest.logs(new RegExp(`${title}: (?!input locks).*\\s*$`));
    await guest.press('x');
    guest.host.send('\x1b[5n');
    await guest.host.gets('\x1b[0n');
  }
  async function unlocks() {
    await guest.logs(/The licence is accepted\s*$/);
    await guest.press('a');
    await guest.host.gets('a');
  }

  test('a USB device is plugged, pulled and replugged', async () => {
    const { settings, issue } = integrator();
    licences.token = issue();
    await put('settings.toml', `${settings}grace_s = 3\n`);
    await put('licence.json', issue({ dongle: 'usb:056a:0000:KEY-17', secret: undefined }));
    await plugStick('KEY-18');
    await guest.logs(/connected to/);
    await restart(guest, RUN);
    await locks('The licence key is missing');
    expect(await guest.sh('node /app/dist/src/cli/launch.cjs licence status --state-dir /tmp')).toContain(
      'Plugged in: usb:056a:0000:KEY-18',
    );
    await pullStick();
    await plugStick('KEY-17');
    await unlocks();
    await pullStick();
    await guest.logs(/input locks within 1 minute/);
    await locks('The licence key is missing');
    await plugStick('KEY-17');
    await unlocks();
  });

  test('an edited licence is refused', async () => {
    await put('licence.json', licences.token.replace('Works', 'Mills'));
    await locks('The licence is not valid');
  });

  test('a token is plugged, pulled and replugged; a wrong one and a replay are refused', async () => {
    await guest.sh('modprobe uhid');
    await put('licence.json', licences.token);
    await plugToken('ff'.repeat(20));
    await locks('This is the wrong licence key');
    await pullToken();
    await plugToken(SECRET);
    await unlocks();
    await pullToken();
    await locks('The licence key is missing');
    await plugToken(`${SECRET} replay`);
    await guest.logs(/is accepted\n.*wrong licence key/);
    await locks('This is the wrong licence key');
    await pullToken();
    await plugToken(SECRET);
    await unlocks();
  });
});
