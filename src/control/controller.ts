// Carries out control requests.

import { writeFile } from 'node:fs/promises';
import type { Core } from '../core/core.ts';
import type { Headless } from '../core/headless.ts';
import { panelPng } from '../core/panel-png.ts';
import { toBytes } from '../terminal/controls.ts';
import type { KeyEvent } from '../terminal/input.ts';
import { keyForCharacter, usText } from '../terminal/us-layout.ts';
import { describeCell, describePanel } from './describe.ts';
import { BadRequest, parseKey, parseRequest, type Request } from './requests.ts';

export class Controller {
  /** The `key` requests' own, as each keyboard has. */
  private capsLock = false;

  /** @param headless Given where requests may play the host and the clock. */
  constructor(
    private readonly core: Core,
    private readonly headless?: Headless,
  ) {}

  async answer(line: string): Promise<object> {
    try {
      const reply = await this.perform(parseRequest(line));
      await this.core.ui.dialogs.settled;
      return reply ?? {};
    } catch (error) {
      if (error instanceof BadRequest) return { error: error.message };
      throw error;
    }
  }

  private async perform(request: Request): Promise<object | undefined> {
    const { ui } = this.core;
    if ('screen' in request) return describePanel(this.core);
    if ('cell' in request) return describeCell(ui.screen(), ...this.onScreen(...request.cell));
    if ('host' in request) this.playHost('host', request.host, 0);
    else if ('second_host' in request) this.playHost('second_host', request.second_host, 1);
    else if ('printer' in request) this.needHeadless('printer').session.receiveFromPrinter(toBytes(request.printer));
    else if ('wait' in request) this.needHeadless('wait').clock.advance(request.wait);
    else if ('key' in request) this.pressNamed(request.key);
    else if ('type' in request)
      for (const character of request.type.replaceAll('\r\n', '\r')) this.press(keyForCharacter(character));
    else if ('panel' in request) ui.touch({ action: request.panel, x: request.x, y: request.y, scripted: true });
    else if ('png' in request) await this.writePng(request.png);
    else {
      const [row, col] = this.onScreen(request.row, request.col);
      const { touch, button } = request;
      if (!button) ui.pointer({ action: touch, row, col, button });
      else if (touch === 'down') ui.pointer({ action: 'button', row, col, button });
    }
    return undefined;
  }

  private needHeadless(request: string): Headless {
    if (!this.headless)
      throw new BadRequest(`"${request}" works only in afterglow script: here the host and the clock are real`);
    return this.headless;
  }

  private playHost(request: string, text: string, line: number): void {
    const headless = this.needHeadless(request);
    if (line >= headless.session.links.length)
      throw new BadRequest('there is no second line unless the second_host setting names one');
    if (headless.isFull(line)) throw new BadRequest('the receive buffer is full: release the screen');
    headless.deliver(toBytes(text), line);
  }

  private pressNamed(name: string): void {
    const event = parseKey(name);
    if (event.code === 'CapsLock') this.capsLock = !this.capsLock;
    this.press({ ...event, text: usText(event.code, event.shift, this.capsLock) });
  }

  private press(event: KeyEvent): void {
    this.core.key(event);
    this.core.key({ ...event, action: 'up' });
  }

  private onScreen(row: number, col: number): [number, number] {
    const { lines, cols } = this.core.ui.screen();
    if (row < lines.length && col < cols) return [row, col];
    throw new BadRequest(
      `row ${row}, column ${col} is off the screen, whose last is row ${lines.length - 1}, column ${cols - 1}`,
    );
  }

  private async writePng(path: string): Promise<void> {
    const png = await panelPng(this.core);
    await writeFile(path, png).catch((error: unknown) => {
      throw new BadRequest(`cannot write the picture: ${(error as Error).message}`);
    });
  }
}
