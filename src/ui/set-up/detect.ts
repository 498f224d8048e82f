// Finding the speed, the parity and the terminal by listening to the line.

import { type Dialog, framed } from '../dialog.ts';
import { drawParagraphs } from '../notice.ts';
import { type Button, inset, type Pen } from '../pen.ts';
import { MARGIN } from '../theme.ts';
import type { Detection } from './api.ts';
import type { Context } from './draft.ts';
import { serialPathOf } from './ports.ts';

const ADVICE =
  'Make the host send something if you can: have it repaint this terminal, or restart its program. If it waits for a key, use "Send Enter".';

class Detecting implements Dialog {
  private attempt = new AbortController();
  private progress = '';
  private found: Detection | undefined;
  private listening = false;
  private prompting = false;

  constructor(
    private readonly context: Context,
    private readonly path: string,
    private readonly then: () => void,
  ) {
    this.listen(false);
  }

  draw(pen: Pen): void {
    const { found } = this;
    const buttons: Button[] = [
      found?.line
        ? { label: 'Use this', look: 'primary', press: () => this.finish(found) }
        : { label: 'Set by hand', press: () => this.finish() },
      { label: 'Send Enter', look: 'quiet', press: () => this.listen(true) },
      ...(this.listening && !this.prompting
        ? []
        : [{ label: 'Listen again', look: 'quiet', press: () => this.listen(false) } as const]),
      { label: 'Back', press: () => this.context.dialogs.close(this) },
    ];
    framed(pen, { title: 'Detect the line', aside: this.path, buttons }, (body) =>
      drawParagraphs(pen, inset(body, MARGIN), this.report()),
    );
  }

  closed(): void {
    this.attempt.abort();
  }

  private report(): string[] {
    if (this.listening)
      return [
        this.prompting ? 'Sending Enter at each speed, and listening.' : 'Listening. Nothing is being sent.',
        this.progress,
        ADVICE,
      ];
    const { line, terminal } = this.found ?? {};
    if (!line) return ['Line: unknown', this.progress, ADVICE];
    const title = this.context.api.emulations.find(({ name }) => name === terminal)?.title;
    const doubt = 'The host sent too few commands to tell the terminal by. Choose it by the name on the old one.';
    return [`Line: ${line.baudRate} baud, ${line.format}\nTerminal: ${title ?? 'unknown'}`, ...(title ? [] : [doubt])];
  }

  private listen(prompt: boolean): void {
    const { dialogs, api } = this.context;
    this.attempt.abort();
    const { signal } = (this.attempt = new AbortController());
    const update = (change: () => void): void => {
      if (signal.aborted) return;
      change();
      dialogs.changed();
    };
    [this.found, this.listening, this.prompting, this.progress] = [undefined, true, prompt, ''];
    void api
      .detect?.(this.path, { prompt, signal, progress: (text) => update(() => (this.progress = text)) })
      .then((found) =>
        update(() => ([this.found, this.progress] = [found, 'Nothing that made sense was heard at any speed.'])),
      )
      .catch((error: unknown) => update(() => (this.progress = (error as Error).message)))
      .finally(() => update(() => (this.listening = false)));
  }

  private finish(found?: Detection): void {
    const { dialogs, draft } = this.context;
    if (found?.line) draft.set('host', `serial:${this.path},${found.line.baudRate},${found.line.format}`);
    // Detection cannot tell a model from its emulation, so a model that was chosen stays.
    if (found?.terminal && found.terminal !== draft.emulation.name) draft.set('terminal', found.terminal);
    draft.heard = found?.heard;
    dialogs.close(this);
    this.then();
  }
}

/** @param then Called once the draft has the result, and at once if the host is not on a serial port. */
export function detect(context: Context, then: () => void): void {
  const path = serialPathOf(context.draft.text('host'));
  if (path === undefined || !context.api.detect) then();
  else context.dialogs.open(new Detecting(context, path, then));
}
