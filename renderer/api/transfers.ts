import { PIECE_BYTES } from '../../shared/project/jobs.ts';
import type { ExportedFile } from '../../shared/project/jobs.ts';
import { call } from './call.ts';
import { Cancelled } from './jobs.ts';

function base64Of(piece: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(',')[1] ?? '');
    reader.onerror = () => reject(new Error('The file cannot be read.'));
    reader.readAsDataURL(piece);
  });
}

function blobOf(base64: string): Blob {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return new Blob([bytes]);
}

/** Gives the id by which one job can then take the file. An empty file is one empty piece. */
export async function sendFile(content: Blob, signal?: AbortSignal): Promise<string> {
  const transferId = crypto.randomUUID();
  for (let piece = 0; piece === 0 || piece * PIECE_BYTES < content.size; piece++) {
    if (signal?.aborted) throw new Cancelled();
    const base64 = await base64Of(content.slice(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES));
    await call('transfers.send', { transferId, piece, base64 });
  }
  return transferId;
}

export async function fetchFile({ transferId, pieces }: ExportedFile): Promise<Blob> {
  const parts: Blob[] = [];
  for (let piece = 0; piece < pieces; piece++)
    parts.push(blobOf(await call('transfers.fetch', { transferId, piece })));
  return new Blob(parts);
}
