// Remote view: the web page as a mirror of the panel, for support.

import { readFileSync } from 'node:fs';
import { parseListen } from '../../settings/listen-spec.ts';
import { announce } from '../../state/log.ts';
import type { InputSink } from '../../terminal/input.ts';
import { definePart } from '../part.ts';

const SOURCE = 'remote-viewers';
const NO_INPUT: InputSink = { key: () => undefined, panel: () => undefined };
/** Not the web display's own, which always allows typing. It lasts as long as the program. */
let ownToken: string | undefined;

export const remoteViewPart = definePart({
  name: 'Remote view',
  reads: ['remote.*'],
  dependsOn: ['display', 'panel size'],
  async start({ settings: { general }, notes, core, presenter }) {
    if (general['remote.listen'] === '') return undefined;
    const { WebDisplay } = await import('../../../drivers/display/web/server.ts');
    const { address, port } = parseListen(general['remote.listen']);
    const { 'remote.control': control, 'remote.token': token } = general;
    const tls =
      general['remote.certificate'] === ''
        ? undefined
        : { cert: readFileSync(general['remote.certificate']), key: readFileSync(general['remote.key']) };
    const viewersChanged = (addresses: readonly string[]): void => {
      const title = `Remote ${control ? 'control' : 'view'} connected: ${[...new Set(addresses)].join(', ')}`;
      const detail = `Someone can see this screen${control ? ', and type on it' : ''}. Turn it off in set-up, under Access.`;
      notes.set(SOURCE, addresses.length > 0 ? { title, detail } : undefined);
    };
    const input: InputSink = { key: (event) => core.key(event), panel: (event) => core.ui.touch(event) };
    ownToken ??= process.getBuiltinModule('node:crypto').randomBytes(16).toString('hex');
    const mirror = await WebDisplay.listen(port, core.ui.panel, control ? input : NO_INPUT, {
      address,
      tls,
      token: token || ownToken,
      viewersChanged,
      touchChanged: (any) => core.ui.setTouchPage(SOURCE, any && control),
    });
    // A token that the site chose is never shown.
    const url = (instead: string): string => (token ? mirror.url.replace(/token=.*/, `token=${instead}`) : mirror.url);
    announce(`Remote view is at ${url(' and then the token')}`);
    presenter.setMirror(mirror);
    return {
      offers: { about: [`Remote view: ${url('...')}`] },
      close() {
        mirror.close();
        presenter.setMirror(undefined);
      },
    };
  },
});
