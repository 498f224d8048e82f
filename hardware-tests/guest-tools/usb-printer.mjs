// The printer's side of the kernel's USB printer gadget. What it is sent goes to /tmp/paper.
// It is out of paper while /tmp/no-paper exists, and takes nothing while /tmp/jam does.
// While /tmp/stray-bit exists it is ready, and has the paper bit set even so.

import { appendFileSync, constants, existsSync, openSync, readSync } from 'node:fs';
import { ioctl } from '/app/dist/drivers/linux/libc.js';

const GADGET_SET_PRINTER_STATUS = 0xc0016722;
const [READY, PAPER_OUT, STRAY_BIT] = [0x18, 0x30, 0x38];

const fd = openSync('/dev/g_printer0', constants.O_RDWR | constants.O_NONBLOCK);
const buffer = Buffer.alloc(65536);

setInterval(() => {
  try {
    const ready = existsSync('/tmp/stray-bit') ? STRAY_BIT : READY;
    ioctl(fd, GADGET_SET_PRINTER_STATUS, existsSync('/tmp/no-paper') ? PAPER_OUT : ready);
    while (!existsSync('/tmp/jam')) appendFileSync('/tmp/paper', buffer.subarray(0, readSync(fd, buffer)));
  } catch (error) {
    if (error.code !== 'EAGAIN' && error.code !== 'ENODEV') throw error;
  }
}, 50);
