// What the operator faces: the session's screen, whatever is over or beside it, and who gets each key and touch.

import type { Clock } from '../link/clock.ts';
import type { Size } from '../render/display.ts';
import { centreOf } from '../render/geometry.ts';
import { cellRect } from '../render/locate.ts';
import { parseSize } from '../settings/display-spec.ts';
import { parseChord } from '../settings/keystrokes.ts';
import type { Choices, Settings } from '../settings/settings.ts';
import { isChord, type KeyEvent, type PanelEvent, type PointerEvent } from '../terminal/input.ts';
import type { Position } from '../terminal/page.ts';
import { type Screen, screenText } from '../terminal/screen.ts';
import { keyDown } from '../terminal/us-layout.ts';
import { Dialogs } from '../ui/dialog.ts';
import { hotSpotAt } from '../ui/hot-spots.ts';
import { type Layout, layOut, type Scene } from '../ui/layout.ts';
import { showNotes } from '../ui/notes-dialog.ts';
import type { Strip } from '../ui/notice.ts';
import type { Button } from '../ui/pen.ts';
import { confirmReset, resetButton } from '../ui/reset-dialog.ts';
import type { SetUpApi } from '../ui/set-up/api.ts';
import { openGuide } from '../ui/set-up/guide.ts';
import { PinGuard } from '../ui/set-up/pin.ts';
import { SetUp } from '../ui/set-up/set-up.ts';
import { Settling } from '../ui/settling.ts';
import type { Macro } from '../ui/soft-keys.ts';
import { TouchKeys } from '../ui/touch-keys.ts';
import { Touches } from '../ui/touches.ts';
import { Viewport } from '../ui/viewport.ts';
import { KeyGate } from './key-gate.ts';
import { struck } from './key-map.ts';
import type { Notes } from './notes.ts';
import { Notices } from './notices.ts';
import type { Session } from './session.ts';
import type { Trust } from './trust/trust.ts';

const MODIFIER_KEYS = /^(Shift|Control|Alt|Meta)/;
const RESET_KEY = parseChord('Ctrl+Alt+KeyX');
const NOTES_KEY = parseChord('Ctrl+Alt+KeyN');
const SEND_NOW_KEY = parseChord('Ctrl+KeyQ');
const DISCARD_KEY = parseChord('Escape');

/** A key that fills a form in or moves about it, and expects no answer but its echo. */
const isTyping = ({ text, code }: KeyEvent): boolean => text !== '' || /^(Backspace|Tab|Arrow)/.test(code);

export interface InterfaceOwner {
  readonly settings: Settings;
  readonly session: Session;
  readonly trust: Trust;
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
  readonly viewport: Viewport;
  readonly dialogs = new Dialogs(() => this.onChange?.());
  /** The web displays that have a page open on a touch screen. */
  private readonly touchPages = new Set<string>();
  private readonly touches: Touches;
  private readonly pin: PinGuard;
  private readonly settling = new Settling();
  private keys: TouchKeys | undefined;
  private setUp: SetUp | undefined;
  private readonly gate = new KeyGate();

  constructor(private readonly owner: InterfaceOwner) {
    const { dialogs } = this;
    this.notices = new Notices(owner, dialogs.changed, () => this.strike([keyDown('Enter')]));
    this.pin = new PinGuard(dialogs, owner.setUpApi);
    const timers = {
      now: () => owner.clock.now(),
      after: (ms: number, action: () => void) => owner.clock.after(ms, action),
    };
    this.viewport = new Viewport({ ...timers, screen: () => this.screen(), changed: dialogs.changed });
    this.touches = new Touches({
      ...timers,
      scene: () => this.scene(),
      hasSettled: (layout, point, spot) => this.settling.hasSettled(layout, point, spot, owner.clock.now()),
      covered: () => dialogs.top !== undefined || this.notices.lineIsDown || this.notices.current()?.tone === 'problem',
      toTerminal: (event) => {
        if (owner.session.pointer(event)) owner.trust.asked();
      },
      hotSpotAt: (cell) => this.hotSpots(this.screen())(cell),
      strike: ({ strokes }) => {
        this.keys?.sticky.release();
        this.strike(strokes);
      },
      pressTarget: (place, index, target) => {
        if (place === 'dialog' && dialogs.top) dialogs.top.focus = index;
        dialogs.showFocus = false;
        target.press();
      },
      // With set-up locked and no soft keys, a corner is the only way out.
      longPress: () =>
        owner.settings.general['touch.long_press'] && !dialogs.top
          ? () => (this.screen().setUpLocked ? this.offerReset() : this.openSetUp())
          : undefined,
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

  /** A frame has been given to the display. Returns the function to call when it is on the glass. */
  drawn(layout: Layout, screen: Screen): () => void {
    const spots = this.hotSpots(screen);
    const shown = this.settling.drawn(layout, (cell) => spots(cell)?.label);
    return () => shown(this.owner.clock.now());
  }

  /** @param display Which web display it is that has, or no longer has, a page open on a touch screen. */
  setTouchPage(display: string, open: boolean): void {
    if (open) this.touchPages.add(display);
    else this.touchPages.delete(display);
    this.onChange?.();
  }

  /** Returns whether the key sent the host anything. */
  key(event: KeyEvent): boolean {
    const { dialogs, notices, owner } = this;
    const { action } = event;
    const modifier = MODIFIER_KEYS.test(event.code);
    const command = action === 'up' ? undefined : this.commandFor(event);
    const ours = command !== undefined || dialogs.top !== undefined || notices.locked;
    const shut = ours ? 'all' : notices.lineIsDown || notices.paused ? 'host' : undefined;
    if (action === 'down' && !modifier) owner.keyPressed();

    let sent = false;
    if (this.gate.passes(event, shut, owner.settings.emulation, owner.clock.now())) {
      if (action !== 'up' && !modifier) this.viewport.keyPressed(event.text !== '');
      sent = owner.session.key(event);
      if (sent) owner.trust.asked();
    } else if (command && action === 'down') command();
    else if (!command && action !== 'up' && dialogs.top && !modifier)
      dialogs.key(event, this.layout().sheets.at(-1)!.targets);
    this.afterInput();
    return sent;
  }

  /** A touch on a cell of the terminal's picture. */
  pointer({ row, col, ...event }: PointerEvent): void {
    const point = centreOf(cellRect(this.layout().picture, this.screen(), { row, col }));
    this.touches.take({ ...event, ...point }, { row, col });
    this.afterInput();
  }

  touch({ x, y, ...event }: PanelEvent): void {
    const { width, height } = this.panel;
    this.touches.take({ ...event, x: Math.min(x * width, width - 1), y: Math.min(y * height, height - 1) });
    this.afterInput();
  }

  openGuide(): void {
    openGuide(this.dialogs, this.owner.setUpApi);
  }

  offerReset(): void {
    confirmReset(this.dialogs, () => this.owner.setUpApi.resetTerminal());
  }

  /** It changes the saved settings, so it asks for the PIN. Any changes that are not saved stay so. */
  makeNormal(names: readonly string[], done: () => void): void {
    const api = this.owner.setUpApi;
    const withModes = (choices: Choices): Choices => ({
      ...choices,
      'watch.normal_modes': [...new Set([...(choices['watch.normal_modes'] as string[]), ...names])],
    });
    this.pin.admit(() =>
      this.dialogs.attempt('The setting cannot be saved', async () => {
        await api.apply(withModes(api.current()));
        done();
        api.save(withModes(api.saved()));
      }),
    );
  }

  close(): void {
    this.dialogs.closeAll();
    this.touches.release();
    this.viewport.close();
    this.notices.close();
  }

  /** What the appliance itself does for a key, if anything. */
  private commandFor(event: KeyEvent): (() => void) | undefined {
    const { dialogs, notices } = this;
    const open = (show: () => void) => (): void => {
      dialogs.showFocus = true;
      show();
    };
    if (event.code === 'Escape' && event.alt && (dialogs.top || !this.screen().setUpLocked))
      return () => this.toggleSetUp();
    if (dialogs.top) return undefined;
    if (isChord(event, RESET_KEY)) return open(() => this.offerReset());
    if (isChord(event, NOTES_KEY)) return open(() => this.showNotes());
    if (notices.locked || event.chained || event.scanned || !notices.paused) return undefined;
    if (isChord(event, SEND_NOW_KEY)) return () => notices.sendNow();
    return isChord(event, DISCARD_KEY) ? () => notices.discard() : undefined;
  }

  private scene(screen = this.screen()): Scene {
    const { settings, trust } = this.owner;
    const { oldRows } = trust.assess(screen);
    const { general, emulation } = settings;
    const notice = this.notices.current();
    const setUp: Button[] = screen.setUpLocked ? [] : [{ label: 'Set-up', press: () => this.openSetUp() }];
    return {
      panel: this.panel,
      aspect: general['screen.aspect'] === 'original' ? emulation.aspect : undefined,
      screen,
      viewport: this.viewport,
      notes: this.strip(),
      oldRows,
      touch: this.softKeys(setUp[0]),
      notice: notice && {
        ...notice,
        buttons: notice.tone === 'information' && screen.locating ? [] : [...(notice.remedies ?? []), ...setUp],
      },
      dialog: this.dialogs.top,
      showFocus: this.dialogs.showFocus,
      pressed: this.touches.pressed,
    };
  }

  /** Each note on whether the picture can be trusted has a line of its own, and hides none of the picture. */
  private strip(): Strip | undefined {
    const { notes, settings } = this.owner;
    const titles = (ranked: boolean): string[] =>
      notes.inStrip().flatMap(({ rank, title }) => ((rank !== undefined) === ranked ? [title] : []));
    const [own, shared] = [titles(true), titles(false)];
    const lines = shared.length > 0 ? [...own, shared.join('  ·  ')] : own;
    const floating =
      this.notices.notesAreNew(lines.length > 0) && own.length === 0 && settings.emulation.hasLocator === true;
    return lines.length > 0 ? { lines, floating, press: () => this.showNotes() } : undefined;
  }

  private softKeys(setUp: Button | undefined): Scene['touch'] {
    const { owner, viewport } = this;
    const { settings, setUpApi } = owner;
    const wanted = settings.general['touch.soft_keys'];
    if (wanted === 'off' || (wanted === 'auto' && this.touchPages.size === 0 && !setUpApi.calibration?.())) {
      // There would be no button to end it.
      viewport.zoom(false);
      return (this.keys = undefined);
    }
    if (this.keys?.settings !== settings) {
      viewport.zoom(false);
      this.keys = new TouchKeys(settings, {
        now: () => owner.clock.now(),
        strike: (strokes) => this.strike(strokes),
        nationalCharacters: () => owner.session.terminal.nationalCharacters?.() ?? '',
      });
    }
    const own = {
      Zoom: viewport.button,
      'Reset terminal': resetButton(this.dialogs, () => setUpApi.resetTerminal()),
      'Set-up': setUp,
    };
    return { keys: this.keys, own, inMargin: wanted === 'auto' && settings.emulation.hasLocator === true };
  }

  /** They stay as they are now, whatever becomes of the screen. */
  private hotSpots(screen: Screen): (cell: Position) => Macro | undefined {
    const { general, emulation } = this.owner.settings;
    const text = general['touch.hot_spots'] && !screen.locating ? screenText(screen) : [];
    return (cell) => hotSpotAt(emulation, text, cell);
  }

  private showNotes(): void {
    const { notes, trust } = this.owner;
    trust.assess();
    showNotes(this.dialogs, notes.inStrip());
    notes.acknowledge();
  }

  private strike(strokes: readonly KeyEvent[]): void {
    const asked = struck(strokes).filter((stroke) => this.key(stroke) && !isTyping(stroke));
    if (asked.length === 0) return;
    // The answer may be anywhere on the screen, so whatever hides a part of that gives way.
    this.viewport.pauseZoom();
    if (this.layout().panes) this.keys?.fold();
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

  private afterInput(): void {
    this.lastInputAt = this.owner.clock.now();
    this.notices.inputSent();
    this.onChange?.();
  }
}
