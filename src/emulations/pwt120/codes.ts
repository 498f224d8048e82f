// The control bytes and addresses that UNISCOPE gives a meaning of its own.

export { FS as START_BLINK, GS as END_BLINK, HT as TAB_MARKER, RS as SOE } from '../../terminal/controls.ts';

export const GENERAL_RID = 0x20;
export const GENERAL_SID = 0x50;
export const GENERAL_DID = 0x70;
export const PRINTER_DID = 0x73;

/** What goes between the address and ETX, where that is not text. */
export const Body = {
  acknowledge: '\x101',
  textWaiting: '\x100',
  replyRequest: '\x10\x05',
  retransmit: '\x10\x15',
  busy: '\x10?',
  noLongerBusy: '\x10;',
  disconnect: '\x10\x04\x02',
  messageWait: '\x07',
} as const;

/** The answers to a selection. A host prints only after the first. */
export const PrinterStatus = { ready: '\x10>', busy: '\x10:', offline: '\x10<', absent: '\x10=' } as const;
