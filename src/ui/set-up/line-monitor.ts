// The line monitor: both directions in hex and by name, the modem lines, the errors, and what we did not recognise.

import type { Rect } from '../../render/display.ts';
import { C0_NAMES, DEL, SP } from '../../terminal/controls.ts';
import { type Dialog, framed } from '../dialog.ts';
import { type Button, inset, type Pen } from '../pen.ts';
import { COLOUR, GAP, RADIUS, TEXT } from '../theme.ts';
import type { Burst } from './api.ts';
import type { Context } from './draft.ts';
import { backButton } from './items.ts';

const REFRESH_MS = 500;
const LINE = TEXT.small;
/** Each byte takes this many characters, and the direction at the start of a row as many. */
const BYTE_WIDTH = 4;
const LOOKS = { received: ['in', COLOUR.good], sent: ['out', COLOUR.cool] } as const;

/** Bit 7 is left out of the name, since on many of these lines it is parity. */
export function byteName(byte: number): string {
  const code = byte & 0x7f;
  return C0_NAMES[code] ?? { [SP]: 'SP', [DEL]: 'DEL' }[code] ?? String.fromCharCode(code);
}

export class LineMonitor implements Dialog {
  private view: 'bytes' | 'unrecognised' = 'bytes';
  /** What is on show while it is paused, and how many rows back from the end. */
  private paused: { bursts: Burst[]; back: number } | undefined;
  private rowsShown = 1;
  private cancelRefresh: (() => void) | undefined;

  constructor(private readonly context: Context) {
    this.refresh();
  }

  closed(): void {
    this.cancelRefresh?.();
  }

  draw(pen: Pen): void {
    const { dialogs, api } = this.context;
    const { monitor } = api;
    const unknown = monitor.unrecognised();
    const clear = (): void => {
      monitor.clear();
      this.paused = undefined;
    };
    const buttons: Button[] = [
      {
        label: this.paused ? 'Follow' : 'Pause',
        press: () => (this.paused = this.paused ? undefined : { bursts: monitor.bursts(), back: 0 }),
      },
      { label: 'Earlier', look: 'quiet', press: () => this.scroll(1) },
      { label: 'Later', look: 'quiet', press: () => this.scroll(-1) },
      {
        label: this.view === 'bytes' ? 'Unknown' : 'Bytes',
        press: () => (this.view = this.view === 'bytes' ? 'unrecognised' : 'bytes'),
      },
      { label: 'Clear', look: 'quiet', press: clear },
      backButton(dialogs),
    ];
    framed(
      pen,
      {
        title: 'Line monitor',
        aside: `unknown commands: ${unknown.length}${this.paused ? '  ·  paused' : ''}`,
        buttons,
      },
      (body) => {
        const used = pen.paragraph(body, api.lineReport().join('\n'), { size: LINE, colour: COLOUR.faint }) + GAP;
        const well = { ...body, y: body.y + used, height: body.height - used };
        pen.box(well, 0, RADIUS);
        const list = unknown.map(
          ([command, count]) => `${count} × ${Array.from(command, (c) => byteName(c.charCodeAt(0))).join(' ')}`,
        );
        if (this.view === 'bytes') this.drawBytes(pen, inset(well, GAP));
        else
          pen.paragraph(inset(well, GAP), list.join('\n') || 'The terminal has recognised every command.', {
            size: LINE,
          });
      },
    );
  }

  private drawBytes(pen: Pen, rect: Rect): void {
    const perRow = Math.floor(pen.fits(rect.width, LINE) / BYTE_WIDTH) - 1;
    const all = (this.paused?.bursts ?? this.context.api.monitor.bursts()).flatMap(({ direction, bytes }) =>
      Array.from({ length: Math.ceil(bytes.length / perRow) }, (_, i) => ({
        direction,
        bytes: bytes.slice(i * perRow, (i + 1) * perRow),
      })),
    );
    this.rowsShown = Math.max(1, Math.floor(rect.height / (2 * LINE + 2)));
    if (this.paused) this.paused.back = Math.max(0, Math.min(this.paused.back, all.length - this.rowsShown));
    all
      .slice(0, all.length - (this.paused?.back ?? 0))
      .slice(-this.rowsShown)
      .forEach(({ direction, bytes }, i) => {
        const [word, colour] = LOOKS[direction];
        const put = (line: number, cells: string[], ink: number): void =>
          pen.text(
            { ...rect, y: rect.y + i * (2 * LINE + 2) + line * LINE, height: LINE },
            cells
              .map((cell) => cell.padEnd(BYTE_WIDTH))
              .join('')
              .trimEnd(),
            { size: LINE, colour: ink },
          );
        put(0, [word, ...bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0'))], colour);
        put(1, ['', ...bytes.map(byteName)], COLOUR.text);
      });
  }

  private scroll(pages: number): void {
    this.paused ??= { bursts: this.context.api.monitor.bursts(), back: 0 };
    this.paused.back += pages * this.rowsShown;
  }

  /** The modem lines change without a byte arriving. */
  private refresh(): void {
    const { dialogs, api } = this.context;
    api.monitor.watchSent();
    dialogs.changed();
    this.cancelRefresh = api.after(REFRESH_MS, () => this.refresh());
  }
}
