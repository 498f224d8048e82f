// The host's half of the polled line, by the rules of Univac's own: one message at a time, each acknowledged before
// the next, and the printer selected before a print.

import { chars, DC2, DLE, NUL, STX, toText } from '../../../terminal/controls.ts';
import { DEMO_TICK_MS } from '../../../terminal/emulation.ts';
import { Body, GENERAL_DID, GENERAL_RID, GENERAL_SID, PRINTER_DID, PrinterStatus } from '../codes.ts';
import { encodeFrame, FrameReader, type Parity } from '../frames.ts';

const EVERYONE = chars(GENERAL_RID, GENERAL_SID);
const NO_TRAFFIC = '\x04\x04\x03';
const PARITIES: readonly Parity[] = ['none', 'odd', 'even'];
/** Erasing, inserting and deleting take a real terminal time, which fill gives it. */
const SLOW_COMMANDS = /\x1b[abcdjkCDKM]/g;
const FILL = chars(NUL).repeat(8);
const MAX_REFUSALS = 4;
const PRINT_WAIT_TICKS = 10_000 / DEMO_TICK_MS;

type Status = keyof typeof PrinterStatus;
const STATUSES = Object.keys(PrinterStatus) as Status[];

/** `late`: the terminal has the print, but did not finish it in time. */
export type PrintResult = 'printed' | 'late' | Exclude<Status, 'ready'>;

interface Output {
  readonly station: string;
  readonly text: string;
  /** Only a print has this. */
  readonly report?: (result: PrintResult) => void;
  stage: 'waiting' | 'selecting' | 'sent' | 'printing';
  refusals: number;
  printingTicks: number;
}

export class Poller {
  private readonly frames = new FrameReader((frame, length) => this.takeReply(toText(frame.subarray(0, length))));
  private readonly outgoing: Output[] = [];
  /** The first of them, or its selection, has been sent since the last tick. */
  private tried = false;
  /** The stations whose printers are selected. */
  private readonly selected = new Set<string>();
  /** A real host is told the RID. This one asks everyone, until a reply gives it. */
  private rid = chars(GENERAL_RID);
  /** Since the last time that there was no traffic. */
  private lastReply = '';
  private silentTicks = 0;
  private parity = 0;
  private tail = '';

  /** @param deliver Gets the RID and SID of a station, and the text or key that it sent. */
  constructor(
    private readonly write: (bytes: Uint8Array) => void,
    private readonly deliver: (station: string, message: string) => void,
  ) {}

  queue(text: string, station = EVERYONE, report?: Output['report']): void {
    this.outgoing.push({ station, text, report, stage: 'waiting', refusals: 0, printingTicks: 0 });
  }

  /** @param text It leaves the cursor on the last cell to print. */
  print(text: string, station: string, report: Output['report']): void {
    this.queue(text + chars(DC2), station, report);
  }

  tick(): void {
    // A terminal that checks parity is deaf to any other, and its RID may have been changed.
    if (++this.silentTicks > 2) {
      this.parity = (this.parity + 1) % PARITIES.length;
      this.rid = chars(GENERAL_RID);
    }
    const [output] = this.outgoing;
    if (output?.stage === 'printing' && ++output.printingTicks > PRINT_WAIT_TICKS) this.finish('late');
    this.tried = false;
    this.poll();
  }

  receive(bytes: Uint8Array): void {
    this.silentTicks = 0;
    this.frames.feed(bytes, 'none');
    const recent = this.tail + toText(bytes.map((byte) => byte & 0x7f));
    this.tail = recent.slice(1 - NO_TRAFFIC.length);
    if (!recent.includes(NO_TRAFFIC)) return;
    this.lastReply = '';
    this.sendNext();
  }

  /** No traffic shows that nothing is on its way, so a text or a selection that has had no answer was lost. */
  private sendNext(): void {
    const [output] = this.outgoing;
    if (!output || output.stage === 'printing' || this.tried) return;
    const { station, text, report } = output;
    this.tried = true;
    if (report && !this.selected.has(station)) {
      output.stage = 'selecting';
      return this.send(station + chars(PRINTER_DID));
    }
    // Ordinary text ends a selection.
    if (!report) this.selected.delete(station);
    output.stage = 'sent';
    this.send(station + chars(GENERAL_DID, STX) + text.replace(SLOW_COMMANDS, `$&${FILL}`));
    this.poll();
  }

  private takeReply(reply: string): void {
    const [station, body] = [reply.slice(0, 2), reply.slice(3)];
    this.rid = station.charAt(0);
    if (body === Body.replyRequest) return this.poll(Body.retransmit, station);
    // The same reply again means that the terminal missed its acknowledgement.
    if (reply !== this.lastReply) this.takeBody(station, body);
    this.lastReply = reply;
    this.poll(Body.acknowledge);
  }

  private takeBody(station: string, body: string): void {
    const acknowledges = body.startsWith(Body.acknowledge);
    const rest = body.slice(acknowledges ? Body.acknowledge.length : 0);
    const [output] = this.outgoing;
    // A print is acknowledged by busy instead, unless the printer has gone since it was selected.
    if (acknowledges && output?.stage === 'sent') this.finish(output.report && 'absent');
    if (rest.charCodeAt(0) === DLE) {
      // Of the others, DLE 0 and DLE 8 say that text is waiting, which the next poll fetches.
      if (output?.station === station) this.takePrinterReply(output, rest);
    } else if (rest !== '') this.deliver(station, rest);
  }

  private takePrinterReply(output: Output, reply: string): void {
    const { stage, station } = output;
    const status = STATUSES.find((each) => PrinterStatus[each] === reply);
    if (stage === 'sent' && reply === Body.busy) output.stage = 'printing';
    else if (stage === 'printing' && reply === Body.noLongerBusy) this.finish('printed');
    else if (stage !== 'selecting') return;
    else if (reply === Body.busy) this.finish('busy');
    else if (status === 'ready') {
      this.selected.add(station);
      this.tried = false;
    } else if (status && ++output.refusals === MAX_REFUSALS) this.finish(status);
  }

  /** @param result Only a print has one. */
  private finish(result?: PrintResult): void {
    const { station, report } = this.outgoing.shift()!;
    this.tried = false;
    if (!result) return;
    if (result !== 'printed') this.selected.delete(station);
    report?.(result);
  }

  private poll(body = '', station = this.rid + chars(GENERAL_SID)): void {
    this.send(station + chars(GENERAL_DID) + body);
  }

  private send(content: string): void {
    this.write(encodeFrame(content, { parity: PARITIES[this.parity]!, sync_characters: 4 }));
  }
}
