import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { InputError } from '../../../shared/input/errors.ts';
import { MAX_REQUEST_BYTES } from '../../../shared/input/sizeLimits.ts';
import type { WorkbenchApi } from '../../workbench/api/workbenchApi.ts';
import { PAGE_HEADERS, readAsset } from '../assets.ts';

const LOOPBACK = '127.0.0.1';

export interface BrowserHost {
  readonly url: string;
  close(): void;
}

interface Answer {
  readonly status: number;
  readonly body: string | Buffer;
  readonly type?: string;
  readonly location?: string;
}

function sameSecret(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** A foreign Host means DNS rebinding, and a foreign Origin another site's page. */
function isOwnPage({ headers, socket }: IncomingMessage): boolean {
  const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  return (
    hosts.includes(headers.host ?? '') &&
    (headers.origin === undefined || headers.origin === `http://${headers.host}`)
  );
}

/**
 * Serves the renderer and the API on loopback. The token is the first segment of every path: unlike a
 * cookie, which browsers send to every port of a host, it reaches no other local server.
 */
export async function startBrowserHost(
  workbench: WorkbenchApi,
  rendererFolder: string,
  port: number,
): Promise<BrowserHost> {
  const token = randomBytes(24).toString('hex');

  async function answer(request: IncomingMessage): Promise<Answer> {
    const [, given = '', rest = ''] = /^\/([^/?]*)([^?]*)/.exec(request.url ?? '') ?? [];
    if (!isOwnPage(request)) return { status: 403, body: 'Bidbench answers only its own page.' };
    if (!sameSecret(given, token))
      return { status: 403, body: 'Open the full address that Bidbench printed when it started.' };
    if (rest === '') return { status: 302, body: '', location: `/${token}/` };
    if (request.method === 'POST' && rest === '/api') {
      const length = Number(request.headers['content-length']);
      if (Number.isNaN(length)) return { status: 411, body: 'The request must state its length.' };
      if (length > MAX_REQUEST_BYTES) return { status: 413, body: 'The request is too large.' };
      return { status: 200, type: 'application/json', body: await workbench.answer(await text(request)) };
    }
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return { status: 405, body: 'Method not allowed.' };
    const asset = await readAsset(rendererFolder, rest);
    return asset ? { status: 200, ...asset } : { status: 404, body: 'Not found.' };
  }

  const server = createServer((request: IncomingMessage, response: ServerResponse) => {
    answer(request).then(
      ({ status, body, type = 'text/plain', location }) =>
        response
          .writeHead(status, {
            ...PAGE_HEADERS,
            'Content-Type': type,
            ...(location ? { Location: location } : {}),
          })
          .end(body),
      () => response.destroy(),
    );
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    throw new InputError(
      `port ${port} is ${code === 'EACCES' ? 'reserved' : 'in use'}; choose another, or leave out --port`,
    );
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    close: () => server.close().closeAllConnections(),
  };
}
