// Set-Up features of the keyboard and the line, and those of a second session.

import { expect, test } from 'vitest';
import { bare, bytes, settingsFor } from '../../support/rig.ts';
import { answer, csi, vt } from './support.ts';

test.each([
  [{}, 'F1 F4 Ctrl+Backspace', '\x1b[11~\x1b[14~\x18'],
  [{ f1_to_f4: 'pf-keys' }, 'F1 F4 F5 Shift+F1', '\x1bOP\x1bOS\x1b[15~\x1b[11;2~'],
  [{ f1_to_f4: 'function-keys', host: 'exec:sh' }, 'F1', '\x1b[11~'],
  [{ host: 'telnet:box' }, 'F1', '\x1b[11~'],
  [{ lock_key: 'shift-lock' }, 'CapsLock KeyA Digit1 Comma Numpad1 Shift+KeyA KeyA Digit1', 'A!<1Aa1'],
  [{ shifted_comma_period: 'unchanged' }, 'Shift+Comma Shift+Period Comma', ',.,'],
  [{ angle_key: 'grave-tilde' }, 'IntlBackslash Shift+IntlBackslash', '`~'],
  [{ tilde_key: 'escape' }, 'Backquote Shift+Backquote', '\x1b\x1b'],
])('with %j, the keys %s', (settings, keys, sent) =>
  expect(
    vt(settings)
      .key(...keys.split(' '))
      .sent(),
  ).toBe(sent),
);

test('text that comes as characters is left as it is', () => {
  const t = vt({ lock_key: 'shift-lock', tilde_key: 'escape', shifted_comma_period: 'unchanged' }).key('CapsLock');
  expect(t.type('lot 12 <~>').key('Digit1').sent()).toBe('lot 12 <~>!');
});

test.each([csi('!p'), csi('64;1"p'), '\x1bc'])('under exec:, autowrap outlasts %j, as terminfo promises', (reset) =>
  expect(answer(vt({ host: 'exec:sh' }), reset + csi('?7$p'))).toBe(csi('?7;1$y')),
);

test('with no cursor there is none until the host shows it', () => {
  const t = vt({ cursor_visible: false });
  expect([t.ui.screen().cursor.shape, t.host(csi('?25h')).ui.screen().cursor.shape]).toEqual(['none', 'block']);
});

test.each([
  ['typed', true, '', [72]],
  ['typed on a wide page', true, csi('?3h'), [124]],
  ["the host's own", false, '', []],
])('the margin bell, for text that is %s', (_, typed, before, rings) => {
  const { terminal, log } = bare('vt420', { margin_bell: true });
  terminal.receive(bytes(before));
  const heard = Array.from({ length: 132 }, (_, i) => {
    log.bells = 0;
    if (typed) terminal.key({ action: 'down', code: 'KeyA', text: 'a' });
    terminal.receive(bytes('a'));
    return log.bells ? [i + 1] : [];
  });
  expect(heard.flat()).toEqual(rings);
});

test.each([64, 128, 1792])('XOFF goes with %i characters waiting, and XON once they are taken', (point) => {
  const t = vt({ 'line.flow_control': 'xon-xoff', xoff_point: point }).key('ScrollLock');
  expect([answer(t, 'a'.repeat(point - 1)), answer(t, 'a'), t.key('ScrollLock').sent()]).toEqual(['', '\x13', '\x11']);
});

test('the second session has settings and an answerback of its own', () => {
  const t = vt({
    second_host: 'demo',
    answerback: 'one',
    second_answerback: 'two',
    second_session: ['columns=132', 'terminal_id = VT220', 'new_line=on'],
  });
  t.host(`\x05${csi('c')}`)
    .secondHost(`\x1bc\x05${csi('c')}`)
    .key('Enter', 'Alt+ScrollLock', 'Enter');
  expect([t.sent(), t.sentSecond(), t.screen().cols]).toEqual([
    `one${csi('?64;1;2;6;7;8;9;15;18;19;21c')}\r`,
    `two${csi('?62;1;2;6;7;8;9c')}\r\n`,
    132,
  ]);
});

test.each([
  ['columns', 'it is not KEY=VALUE'],
  ['columns=100', 'columns cannot be 100 (80, 132)'],
  ['answerback=x', 'use second_answerback'],
  ['ssu=off', 'no setting of its own called ssu'],
])('%s is refused for the second session', (entry, reason) =>
  expect(() => settingsFor('vt420', { second_session: [entry] })).toThrow(reason),
);

test.each([
  [true, 1],
  [false, 0],
])('with break_key %s, allowing a second session sends %i breaks', (break_key, breaks) => {
  const { terminal, log } = bare('vt420', { break_key });
  for (const columns of ['80', '132'])
    terminal.reconfigure(settingsFor('vt420', { break_key, ssu: 'ready', columns }).own);
  expect(log.breaks).toBe(breaks);
});

test('so does a second line, once the first is up again', () => {
  const { core } = vt({ host: 'serial:/dev/null' }).headless;
  core.adopt(settingsFor('vt420', { host: 'serial:/dev/null', second_host: 'tcp:box:1' }));
  const asked = [];
  core.session.links.forEach((link, line) => (link.sendBreak = () => asked.push(line)));
  for (const line of [1, 0, 0]) core.session.connected(line);
  expect(asked).toEqual([0]);
});

/** A terminal on a port whose inputs follow its outputs in this way. */
function onPort(settings, inputs) {
  const port = { raised: true };
  const line = {
    format: () => ({ flowControl: 'none' }),
    modem: () => inputs(port.raised),
    setModemOutputs: (raised) => (port.raised = raised),
  };
  return { port, ...bare('vt420', settings, { line }) };
}

test('with modem control the indicator line follows DSR, with no traffic to prompt it', () => {
  const { terminal, port } = onPort({ modem_control: true }, (dsr) => ({ dsr }));
  expect(terminal.screen().status.text()).toContain('Modem: DSR');
  port.raised = false;
  expect([terminal.timers.nextDue() <= 1000, terminal.screen().status.text()]).toEqual([
    true,
    expect.stringContaining('Modem: No DSR'),
  ]);
});

function startModemTest(inputs) {
  const unit = onPort({ on_line: false }, inputs);
  for (const text of '\x1b[4;6y') unit.terminal.key({ action: 'down', code: text === '\x1b' ? 'Escape' : '', text });
  return unit;
}

test.each([
  ['a loopback plug', (raised) => ({ cts: raised, dsr: raised }), 'VT420 OK'],
  ['no plug', () => ({ cts: false, dsr: false }), 'Modem line loopback failed'],
  ['a line that is stuck high', (raised) => ({ cts: true, dsr: raised }), 'Modem line loopback failed'],
  ['a port with no modem lines', () => undefined, 'Modem line loopback failed'],
])('the modem line test with %s', (_, inputs, verdict) => {
  const { terminal, port } = startModemTest(inputs);
  terminal.timers.elapse(5000);
  expect([
    terminal
      .screen()
      .lines.map((line) => line.text().trim())
      .join(''),
    port.raised,
  ]).toEqual([verdict, true]);
});

test('a key that ends the modem line test raises DTR again', () => {
  const { terminal, port } = startModemTest(() => undefined);
  expect(port.raised).toBe(false);
  terminal.key({ action: 'down', code: 'KeyA', text: 'a' });
  expect(port.raised).toBe(true);
});
