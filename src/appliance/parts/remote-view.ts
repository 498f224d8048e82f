// Remote view: the web page as a mirror of the panel, for support.

import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { WebDisplay } from '../../../drivers/display/web/server.ts';
import type { Size } from '../../render/display.ts';
import { parseListen } from '../../settings/listen-spec.ts';
import { announce } from '../../state/log.ts';
import type { InputSink } from '../../terminal/input.ts';
import type { Hub } from '../part.ts';

const SOURCE = 'remote-viewers';
const NO_INPUT: InputSink = { key: () => undefined, panel: () => undefined };
/** Not the web display's own, which always allows typing. It lasts as long as the program. */
const OWN_TOKEN = randomBytes(16).toString('hex');

export async function openRemote(
  { settings: { general }, alerts }: Hub,
  size: Size,
  input: InputSink,
): Promise<WebDisplay> {
  const { address, port } = parseListen(general['remote.listen']);
  const control = general['remote.control'];
  const tls =
    general['remote.certificate'] === ''
      ? undefined
      : { cert: readFileSync(general['remote.certificate']), key: readFileSync(general['remote.key']) };
  const viewersChanged = (addresses: readonly string[]): void => {
    const title = `Remote ${control ? 'control' : 'view'} connected: ${[...new Set(addresses)].join(', ')}`;
    const detail = `Someone can see this screen${control ? ', and type on it' : ''}. Turn it off in set-up, under Access.`;
    alerts.set(SOURCE, addresses.length > 0 ? { kind: 'note', title, detail } : undefined);
  };
  const mirror = await WebDisplay.listen(port, size, control ? input : NO_INPUT, {
    address,
    tls,
    token: general['remote.token'] || OWN_TOKEN,
    viewersChanged,
  });
  if (general['remote.token'] === '') announce(`Remote view is at ${mirror.url}`);
  else announce(`Remote view is at ${mirror.url.replace(/token=.*/, 'token=')} and then the token`);
  return mirror;
}
