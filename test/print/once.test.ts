// A label comes out once. Where that cannot be known, the job is held for the operator.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { judge } from '../../src/print/interruption.ts';
import { askAboutHeldJob } from '../../src/ui/held-job.ts';
import { atPanel } from '../support/operator.ts';
import { bytes } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';
import { scriptedPrinter, shop } from './shop.ts';

const label = (number) => `^XA^FDPallet ${number}^FS^XZ`;
/** More than the kernel takes for a printer that is not reading. */
const REPORT = 'x'.repeat(7 << 20);
/** No pause in a test is this long, so only the test ends the job. */
const NO_GAP = { job_gap_ms: 600_000 };

const states = (s) => s.jobs().map(({ state }) => state);
const holds = (s) => expect.poll(() => states(s)).toEqual(['held']);
const gets = (printer, ...connections) => expect.poll(() => printer.connections).toEqual(connections);

describe.each([
  ['closes', (socket) => socket.destroy()],
  ['closes its own half', (socket) => socket.end()],
  ['resets', (socket) => socket.resetAndDestroy()],
])('a network printer that %s', (_, hangUp) => {
  const hangsUpAfter = (end) => scriptedPrinter((socket, got) => got.endsWith(end) && hangUp(socket));

  test.each([label(1), 'in no known language!'])('once it has %j gets it once', async (text) => {
    const printer = await hangsUpAfter(text);
    const s = await shop({ port: printer.port });
    const news = [];
    s.notes.onNews = ({ title }) => news.push(title);
    s.write(text);
    await s.empties();
    expect([printer.connections, news]).toEqual([[text], []]);
  });

  test.each([false, true])('after each label of a job gets each once (open: %s)', async (open) => {
    const printer = await hangsUpAfter('^XZ');
    const s = await shop({ port: printer.port, ...NO_GAP });
    s.printer.jobCommand(open);
    for (const number of [0, 1, 2]) {
      s.write(label(number));
      await expect.poll(() => printer.sockets[number]?.closed).toBe(true);
    }
    await s.close();
    expect([printer.connections, s.files()]).toEqual([[0, 1, 2].map(label), []]);
  });

  test('in the middle of a long job has it tried again from its start, and then held', async () => {
    const printer = await scriptedPrinter((socket) => socket.writable && hangUp(socket));
    const s = await shop({ port: printer.port, tries: 2 });
    s.write(`start${REPORT}`);
    await holds(s);
    expect(printer.connections.map((got) => got.slice(0, 5))).toEqual(['start', 'start']);
  });

  test('while the host pauses inside a label gets the label in one piece', async () => {
    const printer = await hangsUpAfter('Pal');
    const s = await shop({ port: printer.port });
    s.printer.jobCommand(true);
    s.write('^XA^FDPal');
    await expect.poll(() => printer.sockets[0]?.closed).toBe(true);
    s.write('let 1^FS^XZ');
    s.printer.jobCommand(false);
    await s.empties();
    expect(printer.connections).toEqual(['^XA^FDPal', label(1)]);
  });
});

test('a printer that resets in place of closing, once the job has ended, gets it once', async () => {
  const printer = await scriptedPrinter((socket) => {
    socket.allowHalfOpen = true;
    socket.once('end', () => socket.resetAndDestroy());
  });
  const s = await shop({ port: printer.port });
  s.write(label(1));
  await s.empties();
  expect(printer.connections).toEqual([label(1)]);
});

test('a printer that never closes does not get the job again after a restart', async () => {
  const printer = await scriptedPrinter((socket) => (socket.allowHalfOpen = true));
  const s = await shop({ port: printer.port });
  s.write(label(1));
  await gets(printer, label(1));
  await s.close();
  expect(s.files()).toEqual([]);
});

describe('a held job', () => {
  const failing = () => scriptedPrinter((socket, got) => got.length > 1000 && socket.resetAndDestroy());

  test('has had three tries, lets later jobs by, outlasts a restart, and goes once when it is sent again', async () => {
    const printer = await failing();
    const first = await shop({ port: printer.port });
    first.write(REPORT);
    await holds(first);
    expect([printer.connections.length, first.jobs()[0].hold.reason]).toEqual([3, 'Sending it was cut short 3 times.']);
    await first.close();
    expect([first.sendAgain(1), first.cancel(1)]).toEqual([false, false]);

    printer.react = () => undefined;
    const s = await shop({ port: printer.port }, { stateDir: first.stateDir });
    s.write(label(2));
    await expect.poll(() => printer.connections.slice(3)).toEqual([label(2)]);
    await holds(s);
    await s.says('Printer job is held');
    expect([s.printer.status(), s.sendAgain(1), s.sendAgain(1)]).toEqual(['ready', true, false]);
    await s.empties();
    expect(printer.connections.slice(4).map((job) => job === REPORT)).toEqual([true]);
    await expect.poll(s.files).toEqual([]);
    await s.says();
  });

  test.each([
    ['a label has gone', {}, [label(1) + REPORT]],
    ['it came as several prints', {}, ['a label in no known language', REPORT]],
    ['there is to be one try', { tries: 1 }, [REPORT]],
  ])('has had no second try if %s, and can be dropped', async (_, settings, parts) => {
    const printer = await failing();
    const s = await shop({ port: printer.port, ...settings });
    for (const part of parts) s.write(part);
    await holds(s);
    await expect.poll(s.files).toEqual(['1.begun', '1.job']);
    expect([printer.connections.length, s.cancel(1)]).toEqual([1, true]);
    await expect.poll(s.files).toEqual([]);
    await s.says();
  });

  test('comes of a serial adapter that is pulled after a label has gone', async () => {
    const line = await serialLine();
    const s = await shop({ port: `serial:${line.path},9600` });
    s.write(label(1) + REPORT);
    await expect.poll(line.received).toContain(label(1));
    await line.unplug();
    await holds(s);
    const again = await serialLine(line.path);
    s.write(label(2));
    await expect.poll(again.received).toBe(label(2));
  });

  test('comes of changing the port in the middle of a job', async () => {
    const line = await serialLine();
    const first = await shop({ port: `serial:${line.path},9600` });
    first.write(label(1) + REPORT);
    await expect.poll(line.received).toContain(label(1));
    await first.close();
    const s = await shop({ port: (await scriptedPrinter()).port }, { stateDir: first.stateDir });
    expect(states(s)).toEqual(['held']);
  });

  test('leaves no mark for the next job of its number', async () => {
    const first = await shop({ port: 'pdf', enabled: false });
    first.write('new');
    await first.close();
    writeFileSync(join(first.spool, '2.begun'), '');
    expect((await shop({ port: 'pdf', enabled: false }, { stateDir: first.stateDir })).files()).toEqual(['1.job']);
  });
});

test.each([
  ['ZPL', '^XA^FO50,50^FDPallet^FS', '^XZ'],
  ['EPL', '\nN\nA50,0,0,1,1,1,N,"Pallet"\n', 'P1\n'],
  ['TSPL', 'CLS\r\nTEXT 10,10,"3",0,1,1,"Pallet"\r\n', 'PRINT 1,1\r\n'],
  ['CPCL', '! 0 200 200 210 1\r\nTEXT 4 0 30 40 Pallet\r\n', 'PRINT\r\n'],
  ['SBPL', '\x1bA\x1bV100\x1bH100\x1bXMPallet\x1bQ1', '\x1bZ'],
  ['DPL', '\x02L\r121100000100010Pallet\r', 'E\r'],
])('%s is sent again only if its print command had not gone', (_, body, print) => {
  const job = bytes(body, print, body, print);
  const verdicts = [body, body + print].map(({ length }) => judge({ bytes: job, left: length, taken: 0 }));
  expect(verdicts).toEqual(['again', 'ask']);
});

test("the second half of a double tap on a held job's note does not send it again", async () => {
  const o = atPanel('vt420');
  const queue = {
    jobs: () => [{ id: 7, title: 'Text', bytes: 1, hold: { reason: '', excerpt: '' } }],
    sendAgain: vi.fn(),
  };
  const press = () => askAboutHeldJob(o.core.ui.dialogs, queue, 7);
  o.core.notes.set('printer', { title: 'Printer job is held', actions: [{ label: 'Job 7', press }] });
  await o.keys('Ctrl+Alt+KeyN');
  o.wait(1000);
  const place = o.button('Job 7');
  o.press(place);
  o.wait(200);
  o.press(place);
  expect(queue.sendAgain).not.toHaveBeenCalled();
  o.wait(1000);
  o.press(place);
  expect(queue.sendAgain.mock.calls).toEqual([[7]]);
});
