// The notices about the host line.

import type { Notice } from './notice.ts';

export function noLine(reason: string, advice: string): Notice {
  const paragraphs = [reason, advice, 'Afterglow keeps trying.'];
  return { tone: 'problem', title: 'No connection to the host', paragraphs: paragraphs.filter(Boolean) };
}

export function waitingForHost(terminal: string, host: string): Notice {
  return {
    tone: 'information',
    title: 'Waiting for the host',
    remedy: { label: 'Send Enter', code: 'Enter' },
    paragraphs: [
      `Terminal: ${terminal}\nHost: ${host}`,
      'Nothing has arrived yet. Many hosts wait for a key: try Enter. If nothing comes, check the cable and the line settings.',
    ],
  };
}

export function stoppedByHost(): Notice {
  return {
    tone: 'problem',
    title: 'The host has paused the line',
    remedy: { label: 'Send now', code: 'KeyQ', ctrl: true },
    paragraphs: [
      'It sent XOFF and has not sent XON. What you typed is kept, and goes when the host is ready.',
      'If the pause came from line noise, press Ctrl+Q to send it now.',
    ],
  };
}
