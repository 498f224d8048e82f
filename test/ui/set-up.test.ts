import { describe, expect, test } from 'vitest';
import { emulations } from '../../src/emulations/registry.ts';
import { covers } from '../../src/render/geometry.ts';
import { fullSchema, isFileOnly } from '../../src/settings/schema.ts';
import { seated } from '../support/operator.ts';

const SERIAL = { host: 'serial:/dev/ttyUSB0,9600,8N1' };
const MENUS = ['Host', 'Keyboard', 'Printer', 'Locator', 'Display', 'Options', 'Access', 'System'];

async function opened(...args) {
  const o = seated(...args);
  await o.keys('Alt+Escape');
  return { ...o, value: (key) => o.core.settings.choices[key], saved: (key) => o.core.setUpApi.saved()[key] };
}

describe.each(emulations)('$name', ({ name, settings }) => {
  test('every setting is in a menu, and at 800 x 480 every target is on the panel and 56 pixels high', async () => {
    const o = await opened(name, { ...SERIAL, 'screen.size': '800x480' });
    const labels = [];
    for (const menu of MENUS) {
      await o.tap(menu);
      const { targets, area } = o.core.ui.layout().sheets.at(-1);
      labels.push(...targets.map(({ label }) => label));
      for (const { rect } of targets.filter((target) => target.rect))
        expect([covers(area, rect), rect.height >= 56]).toEqual([true, true]);
      await o.tap('Back');
    }
    const others = emulations.filter((other) => other.name !== name).map((other) => `${other.name}.`);
    const wanted = Object.entries(fullSchema(emulations)).filter(
      ([key]) => !isFileOnly(key) && key !== 'second_host' && !others.some((prefix) => key.startsWith(prefix)),
    );
    expect(wanted.length).toBeGreaterThan(Object.keys(settings).length);
    expect(wanted.map(([, { label }]) => label).filter((label) => !labels.includes(label))).toEqual([]);
  });

  test('nothing typed or touched in set-up reaches the host', async () => {
    const o = seated(name);
    o.t.sent();
    await o.keys('Alt+Escape', 'KeyA', 'F6', 'ArrowDown', 'Enter', 'Escape');
    o.t.tap(3, 3).key('Alt+Escape');
    expect([o.t.sent(), await o.overlay()]).toEqual(['', undefined]);
  });
});

test('by keyboard alone: a change takes effect on leaving, and the screen and what the host sent meanwhile are kept', async () => {
  const o = seated('intecolor', SERIAL);
  o.t.host('before ');
  await o.keys('Alt+Escape', 'Alt+ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowRight');
  o.t.host('during');
  expect(await o.overlay()).toMatch(/Not saved[^]*Data rate\n19200/);
  expect(o.core.settings.general.host).toBe(SERIAL.host);
  await o.keys('Escape', 'Escape');
  expect([o.core.settings.general.host, o.t.text(), await o.overlay()]).toEqual([
    'serial:/dev/ttyUSB0,19200,8N1',
    'before during',
    undefined,
  ]);
});

test('by touch alone: the terminal changes without a restart', async () => {
  const o = await opened('intecolor');
  await o.tap('Host', 'Terminal', 'DEC VT420', 'Back', 'Close');
  expect(o.t.host('\x1b[2;3HVT\x1b[6n').screen()).toMatchObject({ rows: 24, cursor: { row: 1, col: 4 } });
  expect(o.t.sent()).toBe('\x1b[2;5R');
});

test("a change of the terminal's own option reaches it, and does not undo what the host set", async () => {
  const o = seated('intecolor');
  o.t.host('\x1bH');
  await o.keys('Alt+Escape');
  await o.tap('Options', 'Backspace code', 'ctrl-h', 'Back', 'Close');
  expect([o.t.key('Backspace').type('x').sent(), o.t.text()]).toEqual(['\bx', 'x']);
});

test('1 saves, 2 recalls, 3 offers the factory set-up and 4 the 8001G', async () => {
  const o = await opened('intecolor', { 'screen.blink': false });
  const after = async (...keys) => {
    await o.keys(...keys, 'Alt+Escape', 'Alt+Escape');
    return ['screen.blink', 'intecolor.strict_8001'].map(o.value);
  };
  const agree = ['ArrowUp', 'ArrowUp', 'Enter'];
  expect(await after('Digit3', 'Escape')).toEqual([false, false]);
  expect(await after('Digit3', ...agree)).toEqual([true, false]);
  expect(await after('Digit2')).toEqual([false, false]);
  expect(await after('Digit4', ...agree)).toEqual([true, true]);
  expect(o.saved('intecolor.strict_8001')).toBe(false);
  await after('Digit1');
  expect(o.saved('intecolor.strict_8001')).toBe(true);
});

describe('Factory', () => {
  const SITE = { host: 'serial:/dev/ttyS1,2400,7O1', rid: '35', sid: '57', parity: 'odd', uppercase: true };
  const FLOW = { 'line.flow_control': 'rts-cts', 'touch.macros': ['Log on=SECRET'] };
  async function after(...taps) {
    const o = await opened('pwt120', { ...SITE, ...FLOW });
    await o.tap('Factory', ...taps, 'Close');
    return ['host', 'pwt120.rid', 'pwt120.sid', 'pwt120.parity', 'line.flow_control', 'pwt120.uppercase'].map(o.value);
  }
  const LINE = ['serial:/dev/ttyS1,2400,7O1', '35', '57', 'odd', 'rts-cts'];

  test('lists what would change and what stays, and shows no secret', async () => {
    const o = await opened('pwt120', { ...SITE, ...FLOW });
    await o.tap('Factory');
    expect(await o.overlay()).toMatch(/2 will change[^]*set → none\nUppercase \(UC\)\non → off\nHost\nstays 2400,7O1/);
    await o.tap('Reset the line too');
    expect(await o.overlay()).toMatch(/7 will change[^]*2400,7O1 → 9600,8N1[^]*35 → 21/);
  });

  test('changes nothing unless it is agreed to', async () => expect(await after('Cancel')).toEqual([...LINE, true]));

  test('keeps the line and the address', async () => expect(await after('Yes, change')).toEqual([...LINE, false]));

  test('resets them when told to', async () =>
    expect(await after('Reset the line too', 'Yes, change')).toEqual([
      ...['serial:/dev/ttyS1,9600,8N1', '21', '51', 'none', 'auto'],
      false,
    ]));

  test('keeps any one setting that is chosen', async () =>
    expect(await after('Uppercase (UC)', 'Yes, change')).toEqual([...LINE, true]));
});

test('a function key is programmed on the screen keyboard', async () => {
  const o = await opened('intecolor', { function_keys: 'user-defined' });
  await o.tap(
    'Keyboard',
    'Program function keys',
    'Add',
    'f',
    '5',
    '#+=',
    '=',
    'ABC',
    'Shift',
    'G',
    'o',
    '#+=',
    '^',
    'ABC',
    'm',
    'OK',
    'Back',
    'Back',
    'Close',
  );
  expect(o.t.key('F5').sent()).toBe('Go\r');
  expect(o.t.host('\x1b[5;88s').key('F5').sent()).toBe('X');
});

test('a value that is not allowed is explained, and can be put right', async () => {
  const o = await opened('vt420');
  await o.tap('System', 'Recorder size', '9', '9', 'OK');
  expect(await o.overlay()).toContain('It cannot be "102499". Allowed: 0 to 65536');
  await o.tap('Bksp', 'OK', 'Save');
  expect(o.saved('recorder.size_kib')).toBe(10249);
});

test('settings that cannot work together keep set-up open and the old ones in force', async () => {
  const o = await opened('vt420');
  await o.tap('Access', 'Remote view');
  await o.ask({ type: '0.0.0.0:8801\r' });
  await o.keys('Alt+Escape');
  expect([await o.overlay(), o.value('remote.listen')]).toEqual([
    expect.stringMatching(/cannot be used\n.*needs TLS/),
    '',
  ]);
});

test('set-up offers no way to run a program or lift a licence', async () => {
  const o = await opened('vt420', { programs: ['/bin/true'] });
  await o.tap('Host', 'Host');
  expect((await o.labels()).join()).not.toMatch(/exec|else/i);
  await o.tap('Back', 'Back', 'Factory', 'OK', 'Close');
  expect(o.value('programs')).toEqual(['/bin/true']);
});

describe('the PIN', () => {
  test('is asked for, on a keypad, and never shown', async () => {
    const o = await opened('vt420', { 'setup.pin': '2580' });
    await o.tap('2', '5', '8');
    expect(await o.overlay()).toContain('\n•••\n');
    await o.tap('0', 'OK', 'Access');
    expect(await o.overlay()).toMatch(/Set-up PIN\nset\n/);
  });

  test('after five wrong tries, even the right one must wait', async () => {
    const o = await opened('vt420', { 'setup.pin': '2580' });
    await o.ask({ type: `${'1111\r'.repeat(5)}2580\r` });
    expect(await o.overlay()).toContain('Wait 30 seconds');
    await o.ask({ wait: 30_000 });
    await o.ask({ type: '2580\r' });
    expect([await o.overlay(), o.t.sent()]).toEqual([expect.stringContaining('Afterglow set-up'), '']);
  });
});

describe('a long press', () => {
  const hold = (t, row, col, ms) =>
    t.touch('down', row, col).wait(ms).touch('up', row, col).screen().overlay !== undefined;

  test.each([
    [0, 0, 1500, true],
    [47, 79, 1500, true],
    [0, 0, 1400, false],
    [24, 0, 9000, false],
  ])('on %d, %d for %d ms opens set-up: %s', (row, col, ms, opens) =>
    expect(hold(seated('intecolor').t, row, col, ms)).toBe(opens),
  );

  test("takes longer where the touch is the host's, and then picks nothing", () => {
    const { t } = seated('intecolor', { locator: 'enabled', report_format: 'vt100' });
    expect([hold(t, 0, 0, 4900), t.sent()]).toEqual([false, '\x1b[0;0R']);
    expect([hold(t, 0, 0, 5000), t.sent()]).toEqual([true, '']);
  });

  test('offers only a reset while the host has locked set-up', () => {
    const t = seated('intecolor').t.host('\x1b[?3h');
    hold(t, 0, 0, 2000);
    expect(t.screen().buttons.map(({ label }) => label)).toEqual(['Reset', 'Cancel']);
  });
});

test('a held Escape that closes set-up does not repeat to the host', async () => {
  const o = await opened('vt420');
  for (const action of ['down', 'repeat', 'repeat', 'up'])
    o.core.key({ action, code: 'Escape', text: '', shift: false, ctrl: false, alt: false });
  expect([await o.overlay(), o.t.sent()]).toEqual([undefined, '']);
});

describe('the line monitor', () => {
  test('shows both directions in hex and by name, and the commands that were not recognised', async () => {
    const o = await opened('vt420');
    await o.tap('Line monitor');
    o.t.host('\x1b[5n');
    expect(await o.overlay()).toContain('in  1B  5B  35  6E\n    ESC [   5   n\nout 1B  5B  30  6E\n    ESC [   0   n');
    o.t.host('\x1b[/z\x1b[/z');
    await o.tap('Unknown');
    expect(await o.overlay()).toMatch(/2 × .*\/ z/);
  });

  test('does not show what was typed before it was opened', async () => {
    const o = seated('vt420');
    o.t.type('secret').key('Alt+Escape');
    await o.tap('Line monitor');
    expect(await o.overlay()).not.toContain('out');
  });
});

test('the print queue shows each job, and removes one only when that is confirmed', async () => {
  let jobs = [7, 8].map((id) => ({ id, title: `Report ${id}`, bytes: 100 * id, state: 'waiting' }));
  const queue = { jobs: () => jobs, cancel: (id) => (jobs = jobs.filter((job) => job.id !== id)) };
  const o = await opened('vt420', {}, { printing: () => queue });
  await o.tap('Printer', 'Print queue ▶', 'Job 7: Report 7', 'Cancel', 'Job 8: Report 8', 'Remove');
  expect([await o.overlay(), jobs.length]).toEqual([
    expect.stringContaining('1 waiting\nJob 7: Report 7\n700 bytes, waiting\n'),
    1,
  ]);
});

test('an older DEC model is chosen by its name, and the settings that it has no choice in are gone', async () => {
  const o = await opened('intecolor', SERIAL);
  await o.tap('Host', 'Terminal', 'DEC VT100', 'Back', 'Options');
  const labels = o.core.ui
    .layout()
    .sheets.at(-1)
    .targets.map(({ label }) => label);
  expect(['Columns', 'Operating mode', 'Terminal ID'].map((label) => labels.includes(label))).toEqual([
    true,
    false,
    false,
  ]);
  await o.keys('Escape', 'Escape');
  expect([o.value('terminal'), o.t.host('\x1b[c').sent()]).toEqual(['vt100', '\x1b[?1;2c']);
});

test('an answerback that is not concealed is shown, but ending its concealment erases it', async () => {
  const shown = async (o) => {
    await o.tap('Answerback');
    const text = await o.overlay();
    await o.keys('Escape');
    return text.includes('LINE 4');
  };
  const [open, concealed] = await Promise.all(
    [false, true].map((answerback_concealed) => opened('vt420', { answerback: 'LINE 4', answerback_concealed })),
  );
  for (const o of [open, concealed]) await o.tap('Host');
  expect([await shown(open), await shown(concealed)]).toEqual([true, false]);
  await concealed.tap('Answerback concealed');
  await concealed.keys('Escape', 'Escape');
  expect(concealed.value('vt420.answerback')).toBe('');
});
