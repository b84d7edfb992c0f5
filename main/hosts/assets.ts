import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { lookup } from 'mrmime';

/** Inline styles are MUI's; blobs and data URLs are exports and bundled images. */
export const PAGE_HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; font-src 'self'; img-src 'self' data: blob:; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
} as const;

/** The renderer is one flat folder, so a URL can name a plain file in it and nothing else. */
function assetFile(folder: string, urlPath: string): string | undefined {
  const name = urlPath === '/' ? 'index.html' : /^\/(\w[\w.-]*)$/.exec(urlPath)?.[1];
  return name === undefined ? undefined : path.join(folder, name);
}

export async function readAsset(
  folder: string,
  urlPath: string,
): Promise<{ body: Buffer; type: string } | undefined> {
  const file = assetFile(folder, urlPath);
  const body = file && (await readFile(file).catch(() => undefined));
  if (!file || !body) return undefined;
  const type = lookup(file) ?? 'application/octet-stream';
  // Plain text has no other way to state its encoding.
  return { body, type: type === 'text/plain' ? `${type}; charset=utf-8` : type };
}
