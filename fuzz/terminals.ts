// Each terminal under host bytes, keys, touches, time and changes of settings, all mixed.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { demoTraffic } from '../bench/workloads.ts';
import { emulations } from '../src/emulations/registry.ts';
import { Renderer } from '../src/render/renderer.ts';
import { parseChord } from '../src/settings/keystrokes.ts';
import { KEY_CODES, keyDown } from '../src/terminal/us-layout.ts';
import { bare, latin1, settingsFor } from '../test/support/rig.ts';
import { traffic } from '../test/support/traffic.ts';
import { mutationsOf, pieces } from './mutations.ts';

const MAX_STATE_BYTES = 8 << 20;
const MAX_RESTS = 20_000;
const check = (bytes) => bytes.reduce((sum, byte) => sum ^ (byte & 0x7f), 3);
const withoutControls = (bytes, ...codes) => bytes.filter((byte) => !codes.includes(byte & 0x7f));

/** What each block protocol needs round a message before it will look at it. */
const FRAMES = {
  tandem6530: (text) => [1, 0x42, 3, 0x41, 2, ...text, 3, check(text), 5],
  pwt120: (text) => [1, 0x21, 0x51, 0x70, 2, ...text, 3, check([0x21, 0x51, 0x70, 2, ...text])],
};

function settingChanges({ settings }) {
  const valuesOf = ({ type, values, min, max }) =>
    ({ flag: [true, false], choice: values, integer: [min, max] })[type] ?? [];
  return fc.constantFrom(
    ...Object.entries(settings).flatMap(([key, setting]) => valuesOf(setting).map((value) => ({ [key]: value }))),
  );
}

async function steps(emulation) {
  const demo = await demoTraffic(emulation, 5);
  const frame = FRAMES[emulation.name];
  const commands = traffic(emulation);
  const framed = commands.map((bytes) =>
    frame ? Uint8Array.from(frame(withoutControls(bytes, 0, 1, 3, 4, 0x16))) : bytes,
  );
  const modifiers = fc.record({ shift: fc.boolean(), ctrl: fc.boolean(), alt: fc.boolean() }, { requiredKeys: [] });
  const key = fc.oneof(
    fc.constantFrom(...Object.values(emulation.keyLegends).map(parseChord)),
    fc.tuple(fc.constantFrom(...KEY_CODES), modifiers).map(([code, held]) => keyDown(code, held)),
  );
  return fc.array(
    fc.oneof(
      fc.record({
        host: fc.oneof(
          commands,
          framed,
          mutationsOf(demo.subarray(0, 4000)),
          fc.uint8Array({ maxLength: 300, size: 'max' }),
        ),
      }),
      fc.record({ keys: fc.array(key, { maxLength: 20, size: 'max' }) }),
      fc.record({ tap: fc.tuple(fc.nat(), fc.nat()) }),
      fc.record({ wait: fc.nat(3000) }),
      fc.record({ settings: settingChanges(emulation) }),
    ),
    { maxLength: 14, size: 'max' },
  );
}

/** @param size Of the pieces that the host's bytes come in. If it is finite, it is also saved and restored after each step. */
function run({ name }, script, framing, size) {
  let settings = {};
  let printed = '';
  const printer = {
    write: (bytes) => (printed += latin1(bytes)),
    dump: () => (printed += 'dump'),
    status: () => 'ready',
  };
  const { terminal, log } = bare(name, {}, { printer, framing });
  const settle = () => {
    for (let rests = 0; rests < MAX_RESTS && (terminal.timers?.busy?.() || terminal.timers?.paused?.()); rests++)
      terminal.timers.elapse(terminal.timers.nextDue());
  };
  const feed = (bytes) => {
    for (let rest = bytes, taken; rest.length > 0; rest = rest.subarray(taken)) {
      taken = terminal.receive(rest);
      const waiting = terminal.timers?.busy?.() || terminal.timers?.paused?.();
      if (taken < rest.length) settle();
      // It is held, and what it refuses is dropped here, where a link would keep it.
      if (taken === 0 && !waiting) return false;
    }
    return true;
  };
  for (const step of script) {
    const { lines, cols } = terminal.screen();
    // Without framing, each piece would be a message of its own.
    if (step.host) [...pieces(step.host, framing === 'line' ? size : Infinity)].every(feed);
    for (const key of step.keys ?? []) for (const action of ['down', 'up']) terminal.key({ ...key, action });
    for (const action of step.tap ? ['down', 'up'] : [])
      terminal.pointer?.({ action, row: step.tap[0] % lines.length, col: step.tap[1] % cols });
    if (step.settings) terminal.reconfigure(settingsFor(name, (settings = { ...settings, ...step.settings })).own);
    terminal.timers?.elapse(step.wait ?? 0);
    settle();
    if (size < Infinity) terminal.restore(JSON.parse(JSON.stringify(terminal.save())));
  }
  return { terminal, outcome: { log, printed, state: JSON.stringify(terminal.save()) } };
}

const terminalTarget = (emulation) => async () =>
  fc.property(
    await steps(emulation),
    fc.constantFrom('line', 'line', 'none'),
    fc.integer({ min: 1, max: 70 }),
    (script, framing, size) => {
      const [whole, split] = [Infinity, size].map((each) => run(emulation, script, framing, each));
      assert.deepEqual(split.outcome.log, whole.outcome.log);
      assert.ok(split.outcome.printed === whole.outcome.printed, 'it printed something else');
      assert.deepEqual(JSON.parse(split.outcome.state), JSON.parse(whole.outcome.state));
      assert.ok(whole.outcome.state.length < MAX_STATE_BYTES, 'its state has grown too large');
      const screen = whole.terminal.screen();
      const { row, col } = screen.cursor;
      assert.ok(
        row >= 0 && row < screen.lines.length + Number(Boolean(screen.status)) && col >= 0 && col < screen.cols,
        `the cursor is at ${row}, ${col}`,
      );
      new Renderer({ width: 320, height: 200 }).render(screen);
      whole.terminal.restore(whole.terminal.save(true));
    },
  );

export const terminalTargets = Object.fromEntries(
  emulations.map((emulation) => [emulation.name, terminalTarget(emulation)]),
);
