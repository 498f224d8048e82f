// A demonstration host: a conveyor line's status page, driven from the keyboard.

import { toBytes } from '../../../terminal/controls.ts';
import type { DemoHost } from '../../../terminal/emulation.ts';
import { ansi, type Dialect, vt52 } from './dialects.ts';

const CONVEYORS = ['Infeed', 'Filler', 'Capper', 'Labeller', 'Palletiser'];
const FIRST_ROW = 8;
const BAR_WIDTH = 24;

export class Vt420Demo implements DemoHost {
  private ticks = 0;
  private readonly conveyors = CONVEYORS.map((name) => ({ name, running: true, speed: 0, count: 0 }));
  private inSequence = false;
  private readonly dialect: Dialect;

  constructor(
    private readonly send: (bytes: Uint8Array) => void,
    forVt52 = false,
  ) {
    this.dialect = forVt52 ? vt52 : ansi;
  }

  start(): void {
    const { clear, at, styled, drawn, heading } = this.dialect;
    const rule = (left: string, right: string): string => drawn(left + 'q'.repeat(74) + right);
    let page = `${clear}${heading(2, 'BOTTLING LINE 2')}${at(5, 3)}${rule('l', 'k')}`;
    for (let row = 6; row < 17; row++) page += at(row, 3) + drawn('x') + at(row, 78) + drawn('x');
    page += `${at(7, 3)}${rule('t', 'u')}${at(17, 3)}${rule('m', 'j')}`;
    page += at(6, 5) + styled('1', 'Key  Conveyor      State       Speed                             Bottles');
    this.conveyors.forEach(
      ({ name }, i) => (page += `${at(FIRST_ROW + 2 * i, 5)}${styled('7', ` ${i + 1} `)}  ${name}`),
    );
    page += `${at(19, 5)}Press ${styled('4', '1')} to ${styled('4', '5')} to stop or start a conveyor.`;
    this.send(toBytes(`${page}${at(22, 5)}Afterglow demonstration. These values are simulated.`));
    this.tick();
  }

  receive(bytes: Uint8Array): void {
    for (const byte of bytes) {
      const character = String.fromCharCode(byte);
      // The digits inside a function key's sequence are not key presses.
      if (character === '[' || byte === 0x9b) this.inSequence = true;
      else if (/[@-~]/.test(character)) this.inSequence = false;
      const conveyor = this.inSequence ? undefined : this.conveyors[Number(character) - 1];
      if (conveyor) conveyor.running = !conveyor.running;
    }
  }

  tick(): void {
    const { at, styled, drawn } = this.dialect;
    this.ticks++;
    const rows = this.conveyors.map((conveyor, i) => {
      const wanted = conveyor.running ? 0.75 + 0.2 * Math.sin(this.ticks / 9 + 2 * i) : 0;
      conveyor.speed += (wanted - conveyor.speed) / 3;
      conveyor.count = (conveyor.count + conveyor.speed * 4) % 1e7;
      const state = conveyor.running ? 'Running' : styled('1;5;7', 'STOPPED');
      const bar = drawn('a'.repeat(Math.round(conveyor.speed * BAR_WIDTH)).padEnd(BAR_WIDTH, '~'));
      const figures = `${(conveyor.speed * 100).toFixed(0).padStart(4)}%${conveyor.count.toFixed(0).padStart(12)}`;
      return `${at(FIRST_ROW + 2 * i, 24)}${state}     ${bar}${figures}`;
    });
    this.send(toBytes(rows.join('')));
  }
}
