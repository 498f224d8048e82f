// Lays a host's bytes out on pages, as a line printer would that knew the commands of ANSI, PCL and ESC/P.

import { BS, CR, CSI, DC2, ESC, FF, HT, LF, SI, SO, SP, toText, VT } from '../terminal/controls.ts';
import type { PrinterSwitches } from '../terminal/printer-switches.ts';
import { Carriage, type TextPage } from './carriage.ts';
import { Input, LOOKAHEAD, type Mechanism, type Reading } from './command-reader.ts';
import { readAnsi, readControlSequence, readControlString, readOther } from './read-ansi.ts';
import { readEscP } from './read-esc-p.ts';
import { readPcl } from './read-pcl.ts';
import { TypeWheel } from './type-wheel.ts';

const DCS = 0x90;

export class LinePrinter {
  private readonly mechanism: Mechanism;
  private command: Reading | undefined;
  private ended = false;

  constructor(private readonly switches: PrinterSwitches = {}) {
    const wheel = new TypeWheel(switches.letters);
    this.mechanism = { input: new Input(), carriage: new Carriage(), wheel };
  }

  add(bytes: Uint8Array): void {
    this.mechanism.input.add(toText(bytes));
  }

  end(): void {
    this.ended = true;
  }

  /** Prints until a page is done. Nothing, if that needs more bytes or there are no more pages. */
  nextPage(): TextPage | undefined {
    const { input, carriage } = this.mechanism;
    while (carriage.pages.length === 0 && input.waiting > (this.ended ? 0 : LOOKAHEAD)) {
      if (!this.command) this.take(input.byte());
      if (this.command?.next().done) this.command = undefined;
    }
    if (this.ended && carriage.pages.length === 0) carriage.eject();
    return carriage.pages.shift();
  }

  private take(byte: number): void {
    const { mechanism } = this;
    const character = byte < SP ? undefined : mechanism.wheel.character(byte);
    if (character) mechanism.carriage.print(character);
    else if (byte === ESC) this.command = this.readEscape();
    else if (byte === CSI) this.command = readControlSequence(mechanism);
    else if (byte === DCS && mechanism.input.take(/^(?=[\d;]*[q{y])/)) this.command = readControlString(mechanism);
    else this.control(byte);
  }

  private *readEscape(): Reading {
    const { mechanism } = this;
    for (const read of [readAnsi, readPcl, readEscP]) if (yield* read(mechanism)) return;
    readOther(mechanism);
  }

  private control(byte: number): void {
    const { input, carriage, wheel } = this.mechanism;
    if (byte === FF) carriage.eject();
    else if (byte === LF || byte === VT) carriage.newLine();
    else if (byte === CR && this.switches.returnFeeds) {
      // A host that ends its lines with both does not want them double spaced.
      input.take(/^\n/);
      carriage.newLine();
    } else if (byte === CR) carriage.moveAcross(0);
    else if (byte === BS) carriage.moveAcross(carriage.col - 1);
    else if (byte === HT) carriage.tab();
    else if (byte === DC2) carriage.condensed = false;
    else if (byte === SO) wheel.shift = 1;
    else if (byte === SI) {
      wheel.shift = 0;
      carriage.condensed = this.mechanism.language !== 'pcl';
    }
  }
}
