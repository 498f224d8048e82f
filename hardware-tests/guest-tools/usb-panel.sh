# Makes a gadget that the kernel's DisplayLink driver takes for a panel with no EDID. Its picture comes out of /dev/ttyGS0.
# Like a driver for an SPI panel, that one sends the damage before the call that reported it returns.
set -e
modprobe -a dummy_hcd libcomposite usb_f_printer usb_f_serial udl
mount -t configfs none /sys/kernel/config
mkdir /sys/kernel/config/usb_gadget/panel
cd /sys/kernel/config/usb_gadget/panel
echo 0x17e9 >idVendor
echo 0x0001 >idProduct
mkdir configs/c.1
# The driver writes to endpoint 1, which dummy_hcd gives to the fourth function that asks for one.
for name in printer.0 printer.1 printer.2 gser.0; do
  mkdir functions/$name
  ln -s functions/$name configs/c.1
done
