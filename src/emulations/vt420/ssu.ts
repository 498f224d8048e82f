// Two sessions on one line (TD/SMP). A command is DC4, an opcode, parameters and FS; any other byte is data
// for the session that its sender selected last, and may be sent only against credit.

import { DC4, FS, indexOfByte, toBytes, toText } from '../../terminal/controls.ts';

/** Each grant of credit. Two are given at the start, and another each time one has been used. */
const GRANT = 512;
/** A host that ignores credit is stopped when this much is waiting. */
const MAX_BUFFERED = 65536;
const MAX_COMMAND = 128;
const PROBE = /^![@AB]A[A-Z]$/;
const PROBE_SO_FAR = /^(!([@AB](A[A-Z]?)?)?)?$/;
const ESCAPED = 'QST';

interface Channel {
  open: boolean;
  /** We have asked to open it. */
  opening: boolean;
  /** How many bytes we may send. */
  credit: number;
  /** How much of the current grant the session has taken. */
  used: number;
  inbox: string;
  outbox: string;
}

export interface SsuState {
  phase: 'off' | 'probing' | 'on';
  /** What has followed DC4 so far. */
  command: string | null;
  receiving: number;
  sending: number | null;
  channels: [Channel, Channel];
}

const closed = (): Channel => ({ open: false, opening: false, credit: 0, used: 0, inbox: '', outbox: '' });

export function initialSsu(): SsuState {
  return { phase: 'off', command: null, receiving: 0, sending: null, channels: [closed(), closed()] };
}

export interface SsuEnds {
  toLine(text: string): void;
  /** Returns how many bytes the session took. */
  toSession(session: number, bytes: Uint8Array): number;
  /** The first session is taking every byte as data, DC4 too. */
  transparent(): boolean;
  /** The protocol has been turned on or off. */
  changed(): void;
}

const id = (session: number): string => 'AB'.charAt(session);

/** Five bits a byte, most significant first. The last byte is marked, and carries bit 15. */
function encodeCredit(amount: number): string {
  return String.fromCharCode(0x20 + ((amount >> 10) & 0x1f), 0x20 + ((amount >> 5) & 0x1f), 0x40 + (amount & 0x1f));
}

function decodeCredit(text: string): number {
  const bytes = toBytes(text.slice(-3));
  return bytes.reduce((amount, byte) => (amount << 5) | (byte & 0x1f), 0) + ((bytes.at(-1) ?? 0) >= 0x60 ? 0x8000 : 0);
}

export class Ssu {
  state = initialSsu();
  private restarted = false;

  constructor(private readonly ends: SsuEnds) {}

  get on(): boolean {
    return this.state.phase === 'on';
  }

  /** Data for the host is waiting for credit. */
  get waiting(): boolean {
    return this.state.channels.some(({ outbox }) => outbox !== '');
  }

  /** Returns whether any was waiting. */
  withdraw(): boolean {
    const { waiting } = this;
    for (const channel of this.state.channels) channel.outbox = '';
    return waiting;
  }

  restart(): void {
    this.state.command = null;
    this.restarted = true;
  }

  /** The host may have spent its credit on a terminal that was off, and would then wait for ever. */
  connected(): void {
    if (this.restarted) for (const session of [0, 1]) this.grant(session);
    this.restarted = false;
  }

  /** Returns how many it took. */
  receive(bytes: Uint8Array): number {
    let i = 0;
    for (this.pump(); i < bytes.length; this.pump()) {
      const { state } = this;
      const channel = state.channels[state.receiving]!;
      // Until the protocol is on, the session's pace is the line's.
      if (channel.inbox.length >= (this.on ? MAX_BUFFERED : 1)) break;
      if (state.command !== null) {
        if (this.takeCommandByte(state.command, bytes[i]!)) i++;
      } else if (bytes[i] === DC4 && (this.on || !this.ends.transparent())) {
        state.command = '';
        i++;
      } else {
        const next = indexOfByte(bytes, DC4, i + 1);
        const data = bytes.subarray(i, next < 0 ? bytes.length : next);
        const taken = this.on ? data.length : this.ends.toSession(0, data);
        if (this.on) channel.inbox += toText(data);
        i += taken;
        if (taken < data.length) break;
      }
    }
    return i;
  }

  /** Gives each session what has been waiting for it, and renews the host's credit as that is used. */
  pump(): void {
    for (let session = 0; session < 2; session++) {
      for (let taken = 1; taken > 0;) {
        const channel = this.state.channels[session]!;
        if (channel.inbox === '') break;
        taken = this.ends.toSession(session, toBytes(channel.inbox.slice(0, GRANT - channel.used)));
        channel.inbox = channel.inbox.slice(taken);
        channel.used = this.on ? channel.used + taken : 0;
        if (channel.used < GRANT) continue;
        channel.used = 0;
        this.grant(session, GRANT);
      }
    }
  }

  send(session: number, text: string): void {
    const channel = this.state.channels[session]!;
    if (channel.outbox.length + text.length <= MAX_BUFFERED) channel.outbox += text;
    this.open(session);
    this.flush(session);
  }

  probe(): void {
    this.state.phase = 'probing';
    this.command('!@AB');
  }

  /** Goes back to one session, and tells the host if it was using two. */
  disable(): void {
    if (!this.on) return;
    this.command('/@@@');
    this.turnOff();
  }

  /** @param withoutSecrets Data that is waiting in either direction is left out. */
  save(withoutSecrets: boolean): SsuState {
    const state = structuredClone(this.state);
    if (withoutSecrets) for (const channel of state.channels) Object.assign(channel, { inbox: '', outbox: '' });
    return state;
  }

  open(session: number): void {
    const channel = this.state.channels[session]!;
    if (channel.open || channel.opening) return;
    channel.opening = true;
    this.command(`"${id(session)}\x1f\x1f`);
  }

  sendBreak(session: number): void {
    this.command(`:${id(session)}`);
  }

  /** Tells the host that the session was reset. Its credit is gone, and the host's is renewed. */
  announceReset(session: number): void {
    Object.assign(this.state.channels[session]!, { credit: 0, outbox: '' });
    this.command(`*${id(session)}`);
    this.grant(session);
  }

  private command(text: string): void {
    this.ends.toLine(`\x14${text}\x1c`);
  }

  private grant(session: number, amount = 2 * GRANT): void {
    if (this.state.channels[session]!.open) this.command(`+${id(session)}${encodeCredit(amount)}`);
  }

  private flush(session: number): void {
    const channel = this.state.channels[session]!;
    const data = channel.outbox.slice(0, channel.credit);
    if (data === '') return;
    channel.outbox = channel.outbox.slice(data.length);
    channel.credit -= data.length;
    if (this.state.sending !== session) this.command(`#${id(session)}`);
    this.state.sending = session;
    this.ends.toLine(
      data.replace(/[\x11\x13\x14]/g, (control) => `\x14${String.fromCharCode(control.charCodeAt(0) + 0x40)}`),
    );
  }

  /** Returns whether the byte was part of a command. */
  private takeCommandByte(sofar: string, byte: number): boolean {
    const { state } = this;
    const character = String.fromCharCode(byte);
    const channel = state.channels[state.receiving]!;
    state.command = null;
    if (byte === FS && (this.on || PROBE.test(sofar))) {
      this.perform(sofar);
    } else if (!this.on && !PROBE_SO_FAR.test(sofar + character)) {
      // It was no probe after all, so the session gets it as it came.
      channel.inbox += `\x14${sofar}`;
      return false;
    } else if (sofar === '' && ESCAPED.includes(character)) {
      channel.inbox += String.fromCharCode(byte - 0x40);
    } else if (byte === DC4) {
      state.command = '';
    } else if (sofar.length < MAX_COMMAND) {
      state.command = sofar + character;
    }
    return true;
  }

  private perform(command: string): void {
    const { state } = this;
    const [opcode = '', target = ''] = command;
    const session = target === '' ? -1 : 'AB'.indexOf(target);
    const channel = state.channels[session];
    const answer = (subject: string, ok = true): void => this.command(`=${opcode}${subject}${ok ? '@' : 'e'}`);
    if (opcode === '!') return this.answerProbe(target);
    if (opcode === '=') return this.takeReport(command);
    if (opcode === '/') {
      answer('a');
      return this.turnOff();
    }
    if (opcode === '*' && target === '@') {
      answer('@');
      return [0, 1].forEach((each) => this.reset(each));
    }
    if (';<>-'.includes(opcode) && opcode !== '') {
      answer('a');
      if (opcode === ';') this.restoreSessions();
      if (opcode === '-' && channel?.inbox === '') this.grant(session);
      return;
    }
    if (opcode === '+' && channel) {
      channel.credit = Math.min(channel.credit + decodeCredit(command.slice(2)), MAX_BUFFERED);
      return this.flush(session);
    }
    if (opcode === '' || !'"#*.0?'.includes(opcode)) return;
    answer(target, channel !== undefined && (opcode !== '?' || channel.open));
    if (!channel) return;
    if (opcode === '"') this.opened(session);
    if (opcode === '#') state.receiving = session;
    if (opcode === '*') this.reset(session);
    if (opcode === '0') channel.credit = 0;
    if (opcode === '.') Object.assign(channel, closed(), { inbox: channel.inbox });
  }

  private answerProbe(peer: string): void {
    const live = this.state.channels.some(({ open }) => open);
    // A probe that says "off" opens the exchange; any other is the answer to ours.
    this.command(peer === '@' ? `!${live ? 'B' : 'A'}AB` : '=!a@');
    if (peer === 'B') this.command(';');
    Object.assign(this.state, { phase: 'on', sending: null });
    this.ends.changed();
  }

  private takeReport([, opcode, target = '', result]: string): void {
    const session = target === '' ? -1 : 'AB'.indexOf(target);
    if (opcode === '!' && result !== '@') this.turnOff();
    if (opcode !== '"' || !this.state.channels[session]?.opening) return;
    if (result === '@') this.opened(session);
    else this.state.channels[session] = closed();
  }

  private opened(session: number): void {
    Object.assign(this.state.channels[session]!, { open: true, opening: false, used: 0 });
    this.grant(session);
  }

  private reset(session: number): void {
    Object.assign(this.state.channels[session]!, { credit: 0, used: 0, inbox: '', outbox: '' });
    this.grant(session);
  }

  private restoreSessions(): void {
    this.command('<');
    this.state.channels.forEach((channel, session) => {
      if (!channel.open) return;
      Object.assign(channel, { open: false, credit: 0 });
      this.open(session);
    });
    this.command('>');
  }

  private turnOff(): void {
    const { inbox } = this.state.channels[0];
    this.state = initialSsu();
    this.state.channels[0].inbox = inbox;
    this.ends.changed();
  }
}
