// USB serial adapters that a guest's own kernel plays, through its gadget drivers and a USB controller in software.

const GADGETS = '/sys/kernel/config/usb_gadget';

/** For FunctionFS: a vendor's interface with one bulk OUT endpoint, as a TI chip shows until it has its firmware. */
const BOOT_DESCRIPTORS = [
  '03000000 34000000 03000000 02000000 02000000',
  '09040000 01ff0000 00 07050102 400000',
  '09040000 01ff0000 00 07050102 000200',
].join('');
const NO_STRINGS = '02000000 10000000 00000000 00000000';
const writeAtOnce = (hex) => `echo ${hex.replaceAll(' ', '')} | busybox xxd -r -p | dd bs=99 status=none`;

/** @param guest Anything with a root shell. */
export function gadgetAdapters(guest) {
  const make = (name, functions) =>
    guest.sh(
      `mkdir -p ${GADGETS}/${name}/configs/c.1; cd ${GADGETS}/${name}; ` +
        `for f in ${functions}; do mkdir functions/$f; ln -s functions/$f configs/c.1; done; cd /`,
    );
  const connect = (name, model, socket) => {
    const [vendor, product] = model.split(':');
    return guest.sh(
      `cd ${GADGETS}/${name}; echo >UDC; dmesg -c >/dev/null; ` +
        `echo 0x${vendor} >idVendor; echo 0x${product} >idProduct; echo dummy_udc.${socket} >UDC; cd /`,
    );
  };
  return {
    async start() {
      await guest.sh('modprobe dummy_hcd num=3; modprobe -a libcomposite usb_f_acm usb_f_fs');
      await guest.sh('mount -t configfs none /sys/kernel/config');
      await make('boot', 'ffs.boot');
      await guest.sh('mkdir /tmp/ffs; mount -t functionfs boot /tmp/ffs; exec 8<>/tmp/ffs/ep0');
      await guest.sh(`${writeAtOnce(BOOT_DESCRIPTORS)} >&8; ${writeAtOnce(NO_STRINGS)} >&8`);
    },
    /** One with two ports and no serial number, in socket 0 or 1. */
    async plugDouble(socket) {
      await make(`double${socket}`, 'acm.a acm.b');
      await connect(`double${socket}`, '0525:a4a7', socket);
    },
    /** One that waits for its firmware, in place of the last such. It empties the kernel's log. */
    plugUnloaded: (model) => connect('boot', model, 2),
  };
}
