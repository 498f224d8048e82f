// Drives the guest's first 16550 through Afterglow's serial driver, and reports what the chip and the kernel saw.
// The chip's own loopback mode stands in for a plug: it joins TXD to RXD, DTR to DSR and RTS to CTS.

import { constants, openSync, readFileSync, readSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { serialHost } from '/app/dist/drivers/host/serial.js';
import { ioctl } from '/app/dist/drivers/linux/libc.js';
import { systemClock } from '/app/dist/src/appliance/system-clock.js';
import { loopbackTest } from '/app/dist/src/doctor/loopback.js';
import { LineKeeper } from '/app/dist/src/appliance/parts/lines/line-keeper.js';
import { Link } from '/app/dist/src/link/link.js';

const [TIOCMBIS, TIOCMBIC, TIOCM_DTR, TIOCM_LOOP] = [0x5416, 0x5417, 0x2, 0x8000];
const [LINE_CONTROL, SET_BREAK] = [0x3fb, 0x40];
const options = { path: '/dev/ttyS0', baudRate: 9600, dataBits: 8, parity: 'none', stopBits: 1, rtsCts: false };
const unheard = { data() {}, lost() {} };
const ioPorts = openSync('/dev/port', 'r');
const report = {};

const raised = (name) => /^0:.*/m.exec(readFileSync('/proc/tty/driver/serial', 'utf8'))[0].includes(name);

function signals() {
  const register = Buffer.alloc(1);
  readSync(ioPorts, register, 0, 1, LINE_CONTROL);
  return { breaking: (register[0] & SET_BREAK) !== 0, dtr: raised('DTR'), rts: raised('RTS') };
}

async function until(done) {
  for (let tries = 0; tries < 1000 && !done(); tries++) await sleep(10);
}

let connection = await serialHost(options).open(unheard);
connection.sendBreak();
report.duringBreak = signals();
await until(() => connection.drained());
report.afterBreak = signals();
report.tooFast = connection.setFormat({ ...options, baudRate: 921600 }, false);
await connection.close();

const states = [];
const link = new Link({ flowControl: 'none', obeysXoff: false }, systemClock, (bytes) => bytes.length);
const keep = (carrier) =>
  new LineKeeper(
    serialHost(options),
    link,
    systemClock,
    { ...unheard, state: (why) => states.push(why?.message ?? 'up') },
    carrier,
  );
let keeper = keep();
await keeper.attempt;
link.hangUp();
report.hangUp = [];
for (const count of [2, 3]) {
  await until(() => states.length === count);
  report.hangUp.push(raised('DTR'));
}
await keeper.close();

const control = openSync(options.path, constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOCTTY);
const set = (bit, on) => ioctl(control, on ? TIOCMBIS : TIOCMBIC, Buffer.from(Uint32Array.of(bit).buffer));
set(TIOCM_LOOP, true);
const { detail, problem } = await loopbackTest(serialHost(options), 8);
report.plug = problem ?? detail;

states.length = 0;
keeper = keep('dsr');
await keeper.attempt;
for (const count of [2, 3]) {
  set(TIOCM_DTR, count === 3);
  // The keeper raises DTR again as soon as it has missed the carrier.
  await until(() => states.length >= count);
}
report.carrier = states;
await keeper.close();

connection = await serialHost({ ...options, rs485: { direction: 'rts', echo: true } }).open(unheard);
report.rs485 = [raised('RTS')];
connection.write(Buffer.from('poll'));
report.rs485.push(raised('RTS'));
await until(() => !raised('RTS'));
report.rs485.push(raised('RTS'));
await connection.close();
set(TIOCM_LOOP, false);

console.log(JSON.stringify(report));
