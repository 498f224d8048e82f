// A host reached by OpenSSH, on a pty so that it can ask the operator for a password.

import { type Connection, type ConnectionEvents, type HostPort, LineProblem } from '../../src/link/port.ts';
import { NOT_FOUND, type PtyOptions, startOnPty } from './pty-program.ts';

export interface SshOptions extends PtyOptions {
  readonly user?: string;
  readonly host: string;
  readonly port?: number;
  /** A client configuration file to read in place of the user's, or empty. */
  readonly config: string;
  /** Called once, as soon as what is written is for the host and not for `ssh`. That may be before the line is up. */
  readonly loggedIn?: () => void;
}

/** On the command line, so that no configuration file can undo them. */
const FIXED_OPTIONS = [
  'StrictHostKeyChecking=yes',
  'NoHostAuthenticationForLocalhost=no',
  // The escape character would give the operator a command line, and would eat a "~" meant for the host.
  'EscapeChar=none',
  'ClearAllForwardings=yes',
  'ForwardAgent=no',
  'ForwardX11=no',
  'ControlPath=none',
  'ConnectTimeout=10',
  'ServerAliveInterval=5',
  'ServerAliveCountMax=2',
  // At this level it says when it has logged in.
  'LogLevel=VERBOSE',
];
const LOGGED_IN = /^Authenticated to /m;
/** What `ssh` says of every session, whatever ended it. */
const CHATTER = /^(Authenticated to |Transferred: |Bytes per second|OpenSSH_|$)/;
const KEPT_CHARACTERS = 4096;
/** The status with which `ssh` reports its own failure, and not the remote program's. */
const SSH_FAILED = 255;
/** A server may lock out a client that is refused too often. */
const REFUSED_RETRY_MS = 30_000;

function commandLine({ user, host, port, config }: SshOptions): string[] {
  return [
    ...['ssh', '-tt', ...FIXED_OPTIONS.flatMap((option) => ['-o', option])],
    ...(config ? ['-F', config] : []),
    ...(user === undefined ? [] : ['-l', user]),
    ...(port === undefined ? [] : ['-p', String(port)]),
    ...['--', host],
  ];
}

function problemWith({ host }: SshOptions, said: string, status: number | null): LineProblem {
  const refused = (message: string, advice: string): LineProblem => new LineProblem(message, advice, REFUSED_RETRY_MS);
  const loggedIn = LOGGED_IN.test(said);
  if (status === NOT_FOUND && !loggedIn) return refused('The program "ssh" was not found.', 'Install openssh-client.');
  if (status !== SSH_FAILED) return new LineProblem(`The session on ${host} has ended.`);
  if (said.includes('HOST IDENTIFICATION HAS CHANGED')) {
    return refused(
      `The host key of ${host} has changed, so this may be another machine.`,
      "Ask the host's administrator. If the new key is right, replace the old one in known_hosts.",
    );
  }
  if (said.includes('Host key verification failed')) {
    return refused(
      `The host key of ${host} is not known.`,
      'Connect once with ssh, as the user that Afterglow runs as, and check the fingerprint; or add the key to known_hosts.',
    );
  }
  if (!loggedIn && said.includes('Permission denied (')) {
    return refused(`${host} refused the login.`, 'Check the user name, and the key or the password.');
  }
  const last = said.split(/[\r\n]+/).findLast((line) => !CHATTER.test(line)) ?? 'no reason was given';
  return new LineProblem(`The connection to ${host} failed: ${last.replace(/[^ -~]/g, '?').slice(0, 200)}`);
}

/** The line is up only once `ssh` has logged in or asks for something: until then the old screen is stale. */
export async function openSsh(
  options: SshOptions,
  events: ConnectionEvents,
  signal?: AbortSignal,
): Promise<Connection> {
  let settle!: (problem?: LineProblem) => void;
  const outcome = new Promise<LineProblem | undefined>((resolve) => (settle = resolve));
  /** Events from before the line was up. */
  let early: (() => void)[] | undefined = [];
  const inTurn = (event: () => void): void => {
    if (early) early.push(event);
    else event();
  };
  let said = '';
  let loggedIn = false;
  const connection = await startOnPty(commandLine(options), options, {
    data(bytes) {
      settle();
      inTurn(() => events.data(bytes));
    },
    complaint(text) {
      said = (said + text).slice(-KEPT_CHARACTERS);
      if (loggedIn || !LOGGED_IN.test(said)) return;
      loggedIn = true;
      options.loggedIn?.();
      settle();
    },
    ended(_, status) {
      const problem = problemWith(options, said, status);
      settle(problem);
      inTurn(() => events.lost(problem));
    },
  });
  const giveUp = (): void => settle(new LineProblem('The attempt was given up.'));
  if (signal?.aborted) giveUp();
  signal?.addEventListener('abort', giveUp);
  const problem = await outcome;
  signal?.removeEventListener('abort', giveUp);
  if (problem) {
    await connection.close();
    throw problem;
  }
  const catchUp = setImmediate(() => {
    for (const event of early ?? []) event();
    early = undefined;
  });
  return {
    ...connection,
    close() {
      clearImmediate(catchUp);
      return connection.close();
    },
  };
}

export function sshHost(options: SshOptions): HostPort {
  const { user, host } = options;
  return {
    description: `${user === undefined ? '' : `${user}@`}${host} by SSH`,
    open: (events, signal) => openSsh(options, events, signal),
  };
}
