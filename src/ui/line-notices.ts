// The notices about the host line.

import type { Notice } from './notice.ts';

export function noLine(reason: string, advice: string): Notice {
  const paragraphs = [reason, advice, 'Afterglow keeps trying.'];
  return { tone: 'problem', title: 'No connection to the host', paragraphs: paragraphs.filter(Boolean) };
}

export function waitingForHost(terminal: string, host: string, sendEnter: () => void): Notice {
  return {
    tone: 'information',
    title: 'Waiting for the host',
    remedies: [{ label: 'Send Enter', press: sendEnter }],
    paragraphs: [
      `Terminal: ${terminal}\nHost: ${host}`,
      'Nothing has arrived yet. Many hosts wait for a key: try Enter. If nothing comes, check the cable and the line settings.',
    ],
  };
}

/** @param sendNow Absent where the host has dropped CTS, which the port itself obeys. */
export function stoppedByHost(patienceMs: number, discard: () => void, sendNow?: () => void): Notice {
  const cause = sendNow ? 'It sent XOFF and has not sent XON.' : 'It has dropped CTS, or the cable is out.';
  return {
    tone: 'problem',
    title: 'The host has paused the line',
    remedies: [{ label: 'Discard', press: discard }, ...(sendNow ? [{ label: 'Send now', press: sendNow }] : [])],
    paragraphs: [
      `${cause} What you typed before this notice goes if the host is ready within ${patienceMs / 1000} seconds. No more keys are taken.`,
      `Escape discards it.${sendNow ? ' If the pause came from line noise, press Ctrl+Q to send it now.' : ''}`,
    ],
  };
}
