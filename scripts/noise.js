// `npm run noise`: install, and run the noise trials.

import { runTool } from './tool.js';
import { installDependencies } from './toolchain.js';

installDependencies();
await runTool('fuzz/noise/main.ts', process.argv.slice(2));
