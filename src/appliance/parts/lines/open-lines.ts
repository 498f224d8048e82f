// Opens the lines that the settings ask for, keeps them open, and knows how each is doing.

import { createHostPort } from '../../../../drivers/host/create.ts';
import { showCaution } from '../../../core/cautions.ts';
import { hostsFor, isWire, type LineSettings, linkOptionsFor, portOptionsFor } from '../../../core/line-settings.ts';
import type { Session } from '../../../core/session.ts';
import { describeFormat, type LineProblem } from '../../../link/port.ts';
import type { HostSpec } from '../../../settings/host-spec.ts';
import { log } from '../../../state/log.ts';
import type { Lines, LineStatus } from '../../offers.ts';
import type { PartContext } from '../../part.ts';
import { LineErrors } from './line-errors.ts';
import { LineKeeper } from './line-keeper.ts';

export interface LineEvents {
  /** Bytes as they came off the line, less parity and telnet's commands. The array is only valid during the call. */
  data(bytes: Uint8Array, line: number): void;
  /** Every byte that the port took, flow control included. The array is only valid during the call. */
  sent?(bytes: Uint8Array, line: number): void;
  /** Called with nothing when a line comes up, and with each new reason while it is down. */
  state(problem: LineProblem | undefined, line: number): void;
}

interface Line {
  readonly tried: Promise<void>;
  status(): LineStatus;
  close(): Promise<void>;
}

async function openLine(
  context: PartContext<LineSettings>,
  session: Session,
  events: LineEvents,
  host: HostSpec,
  line: number,
): Promise<Line> {
  const { settings, clock, notes } = context;
  const link = session.links[line]!;
  const inSsh = { wanted: () => session.telnetInSsh, chosen: (telnet: boolean) => link.configure({ telnet }) };
  const portOptions = portOptionsFor(settings);
  const port = await createHostPort(host, portOptions, () => session.loginSize(), inSsh);
  const wired = isWire(host);
  const options = linkOptionsFor(settings, host, wired);
  link.configure({ ...options, bytesPerSecond: port.bytesPerSecond });
  const errors = new LineErrors(line === 0 ? 'Line' : 'Second line', notes, clock);
  const traffic = { bytesIn: 0, bytesOut: 0 };
  let editing = false;
  // Local editing was agreed with one connection, and ends with it.
  const endEditing = (): void => {
    if (editing) session.lineMode({ edit: false }, line);
    editing = false;
  };
  const keeper = new LineKeeper(
    port,
    link,
    clock,
    {
      data(bytes) {
        traffic.bytesIn += bytes.length;
        events.data(bytes, line);
      },
      sent(bytes) {
        traffic.bytesOut += bytes.length;
        events.sent?.(bytes, line);
      },
      lineMode(change) {
        editing = change.edit ?? editing;
        session.lineMode(change, line);
      },
      refused: (format) => log(`the host asked for ${describeFormat(format)}, which ${port.description} cannot do`),
      caution: (topic, caution) => showCaution(notes, `line ${line} ${topic}`, port.description, caution),
      error(kind, count) {
        errors.add(kind, count);
        session.lineError(line);
      },
      state(problem) {
        endEditing();
        log(problem ? problem.message : `connected to ${port.description}`, problem ? 'warning' : 'info', {
          source: 'line',
          line,
        });
        events.state(problem, line);
        if (!problem) session.connected(line);
      },
    },
    wired ? portOptions.carrier : undefined,
  );
  return {
    tried: keeper.attempt,
    status: () => ({
      description: port.description,
      flowControl: wired ? link.format.flowControl : options.flowControl,
      up: keeper.up,
      format: wired ? link.format : undefined,
      modem: keeper.modem(),
      errors: { ...errors.counts },
      ...traffic,
    }),
    async close() {
      await keeper.close();
      endEditing();
      errors.close();
    },
  };
}

/** Once they are closed, the same session can have them opened again with other settings. Its backlog stays. */
export async function openLines(
  context: PartContext<LineSettings>,
  session: Session,
  events: LineEvents,
): Promise<Lines & Pick<Line, 'close'>> {
  const lines = await Promise.all(
    hostsFor(context.settings).map((host, n) => openLine(context, session, events, host, n)),
  );
  return {
    tried: Promise.all(lines.map(({ tried }) => tried)),
    status: () => lines.map((line) => line.status()),
    async close() {
      await Promise.all(lines.map((line) => line.close()));
    },
  };
}
