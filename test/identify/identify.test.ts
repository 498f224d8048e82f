import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { demoTraffic } from '../../bench/workloads.ts';
import { emulations } from '../../src/emulations/registry.ts';
import { readFormat } from '../../src/identify/format.ts';
import { detectLine, judge, RATES } from '../../src/identify/line.ts';
import { rankTerminals } from '../../src/identify/rank.ts';
import { afterglow, scratch } from '../support/processes.ts';

const DEMOS = Object.fromEntries(
  await Promise.all(emulations.map(async (each) => [each.name, await demoTraffic(each, 10)])),
);
const PROSE = Buffer.from(
  [
    'Shift report, kiln 3. The morning crew found the feed belt slipping at 06:40 and slowed it to 80 per cent.',
    'Zone 2 held 1450 degrees all day; zone 4 drifted down after lunch (see the log), and was back by 15:10.',
    'Maintenance will change the bearing on fan B tomorrow. Until then, please check its temperature every hour.',
    'Stock: 412 tonnes of clinker, 37 of gypsum. Two lorries are due at the east gate before midnight.',
    'The host was restarted at noon, so any order entered between 11:55 and 12:05 must be keyed in again.',
    'Visitors from head office come on Friday: keep the walkway clear, and wear your badge where it can be seen.',
    'Night shift: drain the compressor, sample the quarry water, and leave a note of anything that looks wrong.',
    '',
  ].join('\r\n'),
);
const noise = (seed, outputLength) => createHash('shake128', { outputLength }).update(`${seed}`).digest();
const verdict = (bytes) => rankTerminals(readFormat({ bytes, framingErrors: 0 })).terminal ?? 'unknown';

const dialogUnder = (TERM) =>
  execFileSync(
    'dialog',
    ['--title', 'Kiln', '--infobox', 'Zone 3 is at 1450 degrees.\nZone 4 is at 1390.', '8', '40'],
    { env: { PATH: process.env.PATH, TERM, LINES: '24', COLUMNS: '80' } },
  );

/** What a UART that is set to 8N1 at one speed makes of bytes sent at another speed, or in another format. */
function overWire(bytes, sentAt, [size, parity], heardAt) {
  const levels = [...bytes].flatMap((byte, i) => {
    const data = Array.from({ length: Number(size) }, (_, bit) => (byte >> bit) & 1);
    const ones = data.reduce((a, b) => a + b) % 2;
    return [
      0,
      ...data,
      ...{ N: [], E: [ones], O: [1 - ones], M: [1] }[parity],
      1,
      ...Array(i % 50 === 0 ? 30 : 0).fill(1),
    ];
  });
  const [step, heard] = [sentAt / heardAt, []];
  const at = (time) => levels[Math.floor(time)] ?? 1;
  let framingErrors = 0;
  for (let edge = 0; edge < levels.length; edge++) {
    if (levels[edge] === 1 || levels[edge - 1] === 0 || at(edge + step / 2) === 1) continue;
    heard.push([0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, bit) => byte | (at(edge + (bit + 1.5) * step) << bit), 0));
    framingErrors += 1 - at(edge + 9.5 * step);
    edge = Math.floor(edge + 9.5 * step);
  }
  return { bytes: Uint8Array.from(heard), framingErrors };
}

function detect(traffic, rate, format, { countsErrors = true } = {}) {
  const [windows, giveUp] = [new Map(), new AbortController()];
  const listen = async (baudRate, _, prompt) => {
    expect(prompt).toBeUndefined();
    windows.set(baudRate, (windows.get(baudRate) ?? 0) + 1);
    if (windows.get(baudRate) > 20) giveUp.abort();
    const sample = overWire(
      traffic.subarray(0, baudRate === rate && windows.get(rate) > 1 ? 0 : 700),
      rate,
      format,
      baudRate,
    );
    // A line heard far too slowly gives a stray byte now and then.
    return {
      bytes: sample.bytes.length > 0 || baudRate === rate ? sample.bytes : Uint8Array.of(255),
      framingErrors: countsErrors ? sample.framingErrors : 0,
    };
  };
  return detectLine(listen, { prompt: false, signal: giveUp.signal, progress: () => undefined });
}

describe('the terminal', () => {
  test.each(Object.keys(DEMOS))('is told from the demonstration traffic of the %s, or any third of it', (name) => {
    const third = Math.floor(DEMOS[name].length / 3);
    const parts = [0, 1, 2].map((i) => DEMOS[name].subarray(i * third, (i + 1) * third));
    expect([DEMOS[name], ...parts].map(verdict)).toEqual([name, name, name, name]);
  });

  test.each([
    ['vt420', 'vt420'],
    ['vt100', 'vt420'],
    ['pt200', 'pt200'],
    ['tandem653', 'tandem6530'],
  ])('is told from dialog under TERM=%s', (term, name) => expect(verdict(dialogUnder(term))).toBe(name));

  test('is unknown for nothing, prose, one command and noise', () => {
    const noises = [20, 100, 400, 3000, 60_000].flatMap((length) =>
      [1, 2, 3, 4, 5, 6].map((seed) => noise(seed, length)),
    );
    const inputs = [
      Buffer.alloc(0),
      PROSE,
      Buffer.from('\x1b[2Jlogin: '),
      Buffer.alloc(500),
      ...noises,
      ...noises.map((bytes) => bytes.map((byte) => byte & 0x7f)),
    ];
    expect(new Set(inputs.map(verdict))).toEqual(new Set(['unknown']));
  });
});

describe('the line, through a simulated UART', () => {
  test.each([
    ['intecolor', 19200, '8N1'],
    ['intecolor', 1200, '8E1'],
    ['vt420', 9600, '7E1'],
    ['vt420', 115200, '8N1'],
    ['vt420', 300, '8O1'],
    ['tandem6530', 4800, '7E1'],
    ['pt200', 2400, '7M1'],
    ['pwt120', 7200, '7O1'],
  ])('a %s at %d %s', async (terminal, baudRate, format) =>
    expect(await detect(DEMOS[terminal], baudRate, format)).toMatchObject({ line: { baudRate, format }, terminal }),
  );

  test.each([110, 300, 600, 1200, 1800, 2400, 4800, 7200, 9600, 19200, 38400, 57600, 115200])(
    'plain text at %d gives the speed, even from a port that counts no errors',
    async (baudRate) =>
      expect(await detect(PROSE, baudRate, '8N1', { countsErrors: false })).toMatchObject({
        line: { baudRate, format: '8N1' },
        terminal: undefined,
      }),
  );

  test.each(Object.entries({ prose: PROSE, ...DEMOS }))(
    'no part of %s, repainted again and again, makes sense at a wrong speed',
    (_, traffic) => {
      const wrong = [0, 1, 2, 3, 4, 5].flatMap((sixth) =>
        RATES.filter((rate) => rate !== 7200).flatMap((rate) => {
          const part = traffic.subarray(Math.floor((sixth * traffic.length) / 6)).subarray(0, 300);
          const { bytes } = overWire(part, 7200, sixth % 2 ? '7E1' : '8N1', rate);
          const found = judge(rate, { bytes: Buffer.concat(Array(8).fill(bytes)), framingErrors: 0 });
          return found ? [[sixth, rate, found.terminal]] : [];
        }),
      );
      expect(wrong).toEqual([]);
    },
  );

  test('noise gives nothing', async () => expect((await detect(noise(1, 700), 9600, '8N1')).line).toBeUndefined());

  test('a host that answers only a well-formed Enter is found when the technician asks', async () => {
    const greeting = Buffer.from('\r\nPlant control system, line 4\r\nUsername: ');
    const listen = async (baudRate, _, prompt) =>
      overWire(baudRate === 1200 && prompt === 0x8d ? greeting : [], 1200, '7E1', 1200);
    const found = await detectLine(listen, {
      prompt: true,
      signal: new AbortController().signal,
      progress: () => undefined,
    });
    expect([found.line, Buffer.from(found.heard)]).toEqual([{ baudRate: 1200, format: '7E1' }, greeting]);
  });
});

describe('afterglow identify', () => {
  const firstWord = (...args) => afterglow(['identify', ...args]).stdout.split(/\s/)[0];

  test('reads a file, or listens to a host', () => {
    const path = join(scratch(), 'capture');
    writeFileSync(
      path,
      DEMOS.pt200.map((byte) => byte | 0x80),
    );
    expect([
      firstWord(path),
      firstWord('--host', `exec:cat ${path}`),
      firstWord('--host', 'exec:sleep 60', '--seconds', '1'),
    ]).toEqual(['pt200', 'pt200', 'unknown']);
  });

  test.each([[[]], [['/nonexistent']], [['a', '--host', 'demo']], [['--host', 'pigeon']]])('%j is a mistake', (args) =>
    expect(afterglow(['identify', ...args]).status).toBe(2),
  );
});
