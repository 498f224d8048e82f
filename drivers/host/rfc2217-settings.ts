// What a device server's port has been asked to be, and what the server answered that it is (RFC 2217).

import type { Caution, WireFormat } from '../../src/link/port.ts';

export const SET_CONTROL = 5;
const [SET_BAUDRATE, SET_DATASIZE, SET_PARITY, SET_STOPSIZE] = [1, 2, 3, 4];
const PARITIES = { none: 1, odd: 2, even: 3, mark: 4, space: 5 };
const [NO_FLOW_CONTROL, HARDWARE_FLOW_CONTROL] = [1, 3];
/** A server may answer with the speed that its clock really gives. A UART still reads one this near. */
const SPEED_TOLERANCE = 0.02;

/** What each setting but the speed is called, and each value that it can have. */
const WORDS: Record<number, readonly [string, Partial<Record<number, string>>]> = {
  [SET_DATASIZE]: ['data bits', { 5: '5', 6: '6', 7: '7', 8: '8' }],
  [SET_PARITY]: ['parity', { 1: 'no', 2: 'odd', 3: 'even', 4: 'mark', 5: 'space' }],
  [SET_STOPSIZE]: ['stop bits', { 1: '1', 2: '2', 3: '1.5' }],
  [SET_CONTROL]: ['flow control', { 1: 'no', 2: 'XON/XOFF', 3: 'RTS/CTS', 17: 'DCD', 19: 'DSR' }],
};

interface Setting {
  readonly asked: number;
  /** Only the answer to the latest request counts. */
  unanswered: number;
  chosen: number;
}

/** Nothing for an answer that makes no sense, such as the one-byte speed of a Cisco. */
function valueIn(command: number, parameters: readonly number[]): number | undefined {
  if (command === SET_BAUDRATE) return (parameters.length === 4 && Buffer.from(parameters).readUInt32BE()) || undefined;
  const [value = 0] = parameters;
  return WORDS[command]![1][value] ? value : undefined;
}

function inWords(command: number, value: number): string {
  if (command === SET_BAUDRATE) return `${value} baud`;
  const [name, values] = WORDS[command]!;
  return `${values[value]!} ${name}`.replace('1 stop bits', '1 stop bit');
}

export class RemoteSettings {
  private readonly byCommand = new Map<number, Setting>();

  /** Returns the commands to send. XON and XOFF pass through the server, to be handled by the link. */
  ask({ baudRate, dataBits, parity, stopBits }: WireFormat, rtsCts: boolean): number[][] {
    const values = [
      [SET_BAUDRATE, Math.trunc(baudRate)],
      [SET_DATASIZE, dataBits],
      [SET_PARITY, PARITIES[parity]],
      [SET_STOPSIZE, stopBits],
      [SET_CONTROL, rtsCts ? HARDWARE_FLOW_CONTROL : NO_FLOW_CONTROL],
    ] as const;
    return values.map(([command, asked]) => {
      const unanswered = 1 + (this.byCommand.get(command)?.unanswered ?? 0);
      this.byCommand.set(command, { asked, unanswered, chosen: asked });
      const shifts = command === SET_BAUDRATE ? [24, 16, 8, 0] : [0];
      return [command, ...shifts.map((shift) => (asked >> shift) & 0xff)];
    });
  }

  /** One that nobody asked for counts too: ser2net sends those when another client changes the port. */
  answered(command: number, parameters: readonly number[]): void {
    const setting = this.byCommand.get(command);
    if (!setting) return;
    const value = valueIn(command, parameters);
    // The other values of SET_CONTROL answer requests about break, DTR and RTS.
    if (command === SET_CONTROL && value === undefined) return;
    setting.unanswered = Math.max(0, setting.unanswered - 1);
    if (setting.unanswered > 0 || value === undefined) return;
    const near = command === SET_BAUDRATE && Math.abs(value / setting.asked - 1) <= SPEED_TOLERANCE;
    setting.chosen = near ? setting.asked : value;
  }

  get baudRate(): number | undefined {
    return this.byCommand.get(SET_BAUDRATE)?.chosen;
  }

  /** Nothing while the port is as it was asked to be. */
  get difference(): Caution | undefined {
    const differing = [...this.byCommand].filter(([, { asked, chosen }]) => asked !== chosen);
    if (differing.length === 0) return undefined;
    const list = (which: 'asked' | 'chosen'): string =>
      differing.map(([command, setting]) => inWords(command, setting[which])).join(', ');
    return {
      title: 'The device server chose other settings',
      detail:
        `It was asked for ${list('asked')}, and chose ${list('chosen')}. ` +
        'Change its port to suit the host, or if the host uses those settings, choose them in set-up.',
    };
  }
}
