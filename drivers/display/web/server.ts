// The same pixels on a web page, for a desk with no framebuffer. Whoever can open the page can type to the host,
// so it binds to loopback unless it has TLS, needs a token, and refuses requests that another site's page has made.

import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import type { Display, Rect, Size, Surface } from '../../../src/render/display.ts';
import type { InputSink } from '../../../src/terminal/input.ts';
import { limitConnections } from '../../linux/connections.ts';
import { buildPage } from './document.ts';
import { Viewer } from './viewer.ts';

const ADDRESS = '127.0.0.1';
/** Any port, since a tunnel may change it. Any other name is another site that has pointed itself at us. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;
const MAX_VIEWERS = 8;
const MAX_MESSAGE_BYTES = 1024;

/** The same for as long as the program runs, so that an open page survives a change in set-up. */
const OWN_TOKEN = randomBytes(16).toString('hex');

export interface WebOptions {
  readonly address?: string;
  readonly token?: string;
  readonly tls?: { readonly cert: Buffer; readonly key: Buffer };
  /** Called with the address of each open page. */
  viewersChanged?(addresses: readonly string[]): void;
  /** Called with whether any open page is on a touch screen. */
  touchChanged?(any: boolean): void;
}

export class WebDisplay implements Display {
  readonly width: number;
  readonly height: number;
  private readonly token: string;
  /** Each with its address. */
  private readonly viewers = new Map<Viewer, string>();
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  private readonly server: Server;
  private readonly spare: ReturnType<typeof limitConnections>;
  private surface: Surface | undefined;

  private constructor(
    size: Size,
    private readonly input: InputSink,
    private readonly options: WebOptions,
  ) {
    this.token = options.token ?? OWN_TOKEN;
    this.width = size.width;
    this.height = size.height;
    this.server = options.tls ? createTlsServer(options.tls) : createServer();
    this.spare = limitConnections(this.server, 4 * MAX_VIEWERS);
    this.server.on('request', (request, response) => this.servePage(request, response));
    this.server.on('upgrade', (request, socket, head) => this.upgrade(request, socket, head));
  }

  /** @param port 0 for any that is free. */
  static async listen(port: number, size: Size, input: InputSink, options: WebOptions = {}): Promise<WebDisplay> {
    const display = new WebDisplay(size, input, options);
    await once(display.server.listen(port, options.address ?? ADDRESS), 'listening').catch((error: unknown) => {
      const { code, message } = error as NodeJS.ErrnoException;
      throw new Error(
        `cannot serve the page on port ${port}: ${code === 'EADDRINUSE' ? 'another program is using it' : message}`,
      );
    });
    return display;
  }

  get url(): string {
    const { address, family, port } = this.server.address() as AddressInfo;
    return `${this.scheme}://${family === 'IPv6' ? `[${address}]` : address}:${port}/?token=${this.token}`;
  }

  private get scheme(): string {
    return this.options.tls ? 'https' : 'http';
  }

  present(surface: Surface, dirty: readonly Rect[]): void {
    this.surface = surface;
    for (const viewer of this.viewers.keys()) viewer.update(surface, dirty);
  }

  bell(): void {
    for (const viewer of this.viewers.keys()) viewer.bell();
  }

  close(): void {
    for (const viewer of this.viewers.keys()) viewer.close();
    this.server.close();
    this.server.closeAllConnections();
  }

  /** The status that refuses the request; nothing if it may go on. */
  private refusal(
    { url = '', method, headers: { host = '', origin } }: IncomingMessage,
    route: string,
  ): number | undefined {
    const [path, query] = url.split('?');
    const token = Buffer.from(new URLSearchParams(query).get('token') ?? '');
    if (token.length !== this.token.length || !timingSafeEqual(token, Buffer.from(this.token))) return 403;
    // A browser sends no Origin when it opens a page, and always sends one when it opens a socket.
    const originAllowed = origin === undefined ? route === '/' : origin === `${this.scheme}://${host}`;
    if (!(this.options.tls || LOOPBACK_HOST.test(host)) || !originAllowed) return 403;
    if (path !== route) return 404;
    return method === 'GET' ? undefined : 405;
  }

  private servePage(request: IncomingMessage, response: ServerResponse): void {
    const status = this.refusal(request, '/');
    const headers = {
      'Cache-Control': 'no-store',
      'Referrer-Policy': 'no-referrer',
      'X-Content-Type-Options': 'nosniff',
    };
    if (status !== undefined) {
      response.writeHead(status, { ...headers, 'Content-Type': 'text/plain' });
      response.end(`${STATUS_CODES[status] ?? ''}. Open the whole address that Afterglow printed when it started.\n`);
      return;
    }
    const { html, policy } = buildPage(this);
    response.writeHead(200, {
      ...headers,
      'Content-Type': 'text/html; charset=utf-8',
      'Content-Security-Policy': policy,
    });
    response.end(html);
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const status = this.refusal(request, '/socket') ?? (this.viewers.size >= MAX_VIEWERS ? 503 : undefined);
    if (status !== undefined) {
      socket.on('error', () => undefined);
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\nConnection: close\r\n\r\n`, () =>
        socket.destroy(),
      );
      return;
    }
    this.sockets.handleUpgrade(request, socket, head, (webSocket) => {
      this.spare(request.socket);
      const announce = (): void => {
        this.options.viewersChanged?.([...this.viewers.values()]);
        this.options.touchChanged?.([...this.viewers.keys()].some(({ hasTouch }) => hasTouch));
      };
      const viewer = new Viewer(webSocket, this.input, announce);
      this.viewers.set(viewer, request.socket.remoteAddress ?? 'unknown');
      announce();
      // A page whose computer has gone from the network must not be shown as watching for ever.
      request.socket.setKeepAlive(true, 30_000);
      webSocket.on('close', () => this.viewers.delete(viewer) && announce());
      if (this.surface) viewer.update(this.surface, [{ x: 0, y: 0, width: this.width, height: this.height }]);
    });
  }
}
