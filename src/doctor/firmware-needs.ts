// The USB serial adapters that do not work until Linux has sent them firmware, and the files that its drivers ask for.
// Moxa's UPort 1200 to 1600 are not here: without a file, mxuport uses the firmware that is in the adapter.

export interface FirmwareNeed {
  readonly driver: string;
  /** Each as in "110a:1110". */
  readonly models: readonly string[];
  /** Under /lib/firmware. It needs them all. */
  readonly files: readonly string[];
  /** The Debian package that has them, if Debian may pass them on. */
  readonly debian?: string;
  /** The driver makes ports even when it has not found the files. */
  readonly portsRegardless?: boolean;
}

const NON_FREE = 'firmware-misc-nonfree';
const FREE = 'firmware-linux-free';
export const TI_DRIVER = 'ti_usb_3410_5052';

const from = (vendor: string, products: string): string[] =>
  products.split(/\s+/).map((product) => `${vendor}:${product}`);

const need = (driver: string, models: readonly string[], file: string, debian?: string): FirmwareNeed => ({
  driver,
  models,
  files: [file],
  debian,
});

/** By the product number that each has until its firmware runs. */
const KEYSPANS = {
  '0101': 'usa28',
  '0102': 'usa28x',
  '0103': 'usa19',
  '0105': 'usa18x',
  '0106': 'usa19w',
  '0109': 'usa49w',
  '010b': 'usa19qi',
  '0113': 'usa28xb',
  '0114': 'usa28xa',
  '0118': 'usa19qw',
  '011a': 'usa49wlc',
  '011b': 'mpr',
};

const TI_3410 = [
  ...from('0451', '3410 5053 f430'),
  ...from('04b3', '4543 454b 454c'),
  ...from('06e0', 'f108 f109'),
  ...from('1a61', '3410 3420'),
  '10ac:0102',
  '14b0:3410',
];

const TI_EDGEPORTS = `0201 0205 0206 0207 020c 020d 0212 0215 0217 021a 021b 021c 021d 021e 0240 0241 0242 0243 0244 0247
  0301 0302 0303 0304 0305 0306 0307 0308 0309 030a 030b 030c 030e 1a01`;
const EARLY_EDGEPORTS = `0001 0002 0003 0004 0005 0006 0007 0008 000c 000d 000e 000f 0010 0011 0012 0013 0014 0018 0019
  001a 0801 1403`;

export const FIRMWARE_NEEDS: readonly FirmwareNeed[] = [
  ...from('110a', '1110 1130 1131 1150 1151').map((model) =>
    need(TI_DRIVER, [model], `moxa/moxa-${model.slice(5)}.fw`, NON_FREE),
  ),
  need(TI_DRIVER, ['06e0:f110'], 'mts_cdma.fw', NON_FREE),
  need(TI_DRIVER, ['06e0:f111'], 'mts_gsm.fw', NON_FREE),
  need(TI_DRIVER, ['06e0:f112'], 'mts_edge.fw', NON_FREE),
  need(TI_DRIVER, ['06e0:f114'], 'mts_mt9234mu.fw'),
  need(TI_DRIVER, from('06e0', 'f115 0319'), 'mts_mt9234zba.fw'),
  need(TI_DRIVER, TI_3410, 'ti_3410.fw'),
  need(TI_DRIVER, from('0451', '5052 505a 505f 5152'), 'ti_5052.fw'),
  need('io_ti', from('1608', TI_EDGEPORTS), 'edgeport/down3.bin'),
  { ...need('io_edgeport', from('1608', EARLY_EDGEPORTS), 'edgeport/down.fw'), portsRegardless: true },
  ...Object.entries(KEYSPANS).map(([product, name]) => need('keyspan', [`06cd:${product}`], `keyspan/${name}.fw`)),
  need('keyspan_pda', ['06cd:0103'], 'keyspan_pda/keyspan_pda.fw', FREE),
  need('keyspan_pda', ['085a:8025', '085a:8027', '1645:8093'], 'keyspan_pda/xircom_pgs.fw', FREE),
  { driver: 'whiteheat', models: ['0710:0001'], files: ['whiteheat_loader.fw', 'whiteheat.fw'] },
];
