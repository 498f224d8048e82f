// Log messages as the journal's own records, with a priority and fields, when systemd is taking our output.

import { existsSync, fstatSync } from 'node:fs';
import { type Fields, type Level, useJournal } from '../../state/log.ts';

const SOCKET = '/run/systemd/journal/socket';
const PRIORITIES = { error: 3, warning: 4, info: 6 };

/** A record of the journal's native protocol. A line end inside a value would start a field, so none is left in one. */
export function journalRecord(message: string, level: Level, fields: Fields): string {
  const own = Object.entries(fields).map(([name, value]) => [`AFTERGLOW_${name.toUpperCase()}`, value] as const);
  const all = [['MESSAGE', message], ['PRIORITY', PRIORITIES[level]], ['SYSLOG_IDENTIFIER', 'afterglow'], ...own];
  return all.map(([name, value]) => `${name}=${String(value).replace(/\s*\n\s*/g, ' | ')}\n`).join('');
}

export async function logToJournal(): Promise<void> {
  const { dev, ino } = fstatSync(2);
  if (process.env.JOURNAL_STREAM !== `${dev}:${ino}` || !existsSync(SOCKET)) return;
  const socket = (await import('../../../drivers/linux/notify.ts')).openNotifier(SOCKET);
  useJournal((message, level, fields) => socket.send(journalRecord(message, level, fields)));
}
