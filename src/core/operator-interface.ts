// What the operator faces: the session's screen, whatever is over or beside it, and who gets each key and touch.

import type { Clock } from '../link/clock.ts';
import type { Size } from '../render/display.ts';
import { centreOf } from '../render/geometry.ts';
import { cellRect } from '../render/locate.ts';
import { parseSize } from '../settings/display-spec.ts';
import type { Settings } from '../settings/settings.ts';
import type { KeyEvent, PanelEvent, PointerEvent } from '../terminal/input.ts';
import type { Screen } from '../terminal/screen.ts';
import { keyDown } from '../terminal/us-layout.ts';
import { Dialogs } from '../ui/dialog.ts';
import { hotSpotAt } from '../ui/hot-spots.ts';
import { type Layout, layOut, type Scene } from '../ui/layout.ts';
import type { Button } from '../ui/pen.ts';
import { ScreenKeyboard } from '../ui/screen-keyboard.ts';
import type { SetUpApi } from '../ui/set-up/api.ts';
import { openGuide } from '../ui/set-up/guide.ts';
import { PinGuard } from '../ui/set-up/pin.ts';
import { SetUp } from '../ui/set-up/set-up.ts';
import { SoftKeyBar } from '../ui/soft-keys.ts';
import { Touches } from '../ui/touches.ts';
import type { Notes } from './notes.ts';
import { Notices } from './notices.ts';
import type { Session } from './session.ts';

const MODIFIER_KEYS = /^(Shift|Control|Alt|Meta)/;

export interface InterfaceOwner {
  readonly settings: Settings;
  readonly session: Session;
  readonly notes: Notes;
  readonly clock: Clock;
  readonly setUpApi: SetUpApi;
  /** The operator pressed a key, real or soft. */
  keyPressed(): void;
}

export class OperatorInterface {
  /** Called whenever anything on the panel may have changed. */
  onChange: (() => void) | undefined;
  /** When the operator last did something. */
  lastInputAt = -Infinity;
  /** The display's size, where there is one. */
  panelSize: Size | undefined;
  readonly notices: Notices;
  readonly dialogs = new Dialogs(() => this.onChange?.());
  private readonly touches: Touches;
  private readonly pin: PinGuard;
  private readonly keyboard = new ScreenKeyboard((event) => this.strike([event]));
  private keyboardShown = false;
  private bar: { readonly settings: Settings; readonly keys: SoftKeyBar } | undefined;
  private setUp: SetUp | undefined;
  /** The keys that went down without reaching the terminal, so their repeats and release must not either. */
  private readonly swallowed = new Set<string>();

  constructor(private readonly owner: InterfaceOwner) {
    const { dialogs } = this;
    this.notices = new Notices(owner, dialogs.changed);
    this.pin = new PinGuard(dialogs, owner.setUpApi);
    this.touches = new Touches({
      scene: () => this.scene(),
      layout: () => this.layout(),
      covered: () => dialogs.top !== undefined || this.notices.current()?.tone === 'problem',
      toTerminal: (event) => owner.session.pointer(event),
      hotSpotAt: (cell) =>
        owner.settings.general['touch.hot_spots'] && !this.screen().locating
          ? hotSpotAt(owner.settings, this.screen(), cell)
          : undefined,
      strike: ({ strokes }) => this.strike(strokes),
      pressTarget: (place, index, target) => {
        if (place === 'dialog' && dialogs.top) dialogs.top.focus = index;
        dialogs.showFocus = false;
        target.press();
      },
      longPress: () =>
        owner.settings.general['touch.long_press'] && !dialogs.top ? () => this.openSetUp() : undefined,
      after: (ms, action) => owner.clock.after(ms, action),
    });
  }

  screen(): Screen {
    return this.owner.session.terminal.screen();
  }

  get panel(): Size {
    return this.panelSize ?? parseSize(this.owner.settings.general['screen.size']);
  }

  layout(screen?: Screen): Layout {
    return layOut(this.scene(screen));
  }

  key(event: KeyEvent): void {
    const { action, code, alt } = event;
    const { dialogs } = this;
    const setUpKey = code === 'Escape' && alt && (dialogs.top !== undefined || !this.screen().setUpLocked);
    const ours = setUpKey || dialogs.top !== undefined || this.notices.locked;
    if (action === 'down' && ours) this.swallowed.add(code);
    else if (action === 'down') this.swallowed.delete(code);
    if (action === 'down' && !MODIFIER_KEYS.test(code)) this.owner.keyPressed();

    if (action === 'up' ? !this.swallowed.delete(code) : !ours && !this.swallowed.has(code))
      this.owner.session.key(event);
    else if (setUpKey && action === 'down') this.toggleSetUp();
    else if (!setUpKey && action !== 'up' && dialogs.top && !MODIFIER_KEYS.test(code))
      dialogs.key(event, this.layout().sheets.at(-1)!.targets);
    this.noteInput();
  }

  /** A touch on a cell of the terminal's picture. */
  pointer({ row, col, ...event }: PointerEvent): void {
    const point = centreOf(cellRect(this.layout().picture, this.screen(), { row, col }));
    this.touches.take({ ...event, ...point }, { row, col });
    this.noteInput();
  }

  touch({ x, y, ...event }: PanelEvent): void {
    const { width, height } = this.panel;
    this.touches.take({ ...event, x: Math.min(x * width, width - 1), y: Math.min(y * height, height - 1) });
    this.noteInput();
  }

  openGuide(): void {
    openGuide(this.dialogs, this.owner.setUpApi);
  }

  close(): void {
    this.dialogs.closeAll();
    this.touches.release();
    this.notices.close();
  }

  private scene(screen = this.screen()): Scene {
    const { settings, notes } = this.owner;
    const { general, emulation } = settings;
    const titles = notes.inStrip().map(({ title }) => title);
    const floating = this.notices.notesAreNew(titles.length > 0);
    const bar = this.softKeys();
    const notice = this.notices.current();
    const setUp: Button[] = screen.setUpLocked ? [] : [{ label: 'Set-up', press: () => this.openSetUp() }];
    const remedy =
      notice?.remedy && !screen.locating
        ? [{ label: notice.remedy.label, press: () => this.strike([keyDown(notice.remedy!.code, notice.remedy)]) }]
        : [];
    const keys: Button = {
      label: 'Keys',
      look: this.keyboardShown ? 'primary' : 'quiet',
      press: () => (this.keyboardShown = !this.keyboardShown),
    };
    return {
      panel: this.panel,
      aspect: general['screen.aspect'] === 'original' ? emulation.aspect : undefined,
      screen,
      notes:
        titles.length > 0
          ? { titles, floating: floating && emulation.hasLocator === true, press: () => this.showNotes() }
          : undefined,
      bar: bar && { keys: bar, buttons: [keys, ...setUp] },
      notice: notice && {
        ...notice,
        buttons: notice.tone === 'information' && screen.locating ? [] : [...remedy, ...setUp],
      },
      keyboard: bar && this.keyboardShown ? this.keyboard : undefined,
      dialog: this.dialogs.top,
      showFocus: this.dialogs.showFocus,
      pressed: this.touches.pressed,
    };
  }

  private softKeys(): SoftKeyBar | undefined {
    const { settings, setUpApi } = this.owner;
    const wanted = settings.general['touch.soft_keys'];
    if (wanted === 'off' || (wanted === 'auto' && (settings.emulation.hasLocator || !setUpApi.calibration?.())))
      return undefined;
    if (this.bar?.settings !== settings)
      this.bar = { settings, keys: new SoftKeyBar(settings, (strokes) => this.strike(strokes)) };
    return this.bar.keys;
  }

  private showNotes(): void {
    const { notes } = this.owner;
    const paragraphs = notes.inStrip().map(({ title, detail }) => (detail ? `${title}. ${detail}` : title));
    this.dialogs.tell('Notes', paragraphs);
    notes.acknowledge();
  }

  private strike(strokes: readonly KeyEvent[]): void {
    for (const stroke of strokes) for (const action of ['down', 'up'] as const) this.key({ ...stroke, action });
  }

  private openSetUp(): void {
    if (this.screen().setUpLocked) return;
    this.pin.admit(() => (this.setUp = new SetUp(this.dialogs, this.owner.setUpApi)));
  }

  private toggleSetUp(): void {
    if (this.setUp?.isOpen) this.setUp.close();
    else if (this.dialogs.top) this.dialogs.closeAll();
    else {
      this.dialogs.showFocus = true;
      this.openSetUp();
    }
  }

  private noteInput(): void {
    this.lastInputAt = this.owner.clock.now();
    this.notices.inputSent();
    this.onChange?.();
  }
}
