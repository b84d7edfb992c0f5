import { MAX_REQUEST_BYTES } from '../../../shared/input/sizeLimits.ts';
import { refusal, TOO_LARGE } from './protocol.ts';
import type { Letter } from './protocol.ts';

/** As much of the page's `MessagePort` as is used here. */
export interface Port {
  onmessage: ((event: { data: Letter }) => void) | null;
  postMessage(letter: Letter): void;
}

/** The page's end of its line to the workbench. Requests wait while there is no port. */
export class Requests {
  private readonly unanswered = new Map<number, (json: string) => void>();
  private readonly unsent: Letter[] = [];
  private port?: Port;
  private count = 0;
  private readonly askForPort: () => void;

  constructor(askForPort: () => void) {
    this.askForPort = askForPort;
  }

  send(json: string): Promise<string> {
    if (typeof json !== 'string') return Promise.resolve(refusal('The request is not JSON.'));
    // The workbench counts the bytes. This spares it a copy of what has too many characters already.
    if (json.length > MAX_REQUEST_BYTES) return Promise.resolve(TOO_LARGE);
    const letter = { id: ++this.count, json };
    if (letter.id === 1) this.askForPort();
    return new Promise((resolve) => {
      this.unanswered.set(letter.id, resolve);
      if (this.port) this.port.postMessage(letter);
      else this.unsent.push(letter);
    });
  }

  connect(port: Port): void {
    this.port = port;
    port.onmessage = ({ data: { id, json } }) => {
      this.unanswered.get(id)?.(json);
      this.unanswered.delete(id);
    };
    for (const letter of this.unsent.splice(0)) port.postMessage(letter);
  }

  /** Refuses the requests under way. They are not sent again, since one may have been carried out, or have killed the workbench. */
  disconnect(reason: string): void {
    // Without a port nothing has been sent, and the requests can wait for the next workbench.
    if (!this.port) return;
    this.port = undefined;
    for (const resolve of this.unanswered.values()) resolve(refusal(reason));
    this.unanswered.clear();
  }
}
