// An ESLint rule: no file imports itself by way of others. `import-x/no-cycle` would pass over imports of types.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** By file. An editor keeps ESLint running while the files change. */
const known = new Map();

function importsOf(file) {
  if (!existsSync(file)) return [];
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const names = ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
    const imports = names.filter((name) => name.startsWith('.')).map((name) => resolve(dirname(file), name));
    known.set(file, { mtimeMs, imports });
  }
  return known.get(file).imports;
}

/** The files on a way from one to the other, if there is one that avoids those in `seen`. */
function route(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = route(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noCycles = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const { filename, cwd } = context;
    const seen = new Set();
    const check = ({ source }) => {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const cycle = route(resolve(dirname(filename), source.value), filename, seen);
      const files = cycle?.map((file) => relative(cwd, file));
      if (files) context.report({ node: source, message: `Import cycle, through ${files.join(', then ')}.` });
    };
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};
