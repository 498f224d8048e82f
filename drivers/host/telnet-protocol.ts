// Telnet's framing and option negotiation (RFC 854, 855 and 856). It does no I/O, and any split of the same bytes
// gives the same result.

export const [SE, NOP, BRK, SB, WILL, WONT, DO, DONT, IAC] = [240, 241, 243, 250, 251, 252, 253, 254, 255] as const;
export const [BINARY, ECHO, SUPPRESS_GO_AHEAD] = [0, 1, 3] as const;
const [NUL, LF, CR] = [0, 10, 13];
/** Longer than any subnegotiation that is understood. The rest of one is skipped. */
const MAX_PARAMETERS = 64;

export interface TelnetPeer {
  /** The options that we agree to use, and those that we agree to the host using. */
  readonly ours: readonly number[];
  readonly theirs: readonly number[];
  /** To the host. */
  send(bytes: Uint8Array): void;
  /** The array is only valid during the call. */
  data(bytes: Uint8Array): void;
  /** One of our options has been turned on, or turned off or refused. */
  option(option: number, enabled: boolean): void;
  subnegotiation(option: number, parameters: readonly number[]): void;
}

type State = 'data' | 'command' | 'option' | 'parameters' | 'parameters-command';
/** An option that is absent is off. */
type Options = Map<number, 'on' | 'asked'>;

export class TelnetProtocol {
  private state: State = 'data';
  private verb = 0;
  private afterCr = false;
  private parameters: number[] = [];
  private readonly ours: Options = new Map();
  private readonly theirs: Options = new Map();

  constructor(private readonly peer: TelnetPeer) {}

  uses(option: number): boolean {
    return this.ours.get(option) === 'on';
  }

  /** Some option is on. An echo of our own requests cannot bring that about. */
  get agreed(): boolean {
    return [...this.ours.values(), ...this.theirs.values()].includes('on');
  }

  /** Opens a negotiation, without waiting for the host to. */
  ask(verb: typeof WILL | typeof DO, option: number): void {
    (verb === WILL ? this.ours : this.theirs).set(option, 'asked');
    this.peer.send(Uint8Array.of(IAC, verb, option));
  }

  subnegotiate(option: number, parameters: readonly number[]): void {
    const escaped = parameters.flatMap((byte) => (byte === IAC ? [IAC, IAC] : [byte]));
    this.peer.send(Uint8Array.of(IAC, SB, option, ...escaped, IAC, SE));
  }

  /** Data as it goes on the connection. */
  encode(bytes: Uint8Array): Uint8Array {
    const text = !this.uses(BINARY);
    const encoded = new Uint8Array(2 * bytes.length);
    let length = 0;
    bytes.forEach((byte, at) => {
      encoded[length++] = byte;
      if (byte === IAC) encoded[length++] = IAC;
      else if (text && byte === CR && bytes[at + 1] !== LF) encoded[length++] = NUL;
    });
    return encoded.subarray(0, length);
  }

  receive(bytes: Uint8Array): void {
    const data = new Uint8Array(bytes.length);
    let length = 0;
    const deliver = (): void => {
      if (length > 0) this.peer.data(data.subarray(0, length));
      length = 0;
    };
    for (const byte of bytes) {
      if (this.state === 'data' && byte === IAC) this.state = 'command';
      else if (this.state === 'data' || (this.state === 'command' && byte === IAC)) {
        this.state = 'data';
        if (byte !== NUL || !this.afterCr) data[length++] = byte;
        this.afterCr = byte === CR && this.theirs.get(BINARY) !== 'on';
      } else {
        deliver();
        this.state = this.control(byte);
      }
    }
    deliver();
  }

  private control(byte: number): State {
    if (this.state === 'option') {
      this.negotiate(this.verb, byte);
      return 'data';
    }
    if (this.state === 'parameters' && byte === IAC) return 'parameters-command';
    if (this.state === 'parameters' || byte === IAC) {
      if (this.parameters.length <= MAX_PARAMETERS) this.parameters.push(byte);
      return 'parameters';
    }
    // Any command ends a subnegotiation, so that a lost SE cannot swallow the session.
    const [option, ...parameters] = this.parameters.splice(0);
    if (option !== undefined && byte === SE) this.peer.subnegotiation(option, parameters);
    this.verb = byte;
    return byte === SB ? 'parameters' : byte >= WILL ? 'option' : 'data';
  }

  /** Only a request for a change is answered, so two ends can never answer each other for ever. */
  private negotiate(verb: number, option: number): void {
    const aboutUs = verb === DO || verb === DONT;
    const options = aboutUs ? this.ours : this.theirs;
    const wanted = verb === DO || verb === WILL;
    const before = options.get(option);
    if (before === (wanted ? 'on' : undefined)) return;
    const enabled = wanted && (aboutUs ? this.peer.ours : this.peer.theirs).includes(option);
    if (enabled) options.set(option, 'on');
    else options.delete(option);
    const [yes, no] = aboutUs ? [WILL, WONT] : [DO, DONT];
    if (before !== 'asked') this.peer.send(Uint8Array.of(IAC, enabled ? yes : no, option));
    if (aboutUs && (enabled || before)) this.peer.option(option, enabled);
  }
}
