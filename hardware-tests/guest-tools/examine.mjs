// Prints what the doctor finds of inputs and displays, as a user who is in no group.

import { examineDisplays } from '/app/dist/src/doctor/displays.js';
import { examineInputs } from '/app/dist/src/doctor/inputs.js';
import { emulations } from '/app/dist/src/emulations/registry.js';
import { parseAssignment, resolveSettings } from '/app/dist/src/settings/settings.js';

const settings = resolveSettings(emulations, [parseAssignment('keyboard.extra=hid:1209:0001')]);
process.setgid(65534);
process.setuid(65534);
for (const examine of [examineInputs, examineDisplays])
  for (const finding of await examine(settings, '/tmp')) console.log(Object.values(finding).join(' '));
