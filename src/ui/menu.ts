// A dialog of tiles in two columns, or one on a narrow panel, a page at a time.

import type { Rect } from '../render/display.ts';
import type { KeyEvent } from '../terminal/input.ts';
import { bodyHeight, type Dialog, framed, helpHeight } from './dialog.ts';
import { type Action, type Button, columns, inset, isNarrow, type Pen, rows } from './pen.ts';
import { COLOUR, GAP, MARGIN, TEXT } from './theme.ts';

const TILE_HEIGHT = 56;

export interface Item extends Action {
  readonly value?: string;
  readonly help?: string;
  /** It is the present choice. */
  readonly chosen?: boolean;
}

export interface MenuOptions extends Pick<Dialog, 'key' | 'back' | 'closed'> {
  readonly title: string;
  /** Shown while the item in hand has no help of its own. */
  readonly help?: string;
  aside?(): string;
  items(): readonly Item[];
  buttons(): readonly Button[];
}

function drawItem(pen: Pen, rect: Rect, item: Item): void {
  const inner = inset(rect, MARGIN, 0);
  const ink = item.chosen ? COLOUR.onAccent : COLOUR.text;
  pen.face(rect, item, item.chosen ? COLOUR.accent : COLOUR.button);
  if (item.value === undefined) return pen.text(inner, item.label, { colour: ink, bold: item.chosen });
  const middle = rect.y + rect.height / 2;
  pen.text({ ...inner, y: middle - TEXT.body + 2, height: TEXT.body }, item.label, { colour: ink });
  pen.text({ ...inner, y: middle + 4, height: TEXT.small }, item.value, {
    size: TEXT.small,
    colour: item.chosen ? ink : COLOUR.accent,
  });
}

export class Menu implements Dialog {
  focus: number;
  readonly back: Dialog['back'];
  readonly closed: Dialog['closed'];
  private page = 0;
  private perPage = 1;

  constructor(private readonly options: MenuOptions) {
    this.focus = Math.max(
      0,
      options.items().findIndex(({ chosen }) => chosen),
    );
    ({ back: this.back, closed: this.closed } = options);
  }

  key(event: KeyEvent): boolean {
    const by = { PageUp: -1, PageDown: 1 }[event.code];
    if (by) this.turn(by);
    return by !== undefined || (this.options.key?.(event) ?? false);
  }

  draw(pen: Pen): void {
    const { options } = this;
    const items = options.items();
    const buttons = options.buttons();
    const across = isNarrow(pen.bounds.width) ? 1 : 2;
    const fitting = (buttonCount: number): number =>
      across * Math.floor((bodyHeight(pen.bounds, buttonCount) - helpHeight(pen.bounds)) / (TILE_HEIGHT + GAP));
    const paging = items.length > fitting(buttons.length) ? [-1, 1] : [];
    this.perPage = fitting(buttons.length + paging.length);
    const turns = paging.map((by) => ({
      label: by < 0 ? '◀ Previous' : 'Next ▶',
      look: 'quiet' as const,
      press: () => this.turn(by),
    }));
    if (this.focus < items.length) this.page = Math.floor(this.focus / this.perPage);
    const pages = Math.max(1, Math.ceil(items.length / this.perPage));
    this.page = Math.min(this.page, pages - 1);
    const aside = [options.aside?.(), pages > 1 && `page ${this.page + 1} of ${pages}`].filter(Boolean).join('  ·  ');
    framed(pen, { title: options.title, aside, buttons: [...turns, ...buttons] }, (body) => {
      const grid = { ...body, height: body.height - helpHeight(pen.bounds) - GAP };
      const onPage = Math.min(this.perPage, items.length - this.page * this.perPage);
      const places = columns(grid, new Array<number>(across).fill(1)).flatMap((column) =>
        rows(column, this.perPage / across).slice(0, Math.ceil(onPage / across)),
      );
      items.forEach((item, i) => {
        const place = places[i - this.page * this.perPage];
        if (place) drawItem(pen, place, item);
        else pen.targets.push(item);
      });
      const help = (items[this.focus]?.help ?? options.help ?? '').replaceAll('`', '');
      pen.paragraph({ ...body, y: grid.y + grid.height + GAP, height: helpHeight(pen.bounds) }, help, {
        size: TEXT.small,
        colour: COLOUR.faint,
      });
    });
  }

  private turn(by: number): void {
    const pages = Math.max(1, Math.ceil(this.options.items().length / this.perPage));
    this.page = (this.page + by + pages) % pages;
    this.focus = this.page * this.perPage;
  }
}
