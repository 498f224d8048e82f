// The log, for whoever started the program. The operator is told things by notes and notices.

export type Level = 'error' | 'warning' | 'info';

/** What a message is about, for filtering. */
export type Fields = Readonly<Record<string, string | number>>;

export type Journal = (message: string, level: Level, fields: Fields) => void;

let journal: Journal | undefined;
let listener: ((line: string) => void) | undefined;

/** Text that came from a device or a file cannot steer the console that shows it. */
function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '?');
}

/** Whoever was reading our output may go away; the terminal must not go with them. */
export function output(name: 'stdout' | 'stderr'): NodeJS.WriteStream {
  const stream = process[name];
  return stream.listenerCount('error') > 0 ? stream : stream.on('error', () => undefined);
}

/** Messages go there, in place of standard error. */
export function useJournal(write: Journal): void {
  journal = write;
}

/** The listener gets each message as one dated line. */
export function onLogged(next: typeof listener): void {
  listener = next;
}

export function log(message: string, level: Level = 'info', fields: Fields = {}): void {
  const text = plain(message);
  listener?.(`${new Date().toISOString()} ${level} ${text.replaceAll('\n', ' | ').slice(0, 1000)}`);
  if (journal) journal(text, level, fields);
  else output('stderr').write(`${text.replace(/^/gm, 'afterglow: ')}\n`);
}

/** On standard output, for a script to read. */
export function announce(message: string): void {
  output('stdout').write(`${plain(message)}\n`);
}
