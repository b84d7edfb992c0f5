import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { bidbench, BIN, scratchFolder, startApp } from '../support/product.ts';

const scratch = scratchFolder();
const app = await startApp(scratch.folder);
afterAll(() => app.stop().then(scratch.remove));

const { port, pathname: base, hostname } = new URL(app.url);
const STATE = JSON.stringify({ method: 'app.state', input: {} });
const CREATE = JSON.stringify({ method: 'auctions.create', input: {} });

/** Not fetch, which would tidy the path and keep its own Host. */
function statusOf(path, headers = {}, body = undefined) {
  return new Promise((resolve, reject) => {
    request(
      { host: hostname, port, path, headers, method: body ? 'POST' : 'GET', agent: false },
      (response) => resolve(response.resume().statusCode),
    )
      .on('error', reject)
      .end(body);
  });
}

test('the page and the API answer on loopback, under the token', async () => {
  expect(app.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{48}\/$/);
  expect((await fetch(app.url)).headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(await statusOf(`${base}api`, { Origin: `http://127.0.0.1:${port}` }, STATE)).toBe(200);
});

test.each([
  ['no token', '/api', {}],
  ['a wrong token', `/${'0'.repeat(48)}/api`, {}],
  ['a token cut short', `${base.slice(0, -2)}/api`, {}],
  ['a token with more after it', `${base.slice(0, -1)}0/api`, {}],
  ['the token out of its place', `/x${base}api`, {}],
  ['a Host that only starts like its own', `${base}api`, { Host: `localhost.example:${port}` }],
  ['the Host of another port', `${base}api`, { Host: '127.0.0.1:1' }],
  ['the Origin of a sandboxed page', `${base}api`, { Origin: 'null' }],
  ['a foreign Host', `${base}api`, { Host: `elsewhere.example:${port}` }],
  ['a foreign Origin', `${base}api`, { Origin: 'http://elsewhere.example' }],
  ['the Origin of another port', `${base}api`, { Origin: 'http://127.0.0.1:1' }],
])('it refuses %s', async (_, path, headers) => {
  const statuses = await Promise.all([
    statusOf(path, headers, CREATE),
    statusOf(path.replace(/api$/, ''), headers),
    statusOf(path.replace(/api$/, 'main.js'), headers),
  ]);
  expect(statuses).toEqual([403, 403, 403]);
  expect(await app.call('app.state')).toMatchObject({ project: null });
});

test('the page may load from nowhere else', async () => {
  const policy = (await fetch(app.url)).headers.get('content-security-policy');
  const sources = policy.split('; ').flatMap((directive) => directive.split(' ').slice(1));
  expect(new Set(sources)).toEqual(new Set(["'none'", "'self'", "'unsafe-inline'", 'data:', 'blob:']));
  expect(await statusOf(`${base}main.js`)).toBe(200);
});

test.each([
  '../cli.cjs',
  '..%2fcli.cjs',
  '..\\cli.cjs',
  '..',
  'missing.js',
  '%2e%2e/cli.cjs',
  '..%5ccli.cjs',
  'main.js/../../cli.cjs',
  'main.js%00',
  '../../package.json',
  encodeURI(BIN),
])('it does not serve %s', async (path) => {
  expect(await statusOf(base + path)).toBe(404);
});

test('every request is validated', async () => {
  await expect(app.call('constructor')).rejects.toThrow('method must be');
  await expect(app.call('runs.get', { runId: '1' })).rejects.toThrow('runId must be');
  await expect(app.call('runs.get', { runId: 1 })).rejects.toThrow('No project is open');
});

test('a window that shows another project cannot change this one', async () => {
  const body = JSON.stringify({
    method: 'auctions.create',
    input: {},
    project: scratch.file('other.bidbench'),
  });
  expect(await (await fetch(`${app.url}api`, { method: 'POST', body })).json()).toEqual({
    error: expect.stringContaining('Another window'),
  });
});

test('a port in use is a usage error', () => {
  const { status, stderr } = bidbench(['app', '--browser', '--no-open', '--port', port], {
    env: { ...process.env, BIDBENCH_HOME: scratch.folder },
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`port ${port} is in use`)]);
});

test.skipIf(process.platform === 'win32').each([
  ['SIGINT', 'cancelled'],
  ['SIGKILL', 'interrupted'],
])('after %s, a run that was under way is %s', async (signal, state) => {
  const args = ['--browser', scratch.file(`${signal}.bidbench`)];
  const first = await startApp(scratch.folder, args);
  const { auctionId } = await first.call('auctions.generate', {
    distribution: 'uniform',
    size: { goods: 200, bids: 2000 },
    parameters: { size: 5 },
    seed: 1,
  });
  await first.call('runs.start', { auctionId, mechanism: 'core', parameters: {}, seed: 1 });
  await first.stop(signal);
  const second = await startApp(scratch.folder, args);
  const runs = await second.call('runs.list', { auctionId });
  await second.stop();
  expect(runs).toMatchObject([{ state, revenue: null }]);
});

describe.skipIf(process.platform !== 'linux')('without --browser', () => {
  function withElectron(script) {
    writeFileSync(scratch.file('electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    return { DISPLAY: ':0', ELECTRON_OVERRIDE_DIST_PATH: scratch.folder };
  }

  test('it starts Electron on the application and the project', () => {
    const { status, stdout } = bidbench(['new.bidbench'], {
      cwd: scratch.folder,
      env: { ...process.env, ...withElectron('test -f "$1/dist/electron.cjs" && echo "$2"') },
    });
    expect([status, stdout]).toEqual([0, `${scratch.file('new.bidbench')}\n`]);
  });

  test.each([
    ['there is no display', () => ({ DISPLAY: '', WAYLAND_DISPLAY: '' })],
    ['no sandbox', () => withElectron('echo "no sandbox" >&2; echo "more" >&2; exit 1')],
  ])('it falls back to the browser with one line, where %s', async (obstacle, env) => {
    const fallback = await startApp(scratch.folder, [], { env: env() });
    const { status } = await fetch(fallback.url);
    await vi.waitUntil(fallback.stderr);
    await fallback.stop();
    expect([status, fallback.stderr()]).toEqual([
      200,
      `Electron cannot start here (${obstacle}), so Bidbench runs in your browser instead.\n`,
    ]);
  });
});
