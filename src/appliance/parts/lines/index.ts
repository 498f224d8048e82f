// The host lines: what arrives goes to the core and the recorder, and what goes wrong to the operator.

import { isDemo } from '../../../core/line-settings.ts';
import { definePart } from '../../part.ts';
import { openLines } from './open-lines.ts';

export const linesPart = definePart({
  name: 'The host line',
  essential: true,
  reads: ['terminal', 'host', 'second_host', 'line.*'],
  dependsOn: ['session'],
  async start(context) {
    const { core, recorder, settings } = context;
    const { notices } = core.ui;
    notices.forgetLines();
    const lines = await openLines(context, core.session, {
      data(bytes, line) {
        recorder.record('received', bytes, line);
        core.receive(bytes, line);
      },
      sent(bytes, line) {
        recorder.record('sent', bytes, line);
        core.traffic.add('sent', bytes);
      },
      state(problem, line) {
        core.lineChanged(line);
        notices.setLineProblem(problem, line);
        context.linesChanged();
      },
    });
    const descriptions = lines.status().map(({ description }) => description);
    if (!isDemo(settings)) notices.awaited = descriptions.join(', and ');
    core.ui.onChange?.();
    return {
      offers: { lines },
      async close() {
        await lines.close();
        core.session.links.forEach((_, line) => core.lineChanged(line));
      },
    };
  },
});
