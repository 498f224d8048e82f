import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { regenerated } from '../../scripts/doc-tables.js';
import { root } from '../../scripts/toolchain.js';
import { emulations } from '../../src/emulations/registry.ts';
import { generalSchema } from '../../src/settings/schema.ts';
import { allowedValues } from '../../src/settings/values.ts';

const eslint = new ESLint({ cwd: root });

test.each([
  ['src/terminal/page.ts', "import '../link/link.ts';", true],
  ['src/terminal/page.ts', "import 'node:fs';", true],
  ['src/emulations/vt420/text.ts', "import '../intecolor/text.ts';", true],
  ['src/emulations/vt420/text.ts', "void import('../../render/font.ts');", true],
  ['src/emulations/vt420/text.ts', 'Date.now();', true],
  ['src/render/font.ts', "export * from '../../drivers/linux/libc.ts';", true],
  ['drivers/host/demo.ts', "import '../../src/link/link.ts';", true],
  ['drivers/host/demo.ts', "import '../../src/link/port.ts';", false],
  ['src/ui/notice.ts', "import '../render/font.ts';", false],
  ['src/ui/notice.ts', "import '../core/notes.ts';", true],
  ['src/core/session.ts', "import '../state/log.ts';", true],
  ['src/core/session.ts', "import '../../drivers/host/tcp.ts';", true],
  ['src/core/session.ts', "void import('node:fs');", true],
  ['src/core/session.ts', 'Date.now();', true],
  ['src/core/session.ts', 'globalThis.Date.now();', true],
  ['src/core/session.ts', 'crypto.randomUUID();', true],
  ['src/state/log.ts', "import '../appliance/faults.ts';", true],
  ['src/control/socket.ts', "import '../state/log.ts';", true],
  ['src/doctor/report.ts', "import '../appliance/parts/sound.ts';", true],
  ['src/identify/host.ts', "import '../../drivers/host/tcp.ts';", false],
  ['src/appliance/parts/sound.ts', "import './display.ts';", true],
  ['src/appliance/parts/sound.ts', "import '../appliance.ts';", true],
  ['src/appliance/parts/sound.ts', "import '../part.ts';", false],
  ['src/appliance/parts/metrics/index.ts', "import '../lines/index.ts';", true],
  ['src/appliance/parts/metrics/index.ts', "import './server.ts';", false],
])('in %s, the linter finds %s forbidden: %s', async (filePath, code, forbidden) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: join(root, filePath) });
  expect(messages.some(({ ruleId }) => ruleId?.includes('no-restricted'))).toBe(forbidden);
});

test.each([
  ["import type { Machine } from './machine.ts';", true],
  ["void import('./session.ts');", true],
  ["export * from './machine.ts';", true],
  ["import './state.ts';", false],
])('in a file that the machine imports, the linter finds %s a cycle: %s', async (code, cycle) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: join(root, 'src/emulations/vt420/transmit.ts') });
  expect(messages.some(({ ruleId }) => ruleId === 'afterglow/no-cycles')).toBe(cycle);
});

test('docs/architecture.md names every folder of the source, and no file that is not there', () => {
  const page = readFileSync(join(root, 'docs/architecture.md'), 'utf8');
  const named = page.match(/(?<=`)(src|drivers|test|scripts)\/[\w./-]*/g);
  expect(named.filter((path) => !existsSync(join(root, path)))).toEqual([]);
  expect(readdirSync(join(root, 'src')).filter((name) => !page.includes(`\`src/${name}`))).toEqual([]);
});

test('the generated tables in docs/ are current; `npm run docs` rewrites them', () => {
  const read = (page) => readFileSync(join(root, page), 'utf8');
  for (const [page, text] of regenerated({ emulations, generalSchema, allowedValues }, read))
    expect(read(page)).toBe(text);
});
