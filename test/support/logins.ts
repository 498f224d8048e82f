// A host that leaves a terminal in no state to log in on, and the next one, by telnet and as a local program.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { tcpServer } from './lines.ts';
import { scratch } from './processes.ts';

async function byTelnet(first, second) {
  const far = await tcpServer();
  return {
    host: `telnet:127.0.0.1:${far.port}`,
    begin: () => far.called().then(() => far.send(first)),
    end: () => far.socket.end(),
    beginAgain: () => far.called(2).then(() => far.send(second)),
    // Without telnet's negotiation, and its NUL after CR.
    received: () => far.received.replace(/\xff[\xfb-\xfe].|(?<=\r)\0/gs, ''),
  };
}

function asProgram(first, second) {
  const folder = scratch();
  const at = (name) => join(folder, name);
  writeFileSync(at('first'), first, 'latin1');
  writeFileSync(at('second'), second, 'latin1');
  const begun = (name) => expect.poll(() => existsSync(at(name))).toBe(true);
  const script = [
    `cd ${folder}; stty raw -echo`,
    'if [ -e ended ]; then stty size >size; : >received; cat second; exec cat >received; fi',
    'cat first; : >begun; until [ -e ended ]; do sleep 0.1; done',
  ];
  return {
    host: `exec:${script.join('; ')}`,
    begin: () => begun('begun'),
    end: () => writeFileSync(at('ended'), ''),
    beginAgain: () => begun('received'),
    received: () => readFileSync(at('received'), 'latin1'),
    size: () => readFileSync(at('size'), 'utf8').trim(),
  };
}

/** Each takes what the first session sends and what the second does. `received` is what the second has had. */
export const LOGINS = { telnet: byTelnet, exec: asProgram };
