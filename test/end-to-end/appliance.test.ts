// The running appliance across restarts, damage and changes of settings.

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { encodeEntry, RECORDING_HEADER, RecordingReader } from '../../src/state/recording.ts';
import { freePort } from '../support/lines.ts';
import { operator } from '../support/operator.ts';
import { afterglow, running, scratch } from '../support/processes.ts';
import { serialLine } from '../support/serial-line.ts';

const inFolder = (state, ...args) => running(['--state-dir', state, ...args]);
const notesOf = async (app) => (await app.screen()).notes;

async function unitOnLine(more = '') {
  const [state, line] = [scratch(), await serialLine()];
  writeFileSync(
    join(state, 'settings.toml'),
    `# Mill 2, password swordfish\nterminal = "vt420"\nhost = "serial:${line.path},9600,8N1"\n${more}`,
  );
  return { state, line, app: await inFolder(state) };
}

test('from first start to the saved host screen, by touch alone, and with nothing sent to find the line', async () => {
  const [state, line] = [scratch(), await serialLine()];
  // A pty echoes until someone opens it, which a closed serial port does not.
  execFileSync('stty', ['-F', line.path, '-echo']);
  const withEvenParity = (text) =>
    Buffer.from(text).map((byte) => byte | ((byte.toString(2).replaceAll('0', '').length % 2) << 7));
  const painting = setInterval(
    () => line.send(withEvenParity('\x1b[?7h\x1b[2J\x1b[1;24r\x1b[3;5H\x1b[1mKiln 3 at 1450\x1b[m\x1b(B')),
    50,
  );
  onTestFinished(() => clearInterval(painting));
  const app = await inFolder(state);
  const o = operator(app.ask);
  expect(await o.overlay()).toContain('Where is the host?');
  await o.tap('Serial port by name', 'Clear');
  await o.spell(line.path);
  await o.tap('OK');
  await expect.poll(o.overlay).toContain('Line: 9600 baud, 7E1\nTerminal: DEC VT420');
  clearInterval(painting);
  expect(line.received()).toBe('');
  await o.tap('Use this', 'Try it');
  expect([await o.overlay(), await app.text()]).toEqual([
    expect.stringContaining("the host's screen?"),
    expect.stringContaining('Kiln 3 at 1450'),
  ]);
  await o.tap('Save');
  await app.stop();

  const again = await inFolder(state);
  line.send(withEvenParity('\x1b[2JKiln 4'));
  await again.shows(/Kiln 4/);
  expect(await again.overlay()).toBeUndefined();
});

test('a new port is taken up without a restart, and the screen stays', async () => {
  const [{ app, line, state }, other] = [await unitOnLine(), await serialLine()];
  const o = operator(app.ask);
  line.send('first ');
  await app.shows(/first/);
  await o.keys('Alt+Escape');
  await o.tap('Host', 'Host', 'Serial port by name', 'Clear');
  await app.ask({ type: `${other.path}\r` });
  await o.tap('Save', 'Back', 'Close');
  await expect.poll(other.received).toBe('\x11');
  other.send('second');
  await app.shows(/first second/);
  expect(readFileSync(join(state, 'settings.toml'), 'utf8')).toBe(
    `# Mill 2, password swordfish\nterminal = "vt420"\nhost = "serial:${other.path},9600,8N1"\n`,
  );
});

test('after a kill the screen is back, marked until the operator dismisses it', async () => {
  const { app, line, state } = await unitOnLine();
  line.send('TANK 7');
  await expect.poll(() => existsSync(join(state, 'snapshot.json.gz'))).toBe(true);
  await app.stop('SIGKILL');
  const again = await inFolder(state);
  expect([(await again.text()).trim(), await notesOf(again)]).toEqual([
    'TANK 7',
    [expect.stringMatching(/^Restored screen, \d+ seconds? old/)],
  ]);
  await again.ask({ key: 'Enter' });
  expect(await again.screen()).toMatchObject({ old_rows: [0] });
  await operator(again.ask).tap('Notes', 'Dismiss');
  expect(await notesOf(again)).toBeUndefined();
});

describe('a damaged settings file', () => {
  test.each(['', 'terminal = "vt4', '\0\0\0\0', 'host = "serial:"'])(
    '%j gives way to the last good copy',
    async (damage) => {
      const { app, line, state } = await unitOnLine();
      await app.stop();
      writeFileSync(join(state, 'settings.toml'), damage);
      const again = await inFolder(state);
      line.send('\x1b[2;1Hworking');
      await again.shows(/\nworking/);
      expect(await notesOf(again)).toEqual(['The settings file is damaged: using the last good copy']);
    },
  );

  test('with no good copy opens the guide, so that the demonstration cannot pass for the plant', async () => {
    const state = scratch();
    writeFileSync(join(state, 'settings.toml'), '[[[');
    const app = await inFolder(state);
    expect(await app.screen()).toMatchObject({
      overlay: expect.stringContaining('Where is the host?'),
      notes: [expect.stringContaining('damaged')],
    });
  });

  test('a refused import is reported at the next start', async () => {
    const { app, state } = await unitOnLine();
    await app.stop();
    writeFileSync(join(state, 'new.toml'), 'baud = 9600');
    afterglow(['settings', 'import', join(state, 'new.toml'), '--report', '--state-dir', state]);
    expect(await notesOf(await inFolder(state))).toEqual(['The new settings file was refused']);
  });
});

describe('a support bundle', () => {
  function bundleOf(state) {
    const out = scratch();
    expect(afterglow(['support-bundle', '--state-dir', state, '--out', join(out, 'b.tar.gz')]).status).toBe(0);
    execFileSync('tar', ['xzf', 'b.tar.gz'], { cwd: out });
    const path = (name) => join(out, 'afterglow-support', name);
    const names = readdirSync(path(''));
    return { path, names, all: names.map((name) => readFileSync(path(name), 'latin1')).join() };
  }

  test('replays to the screen, and holds no secret', async () => {
    const { app, line, state } = await unitOnLine(
      '[setup]\npin = "918273"\n[keyboard]\nmacros = ["F9=hunter2"]\n[vt420]\nanswerback = "letmein"\n',
    );
    line.send('Password: ');
    await app.shows(/Password/);
    await app.ask({ type: 'opensesame' });
    await app.stop();
    const { path, names, all } = bundleOf(state);
    expect(names).toEqual(['about.txt', 'log.txt', 'screen.png', 'settings.toml', 'traffic.rec']);
    const [opening] = new RecordingReader().take(readFileSync(path('traffic.rec')));
    expect(all + gunzipSync(opening.bytes)).not.toMatch(/918273|hunter2|opensesame|swordfish|letmein/);
    expect(readFileSync(path('log.txt'), 'utf8')).toContain(`connected to ${line.path}`);
    expect(all).not.toContain('outage');
    expect(afterglow(['replay', '--terminal', 'vt420', path('traffic.rec')]).stdout.trim()).toBe('Password:');
  });

  test("holds no log-on from the 6530's transmit line, though it was sent, echoed and recorded", async () => {
    const [state, line] = [scratch(), await serialLine()];
    const settings = `terminal = "tandem6530"\nhost = "serial:${line.path}"\nrecorder.keystrokes = true\n`;
    writeFileSync(join(state, 'settings.toml'), `${settings}tandem6530.transmit_line = "LOGON OPER,hunter2"\n`);
    const app = await inFolder(state);
    await expect.poll(line.received).toContain('hunter2\r');
    line.send('LOGON OPER,hun');
    await app.shows('hun');
    line.send('ter2\r\x1bI1> ');
    await app.shows('1>');
    await app.stop();
    // An earlier release kept it in each snapshot of a recording.
    const [first] = new RecordingReader().take(readFileSync(join(state, 'recordings/00000001.rec')));
    const older = JSON.parse(gunzipSync(first.bytes));
    older.settings.transmit_line = older.terminal.state.state.configuration.strings[4] = 'LOGON hunter2';
    const record = encodeEntry({ ...first, bytes: gzipSync(JSON.stringify(older)) });
    writeFileSync(join(state, 'recordings/00000000.rec'), Buffer.concat([RECORDING_HEADER, record]));

    const { path, all } = bundleOf(state);
    const entries = [...new RecordingReader().take(readFileSync(path('traffic.rec')))];
    const texts = entries.map(({ kind, bytes }) => String(kind === 'snapshot' ? gunzipSync(bytes) : bytes));
    expect(entries.filter(({ kind }) => kind === 'snapshot')).toHaveLength(2);
    expect(all + texts.join('') + gunzipSync(readFileSync(join(state, 'snapshot.json.gz')))).not.toContain('hunter2');
    expect(afterglow(['replay', '--terminal', 'tandem6530', path('traffic.rec')]).stdout.trim()).toBe('1>');
  });

  test('holds no recording or picture once those are turned off, even before the next start', async () => {
    const { app, line, state } = await unitOnLine();
    line.send('kept');
    await app.shows('kept');
    await app.stop();
    afterglow(['settings', 'set', 'recorder.size_kib=0', 'resume.enabled=false', '--state-dir', state]);
    expect(bundleOf(state).names).toEqual(['about.txt', 'log.txt', 'settings.toml']);
  });

  test.each([
    ['a command line', 'host = "EXEC: KEY=hunter2 cat"', 'a command line was left out'],
    ['a value that was refused', '[setup]\npin = "hunter2"', 'setup.pin cannot be that'],
  ])('has no secret from %s in its log', async (_, settings, logged) => {
    const state = scratch();
    writeFileSync(join(state, 'settings.toml'), settings);
    await (await inFolder(state)).stop();
    const { all } = bundleOf(state);
    expect(all).toContain(logged);
    expect(all).not.toContain('hunter2');
  });
});

describe('metrics', () => {
  test('count the line and its unrecognised commands', async () => {
    const port = await freePort();
    const { app, line } = await unitOnLine(`[metrics]\nlisten = "${port}"\n`);
    line.send('\x1b[/zsecret');
    await app.shows(/secret/);
    const text = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
    for (const sample of [
      'line_up{line="0"} 1',
      'line_received_bytes_total{line="0"} 10',
      'line_errors_total{line="0",kind="parity"} 0',
      'unrecognised_commands_total 1',
      'spool_jobs 0',
      'picture_trusted 1',
    ])
      expect(text).toContain(`\nafterglow_${sample}\n`);
    expect(text).toContain('# HELP afterglow_resident_memory_bytes Memory in use.\n');
    expect([text.includes('secret'), (await fetch(`http://127.0.0.1:${port}/`)).status]).toEqual([false, 404]);

    const second = await running(['--host', 'demo', '--set', `metrics.listen=${port}`]);
    expect(await notesOf(second)).toEqual(['The metrics endpoint cannot start']);
  });
});

test("a driver's exception is shown and logged, and the terminal carries on", async () => {
  const line = await serialLine();
  const fault = 'data:text/javascript,process.on(`SIGUSR2`,()=>{throw%20new%20Error(`loose%20wire`)})';
  const app = await running(['--terminal', 'vt420', '--host', `serial:${line.path}`], {
    env: { NODE_OPTIONS: `--import=${fault}` },
  });
  app.child.kill('SIGUSR2');
  await expect.poll(() => notesOf(app)).toEqual(['A driver had a fault']);
  line.send('alive');
  await app.shows(/alive/);
  expect(app.stderr).toContain('Error: loose wire');
});
