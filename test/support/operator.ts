// An operator at the appliance's own screens, through the control protocol, with a finger or a keyboard.

import { Controller } from '../../src/control/controller.ts';
import { rig } from './rig.ts';

/** @param ask Sends one control request and resolves to its reply. */
export function operator(ask) {
  const screen = () => ask({ screen: true });
  const find = async (label) => (await screen()).buttons?.findLast((button) => button.label === label);
  const self = {
    ask,
    screen,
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
        const letter = /[a-z]/i.test(character);
        if (!(await find(character.toLowerCase()))) await self.tap(letter ? 'ABC' : '123');
        await self.tap(...(/[A-Z]/.test(character) ? ['Shift'] : []), character);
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
