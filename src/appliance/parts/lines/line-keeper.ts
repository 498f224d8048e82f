// Keeps the line to the host open: whatever goes wrong is reported, and then it tries again.

import type { Cancel, Clock } from '../../../link/clock.ts';
import type { Link, LinkEvents } from '../../../link/link.ts';
import {
  type Carrier,
  type Connection,
  type ConnectionEvents,
  type HostPort,
  LineProblem,
  type ModemLines,
} from '../../../link/port.ts';

const CARRIER_POLL_MS = 100;

export interface LineEvents extends Omit<ConnectionEvents, 'lost' | 'restMs'>, Pick<LinkEvents, 'sent' | 'refused'> {
  /** Called with nothing when the line comes up, and with each new reason while it is down. */
  state(problem: LineProblem | undefined): void;
}

export class LineKeeper {
  private connection: Connection | undefined;
  private opening: Promise<void>;
  /** The next attempt while the port is closed, and the next look at the carrier while it is open. */
  private cancelTimer: Cancel | undefined;
  private lastReason: string | undefined;
  private attached = false;
  /** The topics of the connection's cautions. */
  private readonly cautions = new Set<string>();
  private readonly closing = new AbortController();

  /** @param carrier The modem line without which the host counts as away. The port stays open meanwhile. */
  constructor(
    private readonly port: HostPort,
    private readonly link: Link,
    private readonly clock: Clock,
    private readonly events: LineEvents,
    private readonly carrier?: Carrier,
  ) {
    this.opening = this.open();
  }

  /** Settles once the attempt in progress has succeeded or failed. */
  get attempt(): Promise<void> {
    return this.opening;
  }

  get up(): boolean {
    return this.attached;
  }

  modem(): ModemLines | undefined {
    return this.connection?.modem?.();
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.cancelTimer?.();
    await this.opening;
    const { connection } = this;
    this.forget();
    await connection?.close();
  }

  private async open(): Promise<void> {
    const { port, events } = this;
    const heard: ConnectionEvents = {
      data: (bytes) => {
        if (!this.attached) this.check();
        // Without a carrier, what arrives is noise.
        if (this.attached) events.data(bytes);
      },
      lost: (problem) => this.fail(problem),
      lineMode: (change) => events.lineMode?.(change),
      restMs: () => this.link.rate.restMs,
      error: (kind, count) => this.attached && events.error?.(kind, count),
      caution: (topic, caution) => {
        this.cautions.add(topic);
        events.caution?.(topic, caution);
      },
    };
    try {
      this.connection = await port.open(heard, this.closing.signal);
    } catch (error) {
      return this.fail(
        error instanceof LineProblem ? error : new LineProblem(`${port.description}: ${(error as Error).message}`),
      );
    }
    this.check();
  }

  /** Joins the link to an open connection for as long as there is a carrier. */
  private check(): void {
    const { connection, carrier } = this;
    if (!connection || this.closing.signal.aborted) return;
    if (carrier) {
      this.cancelTimer?.();
      this.cancelTimer = this.clock.after(CARRIER_POLL_MS, () => this.check());
    }
    if (carrier && !(this.modem()?.[carrier] ?? connection.presumesCarrier?.())) this.awaitCarrier(connection, carrier);
    else if (!this.attached) this.attach(connection);
  }

  private awaitCarrier(connection: Connection, carrier: string): void {
    if (this.attached) {
      this.detach();
      // What CTS is holding back must not go when the host returns.
      connection.discard?.();
      // Flow control may have left these off, and a modem answers no call without DTR.
      connection.setReading(true);
      connection.setDtr?.(true);
    }
    const advice =
      'Check the host, the modem and the cable. If the cable lacks that wire, set line.carrier to "ignore".';
    this.report(new LineProblem(`There is no ${carrier.toUpperCase()} signal on ${this.port.description}.`, advice));
  }

  private attach(connection: Connection): void {
    this.attached = true;
    this.link.attach(connection, {
      sent: this.events.sent,
      refused: this.events.refused,
      overflow: () => this.events.error?.('overflow', 1),
      // The terminal asks in the middle of its work, and must finish that first.
      hangUp: () => void this.clock.after(0, () => this.hangUp(connection)),
    });
    this.lastReason = undefined;
    this.events.state(undefined);
  }

  private detach(): void {
    if (this.attached) this.link.detach();
    this.attached = false;
  }

  private forget(): void {
    this.connection = undefined;
    this.detach();
    for (const topic of this.cautions) this.events.caution?.(topic);
    this.cautions.clear();
  }

  private hangUp(connection: Connection): void {
    if (connection !== this.connection) return;
    connection.setDtr?.(false);
    this.opening = connection.close();
    this.fail(new LineProblem('The terminal has hung up.'));
  }

  private report(problem: LineProblem): void {
    if (problem.message !== this.lastReason) this.events.state(problem);
    this.lastReason = problem.message;
  }

  private fail(problem: LineProblem): void {
    this.cancelTimer?.();
    this.forget();
    if (this.closing.signal.aborted) return;
    this.cancelTimer = this.clock.after(problem.retryMs, () => void (this.opening = this.open()));
    this.report(problem);
  }
}
