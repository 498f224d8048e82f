import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import tseslint from 'typescript-eslint';
import { noCycles } from './scripts/no-cycles.js';

const entriesOf = (folder) => readdirSync(new URL(folder, import.meta.url)).map((name) => `${folder}/${name}`);
const subfolders = (folder) => entriesOf(folder).filter((path) => !path.endsWith('.ts'));

const BELOW_CORE = ['terminal', 'emulations', 'link', 'licence', 'render', 'settings', 'print', 'ui'].map(
  (name) => `src/${name}`,
);
const UP_TO_CORE = [...BELOW_CORE, 'src/core'];
const FOR_TOOLS = [...UP_TO_CORE, 'src/state', 'drivers'];
const FOR_PARTS = [...FOR_TOOLS, 'src/appliance/part.ts', 'src/appliance/offers.ts'];

/** What each folder may import besides itself. The rest of `src/appliance`, and `src/cli`, may import everything. */
const MAY_IMPORT = {
  'src/terminal': [],
  ...Object.fromEntries(subfolders('src/emulations').map((folder) => [folder, ['src/terminal']])),
  'src/link': ['src/terminal'],
  'src/licence': [],
  'src/render': ['src/terminal'],
  'src/settings': ['src/terminal'],
  'src/print': ['src/terminal', 'src/render'],
  'src/ui': ['src/terminal', 'src/render', 'src/settings'],
  'src/core': BELOW_CORE,
  'src/state': UP_TO_CORE,
  'src/control': UP_TO_CORE,
  'src/identify': FOR_TOOLS,
  'src/doctor': FOR_TOOLS,
  ...Object.fromEntries(entriesOf('src/appliance/parts').map((part) => [part, FOR_PARTS])),
  'drivers/linux': [],
  'drivers/host': [
    'drivers/linux',
    'src/link/port.ts',
    'src/settings/host-spec.ts',
    'src/terminal/controls.ts',
    'src/terminal/emulation.ts',
    'src/terminal/terminal.ts',
  ],
  'drivers/display': ['drivers/linux', 'src/render/display.ts', 'src/terminal/input.ts', 'src/terminal/us-layout.ts'],
  'drivers/keyboard': ['drivers/linux', 'src/terminal/input.ts', 'src/terminal/us-layout.ts', 'src/link/port.ts'],
  'drivers/locator': ['drivers/linux', 'src/core/locator-port.ts', 'src/terminal/input.ts', 'src/link/port.ts'],
  'drivers/printer': ['drivers/linux', 'src/link/port.ts', 'src/print/port.ts'],
  'drivers/dongle': ['drivers/linux', 'src/licence/key.ts'],
  'drivers/sound': ['drivers/linux'],
};

const zones = Object.entries(MAY_IMPORT).map(([target, allowed]) => ({
  target,
  from: '.',
  except: [target, 'node_modules', ...allowed],
  message: `${target} may import only: ${allowed.join(', ') || 'itself'}.`,
}));

const PURE = 'The core, the link, the UI and the emulations do no I/O and keep no time of their own.';

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  {
    files: ['test/**/*.ts', 'hardware-tests/**/*.ts', 'bench/**/*.ts', 'fuzz/**/*.ts'],
    extends: [tseslint.configs.recommended],
  },
  {
    files: ['src/**/*.ts', 'src/**/*.cts', 'drivers/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    plugins: { 'import-x': importX, afterglow: { rules: { 'no-cycles': noCycles } } },
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    settings: { 'import-x/resolver-next': [createNodeResolver()] },
    rules: {
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'afterglow/no-cycles': 'error',
      // A type that is imported in place would get past the rule on paths.
      '@typescript-eslint/consistent-type-imports': 'error',
      // With unchecked indexes treated as undefined, an index already known to be in range is marked with `!`.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src/terminal/**', 'src/emulations/**', 'src/link/**', 'src/ui/**', 'src/core/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: '^[^.]', message: PURE }] }],
      'no-restricted-syntax': ['error', { selector: 'ImportExpression > Literal[value=/^[^.]/]', message: PURE }],
      'no-restricted-globals': [
        'error',
        ...[
          'Date',
          'performance',
          'process',
          'console',
          'setTimeout',
          'setInterval',
          'setImmediate',
          'fetch',
          'crypto',
          'globalThis',
        ].map((name) => ({
          name,
          message: PURE,
        })),
      ],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: PURE }],
    },
  },
  // Terminal protocols are made of control characters.
  { rules: { 'no-control-regex': 'off' } },
);
