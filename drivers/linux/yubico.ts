// A YubiKey poses as a keyboard, and types a one-time password and Enter whenever it is brushed.

/** The USB vendor. */
export const YUBICO = 0x1050;

/** @param id In hex, starting with the vendor. */
export const isToken = (id: string): boolean => Number.parseInt(id, 16) === YUBICO;
