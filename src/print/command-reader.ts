// What the readers of the three printer languages share. A job does not say which it is in, so each command must.

import type { Carriage } from './carriage.ts';
import type { TypeWheel } from './type-wheel.ts';

/** A command can see this many bytes, unless the job ends first. So any split of a job gives the same pages. */
export const LOOKAHEAD = 300;

export class Input {
  private text = '';
  private at = 0;

  /** Negative while data that has been passed over is still to come. */
  get waiting(): number {
    return this.text.length - this.at;
  }

  add(text: string): void {
    const used = Math.min(this.at, this.text.length);
    this.text = this.text.slice(used) + text;
    this.at -= used;
  }

  /** Past the end of the job it is 0. */
  byte(): number {
    return this.text.charCodeAt(this.at++) || 0;
  }

  /** Low byte first. */
  word(): number {
    return this.byte() + 256 * this.byte();
  }

  skip(count: number): void {
    this.at += count;
  }

  /** Takes what comes next if it matches. The pattern must begin with `^`. */
  take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.text.slice(this.at, this.at + LOOKAHEAD));
    this.at += match?.[0].length ?? 0;
    return match;
  }
}

export interface Mechanism {
  readonly input: Input;
  readonly carriage: Carriage;
  readonly wheel: TypeWheel;
  /** That of the last command which could be in only one. It decides those that could be in several. */
  language?: 'ansi' | 'pcl' | 'esc/p';
}

/**
 * A long command yields after each part, and goes on when it can see ahead again. The reader of a language starts after
 * an ESC, and returns false, with nothing taken, if what follows is not in that language.
 */
export type Reading<Result = void> = Generator<void, Result, void>;

/** Passes over runs of bytes that match, however long. */
export function* passOver(input: Input, run: RegExp): Reading {
  while (input.take(run)) yield;
}
