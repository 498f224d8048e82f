// The demonstration's host program: a booking form, served over the polled line.

import type { DemoHost } from '../../../terminal/emulation.ts';
import { isText } from '../replies.ts';
import { Bookings } from './bookings.ts';
import { Poller, type PrintResult } from './poller.ts';
import * as Form from './form.ts';

const [F1, F2] = ['7', 'G'];
const HINT = 'Fill in the form, and press Transmit. The agent code is 1100.';
const PRINT_RESULTS: Record<PrintResult, string> = {
  printed: 'The page has gone to the printer.',
  late: 'The page is waiting for the printer.',
  busy: 'The printer is busy. Nothing was printed.',
  offline: 'The printer is not ready. Nothing was printed.',
  absent: 'There is no printer.',
};

export class Pwt120Demo implements DemoHost {
  private readonly bookings = new Bookings();
  private readonly line: Poller;
  /** The stations that have been told to send the whole form. */
  private readonly asked = new Set<string>();

  constructor(send: (bytes: Uint8Array) => void) {
    this.line = new Poller(send, (station, message) => this.serve(station, message));
  }

  start(): void {
    this.line.queue(this.freshForm());
    this.line.tick();
  }

  receive(bytes: Uint8Array): void {
    this.line.receive(bytes);
  }

  tick(): void {
    this.line.tick();
  }

  private freshForm(): string {
    return Form.wholeForm(this.bookings) + Form.message(HINT, 'hint');
  }

  private serve(station: string, message: string): void {
    const { line } = this;
    if (isText(message)) line.queue(this.answer(station, message), station);
    else if (message === F1) line.queue(this.freshForm(), station);
    else if (message === F2)
      line.print(Form.TO_END_OF_PAGE, station, (result) =>
        line.queue(Form.message(PRINT_RESULTS[result], result === 'printed' ? 'done' : 'fault'), station),
      );
    else if (message.length === 1)
      line.queue(Form.message('That key does nothing here. F1 starts again.', 'hint'), station);
  }

  private answer(station: string, text: string): string {
    const entries = Form.readEntries(text);
    const askedBefore = this.asked.delete(station);
    if (!entries) {
      // If it is short even when asked for, the form is no longer on the screen.
      if (askedBefore) return this.freshForm();
      this.asked.add(station);
      return Form.SEND_WHOLE_FORM;
    }
    const result = this.bookings.book(entries);
    if (typeof result !== 'string')
      return Form.clearEntry(result.field) + Form.message(result.reason, 'fault', result.field);
    return (
      Form.CLEAR_ENTRIES + Form.tables(this.bookings) + Form.message(`Booked. The reference is ${result}.`, 'done')
    );
  }
}
