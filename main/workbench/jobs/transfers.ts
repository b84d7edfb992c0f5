import { randomUUID } from 'node:crypto';
import { InputError } from '../../../shared/input/errors.ts';
import { checkFileSize } from '../../../shared/input/sizeLimits.ts';
import { PIECE_BYTES } from '../../../shared/project/jobs.ts';
import type { ExportedFile } from '../../../shared/project/jobs.ts';

/** A transfer that the page abandons, as when it is cancelled or reloaded, is forgotten after this long. */
const PATIENCE_MS = 5 * 60_000;

interface Transfer {
  readonly pieces: Buffer[];
  readonly expiry: NodeJS.Timeout;
}

const lost = (): Error => new InputError('A part of the file was lost on its way. Try again.');

/** Files on their way between the page and a job, piece by piece. */
export class Transfers {
  private readonly held = new Map<string, Transfer>();

  receive(id: string, piece: number, base64: string): void {
    if (piece === 0) this.hold(id, []);
    const { pieces } = this.find(id);
    if (pieces.length !== piece) throw lost();
    const bytes = Buffer.from(base64, 'base64');
    checkFileSize(pieces.reduce((total, { length }) => total + length, bytes.length));
    pieces.push(bytes);
  }

  /** Gives the whole of a received file, once. */
  take(id: string): Buffer {
    const { pieces } = this.find(id);
    this.drop(id);
    return Buffer.concat(pieces);
  }

  /** Holds a file for the page to fetch. An empty file is one empty piece. */
  offer(bytes: Buffer): Pick<ExportedFile, 'transferId' | 'pieces'> {
    const transferId = randomUUID();
    const pieces = Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) || 1 }, (_, piece) =>
      bytes.subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES),
    );
    this.hold(transferId, pieces);
    return { transferId, pieces: pieces.length };
  }

  send(id: string, piece: number): string {
    const { pieces } = this.find(id);
    if (piece >= pieces.length) throw lost();
    if (piece === pieces.length - 1) this.drop(id);
    return pieces[piece].toString('base64');
  }

  private hold(id: string, pieces: Buffer[]): void {
    this.drop(id);
    this.held.set(id, { pieces, expiry: setTimeout(() => this.drop(id), PATIENCE_MS).unref() });
  }

  private find(id: string): Transfer {
    const transfer = this.held.get(id);
    if (!transfer) throw lost();
    transfer.expiry.refresh();
    return transfer;
  }

  private drop(id: string): void {
    clearTimeout(this.held.get(id)?.expiry);
    this.held.delete(id);
  }
}
