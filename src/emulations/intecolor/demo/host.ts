// The demonstration's host program: paints the plant, and reads touches and function keys from the line.

import { ETX } from '../../../terminal/controls.ts';
import type { DemoHost } from '../../../terminal/emulation.ts';
import { gauges } from './gauges.ts';
import { overview } from './overview.ts';
import { type Area, Painter } from './painter.ts';
import { piping } from './piping.ts';
import { Plant } from './plant.ts';
import { BUTTONS, footer, header, tabArea } from './surround.ts';
import type { View } from './view.ts';

/** Locator on, with its own cursor beside the prompt; a pick when the finger lifts; short 8001 reports; page mode; FLAG off. */
const SET_UP = '\x1b[?1;2d\x1b[?4;2d\x1b[?3;39;50d\x1b[?7;1d\x1b[?8;4d\x1bX\x1d';
const ERASE_GRAPHICS = '\x1b\\';
const REPORT_LENGTH = 4;
const F1 = 241;
const VIEWS = [overview, gauges, piping];

export class IntecolorDemo implements DemoHost {
  private readonly plant = new Plant();
  private view = overview;
  /** The views whose background the terminal has stored. */
  private readonly stored = new Set<View>();
  /** The bytes last sent for each piece of the screen. */
  private painted: string[] = [];
  private readonly report: number[] = [];
  /** What can be touched, in the order of the function keys. */
  private readonly targets: { area: Area; press: () => void }[] = [
    ...BUTTONS.map((area) => ({ area, press: () => area.press(this.plant) })),
    ...VIEWS.map((view, i) => ({ area: tabArea(i), press: () => this.show(view) })),
  ];

  constructor(private readonly send: (bytes: Uint8Array) => void) {}

  start(): void {
    this.send(new Painter().raw(SET_UP).done());
    this.show(overview);
    this.paint();
  }

  receive(bytes: Uint8Array): void {
    for (const byte of bytes) {
      // A report's coordinates can be any byte, so it is read by position.
      if (this.report.length > 0 || byte === ETX) this.report.push(byte);
      else this.targets[byte - F1]?.press();
      if (this.report.length < REPORT_LENGTH) continue;
      const [, x = 0, y = 0] = this.report.splice(0);
      this.targets
        .find(({ area: { row, col, rows, cols } }) => y >= row && y < row + rows && x >= col && x < col + cols)
        ?.press();
    }
    this.paint();
  }

  tick(): void {
    this.plant.step();
    this.paint();
  }

  /** A background crosses the line once; after that, Fastscreen recalls it. */
  private show(view: View): void {
    const paint = new Painter().raw(ERASE_GRAPHICS);
    if (this.stored.has(view)) {
      paint.fastscreen(`LOA ${view.name}`);
    } else {
      header(paint.clear(), VIEWS, view);
      view.background(paint);
      paint.fastscreen(`SAV ${view.name}`);
    }
    this.send(paint.done());
    this.stored.add(view);
    this.view = view;
    this.painted = [];
  }

  private paint(): void {
    [...this.view.pieces(this.plant), ...footer(this.plant)].forEach((piece, i) => {
      const painter = new Painter();
      piece(painter);
      const bytes = painter.done();
      const fingerprint = bytes.join();
      if (fingerprint !== this.painted[i]) this.send(bytes);
      this.painted[i] = fingerprint;
    });
  }
}
