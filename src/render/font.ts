// Reads the stroke font. The format is described in docs/fonts.md.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Bitmap } from '../terminal/glyphs.ts';

export const BODY_WIDTH = 8;
export const CAP_HEIGHT = 14;
export const DESCENT = 4;
/** Cell coordinates run from 0 to this, both ways. */
export const CELL_SPAN = 8;

/** Version 2 adds the elements `above` and `detail`. */
const HEADERS = ['afterglow-font 1', 'afterglow-font 2'];
const MAX_NESTING = 8;

export interface FontPoint {
  readonly x: number;
  readonly y: number;
  /** The corner that a curve bends towards, not a point on it. */
  readonly control: boolean;
}

export type Shape =
  | { readonly kind: 'stroke' | 'thin' | 'detail' | 'fill' | 'block' | 'cell'; readonly points: readonly FontPoint[] }
  | { readonly kind: 'tiles'; readonly bitmap: Bitmap }
  | { readonly kind: 'above'; readonly name: string; readonly mark: readonly Shape[] };

function parsePoint(word: string): FontPoint {
  const match = /^(~?)(-?\d+(?:\.\d+)?),(-?\d+(?:\.\d+)?)$/.exec(word);
  if (!match) throw new Error(`"${word}" is not a point`);
  return { x: Number(match[2]), y: Number(match[3]), control: match[1] === '~' };
}

export function parseTiles(word = ''): Bitmap {
  const rows = word.split('/');
  const width = rows[0]?.length ?? 0;
  if (!rows.every((row) => row.length === width && /^[#.]+$/.test(row)))
    throw new Error(`"${word}" is not rows of # and .`);
  return { width, height: rows.length, pixels: Uint8Array.from(rows.join(''), (pixel) => Number(pixel === '#')) };
}

/** Moves a shape so that the corners of the body, 0,0 and 8,14, land on two points. */
function fit(shape: Shape, [from, to]: FontPoint[]): Shape {
  if (!('points' in shape) || !from || !to) return shape;
  const points = shape.points.map(({ x, y, control }) => ({
    x: from.x + (x * (to.x - from.x)) / BODY_WIDTH,
    y: from.y + (y * (to.y - from.y)) / CAP_HEIGHT,
    control,
  }));
  return { ...shape, points };
}

export class Font {
  /** Definitions are parsed on first use, so that start-up pays only for what the first frame shows. */
  private readonly definitions = new Map<string, { line: number; text: string; shapes?: Shape[] }>();

  constructor(
    text: string,
    private readonly source: string,
  ) {
    const lines = text.split(/\r?\n/);
    if (!HEADERS.includes(lines[0]!)) throw new Error(`${source}:1: expected "${HEADERS.join('" or "')}"`);
    lines.forEach((line, i) => {
      const key = /\S+/.exec(line)?.[0] ?? '';
      if (i === 0 || key === '' || key === '--') return;
      const name = key.startsWith('U+') ? String.fromCharCode(parseInt(key.slice(2), 16)) : key;
      if (this.definitions.has(name)) throw new Error(`${source}:${i + 1}: ${key} is defined twice`);
      this.definitions.set(name, { line: i + 1, text: line });
    });
  }

  /** Characters, and the longer names of parts. */
  get names(): string[] {
    return [...this.definitions.keys()];
  }

  shapes(name: string, depth = 0): readonly Shape[] | undefined {
    const definition = this.definitions.get(name);
    if (!definition) return undefined;
    try {
      return (definition.shapes ??= this.elements(name).flatMap((element) =>
        this.parseElement(element.split(' '), depth),
      ));
    } catch (error) {
      if (depth > 0) throw error;
      throw new Error(`${this.source}:${definition.line}: ${(error as Error).message}`, { cause: error });
    }
  }

  /** The glyph that this one is an unchanged copy of, but for any mark above it: E for É. */
  original(name: string): string | undefined {
    const [only = '', ...others] = this.elements(name).filter((element) => !element.startsWith('above '));
    return others.length === 0 ? /^use (\S+)$/.exec(only)?.[1] : undefined;
  }

  private elements(name: string): string[] {
    return this.definitions.get(name)?.text.trim().split(/\s+/).slice(1).join(' ').split(' | ') ?? [];
  }

  private parseElement([first = '', ...rest]: string[], depth: number): Shape[] {
    if (first === 'tiles') return [{ kind: 'tiles', bitmap: parseTiles(rest[0]) }];
    if (first === 'fill' || first === 'block' || first === 'cell')
      return [{ kind: first, points: rest.map(parsePoint) }];
    if (first === 'thin' || first === 'detail') {
      return this.parseElement(rest, depth).map((shape) =>
        shape.kind === 'stroke' ? { ...shape, kind: first } : shape,
      );
    }
    if (first !== 'use' && first !== 'above') return [{ kind: 'stroke', points: [first, ...rest].map(parsePoint) }];
    const [name = '', ...corners] = rest;
    if (depth >= MAX_NESTING) throw new Error(`"${name}" uses itself`);
    const shapes = this.shapes(name, depth + 1);
    if (!shapes) throw new Error(`"${name}" is not defined`);
    if (first === 'above') return [{ kind: 'above', name, mark: shapes }];
    return shapes.map((shape) => fit(shape, corners.map(parsePoint)));
  }
}

/** One of the files in fonts/. */
export function readBuiltIn(file: string): [text: string, path: string] {
  // Node's own resolver would take several milliseconds to load, before the first frame.
  const root = new URL('../../', import.meta.url).href.replace(/dist\/$/, '');
  const path = fileURLToPath(`${root}fonts/${file}`);
  return [readFileSync(path, 'utf8'), path];
}

let builtIn: Font | undefined;

export function builtInFont(): Font {
  return (builtIn ??= new Font(...readBuiltIn('afterglow.font')));
}
