// `npm test` and `npm run test:hardware`: install what the tests need, build, and run them.

import { buildCanvas } from './canvas.js';
import { fetchKernel, fetchServers, fetchUdev, HARDWARE_TOOLS, installTools, TEST_TOOLS } from './debian.js';
import { build, run } from './toolchain.js';

const hardware = process.argv[2] === '--hardware';
installTools(hardware ? HARDWARE_TOOLS : TEST_TOOLS);
if (hardware) fetchKernel();
else buildCanvas();
if (hardware) fetchUdev();
else fetchServers();
build();
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project', hardware ? 'hardware' : 'test'];
run(process.execPath, [...vitest, ...process.argv.slice(hardware ? 3 : 2)], { stdio: 'inherit' });
