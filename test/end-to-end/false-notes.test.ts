// Real programs, left waiting at each of their screens for longer than a note takes to come.

import { expect, test } from 'vitest';
import { emulations } from '../../src/emulations/registry.ts';
import { start } from '../support/processes.ts';
import { rig } from '../support/rig.ts';

/** A program on a pty, as the host of a headless terminal. */
function hosted(terminal, command) {
  const t = rig(terminal);
  const { term, init } = emulations.find(({ name }) => name === terminal).pty;
  const env = {
    PATH: process.env.PATH,
    TERM: term,
    LC_ALL: 'C',
    LOGIN: `stty rows 24 cols 80; ${command}; echo ended; exec sleep 600`,
  };
  const program = start('socat', ['STDIO', 'SYSTEM:eval \\"$LOGIN\\",pty,setsid,ctty,stderr'], { env });
  program.child.stdin.on('error', () => undefined);
  const answer = () => program.child.stdin.write(Buffer.from(t.sent(), 'latin1'));
  let fresh = '';
  t.host(init).wait(0).sent();
  program.child.stdout.on('data', (data) => {
    t.headless.play(data);
    fresh += data.toString('latin1');
    answer();
  });
  return {
    t,
    /** Waits for output that matches, lets a minute pass, and returns it with the notes. */
    async rest(pattern) {
      await expect.poll(() => fresh).toMatch(pattern);
      return [fresh, t.wait(60_000).screen().notes];
    },
    type(text) {
      fresh = '';
      t.type(text);
      answer();
    },
  };
}

const MENU = /Enter choice number \(0 - \d+\): $/;
const PROMPT = /(Push <RETURN>|Enter choice number \(0 - \d+\): )$/;

test.each([
  ['cursor movements', '1'],
  ['screen features', '2'],
  ['double-size characters', '4'],
  ['inserting and deleting', '8'],
  ['character sets', '3'],
])('vttest: %s', async (_, choice) => {
  const host = hosted('vt420', 'vttest');
  await host.rest(MENU);
  host.type(`${choice}\r`);
  for (let output = ''; !MENU.test(output); host.type('\r')) {
    let notes;
    [output, notes] = await host.rest(PROMPT);
    expect(notes, host.t.text()).toBeUndefined();
  }
});

test.each(['vt420', 'tandem6530', 'pt200'])('dialog on the %s', async (terminal) => {
  const host = hosted(
    terminal,
    'dialog --menu Choose 10 30 3 A North B South --inputbox Name 8 30 --passwordbox PIN 8 30',
  );
  for (const title of [/South/, /Name/, /PIN/, /ended/]) {
    await host.rest(title);
    // A note that came in the middle of a screen goes with the rest of it.
    await expect.poll(() => host.t.wait(60_000).screen().notes).toBeUndefined();
    host.type('\r');
  }
});
