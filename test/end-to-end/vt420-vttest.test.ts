// vttest as the host, on a pty. Each expectation is vttest's own verdict, or what its text says should be there.

import { describe, expect, test } from 'vitest';
import { running } from '../support/processes.ts';

/** Starts vttest, and follows a path such as `11.3.2` through its menus. */
async function vttest(path, ...settings) {
  const sets = settings.flatMap((setting) => ['--set', `vt420.${setting}`]);
  const app = await running(['--terminal', 'vt420', '--host', 'exec:vttest', ...sets], { env: { LC_ALL: 'C' } });
  /** vttest drops what is typed before it prompts, so this waits for the cursor to be after the prompt. */
  const prompted = async (prompt, marker) => {
    let screen;
    const ready = async () => {
      const { lines, cursor } = (screen = await app.screen());
      return { beforeCursor: lines[cursor.row]?.slice(0, cursor.col), text: lines.join('\n') };
    };
    // vttest pauses before it reads each report, and one page has about two hundred.
    await expect
      .poll(ready, { timeout: 90_000 })
      .toEqual({ beforeCursor: expect.stringMatching(prompt), text: expect.stringMatching(marker) });
    return screen;
  };
  const choose = async (item, marker = /Enter choice/) => {
    await prompted(/Enter choice number.*: $/, marker);
    await app.ask({ type: `${item}\r` });
  };
  /** Waits for a page of a test, lets `look` see it, then moves on. Returns its lines. */
  const page = async (marker, look = undefined) => {
    const screen = await prompted(/Push <RETURN>$/, marker);
    await look?.(screen);
    await app.ask({ key: 'Enter' });
    return screen.lines;
  };
  /** Runs the one-page tests of this menu, each of which must show its pattern. */
  const verdicts = async (patterns) => {
    for (const [item, pattern] of Object.entries(patterns)) {
      await choose(item);
      expect((await page(pattern)).join('\n')).not.toMatch(/failed|Unknown|Bad format/);
    }
  };
  const reversed = async (row, col) => (await app.ask({ cell: [row, col] })).attrs.includes('reverse');
  const steps = path.split('.');
  for (const [i, item] of steps.entries())
    await choose(item, i === 0 ? /VT100 test/ : `Menu ${steps.slice(0, i).join('.')}:`);
  return { app, choose, page, verdicts, reversed };
}

const columns = (lines, from, to) => lines.map((line) => line.slice(from, to));
const VALID = /ok \(valid/;

describe('VT100', () => {
  test('cursor movements', async () => {
    const { page } = await vttest('1');
    for (const cols of [80, 132]) {
      const lines = await page(new RegExp(`^\\*{${cols}}$[^]*unbroken bor-`, 'm'));
      const inside = (text) => `*+${text}+*`;
      expect([lines[0], lines[23]]).toEqual(Array(2).fill('*'.repeat(cols)));
      expect([lines[1], lines[22]]).toEqual(Array(2).fill(inside('+'.repeat(cols - 4))));
      for (const row of [2, 3, 4, 5, 6, 7, 16, 17, 18, 19, 20, 21])
        expect(lines[row]).toBe(inside(' '.repeat(cols - 4)));
      const margin = ' '.repeat((cols - 64) / 2);
      expect([lines[8], lines[15]]).toEqual(Array(2).fill(inside(margin + 'E'.repeat(60) + margin)));
      for (const line of lines.slice(9, 15))
        expect(line).toMatch(new RegExp(`^\\*\\+${margin}E .{56} E${margin}\\+\\*$`));
    }
    for (const cols of [80, 132]) {
      const lines = await page(new RegExp(`^Z {${cols - 2}}z$`, 'm'));
      const letters = [...'IJKLMNOPQRSTUVWXYZ'].map((letter) => letter + ' '.repeat(cols - 2) + letter.toLowerCase());
      expect(lines.slice(2, 20)).toEqual(letters);
    }
    expect((await page(/four identical lines/)).filter((line) => line.trim() === 'A B C D E F G H I')).toHaveLength(4);
    expect((await page(/leading zeros/)).map((line) => line.trim())).toContain('This is a correct sentence');
  });

  test('screen features', async () => {
    const { page } = await vttest('2');
    expect((await page(/WRAP AROUND/)).slice(0, 4)).toEqual([...Array(3).fill('*'.repeat(80)), ' '.repeat(80)]);
    const tabs = await page(/TAB setting/);
    expect([tabs[0], tabs[0].includes('*')]).toEqual([tabs[1], true]);
    expect((await page(/132 column mode, light/))[0]).toHaveLength(132);
    expect((await page(/80 column mode, light/))[0]).toHaveLength(80);
  });

  test('insert and delete', async () => {
    const { page } = await vttest('8');
    await page(/Screen accordion test/);
    const accordion = await page(/Top line: A's/);
    expect([accordion[0], accordion[23]]).toEqual(['A'.repeat(80), 'X'.repeat(80)]);
    expect((await page(/Insert Mode/))[0]).toBe(`A${'*'.repeat(78)}B`);
    expect((await page(/Delete Character/))[0].trimEnd()).toBe('AB');
    const staggered = await page(/staggered/);
    expect([0, 1, 2, 23].map((row) => staggered[row].trimEnd().length)).toEqual([79, 78, 77, 56]);
  });

  test('character sets', async () => {
    const { page } = await vttest('3.8');
    const lines = await page(/installed character sets/);
    expect([lines[3].match(/!"#/g).length, lines[7].match(/!"£/g).length, lines[13].match(/┘┐┌└┼/g).length]).toEqual([
      2, 2, 2,
    ]);
  });

  test('double-size lines', async () => {
    const { app, page } = await vttest('4');
    const size = async (row) =>
      (await app.ask({ cell: [row, 0] })).attrs.filter((name) => name.startsWith('double')).length;
    await page(/not a double-width/, async () =>
      expect([await size(6), await size(8), await size(10), await size(20)]).toEqual([0, 1, 2, 0]),
    );
    await page(/\*\*is\*\* a double-width/, async () => expect(await size(20)).toBe(1));
  });

  test('reports', async () => {
    const { verdicts } = await vttest('6');
    await verdicts({ 3: /TERMINAL OK[^]*-- OK/, 4: /VT400\s+family/, 5: /Pp=41 \(VT420\)/, 6: /\\ {2}ok/ });
  });
});

test('VT52', async () => {
  const { app, page } = await vttest('7');
  const box = columns(await page(/centered/), 9, 70);
  expect([box[0], box[23]]).toEqual(Array(2).fill('*'.repeat(61)));
  for (const line of box.slice(1, 23)) expect(line).toMatch(/^\*!.{57}!\*$/);
  expect((await page(/special graphics/))[8]).toContain('┘┐┌└┼');
  await app.shows(/-- OK \(means VT100 emulating VT52\)[^]*press return to continue/);
  await app.ask({ key: 'Enter' });
  await page(/Response was <13> {2}ok[^]*1 ; 1 R {2}ok/);
});

describe('VT220', () => {
  test('status reports', async () => {
    const { verdicts } = await vttest('11.1.1.1');
    await verdicts({
      1: /North American[^]*keyboard ready[^]*LK401/,
      2: /good operating/,
      3: /No printer/,
      4: /UDKs unlocked/,
    });
  });

  test('8-bit controls', async () => {
    const { verdicts } = await vttest('11.1');
    await verdicts({ 3: /<155> 1 ; 1 R {2}ok[^]*<27> \[ 1 ; 1 R {2}ok/ });
  });

  test('erasing and protection', async () => {
    const { choose, page } = await vttest('11.1.2.3');
    for (const line of (await page(/ECH test/)).slice(0, 19)) expect(line).toMatch(/^E+ \*\* *$/);
    await choose(4);
    for (const marker of [/DECSED, DECSEL/, /ignoring EL/, /ignoring ECH/]) {
      const box = (await page(marker)).slice(0, 20).filter((line) => line.trim());
      expect(new Set(box)).toEqual(new Set([`${' '.repeat(20)}${'*'.repeat(41)}`.padEnd(80)]));
    }
  });
});

describe('VT320', () => {
  test('reports', async () => {
    const { app, choose, verdicts } = await vttest('11.2.5');
    await verdicts({ 5: /DEC Supplemental Graphic/, 6: /lines:24, cols:80, left col:1, top line:1, page 1/ });
    await choose(3);
    await choose(6, /Presentation State/);
    await app.shows(/Status-String Reports/);
    await verdicts(Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8].map((item) => [item, VALID])));
  });

  test('cursor information', async () => {
    const { verdicts } = await vttest('11.2.5.3.1');
    await verdicts({ 7: /Cursor \(3,10\), page 1[^]*G0\(94\) G1\(96\)/ });
  });

  test('page width', async () => {
    const { page } = await vttest('11.2.3.1');
    expect((await page(/80 of 80 columns/)).slice(0, 19)).toEqual(Array(19).fill('E'.repeat(80)));
  });

  test('the status line', async () => {
    const { page } = await vttest('11.2.6.2.1');
    await page(/TEXT IN THE/, ({ status }) => expect(status).toBe('TEXT IN THE STATUS LINE'));
    await page(/no status line/, ({ status }) => expect(status).toBe(''));
    await page(/indicator/, ({ status }) => expect(status).toContain('Printer'));
  });
});

describe('VT420', () => {
  /** Sets the margins to the top left quarter of the screen, with the three menu items from `first`. */
  async function quarter(choose, first) {
    await choose(first, /Enable DECLRMM/);
    await choose(first + 1, /Disable DECLRMM/);
    await choose(first + 2, /top half/);
  }

  test('cursor movement within margins', async () => {
    const { choose, page } = await vttest('11.3.2');
    await quarter(choose, 3);
    for (const item of [7, 8]) {
      await choose(item, /left half/);
      expect((await page(/numbered 1 through 10/))[0]).toMatch(/^ +1 +2 +3 +4 +5 +6 +7 +8 +9 +10 \.{40}$/);
    }
    for (const item of [9, 10]) {
      await choose(item);
      const box = columns((await page(/A box of/)).slice(0, 12), 0, 40);
      expect(box).toEqual(['u'.repeat(40), ...Array(10).fill(`l${' '.repeat(38)}r`), 'd'.repeat(40)]);
    }
  });

  test('editing within margins', async () => {
    const { choose, page } = await vttest('11.3.3');
    const column = (lines, col) => columns(lines.slice(0, 12), col, col + 1).join('');
    await quarter(choose, 2);
    await choose(9, /left half/);
    expect(column(await page(/supports DECIC/), 39)).toBe('abcdefghijkl');
    expect(column(await page(/supports DECDC/), 0)).toBe('abcdefghijkl');
    await choose(10);
    await page(/^0123/);
    const scrolled = await page(/should be at top/);
    expect(scrolled.slice(0, 2)).toEqual([expect.stringMatching(/^abcd.{36}\.{40}$/), ' '.repeat(40) + '.'.repeat(40)]);
  });

  test('rectangles', async () => {
    const { choose, page, reversed } = await vttest('11.3.6.9');
    const middle = (inside) => Array(10).fill(`EEEE${inside.repeat(71)}EEEEE`);
    expect((await page(/rectangle cleared/)).slice(3, 15)).toEqual(['E'.repeat(80), ...middle(' '), 'E'.repeat(80)]);
    for (const item of [7, 11]) {
      await choose(item);
      await page(/open rectangle/, async () =>
        expect([await reversed(3, 4), await reversed(4, 4), await reversed(8, 30)]).toEqual([false, true, false]),
      );
      await page(/combined with wrapping/);
    }
    await choose(8);
    const box = columns((await page(/will be copied/)).slice(4, 14), 4, 50);
    expect(columns((await page(/should be copied/)).slice(7, 17), 8, 54)).toEqual(box);
  });

  test('status reports and checksums', async () => {
    const { choose, page, verdicts, reversed } = await vttest('11.3.7.3');
    await verdicts({
      6: /\{ {2}ok/,
      7: /\\ {2}ok/,
      8: /Not reported since/,
      9: /SSU sessions not ready/,
      12: /Page 1/,
    });
    await choose(10);
    // vttest works out each checksum for itself, and shows in reverse any of ours that differs.
    // Its sum of the whole page has a VT525's weights for renditions.
    await page(/highlighted if mismatched/, async ({ lines }) => {
      const sums = lines.flatMap((line, row) =>
        [...line.matchAll(/(?<!All: )\b[\dA-F]{4}\b/g)].map(({ index }) => [row, index]),
      );
      expect(sums.length).toBeGreaterThan(94);
      for (const place of sums) expect([place, await reversed(...place)]).toEqual([place, false]);
    });
  });

  test('setting reports', async () => {
    const { verdicts } = await vttest('11.3.7.2.3');
    await verdicts(Object.fromEntries([2, 3, 4, 5, 6, 7].map((item) => [item, VALID])));
  });

  test('lines a screen', async () => {
    const { page } = await vttest('11.3.8.2');
    for (const lines of [48, 36, 24]) expect(await page(`${lines} Lines/Screen`)).toHaveLength(lines);
  });
});
