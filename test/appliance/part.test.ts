// What the compiler makes of a part's list of settings.

import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from '../../scripts/toolchain.js';

const FILE = join(root, 'src/appliance/parts/trial.ts');
const HEAD = `import { definePart, type Reading } from '../part.ts';
declare const use: (value: unknown) => { close(): void };
declare const helper: (context: Reading<'printer.*'>) => { close(): void };`;

/** The numbers, from 0, of the lines that do not compile. */
function refused(lines) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => root };
  const { getSourceFile } = host;
  const text = [HEAD.replaceAll('\n', ' '), ...lines].join('\n');
  host.getSourceFile = (name, version) =>
    name === FILE ? ts.createSourceFile(name, text, version) : getSourceFile(name, version);
  const program = ts.createProgram([FILE], options, host);
  const file = program.getSourceFile(FILE);
  return program.getSemanticDiagnostics(file).map(({ start }) => file.getLineAndCharacterOfPosition(start).line - 1);
}

test('a part compiles only if it lists real settings, and all that it reads', () => {
  const cases = [
    ["'printer.*'", "({ settings }) => use(settings.general['printer.port'])", true],
    ["'printer.*', 'host'", 'helper', true],
    ["'terminal'", '({ settings }) => use(settings.emulation)', true],
    ["'printr.*'", '() => use(0)', false],
    ["'printer.prot'", '() => use(0)', false],
    ["'printer.*'", "({ settings }) => use(settings.general['sound.volume'])", false],
    ["'printer.port'", 'helper', false],
    ["'host'", '({ settings }) => use(settings.emulation)', false],
    ["'host'", '({ core }) => use(core.settings)', false],
  ];
  const lines = cases.map(([reads, start]) => `definePart({ name: '', reads: [${reads}], start: ${start} });`);
  expect(refused(lines)).toEqual(cases.flatMap(([, , compiles], line) => (compiles ? [] : [line])));
});
