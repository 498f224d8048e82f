// The font editor: one character of a site's set enlarged, beside the whole set.

import { builtInBitmap } from '../../render/built-in-bitmap.ts';
import type { Rect } from '../../render/display.ts';
import type { Bitmap } from '../../terminal/glyphs.ts';
import type { KeyEvent } from '../../terminal/input.ts';
import type { TextSetting } from '../../terminal/setting.ts';
import { type Dialog, framed } from '../dialog.ts';
import { Menu } from '../menu.ts';
import { type Button, columns, inset, isNarrow, type Pen, rows } from '../pen.ts';
import { COLOUR, MARGIN } from '../theme.ts';
import type { Context } from './draft.ts';
import { backButton } from './items.ts';

const NEW_CELL = { width: 8, height: 10 };
const CHART_COLUMNS = 16;
const MOVES: Partial<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

class FontEditor implements Dialog {
  focus = -1;
  private code = 0;
  private x = 0;
  private y = 0;
  private copied: Bitmap | undefined;
  /** The characters that were changed, each as it was before. */
  private readonly history: [code: number, glyph: Bitmap][] = [];

  constructor(
    private readonly title: string,
    private readonly glyphs: Bitmap[],
    private readonly finish: (glyphs?: readonly Bitmap[]) => void,
  ) {}

  private get glyph(): Bitmap {
    return this.glyphs[this.code]!;
  }

  key({ code, ctrl }: KeyEvent): boolean {
    const { width, height } = this.glyph;
    const [across, down] = MOVES[code] ?? [0, 0];
    [this.x, this.y] = [(this.x + across + width) % width, (this.y + down + height) % height];
    const tool = ctrl
      ? { KeyC: 'Copy', KeyV: 'Paste', KeyZ: 'Undo', KeyI: 'Invert' }[code]
      : { Delete: 'Clear', PageUp: '◀', PageDown: '▶' }[code];
    this.tools()
      .find(({ label }) => label === tool)
      ?.press();
    if (code === 'Space') this.toggle(this.x, this.y);
    else if (code === 'Home' || code === 'End') this.code = code === 'Home' ? 0 : this.glyphs.length - 1;
    else if (code === 'Enter' || code === 'NumpadEnter') this.finish(this.glyphs);
    else if (code === 'Escape') this.finish();
    return true;
  }

  draw(pen: Pen): void {
    const aside = `code ${this.code} (${this.code.toString(16).toUpperCase().padStart(2, '0')} hex)`;
    const buttons: Button[] = [
      ...this.tools(),
      { label: 'Cancel', press: () => this.finish() },
      { label: 'Save', look: 'primary', press: () => this.finish(this.glyphs) },
    ];
    framed(pen, { title: this.title, aside, buttons }, (body) => {
      const [matrix, chart] = isNarrow(pen.bounds.width) ? rows(body, 2, MARGIN) : columns(body, [2, 3], MARGIN);
      this.drawMatrix(pen, matrix!);
      this.drawChart(pen, chart!);
    });
  }

  private tools(): Button[] {
    const { length } = this.glyphs;
    const tools = {
      '◀': () => (this.code = (this.code + length - 1) % length),
      '▶': () => (this.code = (this.code + 1) % length),
      Clear: () => this.change(() => 0),
      Invert: () => this.change((pixel) => Number(!pixel)),
      Copy: () => (this.copied = this.glyph),
      Paste: () => this.change((pixel, i) => this.copied?.pixels[i] ?? pixel),
      Undo: () => {
        const [code, glyph] = this.history.pop() ?? [this.code, this.glyph];
        this.glyphs[(this.code = code)] = glyph;
      },
    };
    return Object.entries(tools).map(([label, press]) => ({ label, look: 'quiet', press }));
  }

  private drawMatrix(pen: Pen, rect: Rect): void {
    const { width, height, pixels } = this.glyph;
    rows(rect, height, 0).forEach((row, y) =>
      columns(row, new Array<number>(width).fill(1), 0).forEach((place, x) => {
        const here = x === this.x && y === this.y;
        if (here) pen.box(place, COLOUR.cool, 4);
        pen.box(inset(place, here ? 3 : 1), pixels[y * width + x] ? COLOUR.text : COLOUR.quiet, 3);
        pen.hotArea(place, { label: `Dot ${x},${y}`, press: () => this.toggle(x, y) });
      }),
    );
  }

  private drawChart(pen: Pen, rect: Rect): void {
    rows(rect, this.glyphs.length / CHART_COLUMNS, 0).forEach((row, y) =>
      columns(row, new Array<number>(CHART_COLUMNS).fill(1), 0).forEach((place, x) => {
        const code = y * CHART_COLUMNS + x;
        pen.box(inset(place, 1), code === this.code ? COLOUR.accent : 0);
        pen.bitmap(inset(place, 3), this.glyphs[code]!, code === this.code ? COLOUR.onAccent : COLOUR.text);
        pen.hotArea(place, { label: `Code ${code}`, press: () => (this.code = code) });
      }),
    );
  }

  private toggle(x: number, y: number): void {
    [this.x, this.y] = [x, y];
    this.change((pixel, i) => (i === y * this.glyph.width + x ? Number(!pixel) : pixel));
  }

  private change(pixelFor: (pixel: number, index: number) => number): void {
    this.history.push([this.code, this.glyph]);
    this.glyphs[this.code] = { ...this.glyph, pixels: this.glyph.pixels.map(pixelFor) };
  }
}

export function fontKeys({ draft }: Context): string[] {
  const { name, settings } = draft.emulation;
  return Object.entries(settings).flatMap(([key, setting]) => ('font' in setting ? [`${name}.${key}`] : []));
}

function editFont({ dialogs, draft, api }: Context, key: string): void {
  const { fonts } = api;
  const { label, font = '' } = draft.schema[key] as TextSetting;
  const own = draft.text(key) === '' ? new Map<number, Bitmap>() : fonts!.read(draft.text(key));
  const { width, height } = [...own.values()][0] ?? NEW_CELL;
  const start = Array.from(font, (glyph, code) => own.get(code) ?? builtInBitmap(glyph.charCodeAt(0), width, height));
  const finish = (glyphs?: readonly Bitmap[]): void => {
    if (!glyphs) return dialogs.close(editor);
    dialogs.attempt('The font cannot be saved', async () => {
      // A character that was not touched keeps the built-in glyph, which is sharp at any size.
      const edited = [...glyphs.entries()].filter(([code, glyph]) => glyph !== start[code]);
      if (edited.length > 0) {
        const path = fonts!.write(key, new Map([...own, ...edited]));
        draft.set(key, path);
        await api.apply({ ...api.current(), [key]: path });
        api.save({ ...api.saved(), [key]: path });
      }
      dialogs.close(editor);
    });
  };
  const editor = new FontEditor(label, [...start], finish);
  dialogs.open(editor);
}

export function chooseFont(context: Context): void {
  const { dialogs, draft } = context;
  const item = (key: string) => ({
    label: draft.schema[key]!.label,
    value: draft.text(key) || 'built in',
    press: () => dialogs.attempt('The font cannot be read', () => editFont(context, key)),
  });
  const help =
    'In the editor: arrows move, Space flips a dot, Delete clears, Page Up and Down, Home and End choose the character, Enter saves, Escape does not.';
  dialogs.open(
    new Menu({
      title: 'Font editor',
      help,
      items: () => fontKeys(context).map(item),
      buttons: () => [backButton(dialogs)],
    }),
  );
}
