// The requests of the control protocol, and what is wrong with one that is not.

import * as v from 'valibot';
import { parseChord } from '../settings/keystrokes.ts';
import type { KeyEvent } from '../terminal/input.ts';

const MAX_WAIT_MS = 86_400_000;
const MAX_TYPED = 65536;
/** Of a key's name or a path, and of an error that quotes the request. */
const MAX_NAME = 4096;
/** No request has more than a few, and each costs many times its length in memory once it is parsed. */
const MAX_VALUES = 256;

export class BadRequest extends Error {}

const index = (what: string) => {
  const message = `${what} must be a whole number, 0 or more`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(0, message));
};

const fraction = (what: string) => {
  const message = `${what} must be a number from 0 to 1`;
  return v.pipe(v.number(message), v.minValue(0, message), v.maxValue(1, message));
};

const bytes = (name: string) =>
  v.pipe(
    v.string(`"${name}" takes a string`),
    v.regex(/^[^\u0100-\uffff]*$/, `"${name}" takes only code points 0-255`),
  );

const short = (name: string) =>
  v.maxLength<string, number, string>(MAX_NAME, `"${name}" takes at most ${MAX_NAME} characters`);

const WAIT = `"wait" takes milliseconds, from 0 to ${MAX_WAIT_MS}`;

const SHAPES = {
  host: { host: bytes('host') },
  second_host: { second_host: bytes('second_host') },
  printer: { printer: bytes('printer') },
  type: {
    type: v.pipe(
      v.string('"type" takes a string'),
      v.maxLength(MAX_TYPED, `"type" takes at most ${MAX_TYPED} characters`),
    ),
  },
  key: { key: v.pipe(v.string('"key" takes a string such as "Shift+F6"'), short('key')) },
  touch: {
    touch: v.picklist(['down', 'move', 'up'], '"touch" takes "down", "move" or "up"'),
    row: index('"row"'),
    col: index('"col"'),
    button: v.optional(v.picklist([0, 1, 2, 3, 4, 5, 6, 7], '"button" takes 0 to 7')),
  },
  panel: {
    panel: v.picklist(['down', 'move', 'up'], '"panel" takes "down", "move" or "up"'),
    x: fraction('"x"'),
    y: fraction('"y"'),
  },
  wait: { wait: v.pipe(v.number(WAIT), v.minValue(0, WAIT), v.maxValue(MAX_WAIT_MS, WAIT)) },
  screen: { screen: v.literal(true, '"screen" takes true') },
  cell: { cell: v.strictTuple([index('the row'), index('the column')], '"cell" takes [row, col]') },
  png: { png: v.pipe(v.string('"png" takes a path'), v.nonEmpty('"png" takes a path'), short('png')) },
};

type Kind = keyof typeof SHAPES;

type Fields<Shape> = { [Key in keyof Shape]: Shape[Key] extends v.GenericSchema ? v.InferOutput<Shape[Key]> : never };

export type Request = { [K in Kind]: Fields<(typeof SHAPES)[K]> }[Kind];

/** Whether it has too many values, by the commas and opening brackets outside its strings. */
function isSprawling(line: string): boolean {
  let [count, quoted] = [0, false];
  for (let at = 0; at < line.length && count <= MAX_VALUES; at++) {
    const character = line[at];
    if (character === '"') quoted = !quoted;
    else if (quoted) at += Number(character === '\\');
    else if (character === ',' || character === '[' || character === '{') count++;
  }
  return count > MAX_VALUES;
}

export function parseRequest(line: string): Request {
  if (isSprawling(line)) throw new BadRequest(`a request may hold at most ${MAX_VALUES} values`);
  let json: unknown;
  try {
    json = JSON.parse(line);
  } catch (error) {
    throw new BadRequest(`the request is not JSON: ${(error as Error).message}`);
  }
  const kinds = Object.keys(SHAPES) as Kind[];
  const kind = kinds.find((name) => typeof json === 'object' && json !== null && Object.hasOwn(json, name));
  if (!kind) throw new BadRequest(`a request is an object with one of: ${kinds.join(', ')}`);
  const shape = v.strictObject(SHAPES[kind], ({ expected, received }) =>
    expected === 'never'
      ? `${received} does not belong in a "${kind}" request`
      : `a "${kind}" request needs ${expected}`,
  );
  const result = v.safeParse(shape, json, { abortEarly: true });
  if (!result.success) throw new BadRequest(result.issues[0].message.slice(0, MAX_NAME));
  return result.output;
}

export function parseKey(name: string): KeyEvent {
  try {
    return parseChord(name);
  } catch (error) {
    throw new BadRequest((error as Error).message);
  }
}
