// A folder that stands for a machine's /sys and /dev.

import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratch } from './processes.ts';

export function madeUpMachine() {
  const root = scratch();
  const place = (path) => (mkdirSync(dirname(join(root, path)), { recursive: true }), join(root, path));
  const file = (path, text = '') => writeFileSync(place(path), text);
  const link = (path, target) => {
    rmSync(place(path), { force: true });
    symlinkSync(join(root, target), place(path));
  };
  const driven = (device, driver) => {
    file(`sys/bus/drivers/${driver}/uevent`);
    link(`${device}/driver`, `sys/bus/drivers/${driver}`);
  };
  const port = (name, device, driver, type?) => {
    driven(device, driver);
    link(`sys/class/tty/${name}/device`, device);
    if (type) file(`sys/class/tty/${name}/type`, type);
    file(`dev/${name}`);
  };

  /** Plugs in a USB adapter, and makes the links that udev's 60-serial.rules would. The last to claim a link has it. */
  function plug(
    socket,
    ports,
    { model = '1a86:7523', product = 'USB Serial', serial = '', driver = 'ch341-uart' } = {},
  ) {
    const usb = `sys/devices/usb1/${socket}`;
    const [idVendor, idProduct] = model.split(':');
    for (const [name, value] of Object.entries({ idVendor, idProduct, product, serial }))
      if (value) file(`${usb}/${name}`, `${value}\n`);
    link(`sys/bus/usb/devices/${socket}`, usb);
    file(`${usb}/${socket}:1.0/bInterfaceNumber`, '00\n');
    ports.forEach((name, number) => {
      port(name, `${usb}/${socket}:1.0/${name}`, driver);
      file(`${usb}/${socket}:1.0/${name}/port_number`, `${number}\n`);
      const id = [idVendor, product.replaceAll(' ', '_'), serial].filter(Boolean).join('_');
      link(`dev/serial/by-id/usb-${id}-if00-port${number}`, `dev/${name}`);
      link(`dev/serial/by-path/pci-0000:00:14.0-usb-0:${socket.slice(2)}:1.0-port${number}`, `dev/${name}`);
    });
  }
  return { root, place, file, link, driven, port, plug };
}
