// What the operator is told when a serial port works, but not as it was asked to.

import type { Caution } from '../../src/link/port.ts';

export const CTS_UNSEEN: Caution = {
  title: 'A serial adapter cannot report CTS',
  detail:
    'Afterglow cannot wait for CTS on this kind of adapter. Unless the adapter waits by itself, bytes may be lost. ' +
    'Use XON/XOFF, or another kind of adapter.',
  untilRead: true,
};

export const BREAK_REFUSED: Caution = {
  title: 'The break was not sent',
  detail: 'The adapter refused to send a break. Use another port or adapter.',
  untilRead: true,
};

export const BREAK_IN_DOUBT: Caution = {
  title: 'The break may not have been sent',
  detail: 'The kernel turns the RS-485 transmitter on and off, and most drivers leave it off for a break.',
  untilRead: true,
};

export const ECHO_MISSING: Caution = {
  title: 'The RS-485 adapter gives no echo',
  detail: 'What is sent does not come back. Turn line.rs485_echo off, or check the wiring.',
};
