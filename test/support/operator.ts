// An operator at the appliance's own screens, through the control protocol, with a finger or a keyboard.

import { Controller } from '../../src/control/controller.ts';
import { centreOf } from '../../src/render/geometry.ts';
import { cellRect } from '../../src/render/locate.ts';
import { rig } from './rig.ts';

/** @param ask Sends one control request and resolves to its reply. */
export function operator(ask) {
  const screen = () => ask({ screen: true });
  const find = async (label) => (await screen()).buttons?.findLast((button) => button.label === label);
  const self = {
    ask,
    screen,
    find,
    overlay: async () => (await screen()).overlay,
    labels: async () => ((await screen()).buttons ?? []).map(({ label }) => label),
    async touchAt({ x, y }) {
      for (const panel of ['down', 'up']) await ask({ panel, x, y });
    },
    /** Taps each button in turn, paging on to it if need be. */
    async tap(...labels) {
      for (const label of labels) {
        let button = await find(label);
        for (
          let pages = 0, next;
          !button && pages < 12 && (next = (await find('Next ▶')) ?? (await find('More')));
          pages++
        ) {
          await self.touchAt(next);
          button = await find(label);
        }
        if (!button) throw new Error(`no "${label}" among: ${await self.labels()}`);
        await self.touchAt(button);
      }
    },
    /** Types on the screen keyboard, changing its layer as needed. */
    async spell(text) {
      for (const character of text) {
        const label = character === ' ' ? 'Space' : character;
        if (!(await find(label.length > 1 ? label : label.toLowerCase())))
          await self.tap((await find('ABC')) ? 'ABC' : '#+=');
        await self.tap(...(/[A-Z]/.test(character) ? ['Shift'] : []), label);
      }
    },
    async keys(...names) {
      for (const key of names) await ask({ key });
    },
  };
  return self;
}

/** An operator at a headless terminal. @param unit Stand-ins for the hardware that it lacks. */
export function seated(terminal, settings = {}, unit = {}) {
  const t = rig(terminal, settings);
  const controller = new Controller(t.headless.core, t.headless);
  Object.assign(t.headless.core.setUpApi, unit);
  return { t, core: t.headless.core, ...operator((request) => controller.answer(JSON.stringify(request))) };
}

/** An operator at a 7-inch panel with soft keys, whose touches come as a device's do, and not as a script's. */
export function atPanel(terminal, settings = {}) {
  const o = seated(terminal, { 'touch.soft_keys': 'on', 'screen.size': '800x480', ...settings });
  const { ui } = o.core;
  const frame = () => {
    const layout = ui.layout();
    ui.drawn(layout, ui.screen())();
    return layout;
  };
  const finger = (action, { x, y }) => {
    frame();
    ui.touch({ action, x, y });
    frame();
  };
  return {
    ...o,
    frame,
    finger,
    press: (point) => ['down', 'up'].forEach((action) => finger(action, point)),
    button: (label) => o.t.screen().buttons.findLast((button) => button.label === label),
    /** The middle of a cell, as a fraction of the panel. */
    cell(row, col) {
      const { x, y } = centreOf(cellRect(ui.layout().picture, ui.screen(), { row, col }));
      return { x: x / ui.panel.width, y: y / ui.panel.height };
    },
    wait(ms) {
      frame();
      o.t.wait(ms);
      frame();
    },
  };
}
