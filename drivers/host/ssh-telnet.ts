// Telnet inside an SSH channel, as a NonStop runs it, and telling such a host from a Unix one.

import { type Connection, type ConnectionEvents, type HostPort, LineProblem } from '../../src/link/port.ts';
import { toBytes, toText } from '../../src/terminal/controls.ts';
import { openSsh, sshHost, type SshOptions } from './ssh.ts';
import { MAX_UNSENT_BYTES } from './tcp.ts';
import { BRK, IAC, WILL } from './telnet-protocol.ts';
import { TERMINAL_TYPE, type TelnetOptions, terminalTelnet } from './telnet-terminal.ts';

/** How long a host has to agree to a telnet option, from the login, and then from the first thing that it says. */
const SILENCE_MS = 10_000;
const AFTER_TEXT_MS = 3000;
const RETRY_MS = 10;
/** As much as a pty takes at once. */
const BURST_BYTES = 4096;

export interface TelnetChoice {
  /** Asked before each attempt. */
  wanted(): 'auto' | boolean;
  /** Told before each attempt whether it has telnet. */
  chosen(telnet: boolean): void;
}

/** What became of a login that was to show whether the host speaks telnet. */
type Verdict = 'agreed' | 'ignored' | 'ended';

class TelnetChannel implements ConnectionEvents {
  private readonly telnet;
  private unsent = '';
  private channel: Connection | undefined;
  /** Until then, what is typed is for `ssh` itself. */
  private loggedIn = false;
  private heard = false;
  private deadline: NodeJS.Timeout | undefined;
  private retry: NodeJS.Timeout | undefined;

  /** @param judge Given until it is known whether the host speaks telnet. Nothing typed goes to it meanwhile. */
  constructor(
    private readonly ssh: SshOptions,
    private readonly options: TelnetOptions,
    private readonly events: ConnectionEvents,
    private judge?: (verdict: Verdict) => void,
  ) {
    this.telnet = terminalTelnet(options, {
      send: (bytes) => this.send(bytes),
      data: (bytes) => events.data(bytes),
      lineMode: (change) => events.lineMode?.(change),
    });
  }

  async open(signal?: AbortSignal): Promise<Connection> {
    // The host's pty takes after ours. Unless raw, it would echo the offer, and take a message's ETX for Ctrl+C.
    const ssh = { ...this.ssh, term: this.options.terminalType, raw: true, loggedIn: () => this.offer() };
    const channel = await openSsh(ssh, this, signal).catch((error: unknown) => {
      this.stop();
      throw error;
    });
    this.channel = channel;
    this.flush();
    return {
      ...channel,
      write: (bytes) => this.write(bytes),
      sendBreak: () => this.loggedIn && !this.judge && this.send(Uint8Array.of(IAC, BRK)),
      close: () => {
        this.stop();
        return channel.close();
      },
    };
  }

  data(bytes: Uint8Array): void {
    // A raw pty puts no CR in front of the LF with which `ssh` ends a prompt.
    this.telnet.receive(this.loggedIn ? bytes : toBytes(toText(bytes).replaceAll('\n', '\r\n')));
    if (!this.judge || !this.loggedIn) return;
    if (this.telnet.agreed) this.decide('agreed');
    else if (!this.heard) this.allow(AFTER_TEXT_MS);
    this.heard = true;
  }

  lost(problem: LineProblem): void {
    if (this.loggedIn) this.decide('ended');
    this.stop();
    this.events.lost(problem);
  }

  /** The host asks for the type only once it has been offered. */
  private offer(): void {
    this.loggedIn = true;
    this.telnet.ask(WILL, TERMINAL_TYPE);
    if (this.judge) this.allow(SILENCE_MS);
  }

  private allow(ms: number): void {
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => {
      this.decide('ignored');
      const reason = `${this.ssh.host} does not answer as a NonStop, so it is called again as a Unix host.`;
      this.drop(new LineProblem(reason, 'To skip this trial, choose the kind of SSH host in set-up, under Host.'));
    }, ms);
  }

  private decide(verdict: Verdict): void {
    clearTimeout(this.deadline);
    this.judge?.(verdict);
    this.judge = undefined;
  }

  private write(bytes: Uint8Array): number {
    if (!this.loggedIn) return this.channel?.write(bytes) ?? 0;
    if (this.judge || this.unsent.length > 0) return 0;
    this.send(this.telnet.encode(bytes));
    return bytes.length;
  }

  /** Takes all of it, since a telnet command cannot be cut. */
  private send(bytes: Uint8Array): void {
    this.unsent += toText(bytes);
    if (!this.retry) this.flush();
  }

  private flush(): void {
    this.retry = undefined;
    if (!this.channel || this.unsent === '') return;
    this.unsent = this.unsent.slice(this.channel.write(toBytes(this.unsent.slice(0, BURST_BYTES))));
    const left = this.unsent.length;
    if (left > MAX_UNSENT_BYTES) this.drop(new LineProblem(`${this.ssh.host} does not read what it is sent.`));
    else if (left > 0) this.retry = setTimeout(() => this.flush(), RETRY_MS);
  }

  private drop(problem: LineProblem): void {
    void this.channel?.close();
    this.lost(problem);
  }

  private stop(): void {
    clearTimeout(this.deadline);
    clearTimeout(this.retry);
    this.channel = undefined;
  }
}

/** TERM goes to the host before it has said a word, so the only way to tell is to log in as to a NonStop, and see. */
export function sshTelnetHost(ssh: SshOptions, options: TelnetOptions, choice: TelnetChoice): HostPort {
  const plain = sshHost(ssh);
  let verdict: Verdict | undefined;
  return {
    description: plain.description,
    async open(events, signal) {
      const wanted = choice.wanted();
      const telnet = wanted === 'auto' ? verdict === undefined || verdict === 'agreed' : wanted;
      choice.chosen(telnet);
      if (telnet) {
        const judge = wanted === 'auto' && !verdict ? (found: Verdict) => (verdict = found) : undefined;
        return new TelnetChannel(ssh, options, events, judge).open(signal);
      }
      const connection = await plain.open(events, signal);
      // Unix may end a login for its strange TERM, but so may a NonStop that is not ready. It is asked again next time.
      if (verdict === 'ended') verdict = undefined;
      return connection;
    },
  };
}
